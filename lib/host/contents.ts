// Looks at a file's content part by part, in memory that does not grow with the file.

import { type Bytes, fromBuffer, toBuffer } from '../base/bytes';
import { ignoringUserErrors } from '../diagnostics/errors';
import type { Files } from './files';

/** The first `length` bytes. Reads no further: the file may be a device that never ends. */
export function* firstBytes(parts: Iterable<Buffer>, length: number): Generator<Buffer> {
  let left = length;
  for (const part of parts) {
    yield part.subarray(0, Math.min(left, part.length));
    left -= part.length;
    if (left <= 0) return;
  }
}

export function startOf(files: Files, path: Bytes, length: number): Bytes {
  return Array.from(firstBytes(files.parts(path), length), fromBuffer).join('');
}

/** The text without the carriage return that may end each line. No part is empty. */
export function* withUnixLineEnds(parts: Iterable<Buffer>): Generator<Bytes> {
  let held = '';
  for (const part of parts) {
    const text = held + fromBuffer(part);
    held = text.endsWith('\r') ? '\r' : '';
    const plain = text.includes('\r') ? text.replace(/\r(\n|$)/g, '$1') : text;
    if (plain !== '') yield plain;
  }
}

/** The two need not be cut at the same places. */
function sameBytes(left: Iterable<Buffer>, right: Generator<Buffer>): boolean {
  try {
    let other: Buffer | undefined = right.next().value;
    for (let part of left) {
      while (part.length > 0) {
        if (!other) return false;
        const length = Math.min(part.length, other.length);
        if (part.compare(other, 0, length, 0, length) !== 0) return false;
        part = part.subarray(length);
        other = length < other.length ? other.subarray(length) : right.next().value;
      }
    }
    return !other;
  } finally {
    right.return(undefined);
  }
}

/** A file that cannot be read differs from everything. */
export function hasContent(files: Files, path: Bytes, content: Iterable<Buffer>): boolean {
  return ignoringUserErrors(() => sameBytes(content, files.parts(path))) ?? false;
}

export function filesDiffer(files: Files, left: Bytes, right: Bytes): boolean {
  return files.stat(left)?.size !== files.stat(right)?.size || !hasContent(files, left, files.parts(right));
}

/** As filesDiffer, but for how lines end and whether the last one does. */
export function textFilesDiffer(files: Files, left: Bytes, right: Bytes): boolean {
  function* lines(path: Bytes): Generator<Buffer> {
    let last = '\n';
    for (last of withUnixLineEnds(files.parts(path))) yield toBuffer(last);
    if (!last.endsWith('\n')) yield toBuffer('\n');
  }
  return !ignoringUserErrors(() => sameBytes(lines(left), lines(right)));
}
