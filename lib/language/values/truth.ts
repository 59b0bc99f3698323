// What a string means as a truth value or as a version.

import { type Bytes, isDigit } from '../../base/bytes';

const ON = /^(?:1|on|yes|true|y)$/i;
const OFF = /^(?:0|off|no|false|n|ignore)$/i;

/** One of the named true constants. Not the opposite of isOff: most strings are neither. */
export function isOn(value: Bytes | undefined): boolean {
  if (value === undefined || value.length > 4) return false;
  return value === 'ON' || value === 'TRUE' || value === '1' || (value !== 'OFF' && ON.test(value));
}

/** To look at the end of a text that was just joined is to copy all of it, which in a loop takes quadratic time. */
const LONG = 1024;
/** The last few long texts that were seen to end in something else than NOTFOUND as they were made. */
const lately: Bytes[] = ['', '', '', ''];
let turn = 0;

/** `text + more`, for a variable that grows. */
export function appended(text: Bytes, more: Bytes): Bytes {
  const whole = text + more;
  const mayEndSo = more.length < 9 ? '-NOTFOUND'.endsWith(more) : more.endsWith('-NOTFOUND');
  if (whole.length > LONG && !mayEndSo) lately[turn++ % lately.length] = whole;
  return whole;
}

export function isNotFound(value: Bytes): boolean {
  if (value.length > LONG && lately.includes(value)) return false;
  return value === 'NOTFOUND' || value.endsWith('-NOTFOUND');
}

/** Unset, empty, one of the named false constants, or something that was not found. */
export function isOff(value: Bytes | undefined): boolean {
  if (!value || value === 'OFF' || value === 'FALSE') return true;
  if (value === 'ON' || value === 'TRUE' || value === '1') return false;
  return value.length <= 6 ? OFF.test(value) : isNotFound(value);
}

/** Reading past the end would make V8 give up its optimized code. */
function codeAt(text: Bytes, at: number): number {
  return at < text.length ? text.charCodeAt(at) : 0;
}

function skipZeros(text: Bytes, from: number): number {
  let at = from;
  while (codeAt(text, at) === 48) at++;
  return at;
}

/** Negative, zero or positive. Missing components are zero, and a version ends at its first other character. */
export function compareVersions(left: Bytes, right: Bytes): number {
  let i = 0;
  let j = 0;
  while (isDigit(codeAt(left, i)) || isDigit(codeAt(right, j))) {
    // The longer number is the greater; between two of one length, the first difference decides.
    let order = 0;
    for (i = skipZeros(left, i), j = skipZeros(right, j); isDigit(codeAt(left, i)); i++, j++) {
      if (!isDigit(codeAt(right, j))) return 1;
      order ||= codeAt(left, i) - codeAt(right, j);
    }
    if (isDigit(codeAt(right, j))) return -1;
    if (order !== 0) return order;
    if (codeAt(left, i) === 46) i++;
    if (codeAt(right, j) === 46) j++;
  }
  return 0;
}

/** How commands spell a result that is true or false. */
export function truth(value: boolean): Bytes {
  return value ? 'TRUE' : 'FALSE';
}
