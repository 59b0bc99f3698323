// Scans the Fortran sources of a target that have changed. The compiler preprocesses those in which that could matter.

import { optionValues } from '../../../../toolchains/driver-output';
import { type Scan, type SourceForm, scanFortran, sourceForm } from '../../../../toolchains/fortran-source';
import type { Bytes } from '../../../base/bytes';
import { groupBy } from '../../../base/collections';
import { hash } from '../../../base/hash';
import { absolute, dirname, isWithin } from '../../../base/paths';
import { joinShellWords } from '../../../base/shell';
import { UserError } from '../../../diagnostics/errors';
import type { Files } from '../../../host/files';
import type { Host } from '../../../host/host';
import { runProgram } from '../../../host/process';
import { loadOs } from '../../../host/system-facts';
import { unique } from '../../../language/values/lists';
import type { FortranFlags, FortranInfo } from '../../../plan/compile/fortran';

export interface SourceScan extends Scan {
  /** Stands for the flags. */
  readonly key: Bytes;
  readonly included: readonly Bytes[];
  /** The source, the files that it includes, and the folders in which a missing one may appear. */
  readonly stamps: Readonly<Record<Bytes, Bytes>>;
}

/** All that a scan finds in a text itself. */
function outline(text: Bytes, form: SourceForm): Bytes {
  const included: Bytes[] = [];
  return JSON.stringify([scanFortran(text, form, (name) => void included.push(name)), included]);
}

/** What follows from a set of flags. */
export class Reading {
  readonly key: Bytes;
  readonly folders: readonly Bytes[];
  /** Each macro's value, if that is one word that stays as it is. */
  private readonly macros = new Map<Bytes, Bytes | undefined>();

  constructor(
    readonly flags: FortranFlags,
    cwd: Bytes,
  ) {
    const { words } = flags;
    this.key = hash('MD5', JSON.stringify(flags));
    this.folders = ['-I', '-isystem']
      .flatMap((option) => optionValues(words, option))
      .map((path) => absolute(path, cwd));
    const definitions = groupBy(optionValues(words, '-D'), (definition) => definition.split(/[=(]/)[0]);
    for (const [name, [definition, ...others]] of definitions) {
      const word = definition === name ? '1' : /^\w+=([^\W_]\w*)$/.exec(definition)?.[1];
      this.macros.set(name, word && others.length === 0 && !definitions.has(word) ? word : undefined);
    }
  }

  needsPreprocessor(source: Bytes, text: Bytes): boolean {
    const { words, preprocess } = this.flags;
    const choice = words.findLast((word) => /^-(?:no)?[cf]pp$|f\d+-cpp-input$/.test(word));
    const isPreprocessed = choice ? !choice.startsWith('-no') : /\.(?:F\w*|fpp)$/.test(source);
    if (!preprocess || !isPreprocessed) return false;
    if (/^(?:\xef\xbb\xbf)?[ \t]*#|\/\*|\\\r?$/m.test(text) || words.includes('-include')) return true;
    const { macros } = this;
    const named = macros.size > 0 ? (text.match(/\w+/g) ?? []).filter((word) => macros.has(word)) : [];
    if (named.length === 0) return false;
    if (!named.every((name) => macros.get(name))) return true;
    // Preprocessors differ in where they replace a word, so the source must read the same both ways.
    const form = sourceForm(source, words);
    const replaced = text.replace(/\w+/g, (word) => macros.get(word) ?? word);
    return outline(text, form) !== outline(replaced, form);
  }
}

function stampOf(files: Files, path: Bytes): Bytes {
  const status = files.stat(path);
  return status ? `${status.mtimeMs} ${status.ctimeMs} ${status.size}` : '';
}

interface Job {
  readonly source: Bytes;
  readonly object: Bytes;
  readonly reading: Reading;
  /** From before the source was read. */
  readonly stamp: Bytes;
  readonly text: Bytes;
  /** The file for the preprocessor's output, if it has to run. */
  readonly expanded: Bytes | undefined;
}

function preprocess(info: FortranInfo, jobs: readonly Job[], host: Host): void {
  const lines = jobs.flatMap(({ source, expanded, reading }) => {
    if (!expanded) return [];
    host.files.makeDirectory(dirname(expanded));
    return `set -- ${joinShellWords([source, expanded])}; ${reading.flags.preprocess}\0`;
  });
  if (lines.length === 0) return;
  const command = ['xargs', '-0', '-n1', `-P${loadOs().availableParallelism()}`, '/bin/sh', '-c'];
  const { status, failure, stderr } = runProgram(host, command, { cwd: info.cwd, input: lines.join('') });
  if (status === 0) return;
  host.print('stderr', stderr);
  throw new UserError(
    `The Fortran sources of ${info.target} could not be preprocessed.${failure ? ` xargs: ${failure}` : ''}`,
  );
}

function scanJob({ top, cwd, moduleFolder }: FortranInfo, job: Job, files: Files): SourceScan {
  const { source, reading, expanded } = job;
  const stamps = { [source]: job.stamp };
  const included = new Set<Bytes>();
  const folders = [dirname(source), ...reading.folders, moduleFolder, cwd];
  const note = (path: Bytes): void => {
    stamps[path] ??= stampOf(files, path);
    if (path !== source) included.add(path);
  };
  const find = (name: Bytes, where: readonly Bytes[]): Bytes | undefined =>
    where.map((folder) => absolute(name, folder)).find((path) => files.isFile(path));

  let { text } = job;
  if (expanded) {
    text = files.read(expanded);
    files.remove(expanded);
    const marked = Array.from(text.matchAll(/^#(?:line)? *\d* *"(.+)"/gm), (match) => match[1].replace(/\\(.)/g, '$1'));
    for (const name of unique(marked)) if (find(name, [cwd])) note(absolute(name, cwd));
    // Flang does not mention a header that has only macros.
    const headers = new Set([source]);
    for (const header of headers) {
      for (const [, name] of files.read(header).matchAll(/^[ \t]*#[ \t]*include[ \t]*["<](.+?)[">]/gm))
        headers.add(find(name, [dirname(header), ...folders]) ?? source);
    }
    headers.forEach(note);
  }

  const read = new Set([source]);
  const scan = scanFortran(text, sourceForm(source, reading.flags.words), (name) => {
    const path = find(name, [...folders, ...[...read].map(dirname)]);
    if (path === undefined) {
      // It is the compiler's own, such as omp_lib.h, or it has yet to be written.
      for (const folder of folders)
        if (!isWithin(folder, top) && files.isDirectory(folder)) stamps[folder] ??= stampOf(files, folder);
    }
    if (path === undefined || read.has(path)) return undefined;
    read.add(path);
    note(path);
    return files.read(path);
  });
  return { ...scan, key: reading.key, included: [...included], stamps };
}

/** Both tables are by object file. */
export function scanSources(
  info: FortranInfo,
  readings: readonly Reading[],
  earlier: Readonly<Record<Bytes, SourceScan>>,
  host: Host,
): Record<Bytes, SourceScan> {
  const { files } = host;
  const scans: Record<Bytes, SourceScan> = {};
  const jobs: Job[] = [];
  for (const { source, object, flags } of info.sources) {
    const [known, reading, stamp] = [earlier[object], readings[flags], stampOf(files, source)];
    const isCurrent =
      known?.key === reading.key &&
      known.stamps[source] === stamp &&
      Object.entries(known.stamps).every(([path, then]) => path === source || stampOf(files, path) === then);
    if (isCurrent) scans[object] = known;
    else {
      const text = files.read(source);
      const expanded = reading.needsPreprocessor(source, text) ? `${object}.scan` : undefined;
      jobs.push({ source, object, reading, stamp, text, expanded });
    }
  }
  preprocess(info, jobs, host);
  for (const job of jobs) scans[job.object] = scanJob(info, job, files);
  return scans;
}
