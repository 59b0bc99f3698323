// The subcommands of file() that convert paths.

import type { Bytes } from '../../base/bytes';
import { isAbsolute, normalize, relative, under } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { form } from '../../language/declarations';
import { parseStrictly } from '../../language/keywords';
import { expandPath, toUnixSlashes } from '../../language/values/file-names';
import type { Commands, Context } from '../../model/context';
import { inWorkingDir } from './shared';

function expandTilde(cx: Context, path: Bytes): Bytes {
  return path.replace(/^~(?=\/|$)/, (tilde) => cx.host.env.get('HOME') ?? tilde);
}

const REAL_PATH = {
  BASE_DIRECTORY: 'value <folder>: In place of the current source folder.',
  EXPAND_TILDE: 'flag: Takes a leading ~ for the home folder.',
} as const;

function realPath(args: readonly Bytes[], cx: Context): void {
  const { BASE_DIRECTORY, EXPAND_TILDE } = parseStrictly(REAL_PATH, args, 3);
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
  const [, variable, folder, file] = args;
  const partial = [folder, file].find((path) => !isAbsolute(path));
  if (partial !== undefined) throw new UserError(`RELATIVE_PATH needs absolute paths, and "${partial}" is not one.`);
  const way = relative(normalize(expandPath(folder, cx.host)), normalize(expandPath(file, cx.host)));
  cx.set(variable, /(?:^|\/)\.\.$/.test(way) ? `${way}/` : way);
}

function converter(convert: (path: Bytes, cx: Context) => Bytes): Commands[string] {
  return (args, cx) => {
    // Each element has at least one character, which may be a colon.
    const elements = [...args[1].matchAll(/(.[^:]*):?/gs)];
    cx.set(args[2], elements.map(([, path]) => convert(path, cx)).join(';'));
  };
}

export const PATH_FORMS = [
  form('REAL_PATH <path> <out>', 'Gives the absolute path, with links followed.', REAL_PATH, realPath),
  form('RELATIVE_PATH <out> <folder> <path>', 'Gives the way from a folder to a path.', relativePath),
  form(
    'TO_CMAKE_PATH <path> <out>',
    'Turns a search path into a list with forward slashes.',
    converter((path, cx) => toUnixSlashes(path, cx.host)),
  ),
  form(
    'TO_NATIVE_PATH <path> <out>',
    "Spells a path in the host's way.",
    converter((path) => path.replace(/(?!^)\/{2,}/g, '/').replace(/(?<!\\) /g, '\\ ')),
  ),
];
