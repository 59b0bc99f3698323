// The build step behind AUTOMOC and AUTOUIC: scans a target's files, and runs moc and uic where they are needed.

import type { Bytes } from '../../base/bytes';
import { depfileText } from '../../base/depfile';
import { normalize } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { touch } from '../../host/file-changes';
import type { Files } from '../../host/files';
import type { Host } from '../../host/host';
import { unique } from '../../language/values/lists';
import type { AutogenInfo, CommonInfo, ToolLetters } from '../../model/autogen-info';
import { type Job, Jobs } from './jobs';
import { MocJobs } from './moc';
import { runJobs } from './run';
import { macroPattern, parseCacheText, type Scan, scan } from './scan';
import { addUicJobs } from './uic';

function readInfo(files: Files, path: Bytes): AutogenInfo {
  const text = files.read(path);
  try {
    const info = JSON.parse(text);
    if (info.TIMESTAMP_FILE) return info;
  } catch {
    // It is refused below.
  }
  throw new UserError(`"${path}" is not as tsmake wrote it. Configure the build folder again.`);
}

/** By path. A file that is gone has no scan: if it is still needed, the compiler will say so. */
function scanFiles(info: AutogenInfo, files: Files): Map<Bytes, Scan> {
  const macros = 'MOC_MACRO_NAMES' in info ? macroPattern(info.MOC_MACRO_NAMES) : undefined;
  const scans = new Map<Bytes, Scan>();
  const add = (path: Bytes, letters: ToolLetters, isSource: boolean): void => {
    const content = files.tryRead(path);
    const [moc, uic] = [letters.includes('M'), letters.includes('U')];
    const search = { macros: moc ? macros : undefined, mocIncludes: moc && isSource, uicIncludes: uic };
    if (content !== undefined) scans.set(path, scan(path, content, search));
  };
  for (const [path, letters] of info.HEADERS) add(path, letters, false);
  for (const [path, letters] of info.SOURCES) add(path, letters, true);
  return scans;
}

/** The declared outputs to touch, so that whatever includes a job's output is compiled in this same build. */
function stampsOf(
  { SOURCE_STAMPS, HEADER_STAMPS }: CommonInfo,
  { output, includers }: Job,
  compilation: Bytes[],
): Bytes[] {
  if (includers.length === 0) return compilation;
  if (output in HEADER_STAMPS) return [HEADER_STAMPS[output]];
  if (includers.every((path) => path in SOURCE_STAMPS)) return includers.map((path) => SOURCE_STAMPS[path]);
  // Any source may include a header. A build tool that has no stamps sees that for itself.
  const all = Object.values(SOURCE_STAMPS);
  return all.length > 0 ? [...all, ...compilation] : [];
}

/** `infoFile` is the target's AutogenInfo.json. Returns the exit code. */
export function runAutogen(infoFile: Bytes, host: Host): number {
  const { files } = host;
  const info = readInfo(files, infoFile);
  const scans = scanFiles(info, files);
  const jobs = new Jobs(info.INCLUDE_DIR);
  const compilations = new Map<Bytes, Bytes>();
  files.makeDirectory(info.INCLUDE_DIR);
  if ('QT_MOC_EXECUTABLE' in info) {
    const moc = new MocJobs(info, host, jobs);
    for (const source of info.SOURCES.flatMap(([path]) => scans.get(path) ?? [])) moc.addSource(source);
    compilations.set(info.MOC_COMPILATION_FILE, moc.addOtherHeaders(scans));
  }
  if ('QT_UIC_EXECUTABLE' in info) addUicJobs(info, [...scans.values()], files, jobs);
  host.print('stderr', [...jobs.warnings, ...jobs.errors].join(''));
  if (jobs.errors.length > 0) return 1;

  const { succeeded, remade, dependencies } = runJobs(info, jobs.all, host);
  if (!succeeded) return 1;
  for (const [path, text] of compilations) files.replaceIfDifferent(path, text);
  files.replaceIfDifferent(info.PARSE_CACHE_FILE, parseCacheText(scans.values()));
  const later = new Set(info.LATER_FILES);
  const isInput = (path: Bytes): boolean =>
    !later.has(path) && !jobs.all.has(path) && !('MOC_PREDEFS_FILE' in info && path === info.MOC_PREDEFS_FILE);
  const inputs = unique([...scans.keys(), ...dependencies]).filter((path) => isInput(normalize(path)));
  files.replaceIfDifferent(info.DEP_FILE, depfileText(inputs));

  const stamps = [...Object.values(info.SOURCE_STAMPS), ...Object.values(info.HEADER_STAMPS)];
  const changed = remade.flatMap((job) => stampsOf(info, job, [...compilations.keys()]));
  const missing = stamps.filter((path) => !files.exists(path));
  for (const path of unique([...changed, ...missing, info.TIMESTAMP_FILE])) touch(files, path, true);
  return 0;
}
