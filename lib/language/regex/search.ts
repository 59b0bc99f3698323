// Repeated searches with one regular expression: all matches, and replacing them.

import type { Bytes } from '../../base/bytes';
import { LongText } from '../../base/long-text';
import { memoize } from '../../base/memo';
import { UserError } from '../../diagnostics/errors';
import { buildRegex, compileGlobalRegex } from '.';

const ANCHOR = /(?<!\[)\^/g;

class Searcher {
  private readonly regex: RegExp;
  private readonly hasAnchor: boolean;
  private readonly nonEmpty: [withoutAnchor?: RegExp, withAnchor?: RegExp] = [];

  constructor(private readonly pattern: Bytes) {
    this.regex = compileGlobalRegex(pattern);
    this.hasAnchor = this.regex.source.search(ANCHOR) >= 0;
  }

  /** The first match at or after `from`. With `anchorHere`, ^ matches at `from` instead of at the input's start. */
  search(input: Bytes, from: number, anchorHere: boolean): RegExpExecArray | null {
    const skipped = anchorHere && this.hasAnchor ? from : 0;
    this.regex.lastIndex = from - skipped;
    const match = this.regex.exec(skipped === 0 ? input : input.slice(skipped));
    if (match !== null) match.index += skipped;
    return match;
  }

  /** After an empty match at `from`: a longer match at the same place, or else any later one. */
  searchPastEmpty(input: Bytes, from: number, anchorHere: boolean): RegExpExecArray | null {
    const match = this.nonEmptyRegex(anchorHere || from === 0).exec(input.slice(from));
    if (match === null) return this.search(input, from + 1, false);
    match.index = from;
    return match;
  }

  private nonEmptyRegex(anchorMatches: boolean): RegExp {
    const slot = anchorMatches ? 1 : 0;
    const adapt = (source: string): string => `^(?:${anchorMatches ? source : source.replace(ANCHOR, '(?!)')})(?!^)`;
    this.nonEmpty[slot] ??= buildRegex(this.pattern, '', adapt);
    return this.nonEmpty[slot];
  }
}

const searcherFor = memoize((pattern) => new Searcher(pattern));

/** `anchorOnce` is CMP0186: without it, ^ also matches where the previous match ended. */
export function* matchAll(pattern: Bytes, input: Bytes, anchorOnce: boolean): Generator<RegExpExecArray> {
  const searcher = searcherFor(pattern);
  for (let match = searcher.search(input, 0, false); match !== null; ) {
    yield match;
    const end: number = match.index + match[0].length;
    match =
      match[0] === '' ? searcher.searchPastEmpty(input, end, !anchorOnce) : searcher.search(input, end, !anchorOnce);
  }
}

/** Literal text, and the numbers of the groups to insert. */
export type Replacement = readonly (Bytes | number)[];

export const parseReplacement: (text: Bytes) => Replacement = memoize((text) =>
  text
    .split(/(\\[\s\S]?)/)
    .filter((part) => part !== '')
    .map((part) => {
      if (part[0] !== '\\') return part;
      if (part === '\\n') return '\n';
      if (part === '\\\\') return '\\';
      if (/\d/.test(part)) return Number(part[1]);
      const fault = part.length === 1 ? 'ends with a backslash' : `has the unknown escape "${part}"`;
      throw new UserError(`The replacement "${text}" ${fault}. Only \\0 to \\9, \\n and \\\\ have a meaning.`);
    }),
);

/** `matches` are what matchAll found in `input`. */
export function replaceMatches(input: Bytes, matches: Iterable<RegExpExecArray>, replacement: Replacement): Bytes {
  const output = new LongText();
  let done = 0;
  for (const match of matches) {
    let text = input.slice(done, match.index);
    for (const part of replacement) {
      if (typeof part === 'string') text += part;
      else if (part < match.length) text += match[part] ?? '';
      else throw new UserError(`The replacement refers to \\${part}, but the regular expression has no such group.`);
    }
    output.add(text);
    done = match.index + match[0].length;
  }
  return output.text + input.slice(done);
}
