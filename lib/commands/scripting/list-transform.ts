// list(TRANSFORM).

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { expectArguments, MANY, unknownArgument } from '../../language/keywords';
import {
  type Action,
  parseAction,
  type Selector,
  selectAt,
  selectMatching,
  selectRange,
  selectWhere,
  standardActions,
  transformList,
} from '../../language/values/list-transform';
import { splitListKeepingEmpty } from '../../language/values/lists';
import { parseInteger } from '../../language/values/numbers';
import { stripGeneratorExpressions } from '../../language/values/strings';
import type { Context } from '../../model/context';
import { callback, predicate } from './list-callback';
import { matchAllAndStore } from './string-regex';

function takeValue(keyword: Bytes, rest: Bytes[]): Bytes {
  const value = rest.shift();
  if (value === undefined) throw new UserError(`${keyword} needs a value.`);
  return value;
}

function takeIntegers(rest: Bytes[]): number[] {
  const end = rest.findIndex((argument) => parseInteger(argument) === undefined);
  return rest.splice(0, end < 0 ? rest.length : end).map(Number);
}

/** Each takes its arguments off the front of `rest`. */
const SELECTORS = new Map<Bytes, (rest: Bytes[], cx: Context) => Selector>([
  ['AT', (rest) => selectAt(takeIntegers(rest))],
  ['FOR', (rest) => selectRange(takeIntegers(rest))],
  ['REGEX', (rest) => selectMatching(takeValue('REGEX', rest))],
  ['PREDICATE', (rest, cx) => selectWhere(predicate(cx, takeValue('PREDICATE', rest)))],
]);

export function listTransform(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 3, MANY, 'list(TRANSFORM <list> <action> [<selector>] [OUTPUT_VARIABLE <out>])');
  const actions: Record<string, Action> = {
    ...standardActions((pattern, item) => matchAllAndStore(cx, pattern, item)),
    GENEX_STRIP: { parameters: [], create: () => stripGeneratorExpressions },
    APPLY: { parameters: ['<function>'], create: ([name]) => callback(cx, name) },
  };
  const { createEdit, rest } = parseAction(actions, args.slice(2));
  let output = args[1];
  let selector: Selector | undefined;
  for (let keyword = rest.shift(); keyword !== undefined; keyword = rest.shift()) {
    const parseSelector = SELECTORS.get(keyword);
    if (keyword === 'OUTPUT_VARIABLE') output = takeValue(keyword, rest);
    else if (!parseSelector) throw unknownArgument(keyword, [...SELECTORS.keys(), 'OUTPUT_VARIABLE']);
    else if (selector) throw new UserError(`Only one selector is allowed, and ${keyword} is a second.`);
    else selector = parseSelector(rest, cx);
  }
  const list = cx.get(args[1]);
  cx.set(
    output,
    list === undefined ? '' : transformList(splitListKeepingEmpty(list), createEdit(), selector).join(';'),
  );
}
