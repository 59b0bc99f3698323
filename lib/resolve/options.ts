// Compile, link and archiver options, with their SHELL:, LINKER: and ARCHIVER: prefixes spelled out.

import { UserError } from '../diagnostics/errors';
import type { Bytes } from '../host/bytes';
import { splitShellWords } from '../host/shell';
import { concatMap } from '../language/collections';
import type { Directory } from '../model/directory';
import type { Target } from '../model/target';
import { linkLanguage } from './languages';
import { gather, linkPropertyUsage, PropertyReader } from './requirements';
import type { Item } from './resolver';
import { type Session, uniqueItems } from './session';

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

export function compileOptions(session: Session, target: Target, language: Bytes): Item[] {
  return splitShellGroups(gather(session, target, 'COMPILE_OPTIONS', 'compile', language));
}

export function linkOptions(session: Session, target: Target): Item[] {
  const isArchive = target.type === 'STATIC_LIBRARY';
  const language = linkLanguage(session, target);
  const declared = isArchive
    ? uniqueItems(PropertyReader.for(session, 'STATIC_LIBRARY_OPTIONS', language).of(target, target))
    : gather(session, target, 'LINK_OPTIONS', linkPropertyUsage(target), language);
  try {
    return expandEach(splitShellGroups(declared), (option) =>
      expandToolPrefix(option, isArchive ? 'ARCHIVER' : 'LINKER', target.directory, language),
    );
  } catch (error) {
    throw error instanceof UserError ? new UserError(error.message, target.backtrace) : error;
  }
}
