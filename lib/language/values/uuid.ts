// Name-based UUIDs, versions 3 and 5 of RFC 4122.

import { type Bytes, toBuffer } from '../../base/bytes';
import { hash } from '../../base/hash';
import { UserError } from '../../diagnostics/errors';

const UUID = /^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

/** In lower case. `type` is MD5 or SHA1. */
export function nameBasedUuid(namespace: Bytes, name: Bytes, type: Bytes): Bytes {
  if (!UUID.test(namespace)) {
    throw new UserError(`NAMESPACE must be a UUID such as 6ba7b810-9dad-11d1-80b4-00c04fd430c8, not "${namespace}".`);
  }
  if (type !== 'MD5' && type !== 'SHA1') throw new UserError(`TYPE must be MD5 or SHA1, not "${type}".`);
  const hex = hash(
    type === 'MD5' ? 'MD5' : 'SHA1',
    Buffer.concat([Buffer.from(namespace.replaceAll('-', ''), 'hex'), toBuffer(name)]),
  );
  const version = type === 'MD5' ? '3' : '5';
  const variant = (8 | (Number.parseInt(hex[16], 16) & 3)).toString(16);
  return [
    hex.slice(0, 8),
    hex.slice(8, 12),
    version + hex.slice(13, 16),
    variant + hex.slice(17, 20),
    hex.slice(20, 32),
  ].join('-');
}
