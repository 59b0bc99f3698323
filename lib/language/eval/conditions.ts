// Conditions. Which arguments are operators fixes a program of tests, which is then run on the arguments' values.

import type { Bytes } from '../../base/bytes';
import { intern } from '../../base/memo';
import { FatalError, UserError } from '../../diagnostics/errors';
import { MAX_NESTING } from '../limits';
import { quoteArgument } from '../syntax/quote';
import type { RawArgument } from '../syntax/tree';
import { appendElements } from '../values/lists';
import { isOff } from '../values/truth';
import { compileEach, evaluateText, type MacroParameters, partition } from './arguments';
import type { Interpreter } from './interpreter';
import { BINARY, constantTruth, UNARY } from './predicates';

/** A test leaves its result in `values`, in the place of its first argument. */
type Test = (cx: Interpreter, values: Bytes[]) => boolean;

interface Token {
  readonly index: number;
  readonly kind: 'quoted' | 'unquoted' | 'result';
  /** The text of an unquoted argument, where that is known before running. */
  readonly word: Bytes | undefined;
}

/** What stands at `at` if it is an operation of this precedence: its test, and how many tokens it takes. */
type Rule = (tokens: readonly Token[], at: number, policies: Grammar) => [Test, number] | undefined;

interface Grammar {
  readonly hasPathEqual: boolean;
}

function truthOf({ index, kind, word }: Token): Test {
  if (kind === 'result') return (_, values) => values[index] === '1';
  if (kind === 'quoted') return (_, values) => constantTruth(values[index]) ?? false;
  if (word === undefined) return (cx, values) => constantTruth(values[index]) ?? !isOff(cx.get(values[index]));
  const constant = constantTruth(word);
  return constant === undefined ? (cx) => !isOff(cx.get(word)) : () => constant;
}

const unary: Rule = (tokens, at) => {
  const test = UNARY.get(tokens[at].word ?? '');
  const { index } = tokens[at + 1];
  return test && [(cx, values) => test(cx, values[index]), 2];
};

const binary: Rule = (tokens, at, { hasPathEqual }) => {
  // An operand that expanded to nothing matches nothing.
  if (tokens[at].word === 'MATCHES') return [() => false, 2];
  const left = tokens[at];
  const { word } = tokens[at + 1];
  const right = tokens[at + 2];
  const operator = right && (word !== 'PATH_EQUAL' || hasPathEqual) && BINARY.get(word ?? '');
  if (!operator) return undefined;
  const { test, dereferences } = operator;
  const readsLeft = left.kind === 'unquoted' && dereferences !== 'neither';
  const readsRight = right.kind === 'unquoted' && dereferences === 'both';
  const run: Test = (cx, values) => {
    const a = values[left.index];
    const b = values[right.index];
    return test(readsLeft ? (cx.get(a) ?? a) : a, readsRight ? (cx.get(b) ?? b) : b, cx);
  };
  return [run, 3];
};

const negation: Rule = (tokens, at) => {
  if (tokens[at].word !== 'NOT') return undefined;
  const operand = truthOf(tokens[at + 1]);
  return [(cx, values) => !operand(cx, values), 2];
};

const logic: Rule = (tokens, at) => {
  const { word } = tokens[at + 1];
  if ((word !== 'AND' && word !== 'OR') || at + 2 >= tokens.length) return undefined;
  const left = truthOf(tokens[at]);
  const right = truthOf(tokens[at + 2]);
  // Both sides are always read: a watch would see the difference.
  const needed = word === 'AND' ? 2 : 1;
  return [(cx, values) => Number(left(cx, values)) + Number(right(cx, values)) >= needed, 3];
};

const RULES_BY_PRECEDENCE: readonly Rule[] = [unary, binary, negation, logic];

class ProgramBuilder {
  private readonly tests: Test[] = [];
  private readonly places: number[] = [];

  constructor(private readonly grammar: Grammar) {}

  build(tokens: readonly Token[]): Test {
    const groups: Token[][] = [[]];
    for (const token of tokens) {
      if (token.word === '(') {
        if (groups.push([token]) > MAX_NESTING)
          throw new UserError(`Parentheses are nested more than ${MAX_NESTING} deep.`);
      } else if (token.word === ')' && groups.length > 1) {
        const [opening, ...inner] = groups.pop() as Token[];
        groups[groups.length - 1].push(this.add(this.reduce(inner), opening));
      } else groups[groups.length - 1].push(token);
    }
    if (groups.length > 1) throw new UserError('A "(" has no ")".');
    const last = this.reduce(groups[0]);
    const { tests, places } = this;
    if (tests.length === 0) return last;
    return (cx, values) => {
      for (let step = 0; step < tests.length; step++) values[places[step]] = tests[step](cx, values) ? '1' : '0';
      return last(cx, values);
    };
  }

  private add(test: Test, { index }: Token): Token {
    this.tests.push(test);
    this.places.push(index);
    return { index, kind: 'result', word: undefined };
  }

  /** Each sweep moves on after a reduction, so `a OR b AND c OR d` pairs up as `(a OR b) AND (c OR d)`. */
  private reduce(tokens: Token[]): Test {
    for (const rule of RULES_BY_PRECEDENCE) {
      for (let before = -1; before !== tokens.length; ) {
        before = tokens.length;
        for (let at = 0; at + 1 < tokens.length; at++) {
          const found = rule(tokens, at, this.grammar);
          if (found?.[1] === tokens.length) return found[0];
          if (found) tokens.splice(at, found[1], this.add(found[0], tokens[at]));
        }
      }
    }
    if (tokens.length > 1) throw new UserError('These arguments do not make one condition.');
    return tokens.length === 0 ? () => false : truthOf(tokens[0]);
  }
}

const CONNECTIVES: ReadonlySet<Bytes> = new Set(['(', ')', 'NOT', 'AND', 'OR']);

function isOperator(word: Bytes): boolean {
  return UNARY.has(word) || BINARY.has(word) || CONNECTIVES.has(word);
}

function buildProgram(cx: Interpreter, words: readonly (Bytes | undefined)[], quoted: readonly boolean[]): Test {
  const tokens = words.map((word, index): Token => ({ index, word, kind: quoted[index] ? 'quoted' : 'unquoted' }));
  return new ProgramBuilder({ hasPathEqual: cx.policy('CMP0139') }).build(tokens);
}

function explain(error: unknown, values: readonly Bytes[], lostOperand: boolean): unknown {
  if (!(error instanceof UserError)) return error;
  const shown = values.slice(0, 100).map(quoteArgument).join(' ');
  const hint = lostOperand ? ' An unquoted ${...} expanded to nothing: put it in quotes.' : '';
  return new FatalError(`The condition's arguments, as expanded, are:\n ${shown}\n${error.message}${hint}`);
}

export type Condition = (cx: Interpreter) => boolean;

/** `name` and `NOT name`, the commonest conditions, need no program. */
function compileTruthTest(args: readonly RawArgument[]): Condition | undefined {
  const isNegated = args.length === 2 && args[0].isWord === true && args[0].text === 'NOT';
  const last = args[args.length - 1];
  if (args.length !== (isNegated ? 2 : 1) || !last.isWord || isOperator(last.text)) return undefined;
  const name = intern(last.text);
  const constant = constantTruth(name);
  return constant === undefined ? (cx) => isOff(cx.get(name)) === isNegated : () => constant !== isNegated;
}

export function compileCondition(args: readonly RawArgument[], macro: MacroParameters): Condition {
  const simple = compileTruthTest(args);
  if (simple) return simple;
  const { texts, quoted, splits } = compileEach(args, macro);

  if (!splits.includes(true)) {
    const words = texts.map((text, index) => (quoted[index] ? undefined : (text as Bytes)));
    const { fixed, open } = partition(texts);
    let program: Test | undefined;
    return (cx) => {
      const values = fixed.slice();
      for (let at = 0; at < open.length; at++) values[open[at]] = evaluateText(texts[open[at]], cx);
      try {
        program ??= buildProgram(cx, words, quoted);
        return program(cx, values);
      } catch (error) {
        throw explain(error, values, false);
      }
    };
  }

  // An unquoted reference may bring any number of arguments, operators among them.
  const programs = new Map<string, Test>();
  return (cx) => {
    const values: Bytes[] = [];
    const flags: boolean[] = [];
    const words: (Bytes | undefined)[] = [];
    let lostOperand = false;
    let shape = '';
    for (let index = 0; index < texts.length; index++) {
      const text = evaluateText(texts[index], cx);
      if (splits[index]) appendElements(values, text);
      else values.push(text);
      lostOperand ||= values.length === flags.length;
      for (let at = flags.length; at < values.length; at++) {
        const isFixed = !quoted[index] && (!splits[index] || isOperator(values[at]));
        flags.push(quoted[index]);
        words.push(isFixed ? values[at] : undefined);
        if (splits[index]) shape += isFixed ? `${index}${values[at]},` : `${index},`;
      }
    }
    try {
      let program = programs.get(shape);
      if (!program) {
        program = buildProgram(cx, words, flags);
        programs.set(shape, program);
      }
      return program(cx, values);
    } catch (error) {
      throw explain(error, values, lostOperand);
    }
  };
}
