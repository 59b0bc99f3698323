// The subcommands of file() that convert paths.

import type { Bytes } from '../../base/bytes';
import { isAbsolute, normalize, relative, under } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { expectArguments, MANY, parseStrictly } from '../../language/keywords';
import { expandPath, toUnixSlashes } from '../../language/values/file-names';
import type { Commands, Context } from '../../model/context';
import { inWorkingDir } from './shared';

function expandTilde(cx: Context, path: Bytes): Bytes {
  return path.replace(/^~(?=\/|$)/, (tilde) => cx.host.env.get('HOME') ?? tilde);
}

function realPath(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 3, MANY, 'file(REAL_PATH <path> <variable> [BASE_DIRECTORY <folder>] [EXPAND_TILDE])');
  const { BASE_DIRECTORY, EXPAND_TILDE } = parseStrictly({ BASE_DIRECTORY: 'value', EXPAND_TILDE: 'flag' }, args, 3);
  const base = BASE_DIRECTORY ? inWorkingDir(cx, BASE_DIRECTORY) : cx.sourceDir;
  const path = under(base, EXPAND_TILDE ? expandTilde(cx, args[1]) : args[1]);
  const resolved = cx.files.realPath(path);
  if (cx.policy('CMP0152')) {
    if (resolved === undefined) cx.advise('author', `The path "${args[1]}" does not exist.`);
    cx.set(args[2], resolved ?? path);
    return;
  }
  const collapsedFirst = cx.files.realPath(normalize(path)) ?? normalize(path);
  if (resolved !== undefined && resolved !== collapsedFirst) {
    cx.warnIfUnset(
      'CMP0152',
      `".." is removed before links are followed, giving "${collapsedFirst}" for "${resolved}".`,
    );
  }
  cx.set(args[2], collapsedFirst);
}

function relativePath(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 4, 4, 'file(RELATIVE_PATH <variable> <folder> <file>)');
  const [, variable, folder, file] = args;
  const partial = [folder, file].find((path) => !isAbsolute(path));
  if (partial !== undefined) throw new UserError(`RELATIVE_PATH needs absolute paths, and "${partial}" is not one.`);
  const way = relative(normalize(expandPath(folder, cx.host)), normalize(expandPath(file, cx.host)));
  cx.set(variable, /(?:^|\/)\.\.$/.test(way) ? `${way}/` : way);
}

function converter(convert: (path: Bytes, cx: Context) => Bytes): Commands[string] {
  return (args, cx) => {
    expectArguments(args, 3, 3, `file(${args[0]} <path> <variable>)`);
    // Each element has at least one character, which may be a colon.
    const elements = [...args[1].matchAll(/(.[^:]*):?/gs)];
    cx.set(args[2], elements.map(([, path]) => convert(path, cx)).join(';'));
  };
}

export const pathSubcommands: Commands = {
  REAL_PATH: realPath,
  RELATIVE_PATH: relativePath,
  TO_CMAKE_PATH: converter((path, cx) => toUnixSlashes(path, cx.host)),
  TO_NATIVE_PATH: converter((path) => path.replace(/(?!^)\/{2,}/g, '/').replace(/(?<!\\) /g, '\\ ')),
};
