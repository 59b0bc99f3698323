// $<LIST:...>, and the older expressions on lists.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { compileRegex } from '../../language/regex';
import { matchAll } from '../../language/regex/search';
import { elementsAt, sublist, withInserted, withoutElementsAt } from '../../language/values/list-index';
import { parseSortOptions, sortList } from '../../language/values/list-sort';
import {
  parseAction,
  type Selector,
  selectAt,
  selectMatching,
  selectRange,
  standardActions,
  transformList,
} from '../../language/values/list-transform';
import { splitList, splitListKeepingEmpty, unique } from '../../language/values/lists';
import type { GenexContext } from '../context';
import { flag, type NodeTable } from '../node';
import { integer, type Operation, type Operations, oneOf, operationNode, option } from './operations';

type ListFunction<T> = (items: Bytes[], args: Bytes[], cx: GenexContext) => T;

function query(arity: Operation['arity'], answer: ListFunction<Bytes | number>): Operation {
  return { arity, run: ([list, ...args], cx) => String(answer(splitListKeepingEmpty(list), args, cx)) };
}

function change(arity: Operation['arity'], changed: ListFunction<Bytes[]>): Operation {
  return query(arity, (items, args, cx) => changed(items, args, cx).join(';'));
}

/** Each parameter may itself be a list of indexes. */
function indexes(args: readonly Bytes[]): number[] {
  return args.flatMap(splitList).map(integer);
}

function get(items: Bytes[], args: Bytes[]): Bytes[] {
  if (items.length === 0) throw new UserError('The list is empty.');
  return elementsAt(items, indexes(args));
}

function filter(items: Bytes[], [operator, pattern]: Bytes[]): Bytes[] {
  const keepsMatches = oneOf(['INCLUDE', 'EXCLUDE'], operator) === 'INCLUDE';
  const regex = compileRegex(pattern);
  return items.filter((item) => regex.test(item) === keepsMatches);
}

function parseSelector([keyword, ...values]: Bytes[]): Selector {
  if (oneOf(['AT', 'FOR', 'REGEX'], keyword) === 'AT') return selectAt(indexes(values));
  if (keyword === 'FOR') return selectRange(values.map(integer));
  if (values.length !== 1) throw new UserError('REGEX takes one regular expression, and nothing may follow it.');
  return selectMatching(values[0]);
}

function transform(items: Bytes[], args: Bytes[], cx: GenexContext): Bytes[] {
  if (items.length === 0) return items;
  const anchorOnce = cx.directory.policies.isNew('CMP0186');
  const { createEdit, rest } = parseAction(
    standardActions((pattern, item) => matchAll(pattern, item, anchorOnce)),
    args,
  );
  return transformList(items, createEdit(), rest.length === 0 ? undefined : parseSelector(rest));
}

/** CMP0085 made the empty string an element like any other. */
function isInList([item, list]: Bytes[], cx: GenexContext): Bytes {
  if (item === '' && !cx.directory.policies.isNew('CMP0085')) return flag(false);
  return flag(list === '' ? item === '' : splitListKeepingEmpty(list).includes(item));
}

const OPERATIONS: Operations = {
  LENGTH: query([1, 1], (items) => items.length),
  FIND: query([2, 2], (items, [value]) => items.indexOf(value)),
  JOIN: query([2, 2], (items, [glue]) => items.join(glue)),
  GET: change([2, Infinity], get),
  SUBLIST: change([3, 3], (items, [begin, length]) =>
    items.length === 0 ? items : sublist(items, integer(begin), integer(length)),
  ),
  APPEND: { arity: [2, Infinity], run: ([list, ...added]) => (list === '' ? added : [list, ...added]).join(';') },
  PREPEND: { arity: [2, Infinity], run: ([list, ...added]) => (list === '' ? added : [...added, list]).join(';') },
  INSERT: change([3, Infinity], (items, [index, ...added]) => withInserted(items, integer(index), added)),
  POP_BACK: change([1, 1], (items) => items.slice(0, -1)),
  POP_FRONT: change([1, 1], (items) => items.slice(1)),
  REMOVE_ITEM: change([2, Infinity], (items, values) => {
    const removed = new Set(values.flatMap(splitList));
    return items.filter((item) => !removed.has(item));
  }),
  REMOVE_AT: change([2, Infinity], (items, args) => withoutElementsAt(items, indexes(args))),
  REMOVE_DUPLICATES: change([1, 1], unique),
  FILTER: change([3, 3], filter),
  TRANSFORM: change([2, Infinity], transform),
  REVERSE: change([1, 1], (items) => items.reverse()),
  SORT: change([1, Infinity], (items, args) => sortList(items, parseSortOptions(args.map(option)))),
};

export const LIST_NODES: NodeTable = {
  LIST: operationNode(OPERATIONS),
  JOIN: { arity: [2, 2], keepsCommas: true, evaluate: ([list, glue]) => splitList(list).join(glue) },
  REMOVE_DUPLICATES: { arity: [1, 1], evaluate: ([list]) => unique(splitListKeepingEmpty(list)).join(';') },
  FILTER: { arity: [3, 3], evaluate: ([list, ...args]) => filter(splitListKeepingEmpty(list), args).join(';') },
  IN_LIST: { arity: [2, 2], evaluate: isInList },
};
