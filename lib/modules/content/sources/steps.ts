// The download, update and patch of one dependency. None of them loses what a user has put among the sources.

import type { Bytes } from '../../../base/bytes';
import { withDraft } from '../../../host/beside';
import { rename } from '../../../host/file-changes';
import { adoptRecords, originOf } from './adopt';
import type { Job } from './job';
import type { Method } from './methods';
import { addsNothing } from './trees';

function isThere({ cx: { files }, product }: Job, method: Method): boolean {
  return method.fetch ? files.isFile(product) || files.list(product).length > 0 : files.isDirectory(product);
}

/** Whether the declared sources are there already, whoever fetched them. */
export function hasSources(job: Job, method: Method): boolean {
  const { receipt } = job;
  adoptRecords(job, method);
  if (!isThere(job, method)) return false;
  if (!receipt.holds('origin', originOf(job))) {
    if (!method.adopt?.(job)) return false;
    forgetDownload(job);
    receipt.note({ origin: originOf(job) });
  }
  method.renewLogin?.(job);
  protect(job, method);
  return true;
}

function protect(job: Job, { info }: Method): void {
  if (info.includes('lastrun')) job.stamps[0].protectCheckout(info);
}

/** From here on, a run that is killed leaves sources of no known origin. */
function forgetDownload(job: Job): void {
  job.receipt.note({ origin: '', wasKept: false });
  job.forget('download');
}

function unusedName({ cx, product }: Job): Bytes {
  let number = 1;
  while (cx.files.lstat(`${product}.saved-${number}`)) number++;
  return `${product}.saved-${number}`;
}

/** Puts the draft in place. What was there goes with the draft's folder if it holds no work, and else aside. */
function swapIn(job: Job, draft: Bytes): void {
  const { cx, product, receipt, details } = job;
  const { files } = cx;
  const archive = details.text('DOWNLOADED_FILE');
  const isSpare = receipt.isUntouched() || addsNothing(files, product, draft, archive === product ? '' : archive);
  forgetDownload(job);
  if (files.lstat(product)) {
    const aside = isSpare ? `${draft}.old` : unusedName(job);
    rename(files, product, aside);
    if (!isSpare) job.aside = aside;
  }
  rename(files, draft, product);
  receipt.noteUntouched();
}

/** Call `reportAside` afterwards. */
export function download(job: Job, method: Method): void {
  const { files } = job.cx;
  const { fetch } = method;
  files.makeDirectory(job.details.text('DOWNLOAD_DIR'));
  if (fetch) {
    withDraft(files, job.product, (draft) => {
      fetch(job, draft);
      swapIn(job, draft);
    });
  } else {
    files.makeDirectory(job.sourceDir);
    forgetDownload(job);
    method.fetchInPlace?.(job);
  }
  job.receipt.note({ origin: originOf(job), hasLogin: job.hasLogin || undefined });
  protect(job, method);
}

/** Says where the old sources went. Those that differed only by the patch are not worth keeping. */
export function reportAside({ cx, name, aside, product }: Job): void {
  if (aside === undefined) return;
  if (addsNothing(cx.files, aside, product)) cx.files.remove(aside);
  else {
    cx.warn(
      `"${name}" has been fetched anew into "${product}". What was there may hold your work, and is kept as "${aside}".`,
    );
  }
}

/** `command` is the option as a list. A patch that fails or is interrupted runs again. */
export function patch(job: Job, command: Bytes, run: () => void): void {
  job.forget('patch');
  job.receipt.change(run);
  job.receipt.note({ patch: command });
}
