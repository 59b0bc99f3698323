// Conditions, logical operators and comparisons.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { compareVersions, isOff } from '../../language/values/truth';
import { evaluateSequence } from '../evaluate';
import { flag, type GenexNode, type NodeTable } from '../node';

function condition(value: Bytes): boolean {
  if (value === '0' || value === '1') return value === '1';
  throw new UserError(`A condition must be 0 or 1, not "${value}". Wrap other values in $<BOOL:...>.`);
}

/** AND and OR, which stop at the first operand that decides them. */
function connective(deciding: boolean): GenexNode {
  return {
    arity: [1, Infinity],
    evaluateLazily: (operands, cx) =>
      flag(operands.some((operand) => condition(evaluateSequence(operand, cx)) === deciding) === deciding),
  };
}

const INTEGER = /^[ \t-\r]*([+-]?)(?:(0[xX][0-9a-fA-F]+|0[bB][01]+|[1-9][0-9]*)|0([0-7]*))$/;

function integer(text: Bytes): bigint {
  const match = INTEGER.exec(text);
  const value = match && BigInt(match[2] ?? `0o0${match[3]}`) * (match[1] === '-' ? -1n : 1n);
  if (value === null || BigInt.asIntN(64, value) !== value) throw new UserError(`"${text}" is not a 64-bit integer.`);
  return value;
}

function comparison(holds: (left: Bytes, right: Bytes) => boolean): GenexNode {
  return { arity: [2, 2], evaluate: ([left, right]) => flag(holds(left, right)) };
}

export const LOGIC_NODES: NodeTable = {
  0: { arity: [1, Infinity], evaluateLazily: () => '' },
  1: { arity: [1, 1], keepsCommas: true, evaluate: (args) => args[0] },
  IF: {
    arity: [3, 3],
    evaluateLazily: ([test, then, otherwise], cx) =>
      evaluateSequence(condition(evaluateSequence(test, cx)) ? then : otherwise, cx),
  },
  BOOL: { arity: [1, 1], evaluate: ([value]) => flag(!isOff(value)) },
  AND: connective(false),
  OR: connective(true),
  NOT: { arity: [1, 1], evaluate: ([value]) => flag(!condition(value)) },
  EQUAL: comparison((a, b) => integer(a) === integer(b)),
  STREQUAL: comparison((a, b) => a === b),
  STRLESS: comparison((a, b) => a < b),
  STRLESS_EQUAL: comparison((a, b) => a <= b),
  STRGREATER: comparison((a, b) => a > b),
  STRGREATER_EQUAL: comparison((a, b) => a >= b),
  VERSION_EQUAL: comparison((a, b) => compareVersions(a, b) === 0),
  VERSION_LESS: comparison((a, b) => compareVersions(a, b) < 0),
  VERSION_LESS_EQUAL: comparison((a, b) => compareVersions(a, b) <= 0),
  VERSION_GREATER: comparison((a, b) => compareVersions(a, b) > 0),
  VERSION_GREATER_EQUAL: comparison((a, b) => compareVersions(a, b) >= 0),
};
