// CMake's regular expressions, translated to JavaScript's.

import type { Bytes } from '../../base/bytes';
import { memoize } from '../../base/memo';
import { hasSkippableGroup, keepingGroups } from './groups';
import { type Group, hasWidth, type Piece, parseRegex } from './parse';

function pieceSource({ item, repeat }: Piece): string {
  const source = typeof item === 'string' ? item : `(${groupSource(item)})`;
  // JavaScript's "?" refuses an empty match, which would leave a group inside it unset.
  return repeat === '?' && !hasWidth(item) ? `(?:${source}|)` : source + repeat;
}

function groupSource({ branches }: Group): string {
  return branches.map((pieces) => pieces.map(pieceSource).join('')).join('|');
}

/** Throws a UserError that says what is wrong with the pattern. `adapt` may rewrite the JavaScript source. */
export function buildRegex(pattern: Bytes, flags: string, adapt?: (source: string) => string): RegExp {
  const whole = parseRegex(pattern);
  const source = groupSource(whole);
  const regex = new RegExp(adapt ? adapt(source) : source, flags);
  return hasSkippableGroup(whole) ? keepingGroups(regex, whole) : regex;
}

export const compileRegex: (pattern: Bytes) => RegExp = memoize((pattern) => buildRegex(pattern, ''));

/** With the `g` flag. The object is shared: set `lastIndex` before each search. */
export const compileGlobalRegex: (pattern: Bytes) => RegExp = memoize((pattern) => buildRegex(pattern, 'g'));

/** A pattern that matches exactly `text`. */
export function quoteRegex(text: Bytes): Bytes {
  return text.replace(/[$()*+.?[\\\]^|]/g, '\\$&');
}
