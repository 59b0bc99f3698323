// Takes a probe's command lines apart. Every shortcut is only for a probe in which each word is understood.

import { kindOfOption, type OptionKind, optimizesAtLinkTime, SEPARATE_OPTIONS } from '../../../toolchains/gnu-options';
import type { Bytes } from '../../base/bytes';
import { memoize } from '../../base/memo';
import { splitShellWords } from '../../base/shell';
import type { Probe, ProbeStep } from './probe';

export interface Option {
  readonly kind: OptionKind;
  readonly text: Bytes;
}

/** A step whose options are all known. Words that name the probe's own files are left out. */
export interface Command {
  readonly step: ProbeStep;
  readonly program: Bytes;
  readonly options: readonly Option[];
}

/** Quotes and escapes, and nothing else that the shell would act on. */
const LITERAL_LINE = /^(?:[\w@%+=:,./ \x80-\xff-]|\\[^\w\n]|"(?:[^"\\$`]|\\["\\$`])*"|'[^'\\]*')*$/;
const LONGEST_LINE = 100_000;
/** The languages whose sources read other files only through the C preprocessor. */
const LANGUAGE = /^(?:objective-)?c(?:\+\+)?$/;
/** What makes a static library of the probe's objects, once their names are left out. */
const ARCHIVING = /^(?:rm -f|\/(?:.*[/-])?(?:ar(?:-\d+)? (?:qc|q|cr|rc)|ranlib(?:-\d+)?))$/;
/** It starts the plain tool with GCC's plug-in. Only a driver that optimizes at link time has those among its parts. */
const GCC_ARCHIVER = /gcc-(?:ar|ranlib)(?:-\d+)?$/;

const kindOf = memoize((word): OptionKind | null => kindOfOption(word) ?? null);

function commandOf(step: ProbeStep, own: ReadonlySet<Bytes>): Command | undefined {
  if (step.line.length > LONGEST_LINE || !LITERAL_LINE.test(step.line)) return undefined;
  const [program, ...words] = splitShellWords(step.line);
  if (step.kind === 'other') {
    const isArchiving = ARCHIVING.test([program, ...words.filter((word) => !own.has(word))].join(' '));
    return isArchiving ? { step, program, options: [] } : undefined;
  }
  if (!program?.startsWith('/') || (step.kind === 'compile' && !LANGUAGE.test(step.language ?? ''))) return undefined;
  const options: Option[] = [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    if (word === '-c' || own.has(word)) continue;
    if (word === '-o' ? words[at + 1] === step.output : word === '-x' && words[at + 1] === step.language) {
      at++;
      continue;
    }
    const text = SEPARATE_OPTIONS.has(word) ? `${SEPARATE_OPTIONS.get(word)}${words[++at] ?? ''}` : word;
    const kind = kindOf(text);
    if (!kind) return undefined;
    options.push({ kind, text });
  }
  return { step, program, options };
}

/** Undefined if a line holds anything that is not known. */
export function commandsOf({ files, steps }: Probe): Command[] | undefined {
  const own = new Set([...Object.keys(files), ...steps.map(({ output }) => output)].filter((name) => /^\w/.test(name)));
  const commands = steps.map((step) => commandOf(step, own));
  if (!commands.every((command) => command !== undefined)) return undefined;
  const knowsPlugIn = commands.some(({ options }) => options.some(({ text }) => optimizesAtLinkTime(text)));
  return knowsPlugIn || !commands.some(({ program }) => GCC_ARCHIVER.test(program)) ? commands : undefined;
}

export function optionsOfKind({ options }: Command, ...kinds: readonly OptionKind[]): Bytes[] {
  return options.filter(({ kind }) => kinds.includes(kind)).map(({ text }) => text);
}
