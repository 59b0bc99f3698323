// Encrypts a text so that it opens only whole, and only with its key of 32 bytes.

import { type Bytes, fromBuffer, toBuffer } from './bytes';

const CIPHER = 'aes-256-gcm';
const [NONCE_SIZE, TAG_SIZE] = [12, 16];

const crypto = (): typeof import('node:crypto') => require('node:crypto');

export function seal(key: Buffer, text: Bytes): Buffer {
  const nonce = crypto().randomBytes(NONCE_SIZE);
  const cipher = crypto().createCipheriv(CIPHER, key, nonce);
  return Buffer.concat([nonce, cipher.update(toBuffer(text)), cipher.final(), cipher.getAuthTag()]);
}

/** Undefined for another key, and after any damage. */
export function unseal(key: Buffer, sealed: Buffer): Bytes | undefined {
  try {
    const nonce = sealed.subarray(0, NONCE_SIZE);
    const decipher = crypto().createDecipheriv(CIPHER, key, nonce, { authTagLength: TAG_SIZE });
    const text = decipher.setAuthTag(sealed.subarray(-TAG_SIZE)).update(sealed.subarray(NONCE_SIZE, -TAG_SIZE));
    decipher.final();
    return fromBuffer(text);
  } catch {
    return undefined;
  }
}
