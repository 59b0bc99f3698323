// string(JSON).

import type { Bytes } from '../../base/bytes';
import { memoize } from '../../base/memo';
import { UserError } from '../../diagnostics/errors';
import { type Json, parseJson } from '../../language/json/parse';
import { printJson } from '../../language/json/print';
import {
  JsonPathError,
  jsonContains,
  jsonEquals,
  lengthAt,
  memberNameAt,
  typeOf,
  valueAt,
  withoutValueAt,
  withValueAt,
} from '../../language/json/query';
import { expectArguments, MANY, unknownArgument } from '../../language/keywords';
import type { Context } from '../../model/context';

interface Mode {
  /** The arguments that it needs at least. */
  readonly needs: readonly string[];
  readonly run: (text: Bytes, rest: readonly Bytes[]) => Bytes;
}

/** Scripts walk a document with one call for each value, and alternate between it and a few of its parts. */
const parsed = memoize(parseJson, 32);

function asText(value: Json): Bytes {
  if (typeof value === 'boolean') return value ? 'ON' : 'OFF';
  if (value === null) return '';
  return typeof value === 'string' ? value : printJson(value);
}

function query(needs: readonly string[], answer: (root: Json, rest: readonly Bytes[]) => Json): Mode {
  return { needs: ['<json>', ...needs], run: (text, rest) => asText(answer(parsed(text), rest)) };
}

const MODES: Readonly<Record<string, Mode>> = {
  GET: query([], valueAt),
  GET_RAW: query([], (root, path) => printJson(valueAt(root, path))),
  TYPE: query([], (root, path) => typeOf(valueAt(root, path))),
  LENGTH: query([], (root, path) => String(lengthAt(root, path))),
  MEMBER: query(['<index>'], memberNameAt),
  REMOVE: query(['<member or index>'], withoutValueAt),
  SET: query(['<member or index>', '<value>'], (root, rest) =>
    withValueAt(root, rest.slice(0, -1), parseJson(rest[rest.length - 1])),
  ),
  EQUAL: query(['<json>'], (root, [other]) => jsonEquals(root, parsed(other))),
  PARTIAL_EQUAL: query(['<json>'], (root, [other]) => jsonContains(root, parsed(other))),
  STRING_ENCODE: { needs: ['<string>'], run: (text) => printJson(text) },
};

function runMode([name = '', ...args]: readonly Bytes[]): Bytes {
  if (!Object.hasOwn(MODES, name)) throw unknownArgument(name, Object.keys(MODES));
  const { needs, run } = MODES[name];
  expectArguments(
    args,
    needs.length,
    MANY,
    `string(JSON <out> [ERROR_VARIABLE <error>] ${name} ${needs.join(' ')} ...)`,
  );
  return run(args[0], args.slice(1));
}

export function stringJson(args: readonly Bytes[], cx: Context): void {
  const catchesErrors = args[2] === 'ERROR_VARIABLE';
  expectArguments(args, catchesErrors ? 4 : 3, MANY, 'string(JSON <out> [ERROR_VARIABLE <error>] <mode> <json> ...)');
  const [, output, , errorVariable] = args;
  if (!catchesErrors) {
    cx.set(output, runMode(args.slice(2)));
    return;
  }
  try {
    cx.set(errorVariable, 'NOTFOUND');
    cx.set(output, runMode(args.slice(4)));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    cx.set(output, error instanceof JsonPathError ? `${error.path.join('-')}-NOTFOUND` : 'NOTFOUND');
    cx.set(errorVariable, error.message);
  }
}
