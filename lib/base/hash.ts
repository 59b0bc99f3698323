// Message digests by their CMake names.

import type { Bytes } from './bytes';
import { md5 } from './md5';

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

const SHORT_TEXT = 1024;

/** The digest in lower-case hexadecimal. */
export function hash(algorithm: HashAlgorithm, content: Bytes | Buffer): Bytes {
  if (algorithm === 'MD5' && typeof content === 'string' && content.length <= SHORT_TEXT) return md5(content);
  const { createHash } = require('node:crypto') as typeof import('node:crypto');
  const digest = createHash(algorithm.toLowerCase().replace('_', '-'));
  return (typeof content === 'string' ? digest.update(content, 'latin1') : digest.update(content)).digest('hex');
}
