// String operations that string(), list() and generator expressions share.

import { type Bytes, toBuffer } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';

/** A `length` of -1 takes the rest. */
export function substring(text: Bytes, begin: number, length: number): Bytes {
  if (begin < 0 || begin > text.length) {
    throw new UserError(`The start ${begin} is outside the string, where it can be 0 to ${text.length}.`);
  }
  if (length < -1) throw new UserError(`The length ${length} is negative. Use -1 for the rest of the string.`);
  return length === -1 ? text.slice(begin) : text.slice(begin, begin + length);
}

export function replaceText(input: Bytes, from: Bytes, to: Bytes): Bytes {
  return from === '' || !input.includes(from) ? input : input.split(from).join(to);
}

export function toHex(text: Bytes): Bytes {
  return toBuffer(text).toString('hex');
}

export function characterOf(code: number): Bytes {
  if (code < 1 || code > 255) throw new UserError(`There is no character with code ${code}. Codes are 1 to 255.`);
  return String.fromCharCode(code);
}

/** The index after the `>` that closes the `$<` at `start`, or -1. */
function endOfExpression(text: Bytes, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if (text.startsWith('$<', at)) depth++;
    else if (text[at] === '>' && --depth === 0) return at + 1;
  }
  return -1;
}

/** Removes generator expressions, and then empty list elements. An unclosed expression stays. */
export function stripGeneratorExpressions(text: Bytes): Bytes {
  let kept = '';
  let done = 0;
  for (let start = text.indexOf('$<'); start >= 0; start = text.indexOf('$<', done)) {
    const end = endOfExpression(text, start);
    if (end < 0) break;
    kept += text.slice(done, start);
    done = end;
  }
  return (kept + text.slice(done)).replace(/;+/g, ';').replace(/^;|;$/g, '');
}
