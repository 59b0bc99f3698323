// CMake's regular expression dialect, translated to JavaScript's.
// It has ^ $ . [] * + ? | and nine groups; a backslash makes any character literal, and braces mean nothing.

import { UserError } from '../diagnostics/errors';
import type { Bytes } from '../host/bytes';
import { memoize } from './memo';

const MOST_GROUPS = 32;

function literal(code: number): string {
  return /\w/.test(String.fromCharCode(code)) ? String.fromCharCode(code) : `\\x${code.toString(16).padStart(2, '0')}`;
}

interface Piece {
  readonly source: string;
  /** Whether every match has at least one character. Only such a piece may be repeated. */
  readonly hasWidth: boolean;
}

class Translator {
  private at = 0;
  private groups = 1;

  constructor(private readonly pattern: Bytes) {}

  translate(): string {
    const { source } = this.alternatives();
    if (this.at < this.pattern.length) this.fail('a ")" has no "("');
    return source;
  }

  private fail(reason: string): never {
    throw new UserError(`The regular expression "${this.pattern}" is not valid: ${reason}.`);
  }

  private sees(characters: string): boolean {
    return this.at < this.pattern.length && characters.includes(this.pattern[this.at]);
  }

  private alternatives(): Piece {
    const branches = [this.sequence()];
    while (this.sees('|')) {
      this.at++;
      branches.push(this.sequence());
    }
    return { source: branches.map((each) => each.source).join('|'), hasWidth: branches.every((each) => each.hasWidth) };
  }

  private sequence(): Piece {
    let source = '';
    let hasWidth = false;
    while (this.at < this.pattern.length && !this.sees('|)')) {
      const piece = this.repeated();
      source += piece.source;
      hasWidth ||= piece.hasWidth;
    }
    return { source, hasWidth };
  }

  private repeated(): Piece {
    const atom = this.atom();
    if (!this.sees('*+?')) return atom;
    const operator = this.pattern[this.at++];
    if (!atom.hasWidth && operator !== '?') this.fail(`"${operator}" repeats something that can be empty`);
    if (this.sees('*+?')) this.fail(`"${this.pattern[this.at]}" follows "${operator}"`);
    // JavaScript's "?" refuses an empty match, which would leave a group inside it unset.
    return { source: atom.hasWidth ? atom.source + operator : `(?:${atom.source}|)`, hasWidth: operator === '+' };
  }

  private atom(): Piece {
    const char = this.pattern[this.at++];
    if (char === '^' || char === '$') return { source: char, hasWidth: false };
    if (char === '.') return { source: '[^]', hasWidth: true };
    if (char === '[') return { source: this.characterClass(), hasWidth: true };
    if (char === '(') return this.group();
    if ('*+?'.includes(char)) this.fail(`"${char}" follows nothing`);
    if (char === '\\' && this.at++ === this.pattern.length) this.fail('it ends with a backslash');
    return { source: literal(this.pattern.charCodeAt(this.at - 1)), hasWidth: true };
  }

  private group(): Piece {
    if (this.groups++ >= MOST_GROUPS) this.fail('it has too many groups');
    const inner = this.alternatives();
    if (this.pattern[this.at++] !== ')') this.fail('a "(" has no ")"');
    return { source: `(${inner.source})`, hasWidth: inner.hasWidth };
  }

  private characterClass(): string {
    const { pattern } = this;
    let source = this.sees('^') ? `[${pattern[this.at++]}` : '[';
    if (this.sees(']-')) source += literal(pattern.charCodeAt(this.at++));
    while (this.at < pattern.length && !this.sees(']')) {
      const isRange = this.sees('-') && this.at + 1 < pattern.length && pattern[this.at + 1] !== ']';
      if (!isRange) {
        source += literal(pattern.charCodeAt(this.at++));
        continue;
      }
      const [first, last] = [pattern.charCodeAt(this.at - 1) + 1, pattern.charCodeAt(this.at + 1)];
      if (first > last + 1) this.fail('a range in [] runs backwards');
      if (first <= last) source += `${literal(first)}-${literal(last)}`;
      this.at += 2;
    }
    if (pattern[this.at++] !== ']') this.fail('a "[" has no "]"');
    return `${source}]`;
  }
}

/** JavaScript source for the pattern. Throws a UserError that says what is wrong with it. */
export function translateRegex(pattern: Bytes): string {
  return new Translator(pattern).translate();
}

function remembering(flags: string): (pattern: Bytes) => RegExp {
  return memoize((pattern) => new RegExp(translateRegex(pattern), flags));
}

export const compileRegex: (pattern: Bytes) => RegExp = remembering('');

/** With the `g` flag. The object is shared: set `lastIndex` before each search. */
export const compileGlobalRegex: (pattern: Bytes) => RegExp = remembering('g');

/** A pattern that matches exactly `text`. */
export function quoteRegex(text: Bytes): Bytes {
  return text.replace(/[$()*+.?[\\\]^|]/g, '\\$&');
}
