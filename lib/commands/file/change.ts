// The subcommands of file() that write, remove, rename, link or chmod single files.

import type { Bytes } from '../../base/bytes';
import { FatalError, UserError } from '../../diagnostics/errors';
import { filesDiffer } from '../../host/contents';
import {
  copyDirectory,
  copyFile,
  createHardLink,
  createSymlink,
  removeFile,
  removeTree,
  rename,
  setMode,
  touch,
} from '../../host/file-changes';
import { OWNER_WRITE, permissionMode } from '../../host/permissions';
import { expectArguments, MANY, parseKeywords, parseStrictly } from '../../language/keywords';
import { expandPath } from '../../language/values/file-names';
import type { Commands, Context } from '../../model/context';
import { inSourceDir, inWorkingDir, withoutTilde, withResult, writable } from './shared';

/** A read-only file is written all the same, and stays read-only. */
export function writeText(cx: Context, path: Bytes, text: Bytes, how: 'write' | 'append'): void {
  writable(cx, path);
  try {
    cx.files[how](path, text);
  } catch (error) {
    const mode = cx.files.stat(path)?.mode ?? OWNER_WRITE;
    if ((mode & OWNER_WRITE) !== 0) throw error;
    setMode(cx.files, path, mode | OWNER_WRITE);
    try {
      cx.files[how](path, text);
    } finally {
      setMode(cx.files, path, mode);
    }
  }
}

function write(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 2, MANY, `file(${args[0]} <file> <content>...)`);
  writeText(
    cx,
    inSourceDir(cx, withoutTilde(args[1])),
    args.slice(2).join(''),
    args[0] === 'APPEND' ? 'append' : 'write',
  );
}

function touchFiles([subcommand, ...paths]: readonly Bytes[], cx: Context): void {
  for (const path of paths) touch(cx.files, writable(cx, inSourceDir(cx, path)), subcommand === 'TOUCH');
}

function makeDirectory(args: readonly Bytes[], cx: Context): void {
  const keyword = args.includes('RESULT') ? args.indexOf('RESULT') : args.length;
  withResult(cx, parseStrictly({ RESULT: 'value' }, args, keyword).RESULT, () => {
    for (const path of args.slice(1, keyword))
      cx.files.makeDirectory(writable(cx, inSourceDir(cx, expandPath(path, cx.host))));
  });
}

/** What cannot be removed is passed over in silence, as projects expect. */
function removeQuietly(cx: Context, path: Bytes, recurse: boolean): void {
  try {
    (recurse ? removeTree : removeFile)(cx.files, path);
  } catch (error) {
    if (!(error instanceof UserError) || error instanceof FatalError) throw error;
  }
}

function remove([subcommand, ...paths]: readonly Bytes[], cx: Context): void {
  for (const path of paths) {
    if (path === '') cx.advise('author', `An empty file name in ${subcommand} is ignored.`);
    else removeQuietly(cx, inSourceDir(cx, path), subcommand === 'REMOVE_RECURSE');
  }
}

function renameFile(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 3, MANY, 'file(RENAME <old> <new> [RESULT <variable>] [NO_REPLACE])');
  const { RESULT, NO_REPLACE } = parseStrictly({ RESULT: 'value', NO_REPLACE: 'flag' }, args, 3);
  const [from, to] = [inSourceDir(cx, args[1]), inSourceDir(cx, args[2])];
  withResult(cx, RESULT, () => {
    if (NO_REPLACE && cx.files.lstat(to)) {
      throw new UserError(RESULT ? 'NO_REPLACE' : `Cannot rename "${from}": "${to}" exists, and NO_REPLACE is given.`);
    }
    rename(cx.files, from, to);
  });
}

function copyOneFile(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 3, MANY, 'file(COPY_FILE <old> <new> [RESULT <variable>] [ONLY_IF_DIFFERENT])');
  const options = parseStrictly({ RESULT: 'value', ONLY_IF_DIFFERENT: 'flag', INPUT_MAY_BE_RECENT: 'flag' }, args, 3);
  const [from, to] = [inSourceDir(cx, args[1]), inSourceDir(cx, args[2])];
  withResult(cx, options.RESULT, () => {
    const folder = [from, to].find((path) => cx.files.lstat(path)?.isDirectory());
    if (folder) throw new UserError(`"${folder}" is a folder, and COPY_FILE takes only files.`);
    if (!options.ONLY_IF_DIFFERENT || filesDiffer(cx.files, from, to)) copyFile(cx.files, from, to);
  });
}

function copyInPlaceOfLink(cx: Context, from: Bytes, to: Bytes): void {
  if (!cx.files.isDirectory(from)) {
    copyFile(cx.files, from, to);
    return;
  }
  if (!cx.files.lstat(to)?.isDirectory()) removeFile(cx.files, to);
  if (cx.policy('CMP0205')) copyDirectory(cx.files, from, to, 'always');
  else {
    cx.warnIfUnset('CMP0205', `COPY_ON_ERROR makes an empty folder, and does not copy what is in "${from}".`);
    cx.files.makeDirectory(to);
  }
}

function createLink(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 3, MANY, 'file(CREATE_LINK <original> <link> [RESULT <variable>] [COPY_ON_ERROR] [SYMBOLIC])');
  const options = parseStrictly({ RESULT: 'value', COPY_ON_ERROR: 'flag', SYMBOLIC: 'flag' }, args, 3);
  const [original, link] = [inWorkingDir(cx, args[1]), inWorkingDir(cx, args[2])];
  withResult(cx, options.RESULT, () => {
    if (args[1] === args[2]) throw new UserError(`Cannot link "${link}" to itself.`);
    if (!options.SYMBOLIC && !cx.files.exists(original)) {
      throw new UserError(`Cannot make a hard link to "${original}": it does not exist.`);
    }
    try {
      if (options.SYMBOLIC) createSymlink(cx.files, args[1], link);
      else createHardLink(cx.files, original, link);
    } catch (error) {
      if (!options.COPY_ON_ERROR) throw error;
      copyInPlaceOfLink(cx, original, link);
    }
  });
}

function chmod(args: readonly Bytes[], cx: Context): void {
  const options = parseKeywords(
    { PERMISSIONS: 'list', FILE_PERMISSIONS: 'list', DIRECTORY_PERMISSIONS: 'list' },
    args,
    1,
  );
  const kinds = new Set(options.seen).size;
  if (kinds === 0 || kinds === 3) {
    throw new FatalError('Give one or two of PERMISSIONS, FILE_PERMISSIONS and DIRECTORY_PERMISSIONS.');
  }
  if (options.missing.length > 0) throw new FatalError(`${options.missing[0]} needs at least one permission.`);
  const [fileMode, directoryMode] = [options.FILE_PERMISSIONS, options.DIRECTORY_PERMISSIONS]
    .map((names) => names ?? options.PERMISSIONS)
    .map((names) => names && permissionMode(names));

  function apply(path: Bytes): void {
    const isDirectory = cx.files.isDirectory(path);
    const mode = isDirectory ? directoryMode : fileMode;
    if (isDirectory && args[0] === 'CHMOD_RECURSE') {
      if (mode !== undefined && !cx.files.allows(`${path}/.`, 'read')) setMode(cx.files, path, mode);
      for (const child of cx.files.list(path).map((name) => `${path}/${name}`)) {
        if (!cx.files.isSymlink(child) || cx.files.isFile(child)) apply(child);
      }
    }
    if (mode !== undefined) setMode(cx.files, path, mode);
  }
  for (const path of options.rest) apply(inSourceDir(cx, path));
}

export const changingSubcommands: Commands = {
  WRITE: write,
  APPEND: write,
  TOUCH: touchFiles,
  TOUCH_NOCREATE: touchFiles,
  MAKE_DIRECTORY: makeDirectory,
  REMOVE: remove,
  REMOVE_RECURSE: remove,
  RENAME: renameFile,
  COPY_FILE: copyOneFile,
  CREATE_LINK: createLink,
  CHMOD: chmod,
  CHMOD_RECURSE: chmod,
};
