// cmake_parse_arguments().

import type { Bytes } from '../../base/bytes';
import { intern, memoize } from '../../base/memo';
import { FatalError } from '../../diagnostics/errors';
import { form, overloaded } from '../../language/declarations';
import { appendElements, splitList, unique } from '../../language/values/lists';
import { parseCount } from '../../language/values/numbers';
import type { Context } from '../../model/context';

interface Keyword {
  readonly name: Bytes;
  readonly kind: 'option' | 'one' | 'many';
  readonly variable: Bytes;
  /** Its place in the signature's `keywords`. */
  readonly index: number;
}

/** What a prefix and three keyword lists mean. A function passes the same ones at every call. */
class Signature {
  readonly keywords: Keyword[] = [];
  /** A keyword that is declared twice takes its values as first declared. */
  readonly byName = new Map<Bytes, Keyword>();
  readonly repeated: Bytes[] = [];
  readonly unparsedVariable: Bytes;
  readonly missingVariable: Bytes;

  constructor(prefix: Bytes, options: Bytes, oneValue: Bytes, manyValues: Bytes) {
    this.unparsedVariable = intern(`${prefix}_UNPARSED_ARGUMENTS`);
    this.missingVariable = intern(`${prefix}_KEYWORDS_MISSING_VALUES`);
    for (const [kind, names] of [
      ['option', options],
      ['one', oneValue],
      ['many', manyValues],
    ] as const) {
      for (const name of splitList(names).map(intern)) {
        const keyword = { name, kind, variable: intern(`${prefix}_${name}`), index: this.keywords.length };
        const earlier = this.byName.get(name);
        if (earlier) this.repeated.push(name);
        else this.byName.set(name, keyword);
        if (earlier?.kind !== kind) this.keywords.push(keyword);
      }
    }
  }
}

const signatures = memoize((prefix) =>
  memoize((options) => memoize((oneValue) => memoize((many) => new Signature(prefix, options, oneValue, many)))),
);

function signatureAt(args: readonly Bytes[], at: number): Signature {
  return signatures(args[at])(args[at + 1])(args[at + 2])(args[at + 3]);
}

function appended(list: Bytes | undefined, item: Bytes): Bytes {
  return list === undefined ? item : `${list};${item}`;
}

/** An empty value after a one-value keyword defines its variable only under CMP0174. */
function keepsEmptyValue({ name, variable }: Keyword, cx: Context): boolean {
  cx.warnIfUnset('CMP0174', `${name} has an empty value or none, so ${variable} is unset instead of empty.`);
  return cx.policy('CMP0174');
}

/** `exact` says that the values are a function's own arguments, whose semicolons must survive in lists. */
function parse(signature: Signature, values: readonly Bytes[], exact: boolean, cx: Context): void {
  for (const name of signature.repeated) cx.warn(`The keyword ${name} is declared more than once.`);
  const results = new Array<Bytes | undefined>(signature.keywords.length);
  let unparsed: Bytes | undefined;
  const missing: Bytes[] = [];
  let open: Keyword | undefined;
  let awaitsValue = false;
  for (const value of values) {
    const keyword = signature.byName.get(value);
    if (keyword !== undefined) {
      if (open && awaitsValue) missing.push(open.name);
      open = keyword.kind === 'option' ? undefined : keyword;
      awaitsValue = true;
      if (keyword.kind === 'option') results[keyword.index] = 'TRUE';
      else if (keyword.kind === 'one') results[keyword.index] ??= '';
    } else if (open?.kind === 'one') {
      results[open.index] = value;
      open = undefined;
    } else {
      const item = exact && value.includes(';') ? value.replaceAll(';', '\\;') : value;
      if (open) results[open.index] = appended(results[open.index], item);
      else unparsed = appended(unparsed, item);
      awaitsValue = false;
    }
  }
  if (open && awaitsValue) missing.push(open.name);

  for (const keyword of signature.keywords) {
    const result = results[keyword.index];
    if (keyword.kind === 'option') cx.set(keyword.variable, result ?? 'FALSE');
    else if (keyword.kind === 'many' || result !== '') cx.set(keyword.variable, result);
    else cx.set(keyword.variable, exact && keepsEmptyValue(keyword, cx) ? '' : undefined);
  }
  cx.set(signature.unparsedVariable, unparsed);
  cx.set(signature.missingVariable, missing.length === 0 ? undefined : unique(missing).sort().join(';'));
}

function countIn(variable: Bytes, mode: Bytes, cx: Context): number {
  const count = parseCount(cx.text(variable));
  if (count === undefined) throw new FatalError(`${mode} works only inside a function, where ${variable} is a number.`);
  return count;
}

function functionArguments(first: number, mode: Bytes, cx: Context): Bytes[] {
  const values: Bytes[] = [];
  for (let at = first, count = countIn('ARGC', mode, cx); at < count; at++) {
    const value = cx.get(`ARGV${at}`);
    if (value === undefined) throw new FatalError(`${mode} needs ARGV${at}, which is not set.`);
    values.push(value);
  }
  return values;
}

const LISTS = '<prefix> <options> <one-value keywords> <multi-value keywords>';

export const parseArguments = overloaded<Context>(
  'Sorts arguments by their keywords into <prefix>_<keyword> variables.',
  [
    form(`${LISTS} [<argument>...]`, 'Parses the given arguments.', (args, cx) => {
      const values: Bytes[] = [];
      for (let at = 4; at < args.length; at++) appendElements(values, args[at]);
      parse(signatureAt(args, 0), values, false, cx);
    }),
    form(`PARSE_ARGV <index> ${LISTS}`, "Parses a function's own arguments, from an index on.", (args, cx) => {
      const first = parseCount(args[1]);
      if (first === undefined)
        throw new FatalError(`PARSE_ARGV needs the index of the first argument to parse, not "${args[1]}".`);
      parse(signatureAt(args, 2), functionArguments(first, args[0], cx), true, cx);
    }),
    form(`PARSE_ARGN ${LISTS}`, "Parses a function's own arguments, after the named ones.", (args, cx) => {
      const first = countIn('ARGC', args[0], cx) - countIn('_FUNCTION_ARGNC', args[0], cx);
      parse(signatureAt(args, 1), functionArguments(first, args[0], cx), true, cx);
    }),
  ],
);
