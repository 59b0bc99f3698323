// Takes over sources that CMake or tsmake 0.1 fetched, by turning their records into a receipt.

import type { Bytes } from '../../../base/bytes';
import { withoutCredentials } from '../../../base/credentials';
import { basename, dirname, normalize } from '../../../base/paths';
import { removeFile, rename } from '../../../host/file-changes';
import { isOff } from '../../../language/values/truth';
import { ORIGIN_KEYWORDS, splitCommands } from '../details';
import type { CMakeStamps, StepRecord } from './cmake-stamps';
import type { Job } from './job';
import type { Method } from './methods';
import type { Facts } from './receipt';
import { lastChange } from './trees';
import { localPathOf } from './url';

/** Stands for any origin but the declared one. */
const ELSEWHERE = 'elsewhere';
/** tsmake 0.1 wrote its stamp as soon as the sources were in place. */
const MOST_MILLISECONDS_TO_STAMP = 10_000;

export function originOf(job: Job): Bytes {
  return job.details.toArguments(ORIGIN_KEYWORDS).join('\n');
}

/** A ..._COMMAND option as a list, which is empty if there is nothing to run. */
export function commandText(words: readonly Bytes[]): Bytes {
  return splitCommands(words).length > 0 ? words.join(';') : '';
}

/** Sources that were there before their download began are not the ones that it made. */
function untouchedUntil(job: Job, started: number, finished: number): Facts {
  const status = job.cx.files.lstat(job.product);
  return status && status.ctimeMs >= started ? { inode: status.ino, time: finished } : {};
}

/** CMake records options as they were spelled. */
function plain(field: Bytes, value: Bytes = ''): Bytes {
  if (field === 'no_extract') return String(isOff(value));
  return value.startsWith('/') ? normalize(value) : value;
}

function isDeclared(job: Job, method: Method, { info, fields }: StepRecord): boolean {
  const isPinned = Boolean(fields.get('hash'));
  const recorded = (field: Bytes): Bytes => withoutCredentials(fields.get(field) ?? '', isPinned);
  const wanted = Object.entries({ source_dir: job.sourceDir, ...method.fields(job.details) });
  const holds = (field: string, value: Bytes): boolean =>
    field === 'operand'
      ? recorded('command').split(';').includes(value)
      : plain(field, recorded(field)) === plain(field, value);
  return info === method.info && wanted.every(([field, value]) => holds(field, withoutCredentials(value, isPinned)));
}

/** Where a patch step left only a stamp, as did the lack of one, a change since the download is taken for the patch. */
function stampedPatch(job: Job, stamps: CMakeStamps, downloaded: number): Bytes | undefined {
  const isPatched = stamps.finished('patch') >= downloaded && lastChange(job.cx.files, job.product) > downloaded;
  return isPatched ? commandText(job.details.words('PATCH_COMMAND')) : undefined;
}

function fromCMake(job: Job, method: Method, stamps: CMakeStamps, download: StepRecord): Facts {
  const own = job.receipt.facts;
  const origin = isDeclared(job, method, download) ? originOf(job) : ELSEWHERE;
  const commandOf = (step: 'update' | 'patch', field: Bytes): Bytes | undefined => {
    const record = stamps.recordOf(step);
    if (record && record.finished >= download.finished) return record.fields.get(field);
    // CMake never ran the step, or tsmake has since. The receipt tells which, unless it is of an earlier download.
    return job.cx.files.lstat(job.product)?.ino === own?.inode ? own?.[step] : undefined;
  };
  const isHere = plain('source_dir', download.fields.get('source_dir')) === job.sourceDir;
  return {
    ...(own === undefined && isHere ? untouchedUntil(job, download.started, download.finished) : {}),
    origin,
    update: commandOf('update', 'command (disconnected)'),
    patch: own || stamps.namesPatch ? commandOf('patch', 'command') : stampedPatch(job, stamps, download.finished),
  };
}

/** tsmake 0.1 kept each step's options in a file, one word a line. */
function oldStampOf({ details, name }: Job, step: string): Bytes {
  return `${details.text('STAMP_DIR')}/${name}-${step}-options.txt`;
}

function fromOldStamps(job: Job, finished: number): Facts {
  const { cx, details } = job;
  const optionsOf = (step: string): Bytes | undefined => cx.files.tryRead(oldStampOf(job, step));
  const commandOf = (step: 'update' | 'patch', keyword: 'UPDATE_COMMAND' | 'PATCH_COMMAND'): Bytes | undefined =>
    optionsOf(step) === details.toArguments([keyword]).join('\n') ? commandText(details.words(keyword)) : undefined;
  const origin = optionsOf('download')?.replace(/(?:^|\n)DOWNLOAD_DIR\n.*$/, '');
  return {
    ...(origin?.endsWith(`SOURCE_DIR\n${job.sourceDir}`)
      ? untouchedUntil(job, finished - MOST_MILLISECONDS_TO_STAMP, finished)
      : {}),
    origin,
    update: commandOf('update', 'UPDATE_COMMAND'),
    patch: commandOf('patch', 'PATCH_COMMAND') ?? stampedPatch(job, job.stamps[0], finished),
  };
}

/** tsmake 0.1 kept the archive with its stamps, where CMake does not look. */
function moveOldArchive({ cx: { files }, details }: Job): void {
  const archive = details.text('DOWNLOADED_FILE');
  const old = `${details.text('STAMP_DIR')}/${basename(archive)}`;
  if (archive === '' || localPathOf(details) || !files.isFile(old) || files.exists(archive)) return;
  files.makeDirectory(dirname(archive));
  rename(files, old, archive);
}

/** CMake's records come before the receipt, since tsmake removes them when it does their steps again. */
export function adoptRecords(job: Job, method: Method): void {
  const { files } = job.cx;
  const [newest] = job.stamps
    .flatMap((stamps) => {
      const download = stamps.recordOf('download');
      return download ? [{ stamps, download }] : [];
    })
    .sort((left, right) => right.download.finished - left.download.finished);
  const oldSteps = ['download', 'update', 'patch'].map((step) => oldStampOf(job, step));
  const oldTime = Math.max(...oldSteps.map((stamp) => files.stat(stamp)?.mtimeMs ?? 0));
  if (oldTime > (newest?.download.started ?? 0)) {
    job.receipt.note(fromOldStamps(job, files.stat(oldSteps[0])?.mtimeMs ?? oldTime));
    for (const stamps of job.stamps) stamps.forget('download');
    moveOldArchive(job);
  } else if (newest) job.receipt.note(fromCMake(job, method, newest.stamps, newest.download));
  for (const stamp of oldSteps) removeFile(files, stamp);
}
