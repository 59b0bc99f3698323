// list(), and the old remove() that it replaced.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { command, form, overloaded } from '../../language/declarations';
import { compileRegex } from '../../language/regex';
import { oneOf } from '../../language/usage';
import { elementsAt, sublist, withInserted, withoutElementsAt } from '../../language/values/list-index';
import { parseSortOptions, SORT_CHOICES, sortList } from '../../language/values/list-sort';
import {
  indexInList,
  joinFrom,
  listLength,
  splitList,
  splitListKeepingEmpty,
  unique,
} from '../../language/values/lists';
import { leadingInteger, parseInteger } from '../../language/values/numbers';
import { appended } from '../../language/values/truth';
import type { Context } from '../../model/context';
import { comparator, predicate } from './list-callback';
import { TRANSFORM_FORMS } from './list-transform';

function elementsOf(name: Bytes, cx: Context): Bytes[] {
  return splitListKeepingEmpty(cx.get(name));
}

/** An unset list stays unset. */
function update(name: Bytes, cx: Context, change: (items: Bytes[]) => Bytes[]): void {
  const value = cx.get(name);
  if (value !== undefined) cx.set(name, change(splitListKeepingEmpty(value)).join(';'));
}

function parseIndex(text: Bytes, cx: Context): number {
  const index = parseInteger(text);
  if (index !== undefined) return index;
  if (cx.policy('CMP0121')) throw new UserError(`The index "${text}" is not an integer.`);
  cx.warnIfUnset('CMP0121', `the index "${text}" is not an integer, and is read as ${leadingInteger(text)}.`);
  return leadingInteger(text);
}

function get(args: readonly Bytes[], cx: Context): void {
  const value = cx.get(args[1]);
  const indexes = value === undefined ? undefined : args.slice(2, -1).map((text) => parseIndex(text, cx));
  cx.set(args[args.length - 1], indexes ? elementsAt(splitListKeepingEmpty(value), indexes).join(';') : 'NOTFOUND');
}

function pop(args: readonly Bytes[], cx: Context): void {
  const items = elementsOf(args[1], cx);
  const hadItems = items.length > 0;
  const take = (): Bytes | undefined => (args[0] === 'POP_BACK' ? items.pop() : items.shift());
  if (args.length === 2) take();
  for (const output of args.slice(2)) cx.set(output, take());
  if (hadItems) cx.set(args[1], items.join(';'));
}

function filter(args: readonly Bytes[], cx: Context): void {
  const [, name, operator, mode, test] = args;
  update(name, cx, (items) => {
    const holds = mode === 'REGEX' ? RegExp.prototype.test.bind(compileRegex(test)) : predicate(cx, test);
    return items.filter((item) => holds(item) === (operator === 'INCLUDE'));
  });
}

const SORT = {
  COMPARE: `value ${oneOf(SORT_CHOICES.COMPARE)}: What to compare.`,
  COMPARATOR: 'value <function>: Says whether one element goes before another.',
  CASE: `value ${oneOf(SORT_CHOICES.CASE)}: Whether capitals count.`,
  ORDER: `value ${oneOf(SORT_CHOICES.ORDER)}: Which end comes first.`,
} as const;

function sort(args: readonly Bytes[], cx: Context): void {
  const pairs: [option: Bytes, value: Bytes | undefined][] = [];
  let functionName: Bytes | undefined;
  for (let at = 2; at < args.length; at += 2) {
    if (args[at] !== 'COMPARATOR') pairs.push([args[at], args[at + 1]]);
    else if (functionName !== undefined) throw new UserError('COMPARATOR is given more than once.');
    else if (at + 1 === args.length) throw new UserError('COMPARATOR needs the name of a function.');
    else functionName = args[at + 1];
  }
  const options = parseSortOptions(pairs);
  if (functionName !== undefined && options.COMPARE)
    throw new UserError('Give either COMPARE or COMPARATOR, not both.');
  update(args[1], cx, (items) =>
    sortList(items, options, functionName === undefined ? undefined : comparator(cx, functionName)),
  );
}

export const list = overloaded<Context>('Reads or changes the list in a variable.', [
  form('LENGTH <list> <out>', 'Counts the elements.', (args, cx) =>
    cx.set(args[2], String(listLength(cx.get(args[1])))),
  ),
  form('GET <list> <index>... <out>', 'Gives elements. A negative index counts from the end.', get),
  form('FIND <list> <value> <out>', 'Gives the index of a value, or -1.', (args, cx) =>
    cx.set(args[3], String(indexInList(cx.get(args[1]), args[2]))),
  ),
  form('JOIN <list> <glue> <out>', 'Makes one string of the elements.', (args, cx) =>
    cx.set(args[3], elementsOf(args[1], cx).join(args[2])),
  ),
  form(
    'SUBLIST <list> <index> <length> <out>',
    'Gives a run of elements; a length of -1 takes the rest.',
    (args, cx) => {
      const items = elementsOf(args[1], cx);
      cx.set(
        args[4],
        items.length === 0 ? '' : sublist(items, parseIndex(args[2], cx), parseIndex(args[3], cx)).join(';'),
      );
    },
  ),
  form('APPEND <list> [<value>...]', 'Adds elements at the end.', (args, cx) => {
    if (args.length === 2) return;
    const old = cx.get(args[1]);
    const added = joinFrom(args, 2, ';');
    cx.set(args[1], old ? appended(old, `;${added}`) : added);
  }),
  form('PREPEND <list> [<value>...]', 'Adds elements at the start.', (args, cx) => {
    if (args.length === 2) return;
    const old = cx.get(args[1]);
    const added = joinFrom(args, 2, ';');
    cx.set(args[1], old ? `${added};${old}` : added);
  }),
  form('INSERT <list> <index> <value>...', 'Adds elements before an index.', (args, cx) =>
    cx.set(args[1], withInserted(elementsOf(args[1], cx), parseIndex(args[2], cx), args.slice(3)).join(';')),
  ),
  form('POP_BACK|POP_FRONT <list> [<out>...]', 'Takes elements off one end.', pop),
  form('REMOVE_AT <list> <index>...', 'Drops elements by index.', (args, cx) => {
    const indexes = args.slice(2).map((text) => parseIndex(text, cx));
    cx.set(args[1], withoutElementsAt(elementsOf(args[1], cx), indexes).join(';'));
  }),
  form('REMOVE_ITEM <list> [<value>...]', 'Drops elements by value.', (args, cx) => {
    if (args.length === 2) return;
    const removed = new Set(args.slice(2));
    update(args[1], cx, (items) => items.filter((item) => !removed.has(item)));
  }),
  form('REMOVE_DUPLICATES <list>', 'Keeps the first of equal elements.', (args, cx) => update(args[1], cx, unique)),
  form('REVERSE <list>', 'Turns the order round.', (args, cx) => update(args[1], cx, (items) => items.reverse())),
  form('SORT <list>', 'Puts the elements in order.', SORT, sort),
  form('FILTER <list> INCLUDE|EXCLUDE REGEX <regex>', 'Keeps or drops the elements that match.', filter),
  form(
    'FILTER <list> INCLUDE|EXCLUDE PREDICATE <function>',
    'Keeps or drops the elements that a function accepts.',
    filter,
  ),
  ...TRANSFORM_FORMS,
]);

export const remove = command<Context>('[<list> <value>...]', 'The old name of list(REMOVE_ITEM).', (args, cx) => {
  if (args.length === 0) return;
  const removed = new Set(args.slice(1).flatMap(splitList));
  update(args[0], cx, (items) => items.filter((item) => item !== '' && !removed.has(item)));
});
