// Copying, linking, renaming and touching files, for file() and for -E.

import {
  chmodSync,
  closeSync,
  constants,
  copyFileSync,
  linkSync,
  openSync,
  renameSync,
  statSync,
  symlinkSync,
  utimesSync,
} from 'node:fs';
import { type Bytes, toPathLike } from '../base/bytes';
import { dirname, under } from '../base/paths';
import { FatalError, UserError } from '../diagnostics/errors';
import { filesDiffer } from './contents';
import { CHANGES, type Files } from './files';
import { PERMISSION_BITS } from './permissions';
import { isStream, swapIn } from './real-disk';
import { errorCode } from './system-errors';

export function isSameFile(files: Files, left: Bytes, right: Bytes): boolean {
  const second = files.stat(right);
  const first = second && files.stat(left);
  if (!first || first.ino !== second.ino || first.dev !== second.dev) return false;
  // A number loses the low bits of a large inode.
  const inodeOf = (path: Bytes): bigint => statSync(toPathLike(path), { bigint: true }).ino;
  return Number.isSafeInteger(first.ino) || inodeOf(left) === inodeOf(right);
}

export function setMode(files: Files, path: Bytes, mode: number): void {
  if (((files.stat(path)?.mode ?? -1) & PERMISSION_BITS) === (mode & PERMISSION_BITS)) return;
  files.change('set the permissions of', path, (native) => chmodSync(native, mode & PERMISSION_BITS));
}

export function setTime(files: Files, path: Bytes, milliseconds: number): void {
  files.change('set the time of', path, (native) => utimesSync(native, milliseconds / 1000, milliseconds / 1000));
}

/** Removes a file or a link, never a folder. One that is not there is no error. */
export function removeFile(files: Files, path: Bytes): void {
  if (files.lstat(path)?.isDirectory()) throw new UserError(`Cannot remove "${path}": it is a folder.`);
  files.remove(path);
}

/** As CMake, it empties the folder that `link/` or `folder/.` stands for, and then fails. It never touches the root. */
export function removeTree(files: Files, path: Bytes): void {
  const name = path.replace(/\/+$/, '');
  const isIndirect = /(?:^|\/\.\.?)$/.test(name) || (name !== path && files.isSymlink(name));
  const folder = isIndirect && files.isDirectory(path) ? files.realPath(path) : undefined;
  if (folder === '/') throw new FatalError(`Refusing to remove "${path}", the root folder. Is a variable empty?`);
  if (folder === undefined) {
    files.remove(path);
    return;
  }
  for (const child of files.list(folder)) files.remove(`${folder}/${child}`);
  throw new UserError(`"${path}" is empty now, and cannot itself be removed under that name.`);
}

/** Copies in parts, which suits any kind of file. One that cannot be replaced is overwritten. */
function copyContent(files: Files, from: Bytes, to: Bytes, permissions: number | undefined): void {
  if (files.isFile(to) && !files.allows(dirname(to), 'write')) files.write(to, files.parts(from));
  else files.replace(to, files.parts(from), permissions);
}

/** Copies content and permissions. The old file, which may be read-only or running, stays until the copy is whole. */
export function copyFile(files: Files, from: Bytes, to: Bytes): void {
  if (isSameFile(files, from, to)) return;
  const source = files.stat(from);
  const exists = files.lstat(to) !== undefined;
  // The system copies only between plain files that know their size, which those under /proc do not.
  const isOddSource = source !== undefined && (!source.isFile() || source.size === 0);
  const isOddTarget = exists && (isStream(to) || !files.allows(dirname(to), 'write'));
  if ((isOddSource || isOddTarget) && files.isDirectory(dirname(to))) {
    copyContent(files, from, to, source?.isFile() ? source.mode : undefined);
    return;
  }
  // Without EXCL the new file is truncated, and ext4 then writes it to the disk at once.
  const copyAs = (name: string | Buffer): void =>
    copyFileSync(toPathLike(from), name, constants.COPYFILE_FICLONE | constants.COPYFILE_EXCL);
  files.change(`copy "${from}" to`, to, (native) => {
    try {
      if (!exists) return copyAs(native);
    } catch (error) {
      // Another step of the build has just made it.
      if (errorCode(error) !== 'EEXIST') throw error;
    }
    swapIn(to, copyAs);
  });
}

/** With `permissions` in place of those of the source. Keeps the time of a copy that is the same already. */
export function copyFileIfDifferent(files: Files, from: Bytes, to: Bytes, permissions: number | undefined): void {
  if (filesDiffer(files, from, to)) copyContent(files, from, to, permissions);
  else if (permissions !== undefined) setMode(files, to, permissions);
}

export type CopyCondition = 'always' | 'different' | 'newer';

function isDue(files: Files, from: Bytes, to: Bytes, condition: CopyCondition): boolean {
  if (condition === 'different') return filesDiffer(files, from, to);
  return condition === 'always' || (files.stat(from)?.mtimeMs ?? Infinity) > (files.stat(to)?.mtimeMs ?? -Infinity);
}

/** As copyFile, and creates missing folders. Of a folder it makes an empty copy. */
export function copyFileWhen(files: Files, from: Bytes, to: Bytes, condition: CopyCondition): void {
  if (files.isDirectory(from)) files.makeDirectory(to);
  else if (isDue(files, from, to, condition)) {
    if (files.exists(from)) files.makeDirectory(dirname(to));
    copyFile(files, from, to);
  }
}

/** Copies what is in a folder, following links. */
export function copyDirectory(files: Files, from: Bytes, to: Bytes, condition: CopyCondition): void {
  if (!files.isDirectory(from)) throw new UserError(`Cannot copy "${from}": it is not a folder.`);
  const names = files.list(from);
  files.makeDirectory(to);
  for (const name of names) {
    const copy = files.isDirectory(`${from}/${name}`) ? copyDirectory : copyFileWhen;
    copy(files, `${from}/${name}`, `${to}/${name}`, condition);
  }
}

export function rename(files: Files, from: Bytes, to: Bytes): void {
  files.change(`rename "${from}" to`, to, (native) => renameSync(toPathLike(from), native));
}

/** Replaces any file or link at `path`, unless that is the very file that the link would lead to. */
export function createSymlink(files: Files, target: Bytes, path: Bytes): void {
  const old = files.lstat(path);
  if (old?.isFile() && files.realPath(under(dirname(path), target)) === files.realPath(path)) {
    throw new UserError(`Cannot replace "${path}" with a link to itself.`);
  }
  const linkAs = (name: string | Buffer): void => symlinkSync(toPathLike(target), name);
  files.change(CHANGES.link, path, (native) => (old ? swapIn(path, linkAs) : linkAs(native)));
}

/** Replaces any file or link at `path`. */
export function createHardLink(files: Files, target: Bytes, path: Bytes): void {
  if (isSameFile(files, target, path) && (!files.isSymlink(path) || files.readLink(path) === files.readLink(target)))
    return;
  files.change(`link "${target}" as`, path, () => swapIn(path, (name) => linkSync(toPathLike(target), name)));
}

/** Makes the time of a file the present, and creates it if `create` is set. */
export function touch(files: Files, path: Bytes, create: boolean): void {
  const existing = files.stat(path);
  if (!existing && !create) return;
  files.change(CHANGES.touch, path, (native) => {
    // The kernel's clock for files lags behind ours, so a file written next could look older than this one.
    // Truncating an empty file has the kernel set the time, and most touched files are empty stamps.
    if (!existing) closeSync(openSync(native, 'a'));
    else if (existing.isFile() && existing.size === 0 && files.allows(path, 'write')) closeSync(openSync(native, 'w'));
    else {
      // Rounded up, so that it is not older than a file written just before.
      const seconds = (Date.now() + 1) / 1000;
      utimesSync(native, seconds, seconds);
    }
  });
}
