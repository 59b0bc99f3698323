// One transfer by the curl program, which is libcurl as CMake uses it: statuses, proxies, .netrc and logs.

import type { Bytes } from '../../base/bytes';
import { under } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import type { OpenFile } from '../disk';
import type { Host } from '../host';
import { describeEnding, runPipeline } from '../pipeline';
import { BAD_URL } from './statuses';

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
  /** The bytes wanted, as in `0-99` or `100-`. */
  readonly range?: Bytes;
  readonly usesHttp10?: boolean;
  readonly wantsLog?: boolean;
  readonly onProgress?: (percent: number) => void;
}

export interface TransferResult {
  /** libcurl's number; 0 is success. */
  readonly status: number;
  /** The cause of a failure. */
  readonly detail: Bytes;
  readonly log: Bytes;
}

/** `sink` takes the server's answer, and `upload` is sent to it. Without `sink`, the answer goes into the log. */
export interface Direction {
  readonly sink?: OpenFile;
  readonly upload?: Bytes;
  /** Encoded fields to post. */
  readonly form?: Bytes;
}

/** A long option and its value. It is left out if that is false, empty or missing. */
type Setting = readonly [option: string, value: Bytes | number | boolean | undefined];

const MOST_REDIRECTS = 30;
const ESCAPES: Readonly<Record<string, string>> = { '\\': '\\\\', '"': '\\"', '\n': '\\n', '\r': '\\r' };
const PROGRESS_BAR = /\r[#=O\- ]*(?:(\d+)[.,]\d%\n?)?/g;

function settingsOf({ cwd }: Host, url: Bytes, options: TransferOptions, { upload, form }: Direction): Setting[] {
  const { credentials, inactivitySeconds, netrc, netrcFile, caFile, onProgress } = options;
  const usesNetrc = netrc === 'OPTIONAL' || netrc === 'REQUIRED';
  // Given a URL that names no file, curl would add the name of the uploaded one.
  const [namesNoFile, folder = '/', query = ''] = /^https?:\/\/[^/?#]*((?:\/[^?#]*)?\/)?(\?[^#]*)?$/i.exec(url) ?? [];
  return [
    ['url', url],
    ['upload-file', upload],
    ['request-target', upload && namesNoFile && folder + query],
    ['data-raw', form],
    ['http1.0', options.usesHttp10],
    ['globoff', true],
    ['fail', true],
    ['location', true],
    ['max-redirs', MOST_REDIRECTS],
    [onProgress ? 'progress-bar' : 'silent', true],
    ['show-error', true],
    ['verbose', options.wantsLog],
    // To curl, a header that starts with @ names a file, and a user with no colon means to ask for a password.
    ...(options.headers ?? []).map((header): Setting => ['header', !header.startsWith('@') && header]),
    ['user', credentials && (credentials.includes(':') ? credentials : `${credentials}:`)],
    [netrc === 'OPTIONAL' ? 'netrc-optional' : 'netrc', usesNetrc],
    ['netrc-file', usesNetrc && netrcFile && under(cwd, netrcFile)],
    ['max-time', options.timeoutSeconds],
    ['speed-limit', inactivitySeconds && 1],
    ['speed-time', inactivitySeconds && Math.ceil(inactivitySeconds)],
    ['range', options.range],
    ['insecure', !options.verifyTls],
    [`tlsv${options.tlsVersion || '1.2'}`, true],
    ['cacert', caFile && under(cwd, caFile)],
  ];
}

function configLine([option, value]: Setting): Bytes {
  if (!value) return '';
  return value === true ? `${option}\n` : `${option} "${String(value).replace(/[\\"\n\r]/g, (c) => ESCAPES[c])}"\n`;
}

/** The system's curl is found whatever a project has done to its PATH. */
function findCurl(host: Host): Bytes {
  const curl = host.which('curl') ?? host.which('/usr/bin/curl');
  if (curl) return curl;
  throw new UserError('Downloads and uploads need the program "curl". Install it, and put it on the PATH.');
}

/** Downloads to a file. The settings go into the host's environment, under a name of their own. */
export function curlCommand(host: Host, url: Bytes, options: TransferOptions, file: Bytes): Bytes[] {
  const name = `TSMAKE_CURL_CONFIG_${host.env.size}`;
  host.env.set(name, settingsOf(host, url, options, {}).map(configLine).join(''));
  return ['/bin/sh', '-c', `printf %s "$${name}" | "$0" -q --config - > "$1"`, findCurl(host), file];
}

export function runCurl(host: Host, url: Bytes, options: TransferOptions, direction: Direction): TransferResult {
  if (url === '') return { status: BAD_URL, detail: 'it is not a URL', log: '' };
  let [answer, messages] = ['', ''];
  let percent: number | undefined;
  const hear = (text: Bytes): void => {
    messages += text;
    for (const [, digits] of text.matchAll(PROGRESS_BAR)) {
      if (digits === undefined || Number(digits) === percent) continue;
      percent = Number(digits);
      options.onProgress?.(percent);
    }
  };
  // Other users can read a command line, so the settings reach curl through a pipe. -q ignores ~/.curlrc.
  const inner = host.fork();
  inner.env.set('TSMAKE_CURL_CONFIG', settingsOf(host, url, options, direction).map(configLine).join(''));
  host.beforeEffect();
  host.world.unrepeatable?.('it used the network');
  const endings = runPipeline(inner, {
    commands: [
      ['/bin/sh', '-c', 'printf %s "$TSMAKE_CURL_CONFIG"'],
      [findCurl(host), '-q', '--config', '-'],
    ],
    stdin: 0,
    stdout: direction.sink ?? { write: (text) => (answer += text) },
    stderr: { write: hear },
    timeoutSeconds: undefined,
  });
  const ending = endings === 'timeout' ? endings : describeEnding(endings[1]);
  if (!/^\d+$/.test(ending)) throw new UserError(`curl did not finish: ${ending}.`);
  const plain = messages.replace(/\r\n/g, '\n').replace(PROGRESS_BAR, '');
  const log = plain.replace(/^[*<>{}] /gm, '');
  return {
    status: Number(ending),
    detail: /curl: (?:\(\d+\) )?(.*?)\.?$/m.exec(plain)?.[1] ?? '',
    log: direction.upload ? `${answer && `Response:\n${answer}\n`}Debug:\n${log}` : log,
  };
}
