// Comparing, copying, linking, renaming and touching files, for file() and for -E.

import {
  chmodSync,
  closeSync,
  constants,
  copyFileSync,
  linkSync,
  openSync,
  readFileSync,
  readSync,
  renameSync,
  statSync,
  symlinkSync,
  unlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { type Bytes, fromBuffer, toPathLike } from '../base/bytes';
import { dirname } from '../base/paths';
import { UserError } from '../diagnostics/errors';
import type { Files } from './files';
import { PERMISSION_BITS } from './permissions';
import { causeOf, errorCode } from './system-errors';

/** Reads no more than it must: the file may be a device that never ends. */
export function readPart(path: Bytes, offset: number, length: number): Bytes {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(toPathLike(path), 'r');
    const buffer = Buffer.alloc(length);
    return fromBuffer(buffer.subarray(0, readSync(descriptor, buffer, 0, length, offset || null)));
  } catch (error) {
    throw new UserError(`Cannot read "${path}": ${causeOf(error)}.`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function isSameFile(files: Files, left: Bytes, right: Bytes): boolean {
  const second = files.stat(right);
  const first = second && files.stat(left);
  if (!first || first.ino !== second.ino || first.dev !== second.dev) return false;
  // A number loses the low bits of a large inode.
  const inodeOf = (path: Bytes): bigint => statSync(toPathLike(path), { bigint: true }).ino;
  return Number.isSafeInteger(first.ino) || inodeOf(left) === inodeOf(right);
}

/** A file that cannot be read differs from everything. */
export function filesDiffer(files: Files, left: Bytes, right: Bytes): boolean {
  if (files.stat(left)?.size !== files.stat(right)?.size) return true;
  const [first, second] = [files.tryReadBuffer(left), files.tryReadBuffer(right)];
  return !first || !second || !first.equals(second);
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
  if (files.lstat(path)) files.change('remove', path, (native) => unlinkSync(native));
}

/** Copies content and permissions. The old file is unlinked first, as it may be read-only or running. */
export function copyFile(files: Files, from: Bytes, to: Bytes): void {
  if (isSameFile(files, from, to)) return;
  files.change(`copy "${from}" to`, to, (native) => {
    const source = toPathLike(from);
    const isRegular = statSync(source).isFile();
    const old = files.lstat(to);
    if ((old?.isFile() || old?.isSymbolicLink()) && !to.startsWith('/dev/')) unlinkSync(native);
    if (isRegular && !files.exists(to)) copyFileSync(source, native, constants.COPYFILE_FICLONE);
    else writeFileSync(native, readFileSync(source));
  });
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

/** Replaces any file or link at `path`. */
export function createSymlink(files: Files, target: Bytes, path: Bytes): void {
  removeFile(files, path);
  files.change('create the link', path, (native) => symlinkSync(toPathLike(target), native));
}

/** Replaces any file or link at `path`. */
export function createHardLink(files: Files, target: Bytes, path: Bytes): void {
  removeFile(files, path);
  files.change(`link "${target}" as`, path, (native) => linkSync(toPathLike(target), native));
}

/** Makes the time of a file the present, and creates it if `create` is set. */
export function touch(files: Files, path: Bytes, create: boolean): void {
  const existing = files.stat(path);
  if (!existing && !create) return;
  files.change('touch', path, (native) => {
    // The kernel's clock for files lags behind Date.now(), so a file written next could look older than this one.
    // Truncating an empty file has the kernel set the time, and most touched files are empty stamps.
    if (!existing || (existing.isFile() && existing.size === 0)) {
      try {
        closeSync(openSync(native, 'w'));
        return;
      } catch (error) {
        if (!existing || errorCode(error) !== 'EACCES') throw error;
      }
    }
    const now = (performance.timeOrigin + performance.now()) / 1000;
    utimesSync(native, now, now);
  });
}
