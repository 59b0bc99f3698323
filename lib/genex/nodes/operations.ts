// Nodes such as $<LIST:GET,...> whose first parameter chooses an operation, and what their parameters have in common.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { didYouMean } from '../../diagnostics/suggest';
import { parseInteger } from '../../language/values/numbers';
import type { GenexContext } from '../context';
import type { EagerNode } from '../node';

export interface Operation {
  /** The fewest and the most parameters after the operation's name and its flag. */
  readonly arity: readonly [min: number, max: number];
  /** A word that may come before the parameters, such as NORMALIZE. */
  readonly flag?: Bytes;
  run(args: Bytes[], cx: GenexContext, hasFlag: boolean): Bytes;
}

export type Operations = Readonly<Record<string, Operation>>;

function runOperation(operations: Operations, [name, ...rest]: readonly Bytes[], cx: GenexContext): Bytes {
  if (!Object.hasOwn(operations, name)) {
    throw new UserError(`Unknown operation "${name}".${didYouMean(name, Object.keys(operations))}`);
  }
  const operation = operations[name];
  const hasFlag = operation.flag !== undefined && rest[0] === operation.flag;
  const args = hasFlag ? rest.slice(1) : rest;
  const [min, max] = operation.arity;
  if (args.length < min || args.length > max) {
    const bound = min === max ? `exactly ${min}` : args.length < min ? `at least ${min}` : `at most ${max}`;
    throw new UserError(`${name} takes ${bound} parameter${bound.endsWith(' 1') ? '' : 's'}, not ${args.length}.`);
  }
  return operation.run(args, cx, hasFlag);
}

export function operationNode(operations: Operations): EagerNode {
  return { arity: [1, Infinity], evaluate: (args, cx) => runOperation(operations, args, cx) };
}

export function integer(text: Bytes): number {
  const value = parseInteger(text);
  if (value === undefined) throw new UserError(`"${text}" is not an integer.`);
  return value;
}

/** Splits a parameter of the form NAME:value. */
export function option(parameter: Bytes): [name: Bytes, value: Bytes | undefined] {
  const colon = parameter.indexOf(':');
  return colon < 0 ? [parameter, undefined] : [parameter.slice(0, colon), parameter.slice(colon + 1)];
}

export function oneOf(choices: readonly Bytes[], parameter: Bytes): Bytes {
  if (!choices.includes(parameter)) throw new UserError(`Expected ${choices.join(' or ')}, not "${parameter}".`);
  return parameter;
}
