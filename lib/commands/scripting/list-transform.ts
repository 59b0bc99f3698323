// list(TRANSFORM).

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { form } from '../../language/declarations';
import { unknownArgument } from '../../language/keywords';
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

const OPTIONS = {
  AT: 'list <index>: Only these elements.',
  FOR: 'list <first index> <last index> [<step number>]: Only this range.',
  REGEX: 'value <regex>: Only the elements that match.',
  PREDICATE: 'value <function>: Only the elements that it accepts.',
  OUTPUT_VARIABLE: 'value <out>: Gets the result, and the list stays as it is.',
} as const;

/** Each takes its arguments off the front of `rest`. */
const SELECTORS = new Map<Bytes, (rest: Bytes[], cx: Context) => Selector>([
  ['AT', (rest) => selectAt(takeIntegers(rest))],
  ['FOR', (rest) => selectRange(takeIntegers(rest))],
  ['REGEX', (rest) => selectMatching(takeValue('REGEX', rest))],
  ['PREDICATE', (rest, cx) => selectWhere(predicate(cx, takeValue('PREDICATE', rest)))],
]);

function listTransform(args: readonly Bytes[], cx: Context): void {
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
    else if (!parseSelector) throw unknownArgument(keyword, Object.keys(OPTIONS));
    else if (selector) throw new UserError(`Only one selector is allowed, and ${keyword} is a second.`);
    else selector = parseSelector(rest, cx);
  }
  const list = cx.get(args[1]);
  cx.set(
    output,
    list === undefined ? '' : transformList(splitListKeepingEmpty(list), createEdit(), selector).join(';'),
  );
}

export const TRANSFORM_FORMS = Object.entries({
  'APPEND <value>': 'Adds text at the end of each element.',
  'PREPEND <value>': 'Adds text at the start of each element.',
  'TOLOWER|TOUPPER': 'Changes the case of each element.',
  STRIP: 'Trims white space from each element.',
  GENEX_STRIP: 'Removes generator expressions from each element.',
  'REPLACE <regex> <replacement>': 'Replaces the matches in each element.',
  'APPLY <function>': 'Replaces each element with what a function makes of it.',
}).map(([action, help]) => form(`TRANSFORM <list> ${action}`, help, OPTIONS, listTransform));
