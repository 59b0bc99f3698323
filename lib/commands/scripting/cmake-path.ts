// cmake_path().

import type { Bytes } from '../../base/bytes';
import { hash } from '../../base/hash';
import { UserError } from '../../diagnostics/errors';
import { expectForm, type Form, form, overloaded } from '../../language/declarations';
import { type Parsed, parseKeywords, type Schema, unknownArgument } from '../../language/keywords';
import { oneOf } from '../../language/usage';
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

const NORMALIZE = { NORMALIZE: 'flag: Resolves `.` and `..` first.' } as const;
const LAST_ONLY = { LAST_ONLY: 'flag: The extension starts at the last dot, not the first.' } as const;
const BASE = { BASE_DIRECTORY: 'value <folder>: In place of the current source folder.' } as const;

/** A form with one flag, which may stand anywhere from `from` on. `run` gets the arguments without it. */
function withFlag(
  usage: string,
  help: string,
  flag: Schema,
  from: number,
  run: (args: readonly Bytes[], hasFlag: boolean, cx: Context) => void,
): Form<Context> {
  const declared = form<Context>(usage, help, flag, (args, cx) => {
    const { rest, seen } = parseKeywords(flag, args, from);
    const others = [...args.slice(0, from), ...rest];
    // The others must fit the form both without the flag and with it.
    expectForm(cx, declared, others);
    expectForm(cx, declared, [...others, ...Object.keys(flag)]);
    run(others, seen.length > 0, cx);
  });
  return declared;
}

/** A form that changes the variable in place, unless OUTPUT_VARIABLE names another. */
function modification<const S extends Schema>(
  usage: string,
  help: string,
  keywords: S,
  apply: (path: Bytes, parsed: Parsed<S>, cx: Context) => Bytes,
): Form<Context> {
  const schema = {
    ...keywords,
    OUTPUT_VARIABLE: 'value <out>: Gets the result, and the variable stays as it is.',
  } as const;
  return form(usage, help, schema, (args, cx) => {
    const [name, variable] = args;
    if (!variable) throw new UserError(`${name} needs the name of a variable that holds the path.`);
    const parsed = parseKeywords<Schema>(schema, args, 2);
    if (parsed.missing.length > 0) throw new UserError(`${parsed.missing[0]} needs a value.`);
    const stray = usage.includes('...') ? undefined : parsed.rest[usage.includes('[') ? 1 : 0];
    if (stray !== undefined) throw unknownArgument(stray, Object.keys(schema));
    const path = name === 'APPEND' ? cx.text(variable) : pathIn(variable, cx);
    store((parsed.OUTPUT_VARIABLE as Bytes | undefined) ?? variable, apply(path, parsed as Parsed<S>, cx), cx);
  });
}

function get([, variable, component, output]: readonly Bytes[], lastOnly: boolean, cx: Context): void {
  const { of, takesLastOnly } = PATH_COMPONENTS[component];
  if (lastOnly && !takesLastOnly) throw new UserError('LAST_ONLY applies only to EXTENSION and STEM.');
  store(output, of(pathIn(variable, cx), lastOnly), cx);
}

/** Of two colons in a row, the second belongs to the next entry. */
function splitSearchPath(text: Bytes): Bytes[] {
  return splitList(text.replace(/:(:?)/g, ';$1'));
}

function convert([, input, direction, output]: readonly Bytes[], normalize: boolean, cx: Context): void {
  const tidy = (path: Bytes): Bytes => normalIf(normalize, path);
  if (direction === 'TO_NATIVE_PATH_LIST') store(output, splitList(input).map(tidy).join(':'), cx);
  else store(output, splitSearchPath(input).map(collapseSlashes).map(tidy).join(';'), cx);
}

export const cmakePath = overloaded<Context>('Works on the text of a path, without looking at the disk.', [
  withFlag(
    `GET <variable> ${oneOf(Object.keys(PATH_COMPONENTS))} [LAST_ONLY] <out>`,
    'Gives a part.',
    LAST_ONLY,
    3,
    get,
  ),
  ...PATH_QUESTIONS.map(([name, holds]) =>
    form<Context>(
      `${name} <variable> <out>`,
      name.startsWith('IS') ? 'Whether the path is such.' : 'Whether the path has this part.',
      (args, cx) => store(args[2], holds(pathIn(args[1], cx)), cx),
    ),
  ),
  withFlag(
    'IS_PREFIX <variable> <path> [NORMALIZE] <out>',
    'Whether the other path starts with it.',
    NORMALIZE,
    2,
    (args, normalize, cx) =>
      store(args[3], isPrefix(normalIf(normalize, pathIn(args[1], cx)), normalIf(normalize, args[2])), cx),
  ),
  form(
    'COMPARE <path> EQUAL|NOT_EQUAL <path> <out>',
    'Compares by components.',
    ([, left, operator, right, output], cx) => store(output, pathsEqual(left, right) === (operator === 'EQUAL'), cx),
  ),
  form('HASH <variable> <out>', 'Gives a digest that equal paths share.', (args, cx) =>
    store(args[2], hash('MD5', normalPath(pathIn(args[1], cx))).slice(0, 16), cx),
  ),
  withFlag('SET <out> [NORMALIZE] <path>', 'Stores a path.', NORMALIZE, 2, (args, normalize, cx) =>
    store(args[1], normalIf(normalize, collapseSlashes(args[2])), cx),
  ),
  withFlag(
    'NATIVE_PATH <variable> [NORMALIZE] <out>',
    "Spells it in the host's way.",
    NORMALIZE,
    2,
    (args, normalize, cx) => store(args[2], normalIf(normalize, pathIn(args[1], cx)), cx),
  ),
  withFlag(
    'CONVERT <paths> TO_CMAKE_PATH_LIST|TO_NATIVE_PATH_LIST <out> [NORMALIZE]',
    'Turns a search path into a list, or back.',
    NORMALIZE,
    4,
    convert,
  ),
  modification('APPEND <variable> [<path>...]', 'Adds components.', {}, (path, { rest }) => joinPaths(path, rest)),
  modification(
    'APPEND_STRING <variable> [<text>...]',
    'Adds text, with no slash.',
    {},
    (path, { rest }) => path + rest.join(''),
  ),
  modification('REMOVE_FILENAME <variable>', 'Drops the last component.', {}, removeFilename),
  modification('REPLACE_FILENAME <variable> [<name>]', 'Changes the last component.', {}, (path, { rest }) =>
    replaceFilename(path, rest[0] ?? ''),
  ),
  modification('REMOVE_EXTENSION <variable>', 'Drops the extension.', LAST_ONLY, (path, options) =>
    removeExtension(path, options.LAST_ONLY),
  ),
  modification('REPLACE_EXTENSION <variable> [<extension>]', 'Changes the extension.', LAST_ONLY, (path, options) =>
    replaceExtension(path, options.rest[0] ?? '', options.LAST_ONLY),
  ),
  modification('NORMAL_PATH <variable>', 'Resolves `.` and `..`.', {}, normalPath),
  modification('RELATIVE_PATH <variable>', 'Makes it relative.', BASE, (path, options, cx) =>
    relativePath(path, options.BASE_DIRECTORY ?? cx.sourceDir),
  ),
  modification('ABSOLUTE_PATH <variable>', 'Makes it absolute.', { ...BASE, ...NORMALIZE }, (path, options, cx) =>
    normalIf(options.NORMALIZE, absolutePath(path, options.BASE_DIRECTORY ?? cx.sourceDir)),
  ),
]);
