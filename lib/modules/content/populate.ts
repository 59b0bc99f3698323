// Downloads, updates and patches a dependency while configuring. There is no sub-build.

import { type Bytes, lower } from '../../base/bytes';
import type { Context } from '../../model/context';
import type { Details } from './details';
import { Job } from './sources/job';
import { downloadOnce, methodOf, runOption, Stamp } from './sources/methods';
import { settleSource } from './sources/settle';

const VERBOSE_LEVELS = ['VERBOSE', 'DEBUG', 'TRACE'];

function isQuiet(cx: Context, details: Details): boolean {
  if (VERBOSE_LEVELS.includes(cx.session.logLevel ?? cx.text('CMAKE_MESSAGE_LOG_LEVEL'))) return false;
  return details.has('QUIET') || cx.policy('CMP0168');
}

/** Returns whether the sources may have changed. */
function update(job: Job, isFresh: boolean): boolean {
  const { details } = job;
  const isDisconnected = details.isTrue('UPDATE_DISCONNECTED');
  if (details.words('UPDATE_COMMAND').length === 0) {
    return !isFresh && (methodOf(details)?.update?.(job, !isDisconnected) ?? false);
  }
  const stamp = new Stamp(job, 'update', ['UPDATE_COMMAND']);
  if (details.list('UPDATE_COMMAND').length === 0 || (isDisconnected && !isFresh && stamp.isCurrent)) return false;
  stamp.record(() => runOption(job, 'UPDATE_COMMAND', job.sourceDir));
  return true;
}

/** SOURCE_DIR, BINARY_DIR and SUBBUILD_DIR are absolute. The last holds the archive and the stamps. */
export function populate(cx: Context, name: Bytes, details: Details): void {
  const workDir = details.text('SUBBUILD_DIR');
  const downloadDir =
    details.text('DOWNLOAD_DIR') || (details.isTrue('DOWNLOAD_NO_EXTRACT') ? details.text('SOURCE_DIR') : workDir);
  details.set('DOWNLOAD_DIR', cx.binaryPath(downloadDir));
  for (const keyword of ['STAMP_DIR', 'TMP_DIR', 'INSTALL_DIR'] as const) details.set(keyword, workDir);
  settleSource(cx, name, details);
  // A replay of the configure uses the sources as they are.
  if (cx.host.journal?.isReplay) return;
  cx.files.makeDirectory(details.text('BINARY_DIR'));

  const job = new Job(cx, lower(name), details, isQuiet(cx, details));
  job.say(`Populating ${job.name}`);
  const method = methodOf(details);
  const patch = new Stamp(job, 'patch', ['PATCH_COMMAND']);
  const isFresh = method !== undefined && downloadOnce(job, method, false);
  if (isFresh) patch.clear();
  if (update(job, isFresh)) patch.clear();
  if (details.has('PATCH_COMMAND') && !patch.isCurrent)
    patch.record(() => runOption(job, 'PATCH_COMMAND', job.sourceDir));
}
