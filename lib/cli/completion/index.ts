// tsmake --complete <shell> <the line up to the cursor>: what could stand there, from the tables of options.

import type { Bytes } from '../../base/bytes';
import { basename } from '../../base/paths';
import { splitShellWords } from '../../base/shell';
import { CTEST_OPTIONS } from '../../ctest/options';
import { Stop, UserError } from '../../diagnostics/errors';
import type { Described } from '../../driver/option-parser';
import { CONFIGURE_OPTIONS } from '../../driver/options';
import { CPACK_OPTIONS } from '../cpack-mode';
import { EXPLAIN_OPTIONS } from '../explain-options';
import type { Asked } from '../help';
import { type Choice, type Line, valuesOf } from './values';

function optionsOf({ program, words }: Line, { modes }: Asked, queries: readonly Described[]): readonly Described[] {
  if (program === 'tsctest') return CTEST_OPTIONS;
  if (program === 'tscpack') return CPACK_OPTIONS;
  if (Object.hasOwn(modes, words[0]))
    return [...(modes[words[0]].options?.() ?? []), { names: ['--help'], help: 'Describe this mode.' }];
  const starts = words.length > 0 ? [] : Object.entries(modes).map(([name, { help }]) => ({ names: [name], help }));
  return [...starts, ...CONFIGURE_OPTIONS, ...EXPLAIN_OPTIONS, ...queries];
}

function choicesFor(line: Line, options: readonly Described[]): readonly Choice[] {
  const { words, current } = line;
  const named = (name: Bytes | undefined): Described | undefined =>
    options.find(({ names }) => names.includes(name ?? ''));
  const namesOf = (all: readonly Described[]): Choice[] =>
    all.flatMap(({ names, help }) => (help ? names.map((word) => ({ word, help })) : []));
  if (words.includes('--') || (line.program === 'tsmake' && words.slice(0, -1).includes('-P'))) return [];
  if (words[0] === '-E' && line.program === 'tsmake') return words.length === 1 ? namesOf(options) : [];

  const [, lead = '', name = lead] = /^((--[\w-]+)=|-[A-Z](?=.)|-[DUW])/.exec(current) ?? [];
  const joined = named(name);
  const values = joined?.value ? valuesOf(joined, { ...line, current: current.slice(lead.length) }) : [];
  if (values.length > 0) return values.map((choice) => ({ ...choice, word: lead + choice.word }));
  if (current.startsWith('-')) return namesOf(options);

  const at = words.findLastIndex((word) => word.startsWith('-'));
  const last = named(words[at]);
  return last?.value && (at === words.length - 1 || last.value.endsWith('...')) ? valuesOf(last, line) : [];
}

/** A damaged cache, presets file or list of tests offers nothing. */
function quietly(find: () => readonly Choice[]): readonly Choice[] {
  try {
    return find();
  } catch (error) {
    if (error instanceof UserError || error instanceof Stop) return [];
    throw error;
  }
}

const oneLine = (help: Bytes = ''): Bytes => help.replace(/[\0- ]+/g, ' ').replace(/^ | $/g, '');

/** `typed` is the line, and `tail` the end of it that bash will replace: it starts a new word at "=", ":" or a quote. */
type Format = (choice: Choice, line: Line, typed: Bytes, tail: Bytes) => Bytes;

const FORMATS: Readonly<Record<string, Format>> = {
  bash({ word }, { current }, typed, tail) {
    const quote = /["']?$/.exec(typed.slice(0, typed.length - tail.length))?.[0];
    const rest = word.slice(current.length - (quote ? tail : (splitShellWords(tail)[0] ?? '')).length);
    if (quote) return quote === '"' ? rest.replace(/["$`\\]/g, '\\$&') : rest.replaceAll("'", "'\\''");
    return rest.replace(/[^\w=:/.,+@%\x80-\xff-]/g, '\\$&');
  },
  zsh: ({ word, help }) => `${word.replace(/[:\\]/g, '\\$&')}${help ? `:${oneLine(help)}` : ''}`,
  fish: ({ word, help }) => `${word}\t${oneLine(help)}`,
};

export function complete(asked: Asked, queries: readonly Described[]): Bytes {
  const [shell, typed = '', tail = ''] = asked.rest;
  // The added letter keeps an empty last word.
  const all = splitShellWords(`${typed}x`);
  const current = (all.pop() ?? '').slice(0, -1);
  const [program = '', ...words] = all.slice(all.findIndex((word) => !/^\w+=/.test(word)));
  const name = `ts${/ctest|cpack/.exec(basename(program))?.[0] ?? 'make'}`;
  const line: Line = { ...asked, program: name, words, current };
  const choices = quietly(() => choicesFor(line, optionsOf(line, asked, queries)));
  const fitting = choices.filter(({ word }) => word.startsWith(current) && !/[\0-\x1f]/.test(word));
  return [...new Map(fitting.map((choice) => [choice.word, choice])).values()]
    .map((choice) => `${(FORMATS[shell] ?? FORMATS.fish)(choice, line, typed, tail)}\n`)
    .join('');
}
