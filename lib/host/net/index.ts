// Downloads and uploads. A download appears whole and verified, or not at all.

import { type Bytes, lower } from '../../base/bytes';
import { withoutCredentials } from '../../base/credentials';
import { HASH_ALGORITHMS, type HashAlgorithm, hash, isHashAlgorithm } from '../../base/hash';
import { UserError } from '../../diagnostics/errors';
import { writeWhole } from '../beside';
import type { OpenFile } from '../disk';
import type { Files } from '../files';
import type { Host } from '../host';
import { runCurl, type TransferOptions, type TransferResult } from './curl';
import { CANNOT_READ } from './statuses';
import { FetchStore } from './store';

export type { TransferOptions, TransferResult };

export interface ExpectedHash {
  readonly algorithm: HashAlgorithm;
  readonly digest: Bytes;
}

export interface DownloadResult extends TransferResult {
  /** The digest of what arrived, if it is not the expected one. */
  readonly wrongDigest?: Bytes;
}

const TLS_VERSIONS = ['1.0', '1.1', '1.2', '1.3'];
const SUCCESS: TransferResult = { status: 0, detail: '', log: '' };

export function parseExpectedHash(text: Bytes): ExpectedHash {
  const [, algorithm = '', digest] = /^(\w+)=(.*)$/s.exec(text) ?? [];
  if (isHashAlgorithm(algorithm)) return { algorithm, digest: lower(digest) };
  throw new UserError(
    `"${text}" is not of the form ALGORITHM=DIGEST. The algorithms are ${HASH_ALGORITHMS.join(', ')}.`,
  );
}

export function digestOf(files: Files, path: Bytes, { algorithm }: ExpectedHash): Bytes {
  return hash(algorithm, files.parts(path));
}

export function hasDigest(files: Files, path: Bytes, expected: ExpectedHash): boolean {
  return files.isFile(path) && digestOf(files, path, expected) === expected.digest;
}

export function checkTransferOptions({ tlsVersion, netrc }: Pick<TransferOptions, 'tlsVersion' | 'netrc'>): void {
  if (tlsVersion && !TLS_VERSIONS.includes(tlsVersion)) {
    throw new UserError(`The TLS version must be one of ${TLS_VERSIONS.join(', ')}, not "${tlsVersion}".`);
  }
  if (netrc && !['IGNORED', 'OPTIONAL', 'REQUIRED'].includes(netrc)) {
    throw new UserError(`NETRC must be IGNORED, OPTIONAL or REQUIRED, not "${netrc}".`);
  }
}

function pathOfFileUrl(url: Bytes): Bytes | undefined {
  const path = /^file:(?:\/\/(?:localhost)?)?(\/.*)/is.exec(url)?.[1];
  return path?.replace(/%([0-9a-f]{2})/gi, (_, digits: string) => String.fromCharCode(Number.parseInt(digits, 16)));
}

/** A plain copy needs no curl. */
function copyLocally({ files }: Host, from: Bytes, sink: OpenFile, { onProgress }: TransferOptions): TransferResult {
  if (!files.isFile(from) || !files.allows(from, 'read'))
    return { status: CANNOT_READ, detail: `"${from}" cannot be read`, log: '' };
  for (const part of files.parts(from)) sink.write(part);
  onProgress?.(100);
  return SUCCESS;
}

function fetchTo(host: Host, url: Bytes, file: Bytes, options: TransferOptions): TransferResult {
  const local = options.range ? undefined : pathOfFileUrl(url);
  const sink = host.files.open(file, 'overwrite');
  try {
    return local ? copyLocally(host, local, sink, options) : runCurl(host, url, options, { sink });
  } finally {
    sink.close();
  }
}

/** For the per-user store. The address is part of it, so that a new one beside an old hash is still an error. */
export function downloadKey(url: Bytes, expected: ExpectedHash | undefined): Bytes | undefined {
  return expected && /^(?:https?|ftps?):\/\//i.test(url)
    ? [withoutCredentials(url, true), expected.algorithm, expected.digest].join('\0')
    : undefined;
}

/** Without a file, what arrives is dropped. */
export function download(
  host: Host,
  url: Bytes,
  file: Bytes | undefined,
  options: TransferOptions,
  expected?: ExpectedHash,
): DownloadResult {
  checkTransferOptions(options);
  let result: DownloadResult = SUCCESS;
  const { files } = host;
  const key = options.range ? undefined : downloadKey(url, expected);
  const store = key === undefined ? undefined : FetchStore.open(host);
  const copy = (from: Bytes, to: Bytes): boolean => {
    files.write(to, files.parts(from));
    return hasDigest(files, to, expected as ExpectedHash);
  };
  writeWhole(files, file ?? '/dev/null', (draft) => {
    // A device can be written only once, and cannot be read back.
    const isStored = key !== undefined && draft !== file;
    if (isStored && store?.use(key, (entry) => copy(entry, draft))) {
      options.onProgress?.(100);
      result = { ...SUCCESS, log: "Taken from tsmake's store of downloads.\n" };
      return true;
    }
    result = fetchTo(host, url, draft, options);
    if (result.status !== 0) return false;
    const digest = expected && digestOf(files, draft, expected);
    if (digest !== expected?.digest) result = { ...result, wrongDigest: digest };
    else if (isStored) store?.add([key], (entries) => entries.filter((entry) => copy(draft, entry)));
    return result.wrongDigest === undefined;
  });
  return result;
}

export function upload(host: Host, file: Bytes, url: Bytes, options: TransferOptions): TransferResult {
  checkTransferOptions(options);
  if (!host.files.isFile(file)) throw new UserError(`Cannot upload "${file}": no such file.`);
  const local = pathOfFileUrl(url);
  if (local) return download(host, `file://${file.replaceAll('%', '%25')}`, local, options);
  return runCurl(host, url, options, { upload: file });
}
