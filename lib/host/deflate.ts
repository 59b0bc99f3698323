// Compresses a text in memory, in zlib's format.

import { deflateSync } from 'node:zlib';
import { type Bytes, fromBuffer, toBuffer } from '../base/bytes';

export function deflate(text: Bytes): Bytes {
  return fromBuffer(deflateSync(toBuffer(text)));
}
