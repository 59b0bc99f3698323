// Sources from a URL, a local archive or a local folder.

import type { Bytes } from '../../../base/bytes';
import { maskCredentials, withoutCredentials } from '../../../base/credentials';
import { basename, isWithin } from '../../../base/paths';
import { extractArchive } from '../../../host/archive';
import { copyDirectory, copyFile, rename } from '../../../host/file-changes';
import {
  digestOf,
  download,
  downloadKey,
  type ExpectedHash,
  hasDigest,
  parseExpectedHash,
  type TransferOptions,
} from '../../../host/net';
import { PASSING_FAILURES } from '../../../host/net/statuses';
import { FetchStore } from '../../../host/net/store';
import { sleep } from '../../../host/output';
import { isOn } from '../../../language/values/truth';
import type { Details } from '../details';
import type { Job } from './job';

const PROGRESS_STEP_PERCENT = 10;
/** Before each round through the mirrors. */
const PAUSES_IN_SECONDS = [0, 0, 2, 5, 10];
const ARCHIVE_NAME = /(?:\.|=)(?:7z|tar(?:\.(?:bz2|gz|xz))?|tbz2|tgz|txz|zip)$/;

/** The path, if the URL option names something on this machine. */
export function localPathOf(details: Details): Bytes | undefined {
  const url = details.text('URL').replace(/^file:\/\//, '');
  return /^[a-z]+:\/\//i.test(url) ? undefined : url;
}

/** The first part of the URL that looks like an archive, as in .../kit.tar.gz/download. */
function fileNameOf(details: Details): Bytes {
  const url = details.text('URL');
  const isKept = details.isTrue('DOWNLOAD_NO_EXTRACT');
  // A project may spell out the name of a file that is kept.
  const name = (isKept ? url : withoutCredentials(url, true)).split(/[/?#]/).find((part) => ARCHIVE_NAME.test(part));
  return (isKept && localPathOf(details) ? '' : name) || (isKept && basename(url)) || 'archive.tar';
}

/** Where the archive is before it is unpacked. */
export function downloadedFileOf(details: Details): Bytes {
  const local = localPathOf(details);
  if (local !== undefined && !details.isTrue('DOWNLOAD_NO_EXTRACT')) return local;
  const name = details.text('DOWNLOAD_NAME') || fileNameOf(details);
  return `${details.text('DOWNLOAD_DIR')}/${name}`;
}

function hashTextOf(details: Details): Bytes {
  return details.text('URL_HASH') || (details.text('URL_MD5') && `MD5=${details.text('URL_MD5')}`);
}

export function expectedHashOf(details: Details): ExpectedHash | undefined {
  const text = hashTextOf(details);
  return text ? parseExpectedHash(text) : undefined;
}

export function transferOptionsOf(details: Details): TransferOptions {
  const user = details.text('HTTP_USERNAME');
  return {
    headers: details.list('HTTP_HEADER'),
    credentials: user && `${user}:${details.text('HTTP_PASSWORD')}`,
    timeoutSeconds: Number(details.text('TIMEOUT')) || undefined,
    inactivitySeconds: Number(details.text('INACTIVITY_TIMEOUT')) || undefined,
    verifyTls: isOn(details.text('TLS_VERIFY') || 'ON'),
    tlsVersion: details.text('TLS_VERSION'),
    caFile: details.text('TLS_CAINFO'),
    netrc: details.text('NETRC'),
    netrcFile: details.text('NETRC_FILE'),
  };
}

function withProgress(job: Job): TransferOptions {
  const { details } = job;
  let shown = -PROGRESS_STEP_PERCENT;
  return {
    ...transferOptionsOf(details),
    onProgress(percent) {
      job.cx.reporter.showActivity?.(`Downloading ${job.name}: ${percent}%`);
      if (details.isTrue('DOWNLOAD_NO_PROGRESS') || (percent < shown + PROGRESS_STEP_PERCENT && percent < 100)) return;
      shown = percent;
      job.say(`[download ${percent}% complete]`);
    },
  };
}

function describeMismatch(expected: ExpectedHash | undefined, actual: Bytes | undefined): string {
  return `its ${expected?.algorithm} hash is ${actual}, and ${expected?.digest} was expected`;
}

function downloadFromMirrors(job: Job, file: Bytes, expected: ExpectedHash | undefined): void {
  const { host, reporter } = job.cx;
  const problems = new Map<Bytes, Bytes>();
  const store = expected && FetchStore.open(host);
  const isStored = (url: Bytes): boolean => store?.has(downloadKey(url, expected) ?? '') ?? false;
  let mirrors = job.details.list('URL').toSorted((a, b) => Number(isStored(b)) - Number(isStored(a)));
  for (const pause of PAUSES_IN_SECONDS) {
    if (mirrors.length === 0) break;
    if (pause > 0) job.say(`Trying again in ${pause} seconds`);
    sleep(pause * 1000);
    for (const url of mirrors) {
      job.say(`Downloading ${maskCredentials(url)}`);
      const { status, detail, wrongDigest } = download(host, url, file, withProgress(job), expected);
      reporter.showActivity?.('');
      if (status === 0 && !wrongDigest) return;
      problems.set(url, ` ${maskCredentials(url)}: ${status === 0 ? describeMismatch(expected, wrongDigest) : detail}`);
      if (!PASSING_FAILURES.includes(status)) mirrors = mirrors.filter((other) => other !== url);
    }
  }
  job.fail(`the download failed.\n${[...problems.values()].join('\n')}`);
}

/** A single top folder in the archive is left out. */
function unpack(job: Job, archive: Bytes, draft: Bytes): void {
  const { host, files } = job.cx;
  const whole = `${draft}.whole`;
  extractArchive(host, archive, whole, { touch: !job.details.isTrue('DOWNLOAD_EXTRACT_TIMESTAMP') });
  const [top, ...others] = files.list(whole).filter((name) => name !== '.DS_Store');
  const hasOneFolder = others.length === 0 && files.lstat(`${whole}/${top}`)?.isDirectory();
  rename(files, hasOneFolder ? `${whole}/${top}` : whole, draft);
}

export function urlFields(details: Details): Record<string, Bytes> {
  const isKept = details.has('KEPT_FILE');
  return {
    'url(s)': details.list('URL').join(';'),
    hash: hashTextOf(details),
    no_extract: isKept ? 'YES' : '',
  };
}

export function fetchUrl(job: Job, draft: Bytes): void {
  const { details } = job;
  const { files } = job.cx;
  const local = localPathOf(details);
  const expected = expectedHashOf(details);
  let file = local ?? details.text('DOWNLOADED_FILE');
  if (local === undefined) {
    if (!expected || !hasDigest(files, file, expected)) {
      if (file === job.product) file = draft;
      downloadFromMirrors(job, file, expected);
    }
  } else if (files.isDirectory(local)) {
    if (isWithin(draft, local)) job.fail(`"${local}" cannot be copied into itself.`);
    copyDirectory(files, local, draft, 'always');
    return;
  } else {
    if (!files.exists(local)) job.fail(`"${local}" does not exist.`);
    const digest = expected && digestOf(files, local, expected);
    if (digest !== expected?.digest)
      job.fail(`"${local}" is not the right file: ${describeMismatch(expected, digest)}.`);
  }
  if (details.has('KEPT_FILE')) copyFile(files, file, draft);
  else unpack(job, file, draft);
}
