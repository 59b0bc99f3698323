// cmake_path().

import type { Bytes } from '../../base/bytes';
import { hash } from '../../base/hash';
import { UserError } from '../../diagnostics/errors';
import type { Command } from '../../language/eval/runtime';
import {
  expectArguments,
  MANY,
  type Parsed,
  parseKeywords,
  type Schema,
  subcommands,
  unknownArgument,
} from '../../language/keywords';
import { splitList } from '../../language/values/lists';
import {
  absolutePath,
  collapseSlashes,
  isPrefix,
  joinPaths,
  normalPath,
  PATH_COMPONENTS,
  PATH_QUESTIONS,
  pathsEqual,
  relativePath,
  removeExtension,
  removeFilename,
  replaceExtension,
  replaceFilename,
} from '../../language/values/path-algebra';
import type { Context } from '../../model/context';

function pathIn(name: Bytes, cx: Context): Bytes {
  const path = cx.get(name);
  if (path === undefined) throw new UserError(`"${name}" is not set. Give the name of a variable that holds the path.`);
  return path;
}

function store(name: Bytes, value: Bytes | boolean, cx: Context): void {
  if (name === '') throw new UserError('The name of the output variable is empty.');
  cx.set(name, typeof value === 'string' ? value : value ? 'ON' : 'OFF');
}

function normalIf(normalize: boolean, path: Bytes): Bytes {
  return normalize ? normalPath(path) : path;
}

/** The `count` arguments from `from` on that are not the flag, and whether the flag is there. */
function withFlag(flag: Bytes, args: readonly Bytes[], from: number, count: number, usage: string): [Bytes[], boolean] {
  expectArguments(args, from + count, from + count + 1, usage);
  const others = args.slice(from).filter((argument) => argument !== flag);
  expectArguments(others, count, count, usage);
  return [others, from + count < args.length];
}

interface Modification<S extends Schema> {
  readonly keywords: S;
  /** How many arguments besides the keywords it takes at most. */
  readonly inputs: number;
  /** Whether an unset variable counts as an empty path. */
  readonly mayBeUnset?: boolean;
  readonly apply: (path: Bytes, parsed: Parsed<S>, cx: Context) => Bytes;
}

/** A subcommand that changes the variable in place, unless OUTPUT_VARIABLE names another. */
function modification<const S extends Schema>({
  keywords,
  inputs,
  mayBeUnset,
  apply,
}: Modification<S>): Command<Context> {
  const schema = { ...keywords, OUTPUT_VARIABLE: 'value' } as const;
  return (args, cx) => {
    if (!args[1]) throw new UserError(`${args[0]} needs the name of a variable that holds the path.`);
    const parsed = parseKeywords<Schema>(schema, args, 2);
    if (parsed.missing.length > 0) throw new UserError(`${parsed.missing[0]} needs a value.`);
    if (parsed.rest.length > inputs) throw unknownArgument(parsed.rest[inputs], Object.keys(schema));
    const path = mayBeUnset ? cx.text(args[1]) : pathIn(args[1], cx);
    store((parsed.OUTPUT_VARIABLE as Bytes | undefined) ?? args[1], apply(path, parsed as Parsed<S>, cx), cx);
  };
}

function question(name: string, holds: (path: Bytes) => boolean): Command<Context> {
  return (args, cx) => {
    expectArguments(args, 3, 3, `cmake_path(${name} <path variable> <out>)`);
    store(args[2], holds(pathIn(args[1], cx)), cx);
  };
}

function get(args: readonly Bytes[], cx: Context): void {
  const usage = 'cmake_path(GET <path variable> <component> [LAST_ONLY] <out>)';
  expectArguments(args, 4, 5, usage);
  if (!Object.hasOwn(PATH_COMPONENTS, args[2])) throw unknownArgument(args[2], Object.keys(PATH_COMPONENTS));
  const { of, takesLastOnly } = PATH_COMPONENTS[args[2]];
  const [[output], lastOnly] = withFlag('LAST_ONLY', args, 3, 1, usage);
  if (lastOnly && !takesLastOnly) throw new UserError('LAST_ONLY applies only to EXTENSION and STEM.');
  store(output, of(pathIn(args[1], cx), lastOnly), cx);
}

/** Of two colons in a row, the second belongs to the next entry. */
function splitSearchPath(text: Bytes): Bytes[] {
  return splitList(text.replace(/:(:?)/g, ';$1'));
}

function convert(args: readonly Bytes[], cx: Context): void {
  const usage = 'cmake_path(CONVERT <paths> TO_CMAKE_PATH_LIST|TO_NATIVE_PATH_LIST <out> [NORMALIZE])';
  expectArguments(args, 4, 5, usage);
  const [, input, direction, output, option] = args;
  if (option !== undefined && option !== 'NORMALIZE') throw unknownArgument(option, ['NORMALIZE']);
  const tidy = (path: Bytes): Bytes => normalIf(option !== undefined, path);
  if (direction === 'TO_CMAKE_PATH_LIST')
    store(output, splitSearchPath(input).map(collapseSlashes).map(tidy).join(';'), cx);
  else if (direction === 'TO_NATIVE_PATH_LIST') store(output, splitList(input).map(tidy).join(':'), cx);
  else throw unknownArgument(direction, ['TO_CMAKE_PATH_LIST', 'TO_NATIVE_PATH_LIST']);
}

export const cmakePath = subcommands<Context>({
  GET: get,
  CONVERT: convert,
  ...Object.fromEntries(PATH_QUESTIONS.map(([name, holds]) => [name, question(name, holds)])),
  SET(args, cx) {
    const [[input], normalize] = withFlag(
      'NORMALIZE',
      args,
      2,
      1,
      'cmake_path(SET <path variable> [NORMALIZE] <path>)',
    );
    store(args[1], normalIf(normalize, collapseSlashes(input)), cx);
  },
  NATIVE_PATH(args, cx) {
    const usage = 'cmake_path(NATIVE_PATH <path variable> [NORMALIZE] <out>)';
    const [[output], normalize] = withFlag('NORMALIZE', args, 2, 1, usage);
    store(output, normalIf(normalize, pathIn(args[1], cx)), cx);
  },
  IS_PREFIX(args, cx) {
    const usage = 'cmake_path(IS_PREFIX <path variable> <path> [NORMALIZE] <out>)';
    const [[input, output], normalize] = withFlag('NORMALIZE', args, 2, 2, usage);
    store(output, isPrefix(normalIf(normalize, pathIn(args[1], cx)), normalIf(normalize, input)), cx);
  },
  COMPARE(args, cx) {
    expectArguments(args, 5, 5, 'cmake_path(COMPARE <left> EQUAL|NOT_EQUAL <right> <out>)');
    const [, left, operator, right, output] = args;
    if (operator !== 'EQUAL' && operator !== 'NOT_EQUAL') throw unknownArgument(operator, ['EQUAL', 'NOT_EQUAL']);
    store(output, pathsEqual(left, right) === (operator === 'EQUAL'), cx);
  },
  HASH(args, cx) {
    expectArguments(args, 3, 3, 'cmake_path(HASH <path variable> <out>)');
    store(args[2], hash('MD5', normalPath(pathIn(args[1], cx))).slice(0, 16), cx);
  },
  APPEND: modification({
    keywords: {},
    inputs: MANY,
    mayBeUnset: true,
    apply: (path, { rest }) => joinPaths(path, rest),
  }),
  APPEND_STRING: modification({ keywords: {}, inputs: MANY, apply: (path, { rest }) => path + rest.join('') }),
  REMOVE_FILENAME: modification({ keywords: {}, inputs: 0, apply: removeFilename }),
  REPLACE_FILENAME: modification({
    keywords: {},
    inputs: 1,
    apply: (path, { rest }) => replaceFilename(path, rest[0] ?? ''),
  }),
  REMOVE_EXTENSION: modification({
    keywords: { LAST_ONLY: 'flag' },
    inputs: 0,
    apply: (path, { LAST_ONLY }) => removeExtension(path, LAST_ONLY),
  }),
  REPLACE_EXTENSION: modification({
    keywords: { LAST_ONLY: 'flag' },
    inputs: 1,
    apply: (path, { rest, LAST_ONLY }) => replaceExtension(path, rest[0] ?? '', LAST_ONLY),
  }),
  NORMAL_PATH: modification({ keywords: {}, inputs: 0, apply: normalPath }),
  RELATIVE_PATH: modification({
    keywords: { BASE_DIRECTORY: 'value' },
    inputs: 0,
    apply: (path, { BASE_DIRECTORY }, cx) => relativePath(path, BASE_DIRECTORY ?? cx.sourceDir),
  }),
  ABSOLUTE_PATH: modification({
    keywords: { BASE_DIRECTORY: 'value', NORMALIZE: 'flag' },
    inputs: 0,
    apply: (path, { BASE_DIRECTORY, NORMALIZE }, cx) =>
      normalIf(NORMALIZE, absolutePath(path, BASE_DIRECTORY ?? cx.sourceDir)),
  }),
});
