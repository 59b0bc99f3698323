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
import { form } from '../../language/declarations';
import { parseKeywords, parseStrictly } from '../../language/keywords';
import { expandPath } from '../../language/values/file-names';
import type { Context } from '../../model/context';
import { PERMISSION } from '../install/placement';
import { inSourceDir, inWorkingDir, RESULT, withoutTilde, withResult, writable } from './shared';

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
  withResult(cx, parseStrictly(RESULT, args, keyword).RESULT, () => {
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

const RENAME = { ...RESULT, NO_REPLACE: 'flag: Fails if something is there already.' } as const;

function renameFile(args: readonly Bytes[], cx: Context): void {
  const { RESULT: result, NO_REPLACE } = parseStrictly(RENAME, args, 3);
  const [from, to] = [inSourceDir(cx, args[1]), inSourceDir(cx, args[2])];
  withResult(cx, result, () => {
    if (NO_REPLACE && cx.files.lstat(to)) {
      throw new UserError(result ? 'NO_REPLACE' : `Cannot rename "${from}": "${to}" exists, and NO_REPLACE is given.`);
    }
    rename(cx.files, from, to);
  });
}

const COPY_FILE = {
  ...RESULT,
  ONLY_IF_DIFFERENT: 'flag: Leaves an equal file alone.',
  INPUT_MAY_BE_RECENT: 'flag: Matters only on Windows.',
} as const;

function copyOneFile(args: readonly Bytes[], cx: Context): void {
  const options = parseStrictly(COPY_FILE, args, 3);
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

const CREATE_LINK = {
  ...RESULT,
  COPY_ON_ERROR: 'flag: Copies if it cannot link.',
  SYMBOLIC: 'flag: A symbolic link, not a hard one.',
} as const;

function createLink(args: readonly Bytes[], cx: Context): void {
  const options = parseStrictly(CREATE_LINK, args, 3);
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

const CHMOD = {
  PERMISSIONS: `list ${PERMISSION}: For files and folders.`,
  FILE_PERMISSIONS: `list ${PERMISSION}: For files.`,
  DIRECTORY_PERMISSIONS: `list ${PERMISSION}: For folders.`,
} as const;

function chmod(args: readonly Bytes[], cx: Context): void {
  const options = parseKeywords(CHMOD, args, 1);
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

export const CHANGING_FORMS = [
  form('WRITE <file> [<text>...]', 'Writes a file, and makes its folder.', write),
  form('APPEND <file> [<text>...]', 'Adds to the end of a file.', write),
  form(
    'TOUCH|TOUCH_NOCREATE [<file>...]',
    'Gives files the present time. TOUCH makes those that are missing.',
    touchFiles,
  ),
  form('MAKE_DIRECTORY [<folder>...]', 'Makes folders, and those above them.', RESULT, makeDirectory),
  form('REMOVE [<file>...]', 'Removes files.', remove),
  form('REMOVE_RECURSE [<path>...]', 'Removes files, and folders with all that is in them.', remove),
  form('RENAME <old path> <path>', 'Moves a file or a folder.', RENAME, renameFile),
  form('COPY_FILE <source file> <file>', 'Copies one file.', COPY_FILE, copyOneFile),
  form('CREATE_LINK <original path> <link path>', 'Makes a link.', CREATE_LINK, createLink),
  form('CHMOD|CHMOD_RECURSE [<path>...]', 'Sets permissions. CHMOD_RECURSE goes into folders.', CHMOD, chmod),
];
