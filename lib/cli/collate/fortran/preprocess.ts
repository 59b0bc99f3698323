// Has the compiler preprocess the Fortran sources in which that could change what a scan finds.

import { optionValues } from '../../../../toolchains/driver-output';
import { type SourceForm, scanFortran, sourceForm } from '../../../../toolchains/fortran-source';
import { type Bytes, lower } from '../../../base/bytes';
import { groupBy } from '../../../base/collections';
import { hash } from '../../../base/hash';
import { absolute, dirname } from '../../../base/paths';
import { joinShellWords } from '../../../base/shell';
import { UserError } from '../../../diagnostics/errors';
import type { Host } from '../../../host/host';
import { runProgram } from '../../../host/process';
import { loadOs } from '../../../host/system-facts';
import type { FortranFlags, FortranInfo } from '../../../plan/compile/fortran';

/** What follows from a set of flags. */
export interface Reading extends FortranFlags {
  readonly key: Bytes;
  readonly folders: readonly Bytes[];
}

export interface SourceText {
  readonly source: Bytes;
  readonly object: Bytes;
  readonly reading: Reading;
  readonly text: Bytes;
}

/** Each macro's value, if that is one word. */
type Macros = ReadonlyMap<Bytes, Bytes | undefined>;

const NAME = /\b[A-Za-z_]\w*/g;

export function readingOf(flags: FortranFlags, cwd: Bytes): Reading {
  const folders = ['-I', '-isystem'].flatMap((option) => optionValues(flags.words, option));
  return { ...flags, key: hash('MD5', JSON.stringify(flags)), folders: folders.map((path) => absolute(path, cwd)) };
}

function isPreprocessed({ source, reading }: SourceText): boolean {
  const choice = reading.words.findLast((word) => /^-(?:no)?[cf]pp$|f\d+-cpp-input$/.test(word));
  return reading.preprocess !== '' && (choice ? !choice.startsWith('-no') : /\.(?:F\w*|fpp)$/.test(source));
}

function hasDirectives({ text, reading }: SourceText): boolean {
  return /^(?:\xef\xbb\xbf)?[ \t]*#|\/\*|\\\r?$/m.test(text) || reading.words.includes('-include');
}

function preprocessLine({ preprocess }: Reading, from: Bytes, to: Bytes): Bytes {
  return `set -- ${joinShellWords([from, to])}; ${preprocess}`;
}

/**
 * The macros among the words of sources that have the same flags. Only the compiler knows those of a response file or a
 * wrapper, so it preprocesses a list of the words. Undefined if that gives anything unforeseen.
 */
function macrosIn(sources: readonly SourceText[], cwd: Bytes, host: Host): Macros | undefined {
  const { files } = host;
  const [{ object, reading }] = sources;
  const found = new Set<Bytes>();
  for (const { text } of sources) for (const name of text.match(NAME) ?? []) found.add(name);
  const names = [...found];
  const [list, answer] = [`${object}.words.F90`, `${object}.words`];
  files.makeDirectory(dirname(object));
  files.write(list, names.map((name, at) => `#ifdef ${name}\n      tsmake_${at}=${name}\n#endif\n`).join(''));
  const { status } = runProgram(host, ['/bin/sh', '-c', preprocessLine(reading, list, answer)], { cwd });
  const text = files.tryRead(answer);
  for (const path of [list, answer]) files.remove(path);
  if (status !== 0 || text === undefined) return undefined;

  const macros = new Map<Bytes, Bytes | undefined>();
  for (const line of text.match(/^ *[^#\s].*/gm) ?? []) {
    const [, at, value] = /^ *tsmake_(\d+) *= *(.*?) *$/i.exec(line) ?? [];
    const name = names[Number(at)];
    if (name === undefined) return undefined;
    // A macro that takes arguments stays as it is.
    macros.set(name, /^[^\W_]\w*$/.test(value) && lower(value) !== lower(name) ? value : undefined);
  }
  return macros;
}

/** All that a scan finds in a text itself. */
function outline(text: Bytes, form: SourceForm): Bytes {
  const included: Bytes[] = [];
  return JSON.stringify([scanFortran(text, form, (name) => void included.push(name)), included]);
}

function isAffected({ source, text, reading }: SourceText, macros: Macros): boolean {
  const named = macros.size > 0 ? (text.match(NAME) ?? []).filter((word) => macros.has(word)) : [];
  if (named.length === 0) return false;
  if (!named.every((name) => macros.get(name))) return true;
  // Preprocessors differ in where they replace a word, so the source must read the same both ways.
  const form = sourceForm(source, reading.words);
  const replaced = text.replace(NAME, (word) => macros.get(word) ?? word);
  return outline(text, form) !== outline(replaced, form);
}

/** Gives the file with the output for each source that it has preprocessed. */
export function preprocessWhereNeeded(
  { cwd, target }: FortranInfo,
  sources: readonly SourceText[],
  host: Host,
): Map<SourceText, Bytes> {
  const groups = groupBy(sources.filter(isPreprocessed), (each) => (hasDirectives(each) ? undefined : each.reading));
  const needed = [...groups].flatMap(([reading, same]) => {
    // For one source, asking would cost as much as preprocessing it.
    const macros = reading && same.length > 1 && macrosIn(same, cwd, host);
    return macros ? same.filter((each) => isAffected(each, macros)) : same;
  });
  const outputs = new Map(needed.map((each) => [each, `${each.object}.scan`]));
  if (outputs.size === 0) return outputs;

  for (const { object } of needed) host.files.makeDirectory(dirname(object));
  const input = [...outputs].map(([{ reading, source }, to]) => `${preprocessLine(reading, source, to)}\0`).join('');
  const command = ['xargs', '-0', '-n1', `-P${loadOs().availableParallelism()}`, '/bin/sh', '-c'];
  const { status, failure, stderr } = runProgram(host, command, { cwd, input });
  if (status === 0) return outputs;
  host.print('stderr', stderr);
  throw new UserError(
    `The Fortran sources of ${target} could not be preprocessed.${failure ? ` xargs: ${failure}` : ''}`,
  );
}
