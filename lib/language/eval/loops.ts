// foreach() and while().

import type { Bytes } from '../../base/bytes';
import type { Site } from '../../diagnostics/backtrace';
import { FatalError, UserError } from '../../diagnostics/errors';
import type { Call } from '../syntax/tree';
import { splitListKeepingEmpty } from '../values/lists';
import type { Block, Inner } from './block';
import type { Condition } from './conditions';
import { Flow, type Interpreter } from './interpreter';

/** What a foreach() goes through: its variables, how many rounds, and each variable's value in a round. */
interface Iteration {
  readonly names: readonly Bytes[];
  readonly rounds: number;
  readonly value: (round: number, variable: number) => Bytes | undefined;
}

function overItems(name: Bytes, items: readonly Bytes[], from = 0): Iteration {
  return { names: [name], rounds: items.length - from, value: (round) => items[from + round] };
}

function rangeBound(text: Bytes): number {
  const number = Number.parseInt(text, 10);
  if (!(Math.abs(number + 0.5) < 2 ** 31)) throw new FatalError(`RANGE needs 32-bit integers, and got "${text}".`);
  return number;
}

function overRange(args: readonly Bytes[]): Iteration {
  const bounds = args.length > 5 ? [] : args.slice(2).map(rangeBound);
  const [start = 0, stop = 0, given = 0] = bounds.length === 1 ? [0, ...bounds] : bounds;
  const step = given || (start > stop ? -1 : 1);
  if ((stop - start) * step < 0) throw new FatalError(`RANGE never gets from ${start} to ${stop} in steps of ${step}.`);
  return {
    names: [args[0]],
    rounds: Math.floor((stop - start) / step) + 1,
    value: (round) => String(start + round * step),
  };
}

function overZipped(cx: Interpreter, variables: readonly Bytes[], listNames: readonly Bytes[]): Iteration {
  if (listNames.includes('LISTS') || listNames.includes('ITEMS') || listNames.includes('ZIP_LISTS')) {
    throw new FatalError('ZIP_LISTS cannot be combined with LISTS or ITEMS.');
  }
  if (variables.length > 1 && variables.length !== listNames.length) {
    throw new FatalError(`There are ${variables.length} loop variables for ${listNames.length} lists.`);
  }
  const lists = listNames.map((name) => splitListKeepingEmpty(cx.get(name)));
  return {
    names: variables.length > 1 ? variables : lists.map((_, index) => `${variables[0]}_${index}`),
    rounds: Math.max(0, ...lists.map((list) => list.length)),
    value: (round, variable) => lists[variable][round],
  };
}

function overLists(cx: Interpreter, args: readonly Bytes[], keyword: number): Iteration {
  if (args[keyword + 1] === 'ZIP_LISTS') return overZipped(cx, args.slice(0, keyword), args.slice(keyword + 2));
  let items: Bytes[] = [];
  let mode: Bytes | undefined;
  for (let at = keyword + 1; at < args.length; at++) {
    const argument = args[at];
    if (argument === 'LISTS' || argument === 'ITEMS') {
      if (keyword !== 1) throw new FatalError(`${argument} takes exactly one loop variable.`);
      mode = argument;
    } else if (argument === 'ZIP_LISTS') throw new FatalError('ZIP_LISTS cannot be combined with LISTS or ITEMS.');
    else if (mode === 'ITEMS') items.push(argument);
    else if (mode === 'LISTS') {
      const list = splitListKeepingEmpty(cx.get(argument));
      items = items.length === 0 ? list : items.concat(list);
    } else throw new FatalError(`Expected LISTS, ITEMS or ZIP_LISTS after IN, and got "${argument}".`);
  }
  return overItems(args[0], items);
}

function iterationOf(cx: Interpreter, args: readonly Bytes[]): Iteration {
  if (args.length === 0) throw new UserError('foreach() needs a loop variable.');
  const keyword = args.indexOf('IN');
  if (keyword >= 0) return overLists(cx, args, keyword);
  return args[1] === 'RANGE' ? overRange(args) : overItems(args[0], args, 1);
}

/** Ends a round, and returns whether another may follow. */
function mayGoOn(cx: Interpreter, loop: Site | undefined): boolean {
  cx.site = loop;
  const listeners = cx.runtime.roundListeners.all;
  if (listeners.length > 0) for (const listener of listeners) listener(cx);
  const { flow } = cx;
  if (flow === Flow.Return) return false;
  cx.flow = Flow.Next;
  return flow !== Flow.Break;
}

export function enterForeach(cx: Interpreter, args: readonly Bytes[], body: Block): Required<Inner> | undefined {
  const { names, rounds, value } = iterationOf(cx, args);
  if (rounds <= 0) return undefined;
  const scoped = cx.policy('CMP0124');
  const before = names.map((name) => (scoped ? cx.scope.get(name) : cx.text(name)));
  const { site } = cx;
  let round = 0;
  const again = (): boolean => {
    const goesOn = mayGoOn(cx, site) && round < rounds;
    for (let at = 0; at < names.length; at++) cx.set(names[at], goesOn ? value(round, at) : before[at]);
    round++;
    if (!goesOn) cx.loopDepth--;
    return goesOn;
  };
  cx.loopDepth++;
  again();
  return { body, again };
}

export function runForeach(cx: Interpreter, args: readonly Bytes[], body: Block): void {
  const loop = enterForeach(cx, args, body);
  if (!loop) return;
  do body.run(cx);
  while (loop.again(cx));
}

export function enterWhile(cx: Interpreter, call: Call, condition: Condition, body: Block): Inner | undefined {
  if (call.args.length === 0) throw new UserError('while() needs a condition.');
  const holds = (): boolean => {
    try {
      return condition(cx);
    } catch (error) {
      if (!(error instanceof UserError) || cx.policy('CMP0130')) throw error;
      cx.warnIfUnset('CMP0130', `a condition that is not valid counts as false.\n${error.message}`);
      return false;
    }
  };
  const again = (): boolean => {
    const goesOn = mayGoOn(cx, call) && holds();
    if (!goesOn) cx.loopDepth--;
    return goesOn;
  };
  cx.loopDepth++;
  return again() ? { body, again } : undefined;
}
