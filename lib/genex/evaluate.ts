// Evaluates parsed generator expressions.

import type { Bytes } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import { didYouMean } from '../diagnostics/suggest';
import type { GenexContext } from './context';
import type { GenexNode } from './node';
import { type Call, hasGenex, type Sequence } from './parse';

/** An error that already names its expression. */
class ExpressionError extends UserError {}

function arityProblem(name: Bytes, [min, max]: GenexNode['arity'], given: number): UserError {
  const count = min === max ? `${min}` : max === Infinity ? `at least ${min}` : `${min} to ${max}`;
  const noun = (max === Infinity ? min : max) === 1 ? 'parameter' : 'parameters';
  return new UserError(`$<${name}> takes ${count} ${noun}, but got ${given}.`);
}

function unknownName(name: Bytes, known: string[]): UserError {
  return new UserError(`"${name}" is not a generator expression, nor a condition of 0 or 1.${didYouMean(name, known)}`);
}

function apply(call: Call, cx: GenexContext): Bytes {
  const name = evaluateSequence(call.name, cx);
  const nodes = cx.queries.nodes();
  const node = nodes.get(name);
  if (!node) throw unknownName(name, [...nodes.keys()]);
  const min = node.arity[0];
  const max = node.arity[1];
  let { parameters } = call;
  if (node.keepsCommas && parameters.length > max) {
    const joined = parameters.slice(max - 1).flatMap((parameter, at) => (at > 0 ? [',', ...parameter] : parameter));
    parameters = [...parameters.slice(0, max - 1), joined];
  }
  if (parameters.length < min || parameters.length > max) throw arityProblem(name, node.arity, parameters.length);
  if ('evaluateLazily' in node) return node.evaluateLazily(parameters, cx);
  return node.evaluate(
    parameters.map((parameter) => evaluateSequence(parameter, cx)),
    cx,
  );
}

function evaluateCall(call: Call, cx: GenexContext): Bytes {
  try {
    return apply(call, cx);
  } catch (error) {
    if (error instanceof RangeError && error.message.includes('call stack')) {
      throw new ExpressionError('Generator expressions are nested too deeply to evaluate.', cx.backtrace);
    }
    if (!(error instanceof UserError) || error instanceof ExpressionError || error.backtrace) throw error;
    throw new ExpressionError(
      `Cannot evaluate the generator expression\n  ${call.source}\n${error.message}`,
      cx.backtrace,
    );
  }
}

export function evaluateSequence(sequence: Sequence, cx: GenexContext): Bytes {
  let text = '';
  for (let at = 0; at < sequence.length; at++) {
    const piece = sequence[at];
    text += typeof piece === 'string' ? piece : evaluateCall(piece, cx);
  }
  return text;
}

export function evaluateText(text: Bytes, cx: GenexContext): Bytes {
  return hasGenex(text) ? evaluateSequence(cx.queries.parse(text), cx) : text;
}
