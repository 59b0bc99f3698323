// Parses CMake's regular expression dialect.
// It has ^ $ . [] * + ? | and groups; a backslash makes any character literal, and braces mean nothing.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';

/** One character or an anchor, as JavaScript source. */
export type Atom = string;

export interface Group {
  /** 0 is the whole expression. */
  readonly number: number;
  readonly branches: readonly (readonly Piece[])[];
}

export interface Piece {
  readonly item: Atom | Group;
  readonly repeat: '' | '*' | '+' | '?';
}

const MOST_GROUPS = 32;

export const ANY_CHARACTER: Atom = '[^]';

function literal(code: number): Atom {
  return /\w/.test(String.fromCharCode(code)) ? String.fromCharCode(code) : `\\x${code.toString(16).padStart(2, '0')}`;
}

/** Undefined unless the item is a literal. */
export function characterOf(item: Atom | Group): Bytes | undefined {
  if (typeof item !== 'string' || !/^[\w\\]/.test(item)) return undefined;
  return item.length === 1 ? item : String.fromCharCode(Number.parseInt(item.slice(2), 16));
}

export function isOptional({ repeat }: Piece): boolean {
  return repeat === '*' || repeat === '?';
}

/** Whether every match has at least one character. Only such an item may be repeated. */
export function hasWidth(item: Atom | Group): boolean {
  if (typeof item === 'string') return item !== '^' && item !== '$';
  return item.branches.every((pieces) => pieces.some((piece) => !isOptional(piece) && hasWidth(piece.item)));
}

class Parser {
  private at = 0;
  private groups = 0;

  constructor(private readonly pattern: Bytes) {}

  parse(): Group {
    const whole = this.group();
    if (this.at < this.pattern.length) this.fail('a ")" has no "("');
    return whole;
  }

  private fail(reason: string): never {
    throw new UserError(`The regular expression "${this.pattern}" is not valid: ${reason}.`);
  }

  private sees(characters: string): boolean {
    return this.at < this.pattern.length && characters.includes(this.pattern[this.at]);
  }

  private group(): Group {
    const number = this.groups++;
    if (number >= MOST_GROUPS) this.fail('it has too many groups');
    const branches = [this.sequence()];
    while (this.sees('|')) {
      this.at++;
      branches.push(this.sequence());
    }
    return { number, branches };
  }

  private sequence(): Piece[] {
    const pieces: Piece[] = [];
    while (this.at < this.pattern.length && !this.sees('|)')) pieces.push(this.piece());
    return pieces;
  }

  private piece(): Piece {
    const item = this.item();
    if (!this.sees('*+?')) return { item, repeat: '' };
    const repeat = this.pattern[this.at++] as Piece['repeat'];
    if (repeat !== '?' && !hasWidth(item)) this.fail(`"${repeat}" repeats something that can be empty`);
    if (this.sees('*+?')) this.fail(`"${this.pattern[this.at]}" follows "${repeat}"`);
    return { item, repeat };
  }

  private item(): Atom | Group {
    const char = this.pattern[this.at++];
    if (char === '^' || char === '$') return char;
    if (char === '.') return ANY_CHARACTER;
    if (char === '[') return this.characterClass();
    if (char === '(') {
      const group = this.group();
      return this.pattern[this.at++] === ')' ? group : this.fail('a "(" has no ")"');
    }
    if ('*+?'.includes(char)) this.fail(`"${char}" follows nothing`);
    if (char === '\\' && this.at++ === this.pattern.length) this.fail('it ends with a backslash');
    return literal(this.pattern.charCodeAt(this.at - 1));
  }

  private characterClass(): Atom {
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

/** Throws a UserError that says what is wrong with the pattern. */
export function parseRegex(pattern: Bytes): Group {
  return new Parser(pattern).parse();
}
