// What one kind of generator expression is. A node throws a UserError; the evaluator adds the expression and its place.

import type { Bytes } from '../base/bytes';
import type { GenexContext } from './context';
import type { Sequence } from './parse';

interface Signature {
  /** The fewest and the most parameters; `Infinity` for no limit. */
  readonly arity: readonly [min: number, max: number];
  /** Whether commas after the start of the last parameter belong to it. */
  readonly keepsCommas?: boolean;
}

export interface EagerNode extends Signature {
  evaluate(args: Bytes[], cx: GenexContext): Bytes;
}

/** For a node that evaluates only some of its parameters. */
export interface LazyNode extends Signature {
  evaluateLazily(parameters: readonly Sequence[], cx: GenexContext): Bytes;
}

export type GenexNode = EagerNode | LazyNode;

export type NodeTable = Readonly<Record<string, GenexNode>>;

export function flag(condition: boolean): Bytes {
  return condition ? '1' : '0';
}
