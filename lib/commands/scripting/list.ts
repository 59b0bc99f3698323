// list(), and the old remove() that it replaced.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { expectArguments, MANY, subcommands, unknownArgument } from '../../language/keywords';
import { compileRegex } from '../../language/regex';
import { elementsAt, sublist, withInserted, withoutElementsAt } from '../../language/values/list-index';
import { parseSortOptions, sortList } from '../../language/values/list-sort';
import {
  indexInList,
  joinFrom,
  listLength,
  splitList,
  splitListKeepingEmpty,
  unique,
} from '../../language/values/lists';
import { leadingInteger, parseInteger } from '../../language/values/numbers';
import type { Context } from '../../model/context';
import { comparator, predicate } from './list-callback';
import { listTransform } from './list-transform';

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
  expectArguments(args, 4, MANY, 'list(GET <list> <index>... <out>)');
  const value = cx.get(args[1]);
  const indexes = value === undefined ? undefined : args.slice(2, -1).map((text) => parseIndex(text, cx));
  cx.set(args[args.length - 1], indexes ? elementsAt(splitListKeepingEmpty(value), indexes).join(';') : 'NOTFOUND');
}

function pop(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 2, MANY, 'list(POP_BACK|POP_FRONT <list> [<out>...])');
  const items = elementsOf(args[1], cx);
  const hadItems = items.length > 0;
  const take = (): Bytes | undefined => (args[0] === 'POP_BACK' ? items.pop() : items.shift());
  if (args.length === 2) take();
  for (const output of args.slice(2)) cx.set(output, take());
  if (hadItems) cx.set(args[1], items.join(';'));
}

function filter(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 4, MANY, 'list(FILTER <list> INCLUDE|EXCLUDE <mode> ...)');
  const [, name, operator, mode, test] = args;
  if (operator !== 'INCLUDE' && operator !== 'EXCLUDE') throw unknownArgument(operator, ['INCLUDE', 'EXCLUDE']);
  update(name, cx, (items) => {
    if (mode !== 'REGEX' && mode !== 'PREDICATE') throw unknownArgument(mode, ['REGEX', 'PREDICATE']);
    expectArguments(args, 5, 5, 'list(FILTER <list> INCLUDE|EXCLUDE {REGEX <regex> | PREDICATE <function>})');
    const holds = mode === 'REGEX' ? RegExp.prototype.test.bind(compileRegex(test)) : predicate(cx, test);
    return items.filter((item) => holds(item) === (operator === 'INCLUDE'));
  });
}

function sort(args: readonly Bytes[], cx: Context): void {
  expectArguments(
    args,
    2,
    8,
    'list(SORT <list> [COMPARE <method> | COMPARATOR <function>] [CASE <case>] [ORDER <order>])',
  );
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

export const list = subcommands<Context>({
  APPEND(args, cx) {
    expectArguments(args, 2, MANY, 'list(APPEND <list> <element>...)');
    if (args.length === 2) return;
    const old = cx.get(args[1]);
    const added = joinFrom(args, 2, ';');
    cx.set(args[1], old ? `${old};${added}` : added);
  },
  PREPEND(args, cx) {
    expectArguments(args, 2, MANY, 'list(PREPEND <list> <element>...)');
    if (args.length === 2) return;
    const old = cx.get(args[1]);
    const added = joinFrom(args, 2, ';');
    cx.set(args[1], old ? `${added};${old}` : added);
  },
  LENGTH(args, cx) {
    expectArguments(args, 3, 3, 'list(LENGTH <list> <out>)');
    cx.set(args[2], String(listLength(cx.get(args[1]))));
  },
  FIND(args, cx) {
    expectArguments(args, 4, 4, 'list(FIND <list> <value> <out>)');
    cx.set(args[3], String(indexInList(cx.get(args[1]), args[2])));
  },
  JOIN(args, cx) {
    expectArguments(args, 4, 4, 'list(JOIN <list> <glue> <out>)');
    cx.set(args[3], elementsOf(args[1], cx).join(args[2]));
  },
  SUBLIST(args, cx) {
    expectArguments(args, 5, 5, 'list(SUBLIST <list> <begin> <length> <out>)');
    const items = elementsOf(args[1], cx);
    cx.set(
      args[4],
      items.length === 0 ? '' : sublist(items, parseIndex(args[2], cx), parseIndex(args[3], cx)).join(';'),
    );
  },
  INSERT(args, cx) {
    expectArguments(args, 4, MANY, 'list(INSERT <list> <index> <element>...)');
    cx.set(args[1], withInserted(elementsOf(args[1], cx), parseIndex(args[2], cx), args.slice(3)).join(';'));
  },
  REMOVE_AT(args, cx) {
    expectArguments(args, 3, MANY, 'list(REMOVE_AT <list> <index>...)');
    const indexes = args.slice(2).map((text) => parseIndex(text, cx));
    cx.set(args[1], withoutElementsAt(elementsOf(args[1], cx), indexes).join(';'));
  },
  REMOVE_ITEM(args, cx) {
    expectArguments(args, 2, MANY, 'list(REMOVE_ITEM <list> <value>...)');
    if (args.length === 2) return;
    const removed = new Set(args.slice(2));
    update(args[1], cx, (items) => items.filter((item) => !removed.has(item)));
  },
  REMOVE_DUPLICATES(args, cx) {
    expectArguments(args, 2, 2, 'list(REMOVE_DUPLICATES <list>)');
    update(args[1], cx, unique);
  },
  REVERSE(args, cx) {
    expectArguments(args, 2, 2, 'list(REVERSE <list>)');
    update(args[1], cx, (items) => items.reverse());
  },
  GET: get,
  POP_BACK: pop,
  POP_FRONT: pop,
  FILTER: filter,
  SORT: sort,
  TRANSFORM: listTransform,
});

export function remove(args: readonly Bytes[], cx: Context): void {
  if (args.length === 0) return;
  const removed = new Set(args.slice(1).flatMap(splitList));
  update(args[0], cx, (items) => items.filter((item) => item !== '' && !removed.has(item)));
}
