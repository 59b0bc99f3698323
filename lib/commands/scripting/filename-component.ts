// get_filename_component().

import type { Bytes } from '../../base/bytes';
import { basename } from '../../base/paths';
import { command } from '../../language/declarations';
import { oneOf } from '../../language/usage';
import { splitProgram } from '../../language/values/command-line';
import { collapsePath, directoryOf } from '../../language/values/file-names';
import { isNotFound } from '../../language/values/truth';
import type { Context } from '../../model/context';

type Component = (path: Bytes, cx: Context, args: readonly Bytes[]) => Bytes;

const OPTIONS = {
  BASE_DIR: 'value <folder>: In place of the current source folder.',
  PROGRAM_ARGS: 'value <out>: Gets what follows the program.',
  CACHE: 'flag: Keeps the result in the cache.',
} as const;

const REGISTRY_KEY = /\[HKEY[^\]]*\]/g;

function before(name: Bytes, dot: number): Bytes {
  return dot < 0 ? name : name.slice(0, dot);
}

function from(name: Bytes, dot: number): Bytes {
  return dot < 0 ? '' : name.slice(dot);
}

function ofName(pick: (name: Bytes) => Bytes): Component {
  return (path) => pick(basename(path));
}

function valueAfter(keyword: keyof typeof OPTIONS, args: readonly Bytes[]): Bytes | undefined {
  const at = args.indexOf(keyword, 3);
  return at < 0 ? undefined : args[at + 1];
}

function absolutePath(path: Bytes, cx: Context, args: readonly Bytes[]): Bytes {
  return collapsePath(path, valueAfter('BASE_DIR', args) ?? cx.sourceDir, cx.host);
}

function realPath(path: Bytes, cx: Context, args: readonly Bytes[]): Bytes {
  const full = absolutePath(path, cx, args);
  return cx.files.realPath(full) ?? full;
}

function store(name: Bytes, value: Bytes, cx: Context, args: readonly Bytes[]): void {
  if (isCached(args)) cx.setCache(name, value, args[2] === 'PATH' ? 'FILEPATH' : 'STRING', '', true);
  else cx.set(name, value);
}

function isCached(args: readonly Bytes[]): boolean {
  return args.length > 3 && args[args.length - 1] === 'CACHE';
}

function program(line: Bytes, cx: Context, args: readonly Bytes[]): Bytes {
  const found = splitProgram(line, cx.host);
  const restVariable = valueAfter('PROGRAM_ARGS', args);
  if (found?.rest && restVariable) store(restVariable, found.rest, cx, args);
  return found?.program ?? '';
}

const COMPONENTS = new Map<Bytes, Component>([
  ['DIRECTORY', (path, cx) => directoryOf(path, cx.host)],
  ['PATH', (path, cx) => directoryOf(path, cx.host)],
  ['NAME', basename],
  ['EXT', ofName((name) => from(name, name.indexOf('.')))],
  ['NAME_WE', ofName((name) => before(name, name.indexOf('.')))],
  ['LAST_EXT', ofName((name) => from(name, name.lastIndexOf('.')))],
  ['NAME_WLE', ofName((name) => before(name, name.lastIndexOf('.')))],
  ['ABSOLUTE', absolutePath],
  ['REALPATH', realPath],
  ['PROGRAM', program],
]);

function run(args: readonly Bytes[], cx: Context): void {
  if (isCached(args) && !isNotFound(cx.get(args[0]) ?? 'NOTFOUND')) return;
  const component = COMPONENTS.get(args[2]) as Component;
  // Where there is no Windows registry, each of its keys reads as this path.
  const path = args[1].includes('[HKEY') ? args[1].replace(REGISTRY_KEY, '/registry') : args[1];
  store(args[0], component(path, cx, args), cx, args);
}

export const getFilenameComponent = command(
  `<out> <path> ${oneOf(COMPONENTS.keys())}`,
  'Gives a part of a path, or its full form.',
  OPTIONS,
  run,
);
