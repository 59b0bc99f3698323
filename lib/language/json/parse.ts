// Reads JSON as leniently as string(JSON) does: comments, trailing commas, and anything after the value.

import type { Bytes } from '../../base/bytes';
import { byKey } from '../../base/collections';
import { UserError } from '../../diagnostics/errors';

/** A bigint is an integer that fits 64 bits, and a number is any other. They print and compare differently. */
export type Json = null | boolean | bigint | number | Bytes | readonly Json[] | JsonObject;
export type JsonObject = ReadonlyMap<Bytes, Json>;

const SPACE = /[ \t\r\n]*/y;
const SPACE_AND_COMMENTS = /(?:[ \t\r\n]+|\/\/[^\r\n]*|\/\*[\s\S]*?\*\/)*/y;
const NUMBER = /[-+\d]\d*(?:\.\d*)?(?:[eE][-+]?\d*)?/y;
const WORD = /true|false|null/y;
const PLAIN_TEXT = /[^"\\]*/y;
const CODE_UNIT = /\\u[0-9a-fA-F]{4}/y;
const ESCAPES: Readonly<Record<string, Bytes>> = {
  '"': '"',
  '/': '/',
  '\\': '\\',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
};
const BYTE_ORDER_MARK = '\xef\xbb\xbf';
const MOST_NESTING = 1000;

/** Unlike Buffer's encoder, this also encodes half of a surrogate pair. */
function toUtf8(code: number): Bytes {
  const tail = (shift: number): number => 0x80 | ((code >> shift) & 0x3f);
  if (code < 0x80) return String.fromCharCode(code);
  if (code < 0x800) return String.fromCharCode(0xc0 | (code >> 6), tail(0));
  if (code < 0x10000) return String.fromCharCode(0xe0 | (code >> 12), tail(6), tail(0));
  return String.fromCharCode(0xf0 | (code >> 18), tail(12), tail(6), tail(0));
}

class Reader {
  private at: number;

  constructor(private readonly text: Bytes) {
    this.at = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0;
  }

  value(depth: number): Json {
    if (depth >= MOST_NESTING) this.fail(`at most ${MOST_NESTING} levels of nesting`);
    this.take(SPACE_AND_COMMENTS);
    if (this.accept('{')) return this.object(depth + 1);
    if (this.accept('[')) return this.array(depth + 1);
    if (this.accept('"')) return this.string();
    const word = this.take(WORD);
    if (word !== '') return word === 'null' ? null : word === 'true';
    return this.number();
  }

  private fail(expected: string): never {
    const lines = this.text.slice(0, this.at).split('\n');
    const column = lines[lines.length - 1].length + 1;
    throw new UserError(`The JSON text is not valid: expected ${expected} at line ${lines.length}, column ${column}.`);
  }

  private take(pattern: RegExp): Bytes {
    const start = this.at;
    pattern.lastIndex = start;
    if (pattern.test(this.text)) this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }

  private accept(char: string): boolean {
    if (this.text[this.at] !== char) return false;
    this.at++;
    return true;
  }

  private acceptAfter(skipped: RegExp, char: string): boolean {
    this.take(skipped);
    return this.accept(char);
  }

  /** After an element: whether another may follow. */
  private continues(closer: string): boolean {
    if (this.acceptAfter(SPACE_AND_COMMENTS, closer)) return false;
    return this.accept(',') || this.fail(`"," or "${closer}"`);
  }

  private object(depth: number): JsonObject {
    const members = new Map<Bytes, Json>();
    while (!this.acceptAfter(SPACE_AND_COMMENTS, '}')) {
      if (!this.accept('"')) this.fail('a member name in double quotes');
      const name = this.string();
      if (!this.acceptAfter(SPACE, ':')) this.fail('":"');
      members.set(name, this.value(depth));
      if (!this.continues('}')) break;
    }
    return members;
  }

  private array(depth: number): Json[] {
    const elements: Json[] = [];
    while (!this.acceptAfter(SPACE, ']')) {
      elements.push(this.value(depth));
      if (!this.continues(']')) break;
    }
    return elements;
  }

  private string(): Bytes {
    let text = this.take(PLAIN_TEXT);
    while (!this.accept('"')) {
      if (this.at === this.text.length) this.fail('a closing quote');
      text += this.escape() + this.take(PLAIN_TEXT);
    }
    return text;
  }

  private escape(): Bytes {
    const simple = ESCAPES[this.text[this.at + 1]];
    if (simple !== undefined) {
      this.at += 2;
      return simple;
    }
    const unit = this.codeUnit('an escape such as \\n or \\u00e9');
    if (unit < 0xd800 || unit > 0xdbff) return toUtf8(unit);
    return toUtf8(0x10000 + ((unit & 0x3ff) << 10) + (this.codeUnit('the rest of a surrogate pair') & 0x3ff));
  }

  private codeUnit(expected: string): number {
    return Number.parseInt((this.take(CODE_UNIT) || this.fail(expected)).slice(2), 16);
  }

  private number(): bigint | number {
    const text = this.take(NUMBER) || this.fail('a value');
    if (/^-?\d*$/.test(text)) {
      const integer = text === '-' ? 0n : BigInt(text);
      if (integer >= -(2n ** 63n) && integer < 2n ** 64n) return integer;
    }
    return Number.isNaN(Number(text)) ? this.fail('a complete number') : Number(text);
  }
}

export function parseJson(text: Bytes): Json {
  return new Reader(text).value(0);
}

export function isJsonArray(value: Json): value is readonly Json[] {
  return Array.isArray(value);
}

export function isJsonObject(value: Json): value is JsonObject {
  return value instanceof Map;
}

/** Members are numbered and printed in this order, whatever the text's was. */
export function sortedMembers(object: JsonObject): [name: Bytes, value: Json][] {
  return [...object].sort(byKey);
}
