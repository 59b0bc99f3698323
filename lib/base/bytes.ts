// CMake's strings are bytes. They are held as latin1 strings, and converted only at the edge of the process.

/**
 * One character per byte. ASCII literals are Bytes as they stand, while Native text is refused.
 * JavaScript's trim, toLowerCase, toUpperCase and \s corrupt such strings: use the helpers here.
 */
export type Bytes = string & { readonly encoding?: 'bytes' };

/** An ordinary JavaScript string, as Node.js takes and gives them. */
export type Native = string & { readonly encoding: 'native' };

/** The most that V8 holds in one string. */
export const LONGEST_STRING = 2 ** 29 - 24;

const NOT_ASCII = /[\x80-\uffff]/;

export function isAscii(text: string): boolean {
  return !NOT_ASCII.test(text);
}

export function fromNative(text: string): Bytes {
  return isAscii(text) ? text : Buffer.from(text, 'utf8').toString('latin1');
}

export function toNative(bytes: Bytes): Native {
  return (isAscii(bytes) ? bytes : Buffer.from(bytes, 'latin1').toString('utf8')) as Native;
}

/** Replaces each byte that is not part of a UTF-8 sequence, for formats such as JSON that allow nothing else. */
export function toValidUtf8(bytes: Bytes): Bytes {
  return fromNative(toNative(bytes));
}

export function fromBuffer(buffer: Buffer): Bytes {
  return buffer.toString('latin1');
}

export function toBuffer(bytes: Bytes): Buffer {
  return Buffer.from(bytes, 'latin1');
}

/** A path as node:fs takes it, exact even when it is not UTF-8. */
export function toPathLike(path: Bytes): string | Buffer {
  return isAscii(path) ? path : toBuffer(path);
}

export function upper(text: Bytes): Bytes {
  return isAscii(text) ? text.toUpperCase() : text.replace(/[a-z]+/g, (run) => run.toUpperCase());
}

export function lower(text: Bytes): Bytes {
  return isAscii(text) ? text.toLowerCase() : text.replace(/[A-Z]+/g, (run) => run.toLowerCase());
}

export function isSpace(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13);
}

export function trim(text: Bytes): Bytes {
  let start = 0;
  let end = text.length;
  while (start < end && isSpace(text.charCodeAt(start))) start++;
  while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

export function toCIdentifier(text: Bytes): Bytes {
  return text.replace(/[^A-Za-z0-9_]/g, '_').replace(/^(?=[0-9])/, '_');
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

export function compareBytes(left: Bytes, right: Bytes): number {
  return left < right ? -1 : left > right ? 1 : 0;
}
