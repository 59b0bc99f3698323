// Scans the Fortran sources of a target that have changed.

import { type Scan, scanFortran, sourceForm } from '../../../../toolchains/fortran-source';
import type { Bytes } from '../../../base/bytes';
import { absolute, dirname, isWithin } from '../../../base/paths';
import type { Files } from '../../../host/files';
import type { Host } from '../../../host/host';
import { unique } from '../../../language/values/lists';
import type { FortranInfo } from '../../../plan/compile/fortran';
import { preprocessWhereNeeded, type Reading, type SourceText } from './preprocess';

export interface SourceScan extends Scan {
  /** Stands for the flags. */
  readonly key: Bytes;
  readonly included: readonly Bytes[];
  /** The source, the files that it includes, and the folders in which a missing one may appear. */
  readonly stamps: Readonly<Record<Bytes, Bytes>>;
}

function stampOf(files: Files, path: Bytes): Bytes {
  const status = files.stat(path);
  return status ? `${status.mtimeMs} ${status.ctimeMs} ${status.size}` : '';
}

interface Job extends SourceText {
  /** From before the source was read. */
  readonly stamp: Bytes;
}

/** `expanded` is the file with the preprocessor's output, if that ran. */
function scanJob(
  { top, cwd, moduleFolder }: FortranInfo,
  job: Job,
  expanded: Bytes | undefined,
  files: Files,
): SourceScan {
  const { source, reading } = job;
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
  const scan = scanFortran(text, sourceForm(source, reading.words), (name) => {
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
    else jobs.push({ source, object, reading, stamp, text: files.read(source) });
  }
  const expanded = preprocessWhereNeeded(info, jobs, host);
  for (const job of jobs) scans[job.object] = scanJob(info, job, expanded.get(job), files);
  return scans;
}
