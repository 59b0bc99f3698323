// Compile, link and archiver options, with their SHELL:, LINKER: and ARCHIVER: prefixes spelled out.

import type { Bytes } from '../../base/bytes';
import { concatMap } from '../../base/collections';
import { splitShellWords } from '../../base/shell';
import { UserError } from '../../diagnostics/errors';
import type { Directory } from '../../model/directory';
import type { Target } from '../../model/target';
import type { Item } from '../resolver';
import { linkLanguage } from '../sources/languages';
import { type ResolverState, uniqueItems } from '../state';
import { gather, linkPropertyUsage, PropertyReader } from './requirements';

function expandEach(items: readonly Item[], expand: (option: Bytes) => readonly Bytes[]): Item[] {
  return concatMap(items, ({ value, backtrace }) => expand(value).map((word) => ({ value: word, backtrace })));
}

function splitShellGroups(items: Item[]): Item[] {
  if (!items.some(({ value }) => value.startsWith('SHELL:'))) return items;
  return expandEach(items, (option) => (option.startsWith('SHELL:') ? splitShellWords(option.slice(6)) : [option]));
}

/** The words that make the language's driver hand `LINKER:a,b` or `ARCHIVER:a,b` on. Other options stay as they are. */
export function expandToolPrefix(
  option: Bytes,
  tool: 'LINKER' | 'ARCHIVER',
  directory: Directory,
  language: Bytes,
): Bytes[] {
  if (!option.startsWith(`${tool}:`)) return [option];
  const rest = option.slice(tool.length + 1);
  const words = rest.startsWith('SHELL:') ? splitShellWords(rest.slice(6)) : rest.split(',').filter(Boolean);
  if (words.some((word) => word.includes('SHELL:'))) {
    throw new UserError(`In "${option}", SHELL: can only come directly after ${tool}:.`);
  }
  const wrapper = directory.list(`CMAKE_${language}_${tool}_WRAPPER_FLAG`);
  const separator = directory.text(`CMAKE_${language}_${tool}_WRAPPER_FLAG_SEP`);
  if (wrapper.length === 0 || words.length === 0) return words;
  // A wrapper that ends in a space is a word of its own; any other is glued to what it wraps.
  const glued = wrapper.pop()?.replace(/^ $/, '');
  return (separator === '' ? words : [words.join(separator)]).flatMap((word) => [...wrapper, glued + word]);
}

export function compileOptions(state: ResolverState, target: Target, language: Bytes): Item[] {
  return splitShellGroups(gather(state, target, 'COMPILE_OPTIONS', 'compile', language));
}

export function linkOptions(state: ResolverState, target: Target): Item[] {
  const isArchive = target.type === 'STATIC_LIBRARY';
  const language = linkLanguage(state, target);
  const declared = isArchive
    ? uniqueItems(PropertyReader.for(state, 'STATIC_LIBRARY_OPTIONS', language).of(target, target))
    : gather(state, target, 'LINK_OPTIONS', linkPropertyUsage(target), language);
  try {
    return expandEach(splitShellGroups(declared), (option) =>
      expandToolPrefix(option, isArchive ? 'ARCHIVER' : 'LINKER', target.directory, language),
    );
  } catch (error) {
    throw error instanceof UserError ? new UserError(error.message, target.backtrace) : error;
  }
}
