// Compresses and decompresses streams. Node.js has gzip; the other methods go through the system's programs.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { pipeline } from 'node:stream';
import { type Bytes, fromBuffer, trim } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import type { Host } from '../host';
import { nativeSurroundings } from '../real-programs';
import { compressLzw } from './lzw';

export type Compression = 'none' | 'gzip' | 'bzip2' | 'xz' | 'lzma' | 'zstd';
type Method = Exclude<Compression, 'none'>;
type Parts = AsyncIterable<Buffer>;

const METHODS: Readonly<Record<Method, { magic: RegExp; command: readonly string[]; hasThreads?: true }>> = {
  gzip: { magic: /^\x1f\x8b/, command: ['gzip'] },
  bzip2: { magic: /^BZh/, command: ['bzip2'] },
  // From version 5.6 on, xz would cut its output into blocks for threads, and so give other bytes than before.
  xz: { magic: /^\xfd7zXZ\0/, command: ['xz', '--threads=1'], hasThreads: true },
  lzma: { magic: /^\x5d\0\0/, command: ['xz', '--format=lzma'] },
  zstd: { magic: /^(?:\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18)/, command: ['zstd'], hasThreads: true },
};
/** The exit code of gzip for a warning, such as that of a signature after the data. */
const GZIP_WARNING = 2;
const ZLIB_PART_BYTES = 256 * 1024;

const zlib = (): typeof import('node:zlib') => require('node:zlib');

export function compressionOf(start: Bytes): Method | undefined {
  return (Object.keys(METHODS) as Method[]).find((name) => METHODS[name].magic.test(start));
}

/** What a program makes of its input. */
export async function* filter(host: Host, [name, ...args]: readonly string[], input: Parts | readonly []): Parts {
  if (!host.which(name))
    throw new UserError(`This kind of archive needs the program "${name}". Install it, and put it on the PATH.`);
  const child = spawn(name, args, nativeSurroundings(host));
  const closed = once(child, 'close');
  let complaint = '';
  let inputError: unknown;
  child.stderr.on('data', (part: Buffer) => (complaint += fromBuffer(part)));
  async function* watched(): Parts {
    try {
      for await (const part of input) yield part;
    } catch (error) {
      inputError = error;
    }
  }
  // A program that stops reading says why itself.
  pipeline(watched(), child.stdin, () => {});
  try {
    yield* child.stdout;
    const [status] = await closed;
    if (inputError) throw inputError;
    if (status !== 0 && !(name === 'gzip' && status === GZIP_WARNING))
      throw new Error(trim(complaint).replace(/\.$/, '') || `${name} failed`);
  } finally {
    child.kill();
  }
}

export interface Compressing {
  /** `lzw` is that of compress(1). */
  readonly compression?: Compression | 'lzw';
  /** 0 is the method's default. */
  readonly level: number;
  /** For xz and zstd. */
  readonly threads?: number;
}

/** The program that a method needs to compress, if any. */
export function compressorOf(method: Compressing['compression'] = 'none'): string | undefined {
  return method === 'none' || method === 'gzip' || method === 'lzw' ? undefined : METHODS[method].command[0];
}

export function compress(
  host: Host,
  { compression: method = 'none', level, threads = 1 }: Compressing,
  input: Parts,
): Parts {
  if (method === 'none') return input;
  if (method === 'lzw') return compressLzw(input);
  if (method !== 'gzip') {
    const options = [
      ...(level ? [`-${level}`] : []),
      ...(threads > 1 && METHODS[method].hasThreads ? [`-T${threads}`] : []),
    ];
    return filter(host, [...METHODS[method].command, '-c', ...options], input);
  }
  return pipeline(input, zlib().createGzip({ level: level || undefined, chunkSize: ZLIB_PART_BYTES }), () => {});
}

export function decompress(host: Host, method: Method, input: Parts): Parts {
  // Node.js refuses bytes after the last gzip member, so it serves only where the program is missing.
  if (method !== 'gzip' || host.which('gzip')) return filter(host, [...METHODS[method].command, '-d', '-c'], input);
  return pipeline(input, zlib().createGunzip({ chunkSize: ZLIB_PART_BYTES }), () => {});
}
