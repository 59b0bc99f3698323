// string(JSON).

import type { Bytes } from '../../base/bytes';
import { memoize } from '../../base/memo';
import { UserError } from '../../diagnostics/errors';
import { expectForm, type Form, form } from '../../language/declarations';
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
import { unknownArgument } from '../../language/keywords';
import type { Context } from '../../model/context';

/** Scripts walk a document with one call for each value, and alternate between it and a few of its parts. */
const parsed = memoize(parseJson, 32);

function asText(value: Json): Bytes {
  if (typeof value === 'boolean') return value ? 'ON' : 'OFF';
  if (value === null) return '';
  return typeof value === 'string' ? value : printJson(value);
}

interface Mode {
  readonly form: Form<Context>;
  readonly run: (text: Bytes, rest: readonly Bytes[]) => Bytes;
}

const OPTIONS = { ERROR_VARIABLE: 'value <out>: Gets what went wrong, in place of an error.' } as const;

function mode(name: string, usage: string, help: string, run: Mode['run']): [Bytes, Mode] {
  return [name, { form: form(`JSON <out> [ERROR_VARIABLE <out>] ${name} ${usage}`, help, OPTIONS, stringJson), run }];
}

function query(
  name: string,
  usage: string,
  help: string,
  answer: (root: Json, rest: readonly Bytes[]) => Json,
): [Bytes, Mode] {
  return mode(name, `<json> ${usage}`, help, (text, rest) => asText(answer(parsed(text), rest)));
}

const PATH = '[<key>...]';

const MODES = new Map([
  query('GET', PATH, 'Gives the value that members and indexes lead to.', valueAt),
  query('GET_RAW', PATH, 'Gives a value as JSON.', (root, path) => printJson(valueAt(root, path))),
  query('TYPE', PATH, "Gives a value's type.", (root, path) => typeOf(valueAt(root, path))),
  query('LENGTH', PATH, 'Counts the members or elements.', (root, path) => String(lengthAt(root, path))),
  query('MEMBER', `${PATH} <index>`, "Gives a member's name.", memberNameAt),
  query('REMOVE', '<key>...', 'Gives the document without a value.', withoutValueAt),
  query('SET', '<key>... <json>', 'Gives the document with a new value.', (root, rest) =>
    withValueAt(root, rest.slice(0, -1), parseJson(rest[rest.length - 1])),
  ),
  query('EQUAL', '<json> [...]', 'Whether two documents are equal.', (root, [other]) =>
    jsonEquals(root, parsed(other)),
  ),
  query('PARTIAL_EQUAL', '<json> [...]', 'Whether the first is part of the second.', (root, [other]) =>
    jsonContains(root, parsed(other)),
  ),
  mode('STRING_ENCODE', '<text> [...]', 'Gives text as a JSON string.', (text) => printJson(text)),
]);

export const JSON_FORMS = [...MODES.values()].map((each) => each.form);

/** `args` are without ERROR_VARIABLE and its value. */
function runMode(args: readonly Bytes[], cx: Context): Bytes {
  const [, , name = '', text, ...rest] = args;
  const chosen = MODES.get(name);
  if (!chosen) throw unknownArgument(name, MODES.keys());
  expectForm(cx, chosen.form, args);
  return chosen.run(text, rest);
}

function stringJson(args: readonly Bytes[], cx: Context): void {
  const [, output, keyword, errorVariable] = args;
  if (keyword !== 'ERROR_VARIABLE') {
    cx.set(output, runMode(args, cx));
    return;
  }
  try {
    cx.set(errorVariable, 'NOTFOUND');
    cx.set(output, runMode(args.toSpliced(2, 2), cx));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    cx.set(output, error instanceof JsonPathError ? `${error.path.join('-')}-NOTFOUND` : 'NOTFOUND');
    cx.set(errorVariable, error.message);
  }
}
