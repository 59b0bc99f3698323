// Compression methods. Node.js has gzip; the others go through the system's programs.

import { closeSync, openSync } from 'node:fs';
import { type Bytes, fromBuffer, toPathLike } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import type { Host } from '../host';
import { errorCode } from '../system-errors';

export type Compression = 'none' | 'gzip' | 'bzip2' | 'xz' | 'lzma' | 'zstd';
export type ExternalCompression = Exclude<Compression, 'none' | 'gzip'>;

interface Compressor {
  /** How its files start. */
  readonly magic: Bytes;
  readonly command: readonly string[];
}

const COMPRESSORS: Readonly<Record<ExternalCompression, Compressor>> = {
  bzip2: { magic: 'BZh', command: ['bzip2'] },
  xz: { magic: '\xfd7zXZ\0', command: ['xz'] },
  lzma: { magic: '\x5d\0\0', command: ['xz', '--format=lzma'] },
  zstd: { magic: '\x28\xb5\x2f\xfd', command: ['zstd'] },
};

export function externalCompressionOf(start: Bytes): ExternalCompression | undefined {
  return (Object.keys(COMPRESSORS) as ExternalCompression[]).find((name) => start.startsWith(COMPRESSORS[name].magic));
}

/** `from` and `to` are descriptors, or content and 'pipe'. */
function filter(
  host: Host,
  method: ExternalCompression,
  args: string[],
  from: Buffer | number,
  to: number | 'pipe',
): Buffer {
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  const [program, ...ownArgs] = COMPRESSORS[method].command;
  const done = spawnSync(program, [...ownArgs, '-c', ...args], {
    env: host.nativeEnv(),
    input: typeof from === 'number' ? undefined : from,
    stdio: [typeof from === 'number' ? from : 'pipe', to, 'pipe'],
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  if (errorCode(done.error) === 'ENOENT') {
    throw new UserError(`${method} compression needs the program "${program}". Install it, and put it on the PATH.`);
  }
  if (done.status !== 0)
    throw new UserError(`${program} failed: ${done.stderr ? fromBuffer(done.stderr) : done.error}`);
  return done.stdout;
}

/** Level 0 is the method's default. */
export function compress(host: Host, method: Compression, level: number, content: Buffer): Buffer {
  if (method === 'none') return content;
  if (method !== 'gzip') return filter(host, method, level > 0 ? [`-${level}`] : [], content, 'pipe');
  const { gzipSync } = require('node:zlib') as typeof import('node:zlib');
  return gzipSync(content, { level: level || undefined });
}

export function decompressFile(host: Host, method: ExternalCompression, from: Bytes, to: string): void {
  const [input, output] = [openSync(toPathLike(from), 'r'), openSync(to, 'w')];
  try {
    filter(host, method, ['-d'], input, output);
  } finally {
    closeSync(input);
    closeSync(output);
  }
}
