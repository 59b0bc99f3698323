// What a string means as a truth value or as a version.

import { type Bytes, isDigit } from '../host/bytes';

const ON = /^(?:1|on|yes|true|y)$/i;
const OFF = /^(?:0|off|no|false|n|ignore)$/i;

/** One of the named true constants. Not the opposite of isOff: most strings are neither. */
export function isOn(value: Bytes | undefined): boolean {
  if (value === undefined || value.length > 4) return false;
  return value === 'ON' || value === 'TRUE' || value === '1' || ON.test(value);
}

export function isNotFound(value: Bytes): boolean {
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

/** Reads the number at `at` without its leading zeros, and steps over one dot after it. */
function component(version: Bytes, at: number): [digits: Bytes, next: number] {
  let start = at;
  while (codeAt(version, start) === 48) start++;
  let end = start;
  while (isDigit(codeAt(version, end))) end++;
  return [version.slice(start, end), codeAt(version, end) === 46 ? end + 1 : end];
}

/** Negative, zero or positive. Missing components are zero, and a version ends at its first other character. */
export function compareVersions(left: Bytes, right: Bytes): number {
  let i = 0;
  let j = 0;
  while (isDigit(codeAt(left, i)) || isDigit(codeAt(right, j))) {
    const [a, nextI] = component(left, i);
    const [b, nextJ] = component(right, j);
    if (a !== b) return a.length - b.length || (a < b ? -1 : 1);
    i = nextI;
    j = nextJ;
  }
  return 0;
}

/** How commands spell a result that is true or false. */
export function truth(value: boolean): Bytes {
  return value ? 'TRUE' : 'FALSE';
}
