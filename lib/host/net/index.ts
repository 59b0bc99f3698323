// Downloads and uploads, for the synchronous interpreter. A download appears whole and verified, or not at all.

import { type Bytes, fromNative, lower, toNative } from '../../base/bytes';
import { HASH_ALGORITHMS, type HashAlgorithm, hash, isHashAlgorithm } from '../../base/hash';
import { dirname, under } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { rename } from '../file-changes';
import type { Host } from '../host';
import type { HostWorker } from '../worker/client';
import type { TransferRequest, TransferResult } from './http';

export interface ExpectedHash {
  readonly algorithm: HashAlgorithm;
  readonly digest: Bytes;
}

export interface TransferOptions {
  /** Each is `Name: value`. */
  readonly headers?: readonly Bytes[];
  /** `user:password`. */
  readonly credentials?: Bytes;
  readonly timeoutSeconds?: number;
  readonly inactivitySeconds?: number;
  readonly verifyTls: boolean;
  readonly tlsVersion?: Bytes;
  readonly caFile?: Bytes;
  /** IGNORED, OPTIONAL or REQUIRED. */
  readonly netrc?: Bytes;
  readonly netrcFile?: Bytes;
  /** The first and the last byte wanted. */
  readonly range?: readonly [first: number, last: number | undefined];
  readonly onProgress?: (percent: number) => void;
}

export interface DownloadResult extends TransferResult {
  /** The digest of what arrived, if it is not the expected one. */
  readonly wrongDigest?: Bytes;
}

const SYSTEM_CA_FILES = ['/etc/ssl/certs/ca-certificates.crt', '/etc/pki/tls/certs/ca-bundle.crt', '/etc/ssl/cert.pem'];
const TLS_VERSIONS = { '1.0': 'TLSv1', '1.1': 'TLSv1.1', '1.2': 'TLSv1.2', '1.3': 'TLSv1.3' } as const;

export function parseExpectedHash(text: Bytes): ExpectedHash {
  const [, algorithm = '', digest] = /^(\w+)=(.*)$/s.exec(text) ?? [];
  if (isHashAlgorithm(algorithm)) return { algorithm, digest: lower(digest) };
  throw new UserError(
    `"${text}" is not of the form ALGORITHM=DIGEST. The algorithms are ${HASH_ALGORITHMS.join(', ')}.`,
  );
}

/** Undefined if the file cannot be read. */
export function digestOf(host: Host, path: Bytes, { algorithm }: ExpectedHash): Bytes | undefined {
  const content = host.files.tryReadBuffer(path);
  return content && hash(algorithm, content);
}

export function checkTransferOptions({ tlsVersion, netrc }: Pick<TransferOptions, 'tlsVersion' | 'netrc'>): void {
  if (tlsVersion && !Object.hasOwn(TLS_VERSIONS, tlsVersion)) {
    throw new UserError(`The TLS version must be one of ${Object.keys(TLS_VERSIONS).join(', ')}, not "${tlsVersion}".`);
  }
  if (netrc && !['IGNORED', 'OPTIONAL', 'REQUIRED'].includes(netrc)) {
    throw new UserError(`NETRC must be IGNORED, OPTIONAL or REQUIRED, not "${netrc}".`);
  }
}

/** The system's authorities come before those built into Node.js, as they do for curl and git. */
function authoritiesOf({ files, env, cwd }: Host, { caFile }: TransferOptions): Bytes[] | undefined {
  if (caFile) return [files.read(under(cwd, caFile))];
  const system = [env.get('SSL_CERT_FILE'), ...SYSTEM_CA_FILES].find((path) => path && files.isFile(path));
  return system
    ? [system, env.get('NODE_EXTRA_CA_CERTS') ?? ''].flatMap((path) => files.tryRead(path) ?? [])
    : undefined;
}

function credentialsInNetrc(host: Host, url: Bytes, { netrc, netrcFile }: TransferOptions): Bytes | undefined {
  const [, inUrl, server] = /\/\/(?:([^/@]*)@)?([^/:]*)/.exec(url) ?? [];
  if (netrc !== 'REQUIRED' && (netrc !== 'OPTIONAL' || inUrl)) return undefined;
  const text = host.files.tryRead(under(host.cwd, netrcFile || `${host.env.get('HOME')}/.netrc`)) ?? '';
  const records = text
    .split(/(?<![^ \t\r\n])(?=(?:machine|default)[ \t\r\n])/)
    .map((record) => record.split(/[ \t\r\n]+/));
  const words = records.find(([kind, name]) => kind === 'default' || (kind === 'machine' && name === server));
  const field = (name: string): Bytes => (words?.includes(name) ? words[words.indexOf(name) + 1] : '');
  return words && `${field('login')}:${field('password')}`;
}

function overNetwork(
  host: Host,
  worker: HostWorker,
  url: Bytes,
  options: TransferOptions,
  direction: Pick<TransferRequest, 'saveAs' | 'upload'>,
): TransferResult {
  const { range, tlsVersion } = options;
  const headers = [...(options.headers ?? []), ...(range ? [`Range: bytes=${range[0]}-${range[1] ?? ''}`] : [])];
  const credentials = options.credentials || credentialsInNetrc(host, url, options);
  const request: TransferRequest = {
    ...direction,
    url: toNative(url.includes('://') ? url : `http://${url}`),
    headers: headers
      .map((line) => /^([^:]+):[ \t]*(.*)/.exec(line))
      .flatMap((parts) => (parts ? [[parts[1], parts[2]]] : [])),
    credentials: credentials && toNative(credentials),
    timeoutSeconds: options.timeoutSeconds,
    inactivitySeconds: options.inactivitySeconds,
    tls: {
      ca: authoritiesOf(host, options),
      rejectUnauthorized: options.verifyTls,
      minVersion: TLS_VERSIONS[(tlsVersion || '1.2') as keyof typeof TLS_VERSIONS],
    },
    env: host.nativeEnv(),
  };
  if (url === '' || url.startsWith('/')) return { failure: 'badUrl', detail: 'it is not a URL', log: '' };
  const { failure, detail, log } = worker.run('transfer', request, (percent) => options.onProgress?.(percent));
  return { failure, detail: fromNative(detail), log: fromNative(log) };
}

function pathOfFileUrl(url: Bytes): Bytes | undefined {
  const path = /^file:(?:\/\/(?:localhost)?)?(\/.*)/is.exec(url)?.[1];
  return path?.replace(/%([0-9a-f]{2})/gi, (_, digits: string) => String.fromCharCode(Number.parseInt(digits, 16)));
}

function copyLocally(
  host: Host,
  from: Bytes,
  to: Bytes | undefined,
  { range, onProgress }: TransferOptions,
): TransferResult {
  const content = host.files.tryReadBuffer(from);
  if (!content) return { failure: 'cannotRead', detail: `"${from}" cannot be read`, log: '' };
  if (to !== undefined) host.files.write(to, content.subarray(range?.[0], (range?.[1] ?? content.length) + 1));
  onProgress?.(100);
  return { detail: '', log: '' };
}

/** Without a file, what arrives is dropped. */
export function download(
  host: Host,
  worker: HostWorker,
  url: Bytes,
  file: Bytes | undefined,
  options: TransferOptions,
  expected?: ExpectedHash,
): DownloadResult {
  checkTransferOptions(options);
  const local = pathOfFileUrl(url);
  const fetchTo = (path?: Bytes): TransferResult =>
    local
      ? copyLocally(host, local, path, options)
      : overNetwork(host, worker, url, options, { saveAs: path && toNative(path) });
  if (file === undefined || file === '/dev/null') return fetchTo();
  const partial = `${file}.part${process.pid}`;
  host.files.makeDirectory(dirname(file));
  try {
    const result = fetchTo(partial);
    if (result.failure) return result;
    const digest = expected && digestOf(host, partial, expected);
    if (digest !== expected?.digest) return { ...result, wrongDigest: digest };
    rename(host.files, partial, file);
    return result;
  } finally {
    host.files.remove(partial);
  }
}

export function upload(
  host: Host,
  worker: HostWorker,
  file: Bytes,
  url: Bytes,
  options: TransferOptions,
): TransferResult {
  checkTransferOptions(options);
  if (!host.files.isFile(file)) throw new UserError(`Cannot upload "${file}": no such file.`);
  const local = pathOfFileUrl(url);
  return local
    ? copyLocally(host, file, local, options)
    : overNetwork(host, worker, url, options, { upload: toNative(file) });
}
