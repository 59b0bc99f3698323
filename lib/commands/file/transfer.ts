// file(DOWNLOAD) and file(UPLOAD).

import type { Bytes } from '../../base/bytes';
import { maskCredentials } from '../../base/credentials';
import { UserError } from '../../diagnostics/errors';
import {
  download,
  hasDigest,
  parseExpectedHash,
  type TransferOptions,
  type TransferResult,
  upload,
} from '../../host/net';
import { STATUS_WORDS } from '../../host/net/statuses';
import { form } from '../../language/declarations';
import { type Parsed, parseKeywords } from '../../language/keywords';
import { isOn } from '../../language/values/truth';
import type { Context } from '../../model/context';
import { inWorkingDir, withoutTilde } from './shared';

const COMMON = {
  INACTIVITY_TIMEOUT: 'value <seconds>: Gives up after so long a silence.',
  LOG: 'value <out>: Gets an account of the transfer.',
  SHOW_PROGRESS: 'flag: Prints percentages.',
  STATUS: 'value <out>: Gets a number, 0 for success, and a reason.',
  TIMEOUT: 'value <seconds>: Gives up after so long.',
  USERPWD: 'value <user:password>: The login.',
  HTTPHEADER: 'list <header>: Further headers of the request.',
  NETRC: 'value IGNORED|OPTIONAL|REQUIRED: Whether logins come from .netrc.',
  NETRC_FILE: 'value <file>: In place of ~/.netrc.',
  TLS_VERSION: 'value <version>: The oldest TLS to accept.',
  TLS_VERIFY: "value <bool>: Whether the server's certificate is checked.",
  TLS_CAINFO: 'value <file>: The authorities to trust.',
} as const;
const DOWNLOAD = {
  ...COMMON,
  EXPECTED_HASH: 'value <algorithm=digest>: What the file must have. One that has it is not fetched again.',
  EXPECTED_MD5: 'value <digest>: The same, for MD5.',
  RANGE_START: 'value <number>: The first byte to fetch.',
  RANGE_END: 'value <number>: The last byte to fetch.',
} as const;
type Options = Omit<Parsed<typeof COMMON>, 'missing' | 'seen'>;

/** The options whose default is the variable CMAKE_<option>. */
export const TRANSFER_DEFAULTS = ['TLS_VERIFY', 'TLS_VERSION', 'TLS_CAINFO', 'NETRC', 'NETRC_FILE'] as const;
export type TransferDefault = (typeof TRANSFER_DEFAULTS)[number];

export function transferDefault(cx: Context, option: TransferDefault): Bytes | undefined {
  const readsEnvironment = option === 'TLS_VERIFY' || option === 'TLS_VERSION';
  return cx.get(`CMAKE_${option}`) || (readsEnvironment ? cx.host.env.get(`CMAKE_${option}`) : undefined) || undefined;
}

function settingsOf(cx: Context, options: Options, direction: string): TransferOptions {
  const setting = (option: TransferDefault): Bytes | undefined => options[option] ?? transferDefault(cx, option);
  return {
    headers: options.HTTPHEADER,
    credentials: options.USERPWD,
    timeoutSeconds: Number(options.TIMEOUT) || undefined,
    inactivitySeconds: Number(options.INACTIVITY_TIMEOUT) || undefined,
    verifyTls: isOn(setting('TLS_VERIFY') ?? 'ON'),
    tlsVersion: setting('TLS_VERSION'),
    caFile: setting('TLS_CAINFO'),
    netrc: setting('NETRC'),
    netrcFile: setting('NETRC_FILE'),
    wantsLog: options.LOG !== undefined,
    onProgress: options.SHOW_PROGRESS
      ? (percent) => cx.reporter.status(`[${direction} ${percent}% complete]`)
      : undefined,
  };
}

function checkArguments(cx: Context, missing: readonly string[], stray: readonly Bytes[]): void {
  if (missing.length > 0) throw new UserError(`${missing[0]} needs a value.`);
  for (const argument of stray) cx.advise('author', `The argument "${argument}" is ignored.`);
}

/** A failure is no error: the project is to look at the status. One that does not is warned. */
function publish(cx: Context, { STATUS, LOG }: Options, url: Bytes, { status, detail, log }: TransferResult): void {
  if (LOG) cx.set(LOG, log || detail);
  if (STATUS) cx.set(STATUS, `${status};"${STATUS_WORDS[status] ?? detail}"`);
  else if (status !== 0) cx.warn(`The transfer with "${maskCredentials(url)}" failed: ${detail}.`);
}

function downloadFile(args: readonly Bytes[], cx: Context): void {
  const url = args[1];
  const options = parseKeywords(DOWNLOAD, args, 2);
  const { EXPECTED_HASH, EXPECTED_MD5, RANGE_START, RANGE_END, STATUS } = options;
  checkArguments(cx, options.missing, options.rest.slice(1));
  const file = options.rest[0] ? inWorkingDir(cx, withoutTilde(options.rest[0])) : undefined;
  const hashText = EXPECTED_HASH ?? (EXPECTED_MD5 === undefined ? undefined : `MD5=${EXPECTED_MD5}`);
  const expected = hashText === undefined ? undefined : parseExpectedHash(hashText);
  if (expected && file === undefined) throw new UserError('An expected hash needs a file to download to.');
  if (expected && file && hasDigest(cx.files, file, expected)) {
    const kind = EXPECTED_HASH === undefined ? 'MD5 sum' : `${expected.algorithm} hash`;
    if (STATUS) cx.set(STATUS, `0;"skipping download as file already exists with expected ${kind}"`);
    return;
  }
  const range = RANGE_START || RANGE_END ? `${RANGE_START || 0}-${RANGE_END ?? ''}` : undefined;
  const settings = { ...settingsOf(cx, options, 'download'), range };
  const result = download(cx.host, url, file, settings, expected);
  publish(cx, options, url, result);
  if (expected && result.status !== 0)
    throw new UserError(`Cannot download "${maskCredentials(url)}", so its hash cannot be checked: ${result.detail}.`);
  if (result.wrongDigest === undefined) return;
  if (STATUS) cx.set(STATUS, `1;HASH mismatch: expected: ${expected?.digest} actual: ${result.wrongDigest}`);
  throw new UserError(
    `"${maskCredentials(url)}" does not have the expected hash, and was not saved.\n expected: ${expected?.digest}\n   actual: ${result.wrongDigest}`,
  );
}

function uploadFile(args: readonly Bytes[], cx: Context): void {
  const [, file, url] = args;
  const options = parseKeywords(COMMON, args, 3);
  checkArguments(cx, options.missing, options.rest);
  const settings = settingsOf(cx, options, 'upload');
  publish(cx, options, url, upload(cx.host, inWorkingDir(cx, file), url, settings));
}

export const TRANSFER_FORMS = [
  form('DOWNLOAD <url> [<file>]', 'Fetches a file.', DOWNLOAD, downloadFile),
  form('UPLOAD <file> <url>', 'Sends a file.', COMMON, uploadFile),
];
