// Integer expressions as math(EXPR) evaluates them: C's operators on signed 64-bit values.

import { type Bytes, isDigit } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';

/** A number while it is a safe integer, which is nearly always; a bigint beyond that. */
export type Integer = number | bigint;

interface Operator {
  readonly symbol: string;
  readonly precedence: number;
  /** Anything but a safe integer means that `wide` must decide. */
  readonly narrow: (left: number, right: number) => number;
  readonly wide: (left: bigint, right: bigint) => bigint;
}

const SMALLEST = -(2n ** 63n);
const LARGEST = 2n ** 63n - 1n;
const UNDECIDED = Number.NaN;

const fit32 = (a: number, b: number): boolean => (a | 0) === a && (b | 0) === b;
const isShortShift = (count: number): boolean => count >= 0 && count < 53;

const OPERATORS: readonly Operator[] = [
  { symbol: '|', precedence: 1, narrow: (a, b) => (fit32(a, b) ? a | b : UNDECIDED), wide: (a, b) => a | b },
  { symbol: '^', precedence: 2, narrow: (a, b) => (fit32(a, b) ? a ^ b : UNDECIDED), wide: (a, b) => a ^ b },
  { symbol: '&', precedence: 3, narrow: (a, b) => (fit32(a, b) ? a & b : UNDECIDED), wide: (a, b) => a & b },
  {
    symbol: '<<',
    precedence: 4,
    narrow: (a, b) => (isShortShift(b) ? a * 2 ** b : UNDECIDED),
    wide: (a, b) => BigInt.asIntN(64, a << (b & 63n)),
  },
  {
    symbol: '>>',
    precedence: 4,
    narrow: (a, b) => (isShortShift(b) ? Math.floor(a / 2 ** b) : UNDECIDED),
    wide: (a, b) => a >> (b & 63n),
  },
  { symbol: '+', precedence: 5, narrow: (a, b) => a + b, wide: (a, b) => a + b },
  { symbol: '-', precedence: 5, narrow: (a, b) => a - b, wide: (a, b) => a - b },
  { symbol: '*', precedence: 6, narrow: (a, b) => a * b, wide: (a, b) => a * b },
  { symbol: '/', precedence: 6, narrow: (a, b) => (a - (a % b)) / b, wide: (a, b) => a / b },
  { symbol: '%', precedence: 6, narrow: (a, b) => a % b, wide: (a, b) => a % b },
];

const OPERATOR_BY_CODE: (Operator | undefined)[] = new Array(128).fill(undefined);
for (const operator of OPERATORS) OPERATOR_BY_CODE[operator.symbol.charCodeAt(0)] = operator;

const END = -1;
const [OPEN, CLOSE, PLUS, MINUS, LESS, GREATER, TILDE] = [40, 41, 43, 45, 60, 62, 126];
const LOWER_X = 120;
const LITERAL = /0[xX][0-9a-fA-F]+|\d+/y;
const MOST_NESTING = 2000;

function narrowed(value: bigint): Integer {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

class Evaluation {
  private at = 0;
  private depth = 0;

  constructor(
    private readonly text: Bytes,
    private readonly warnings: string[],
  ) {}

  result(): Integer {
    const value = this.binary(1);
    if (this.peek() !== END) this.unexpected('an operator');
    return value;
  }

  private fail(reason: string): never {
    throw new UserError(`Cannot evaluate "${this.text}": ${reason}.`);
  }

  private unexpected(expected: string): never {
    const where = this.at < this.text.length ? `at position ${this.at + 1}` : 'at the end';
    this.fail(`expected ${expected} ${where}`);
  }

  /** The first character of the next token. One that starts no token is passed over with a warning. */
  private peek(): number {
    const { text } = this;
    for (; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code === 32 || code === 9 || code === 10) continue;
      if (isDigit(code) || code === OPEN || code === CLOSE || code === TILDE) return code;
      const isHalfShift = (code === LESS || code === GREATER) && text.charCodeAt(this.at + 1) !== code;
      if (OPERATOR_BY_CODE[code] !== undefined && !isHalfShift) return code;
      this.warnings.push(`Ignoring the character "${text[this.at]}" at position ${this.at + 1} of "${text}".`);
    }
    return END;
  }

  private binary(leastPrecedence: number): Integer {
    let left = this.operand();
    for (let code = this.peek(); code !== END; code = this.peek()) {
      const operator = OPERATOR_BY_CODE[code];
      if (operator === undefined || operator.precedence < leastPrecedence) break;
      this.at += operator.symbol.length;
      const right = this.binary(operator.precedence + 1);
      const quick = typeof left === 'number' && typeof right === 'number' ? operator.narrow(left, right) : UNDECIDED;
      left = Number.isSafeInteger(quick) ? quick : this.applyWide(operator, BigInt(left), BigInt(right));
    }
    return left;
  }

  private applyWide({ symbol, wide }: Operator, left: bigint, right: bigint): Integer {
    const operation = `${left} ${symbol} ${right}`;
    if (symbol === '/' || symbol === '%') {
      if (right === 0n) this.fail('it divides by zero');
      if (left === SMALLEST && right === -1n) this.fail(`${operation} overflows 64 bits`);
    } else if ((symbol === '<<' || symbol === '>>') && (right < 0n || right > 63n)) {
      this.warnings.push(`The shift count in ${operation} is not between 0 and 63.`);
    }
    return this.wrapped(wide(left, right), operation);
  }

  private wrapped(value: bigint, operation: string): Integer {
    if (value < SMALLEST || value > LARGEST) this.warnings.push(`${operation} overflows 64 bits and wraps around.`);
    return narrowed(BigInt.asIntN(64, value));
  }

  private operand(): Integer {
    const code = this.peek();
    if (isDigit(code)) return this.literal();
    if (code !== OPEN && code !== PLUS && code !== MINUS && code !== TILDE) this.unexpected('a number');
    if (++this.depth > MOST_NESTING) this.fail('it is nested too deeply');
    this.at++;
    const value = code === OPEN ? this.binary(1) : this.operand();
    this.depth--;
    if (code === MINUS) return typeof value === 'number' ? 0 - value : this.wrapped(-value, `-(${value})`);
    if (code === TILDE) return narrowed(~BigInt(value));
    if (code === OPEN) {
      if (this.peek() !== CLOSE) this.unexpected('")"');
      this.at++;
    }
    return value;
  }

  private literal(): Integer {
    const { text, at: start } = this;
    let value = 0;
    while (this.at < text.length && isDigit(text.charCodeAt(this.at))) {
      value = value * 10 + (text.charCodeAt(this.at++) - 48);
    }
    const mayBeHexadecimal = value === 0 && this.at < text.length && (text.charCodeAt(this.at) | 32) === LOWER_X;
    if (!mayBeHexadecimal && Number.isSafeInteger(value)) return value;
    LITERAL.lastIndex = start;
    LITERAL.test(text);
    this.at = LITERAL.lastIndex;
    const exact = BigInt(text.slice(start, this.at));
    if (exact > LARGEST) this.fail(`${text.slice(start, this.at)} does not fit in a signed 64-bit integer`);
    return narrowed(exact);
  }
}

/** Throws a UserError on a bad expression. What is merely doubtful is added to `warnings`. */
export function evaluateArithmetic(expression: Bytes, warnings: string[]): Integer {
  return new Evaluation(expression, warnings).result();
}
