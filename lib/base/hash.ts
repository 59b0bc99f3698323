// Message digests by their CMake names.

import { type Bytes, isAscii, toBuffer } from './bytes';

export const HASH_ALGORITHMS = [
  'MD5',
  'SHA1',
  'SHA224',
  'SHA256',
  'SHA384',
  'SHA512',
  'SHA3_224',
  'SHA3_256',
  'SHA3_384',
  'SHA3_512',
] as const;
export type HashAlgorithm = (typeof HASH_ALGORITHMS)[number];

export function isHashAlgorithm(name: Bytes): name is HashAlgorithm {
  return (HASH_ALGORITHMS as readonly string[]).includes(name);
}

/** It is slow to load. */
let crypto: typeof import('node:crypto') | undefined;

/** The digest, in lower-case hexadecimal, of a text or of a file's parts. */
export function hash(algorithm: HashAlgorithm, content: Bytes | Buffer | Iterable<Buffer>): Bytes {
  crypto ??= require('node:crypto') as typeof import('node:crypto');
  const name = algorithm.toLowerCase().replace('_', '-');
  if (typeof content === 'string') return crypto.hash(name, isAscii(content) ? content : toBuffer(content));
  if (Buffer.isBuffer(content)) return crypto.hash(name, content);
  const digest = crypto.createHash(name);
  for (const part of content) digest.update(part);
  return digest.digest('hex');
}
