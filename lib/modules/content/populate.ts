// Downloads, updates and patches a dependency while configuring. There is no sub-build.

import { type Bytes, lower } from '../../base/bytes';
import { absolute } from '../../base/paths';
import type { Context } from '../../model/context';
import type { Details } from './details';
import { commandText } from './sources/adopt';
import { CMakeStamps } from './sources/cmake-stamps';
import { Job } from './sources/job';
import { type Method, methodOf, runOption } from './sources/methods';
import { settleSource } from './sources/settle';
import { download, hasSources, patch, reportAside } from './sources/steps';

const VERBOSE_LEVELS = ['VERBOSE', 'DEBUG', 'TRACE'];

function isQuiet(cx: Context, details: Details): boolean {
  if (VERBOSE_LEVELS.includes(cx.session.logLevel ?? cx.text('CMAKE_MESSAGE_LOG_LEVEL'))) return false;
  return details.has('QUIET') || cx.policy('CMP0168');
}

function update(job: Job, method: Method, isFresh: boolean): void {
  const { details, receipt } = job;
  const isDisconnected = details.isTrue('UPDATE_DISCONNECTED');
  if (details.words('UPDATE_COMMAND').length === 0) {
    if (!isFresh) method.update?.(job, !isDisconnected);
    return;
  }
  const command = commandText(details.words('UPDATE_COMMAND'));
  if (command === '' || (isDisconnected && receipt.holds('update', command))) return;
  job.forget('update');
  runOption(job, 'UPDATE_COMMAND', job.sourceDir);
  receipt.note({ update: command });
}

/** Where CMake keeps the archive and its stamps: with CMP0168 NEW, and in the sub-build that it has otherwise. */
function layoutsOf(cx: Context, name: Bytes, details: Details): { downloadDir: Bytes; stamps: CMakeStamps }[] {
  const subbuild = details.text('SUBBUILD_DIR');
  const inner = `${absolute(details.text('PREFIX') || `${name}-populate-prefix`, subbuild)}/src`;
  const innerStamps = absolute(details.text('STAMP_DIR') || `${inner}/${name}-populate-stamp`, subbuild);
  return [
    {
      downloadDir: `${cx.text('FETCHCONTENT_BASE_DIR')}/${name}-tmp`,
      stamps: new CMakeStamps(cx.files, `${cx.text('CMAKE_BINARY_DIR')}/CMakeFiles/fc-stamp/${name}`, name),
    },
    { downloadDir: inner, stamps: new CMakeStamps(cx.files, innerStamps, `${name}-populate`) },
  ];
}

/** SOURCE_DIR, BINARY_DIR and SUBBUILD_DIR are absolute. The last holds the receipt. `isDirect` is CMP0168. */
export function populate(cx: Context, name: Bytes, details: Details, isDirect: boolean): void {
  const layouts = layoutsOf(cx, lower(name), details);
  if (!isDirect) layouts.reverse();
  details.set('DOWNLOAD_DIR', cx.binaryPath(details.text('DOWNLOAD_DIR') || layouts[0].downloadDir));
  for (const keyword of ['STAMP_DIR', 'TMP_DIR', 'INSTALL_DIR'] as const)
    details.set(keyword, details.text('SUBBUILD_DIR'));
  settleSource(cx, name, details, details.text('SOURCE_DIR'));
  // A replay of the configure uses the sources as they are.
  if (cx.host.journal?.isReplay) return;

  const stamps = layouts.map((layout) => layout.stamps);
  const job = new Job(cx, lower(name), details, stamps, isQuiet(cx, details));
  job.say(`Populating ${job.name}`);
  const method = methodOf(details);
  const isFresh = !hasSources(job, method);
  try {
    if (isFresh) download(job, method);
    cx.files.makeDirectory(details.text('BINARY_DIR'));
    update(job, method, isFresh);
    const command = commandText(details.words('PATCH_COMMAND'));
    if (command !== '' && !job.receipt.holds('patch', command))
      patch(job, command, () => runOption(job, 'PATCH_COMMAND', job.sourceDir));
  } finally {
    reportAside(job);
  }
}
