// CMake's regular expressions, translated to JavaScript's.

import type { Bytes } from '../../base/bytes';
import { memoize } from '../../base/memo';
import { hasSkippableGroup, keepingGroups } from './groups';
import { ANY_CHARACTER, characterOf, type Group, hasWidth, type Piece, parseRegex } from './parse';

function pieceSource({ item, repeat }: Piece): string {
  const source = typeof item === 'string' ? item : `(${groupSource(item)})`;
  // JavaScript's "?" refuses an empty match, which would leave a group inside it unset.
  return repeat === '?' && !hasWidth(item) ? `(?:${source}|)` : source + repeat;
}

function groupSource({ branches }: Group): string {
  return branches.map((pieces) => pieces.map(pieceSource).join('')).join('|');
}

/** Whether it opens with `.*` or `.+`. If that fails at the first place it fails at all, and to try them takes quadratic time. */
function opensWithAnything({ branches }: Group): boolean {
  return branches.every(([first]) => {
    if (typeof first?.item === 'object') return first.repeat === '' && opensWithAnything(first.item);
    return first?.item === ANY_CHARACTER && (first.repeat === '*' || first.repeat === '+');
  });
}

/** Throws a UserError that says what is wrong with the pattern. `adapt` may rewrite the JavaScript source. */
export function buildRegex(pattern: Bytes, flags: '' | 'g', adapt?: (source: string) => string): RegExp {
  const whole = parseRegex(pattern);
  const source = groupSource(whole);
  const triesOnce = !adapt && opensWithAnything(whole);
  const regex = new RegExp(
    adapt?.(source) ?? (triesOnce && flags === '' ? `^(?:${source})` : source),
    triesOnce && flags === 'g' ? 'gy' : flags,
  );
  return hasSkippableGroup(whole) ? keepingGroups(regex, whole) : regex;
}

export const compileRegex: (pattern: Bytes) => RegExp = memoize((pattern) => buildRegex(pattern, ''));

/** With the `g` flag. The object is shared: set `lastIndex` before each search. */
export const compileGlobalRegex: (pattern: Bytes) => RegExp = memoize((pattern) => buildRegex(pattern, 'g'));

/** The longest text that every match must contain. It may be empty. */
export const requiredText: (pattern: Bytes) => Bytes = memoize((pattern) => {
  const { branches } = parseRegex(pattern);
  let [longest, run] = ['', ''];
  for (const { item, repeat } of branches.length === 1 ? branches[0] : []) {
    const character = repeat === '' ? characterOf(item) : undefined;
    run = character === undefined ? '' : run + character;
    if (run.length > longest.length) longest = run;
  }
  return longest;
});

/** A pattern that matches exactly `text`. */
export function quoteRegex(text: Bytes): Bytes {
  return text.replace(/[$()*+.?[\\\]^|]/g, '\\$&');
}
