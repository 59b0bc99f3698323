// Downloads and uploads over HTTP and HTTPS, with redirects and proxies.

import { createReadStream, createWriteStream, statSync } from 'node:fs';
import type { ClientRequest, IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { ConnectionOptions } from 'node:tls';
import { type FailureName, TransferFailure } from './failures';
import { proxyFor } from './proxy';

export interface TransferRequest {
  readonly url: string;
  /** Where the body of the answer goes. Without one it is dropped. */
  readonly saveAs?: string;
  /** The file to send with PUT. */
  readonly upload?: string;
  readonly headers: readonly (readonly [name: string, value: string])[];
  /** `user:password`. */
  readonly credentials?: string;
  readonly timeoutSeconds?: number;
  readonly inactivitySeconds?: number;
  readonly tls: Pick<ConnectionOptions, 'ca' | 'rejectUnauthorized' | 'minVersion'>;
  readonly env: Readonly<Record<string, string>>;
}

export interface TransferResult {
  readonly failure?: FailureName;
  readonly detail: string;
  /** The requests made and the answers to them. */
  readonly log: string;
}

const MOST_REDIRECTS = 30;
const REDIRECTS = [301, 302, 303, 307, 308];
/** These do not follow a redirect to another server. */
const PRIVATE_HEADERS = ['authorization', 'cookie', 'host'];

const FAILURES_BY_CODE: readonly (readonly [RegExp, FailureName])[] = [
  [/^ERR_INVALID_URL$/, 'badUrl'],
  [/^(?:ENOTFOUND|EAI_)/, 'unknownHost'],
  [/^(?:ECONNREFUSED|E(?:HOST|NET)UNREACH|EADDRNOTAVAIL)$/, 'noConnection'],
  [/^(?:ETIMEDOUT|ABORT_ERR)$/, 'timeout'],
  [/^(?:ENOSPC|EACCES|EDQUOT|EROFS|EISDIR)$/, 'cannotWrite'],
  [/CERT|SIGNATURE|ISSUER/, 'badCertificate'],
  [/SSL|TLS|^EPROTO$/, 'tlsHandshake'],
];

function basicAuthorization(credentials: string): string {
  return `Basic ${Buffer.from(credentials).toString('base64')}`;
}

function credentialsIn({ username, password }: URL): string | undefined {
  return username ? `${decodeURIComponent(username)}:${decodeURIComponent(password)}` : undefined;
}

function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, '');
}

class Transfer {
  log = '';
  private readonly aborter = new AbortController();
  private inactivity: NodeJS.Timeout | undefined;
  private percent = -1;

  constructor(
    private readonly request: TransferRequest,
    private readonly onProgress: (percent: number) => void,
  ) {}

  get timedOut(): boolean {
    return this.aborter.signal.aborted;
  }

  async run(): Promise<void> {
    const { timeoutSeconds, inactivitySeconds, saveAs, upload } = this.request;
    const abortAfter = (seconds: number | undefined): NodeJS.Timeout | undefined =>
      seconds ? setTimeout(() => this.aborter.abort(), Math.min(seconds * 1000, 2 ** 31 - 1)) : undefined;
    const deadline = abortAfter(timeoutSeconds);
    this.inactivity = abortAfter(inactivitySeconds);
    try {
      const response = await this.followRedirects();
      const sink = saveAs ? createWriteStream(saveAs) : new Writable({ write: (_chunk, _encoding, done) => done() });
      this.watch(response, upload ? 0 : Number(response.headers['content-length']));
      await pipeline(response, sink);
    } finally {
      clearTimeout(deadline);
      clearTimeout(this.inactivity);
    }
  }

  private watch(stream: NodeJS.ReadableStream, total: number): void {
    let done = 0;
    stream.on('data', (chunk: Buffer) => {
      this.inactivity?.refresh();
      done += chunk.length;
      const percent = Math.floor((100 * done) / total);
      if (!(total > 0) || percent === this.percent) return;
      this.percent = percent;
      this.onProgress(percent);
    });
  }

  private async followRedirects(): Promise<IncomingMessage> {
    const first = new URL(this.request.url);
    let url = first;
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      if (!/^https?:$/.test(url.protocol))
        throw new TransferFailure('protocol', `tsmake cannot use ${url.protocol} here`);
      const response = await this.send(url, this.headersFor(url, url.origin === first.origin));
      const { statusCode = 0, statusMessage, headers } = response;
      this.log += `HTTP/${response.httpVersion} ${statusCode} ${statusMessage}\n`;
      for (const [name, value] of Object.entries(headers)) this.log += `${name}: ${value}\n`;
      const next = REDIRECTS.includes(statusCode) ? headers.location : undefined;
      if (statusCode < 400 && next === undefined) return response;
      response.destroy();
      if (next === undefined)
        throw new TransferFailure('httpError', `the server answered ${statusCode} ${statusMessage}`);
      url = new URL(next, url);
    }
    throw new TransferFailure('redirects', `there were more than ${MOST_REDIRECTS} redirects`);
  }

  private headersFor(url: URL, isFirstServer: boolean): Record<string, string> {
    const { upload } = this.request;
    const headers: Record<string, string> = { host: url.host, 'user-agent': 'tsmake', accept: '*/*' };
    const credentials = (isFirstServer ? this.request.credentials : undefined) ?? credentialsIn(url);
    if (credentials) headers.authorization = basicAuthorization(credentials);
    if (upload) headers['content-length'] = String(statSync(upload).size);
    for (const [name, value] of this.request.headers) {
      if (isFirstServer || !PRIVATE_HEADERS.includes(name.toLowerCase())) headers[name.toLowerCase()] = value;
    }
    return headers;
  }

  /** Starts a request to `server`, directly or through an open tunnel. */
  private open(
    server: URL,
    method: string,
    path: string,
    headers: Record<string, string>,
    tunnel?: Socket,
  ): ClientRequest {
    const { tls } = this.request;
    const host = hostOf(server);
    const options = { host, port: server.port, method, path, headers, signal: this.aborter.signal };
    if (server.protocol === 'http:')
      return (require('node:http') as typeof import('node:http')).request({ ...options, agent: false });
    const servername = (require('node:net') as typeof import('node:net')).isIP(host) ? '' : host;
    const { connect } = require('node:tls') as typeof import('node:tls');
    const createConnection = (): Socket =>
      connect({ ...tls, host, port: Number(server.port || 443), servername, socket: tunnel });
    return (require('node:https') as typeof import('node:https')).request({ ...options, createConnection });
  }

  private openTunnel(proxy: URL, url: URL, headers: Record<string, string>): Promise<Socket> {
    const authority = `${url.hostname}:${url.port || 443}`;
    return new Promise((resolve, reject) => {
      this.open(proxy, 'CONNECT', authority, { ...headers, host: authority })
        .on('error', reject)
        .on('connect', ({ statusCode }, socket) => {
          if (statusCode === 200) return resolve(socket);
          socket.destroy();
          reject(new TransferFailure('receive', `the proxy ${proxy.host} answered ${statusCode}`));
        })
        .end();
    });
  }

  private async send(url: URL, headers: Record<string, string>): Promise<IncomingMessage> {
    const { upload, env } = this.request;
    const method = upload ? 'PUT' : 'GET';
    const path = url.pathname + url.search;
    const proxy = proxyFor(url, env);
    const proxyCredentials = proxy && credentialsIn(proxy);
    const proxyHeaders: Record<string, string> = proxyCredentials
      ? { 'proxy-authorization': basicAuthorization(proxyCredentials) }
      : {};
    this.log += `${method} ${url.origin}${path}\n`;
    const outgoing =
      proxy && url.protocol === 'http:'
        ? this.open(proxy, method, url.origin + path, { ...headers, ...proxyHeaders })
        : this.open(url, method, path, headers, proxy && (await this.openTunnel(proxy, url, proxyHeaders)));
    return new Promise((resolve, reject) => {
      outgoing.on('response', resolve).on('error', reject);
      if (!upload) return void outgoing.end();
      const body = createReadStream(upload).on('error', reject);
      this.watch(body, Number(headers['content-length']));
      body.pipe(outgoing);
    });
  }
}

export async function runTransfer(
  request: TransferRequest,
  onProgress: (percent: number) => void,
): Promise<TransferResult> {
  const transfer = new Transfer(request, onProgress);
  try {
    await transfer.run();
    return { detail: '', log: transfer.log };
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    const { log } = transfer;
    if (transfer.timedOut) return { failure: 'timeout', detail: 'the time is up', log };
    const failure =
      error instanceof TransferFailure ? error.failure : FAILURES_BY_CODE.find(([codes]) => codes.test(code))?.[1];
    return { failure: failure ?? 'receive', detail: message || code, log };
  }
}
