// The machine's own file system.

import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  existsSync,
  lstatSync,
  openSync,
  readdirSync,
  readlinkSync,
  readSync,
  realpathSync,
  renameSync,
  rmdirSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { type Bytes, isAscii, toPathLike } from '../base/bytes';
import { dirname, normalize } from '../base/paths';
import type { Content, Disk, FileStatus, FolderEntry } from './disk';
import { whenReady, writeAll } from './output';
import { errorCode } from './system-errors';

type NativePath = string | Buffer;

const ACCESS_BITS = { read: constants.R_OK, write: constants.W_OK, execute: constants.X_OK } as const;
const OPEN_FLAGS = { read: 'r', overwrite: 'w', append: 'a' } as const;
const NO_THROW = { throwIfNoEntry: false } as const;
const PART_SIZE = 64 * 1024;

/** Reused between reads, as most files are small. */
let spareBuffer: Buffer | undefined;

function unlessAbsent<T>(query: () => T): T | undefined {
  try {
    return query();
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

function stat(path: Bytes, followsLinks: boolean): FileStatus | undefined {
  return unlessAbsent(() => (followsLinks ? statSync : lstatSync)(toPathLike(path), NO_THROW));
}

function list(folder: Bytes): FolderEntry[] {
  const native = toPathLike(folder);
  try {
    const entries = readdirSync(native, { withFileTypes: true, encoding: 'latin1' });
    if (entries.every((entry) => isAscii(entry.name))) return entries;
  } catch {
    // Where a file system gives no types, Node.js looks each name up itself, and misspells those that are not ASCII.
  }
  return readdirSync(native, 'latin1').map((name) => ({
    name,
    isDirectory: () => stat(`${folder}/${name}`, false)?.isDirectory() ?? false,
    isSymbolicLink: () => stat(`${folder}/${name}`, false)?.isSymbolicLink() ?? false,
  }));
}

/** With no `offset` it reads on from where the descriptor is, as a pipe has no positions. */
export function* partsOf(descriptor: number, offset?: number): Generator<Buffer> {
  const buffer = spareBuffer ?? Buffer.allocUnsafeSlow(PART_SIZE);
  spareBuffer = undefined;
  try {
    for (let done = 0; ; ) {
      const length = whenReady(() =>
        readSync(descriptor, buffer, 0, PART_SIZE, offset === undefined ? null : offset + done),
      );
      if (length === 0) return;
      done += length;
      yield buffer.subarray(0, length);
    }
  } finally {
    spareBuffer = buffer;
  }
}

export function standardInput(): Generator<Buffer> {
  return partsOf(0);
}

/** Node.js writes UTF-8, and so ASCII, in one step, and any other encoding in several. */
function writeContent(file: NativePath, content: Content, flag: string, mode?: number): void {
  if (typeof content === 'string' || Buffer.isBuffer(content)) {
    const isPlain = typeof content === 'string' && Buffer.byteLength(content) === content.length;
    writeFileSync(file, content, { encoding: isPlain ? 'utf8' : 'latin1', flag, mode });
    return;
  }
  // The file stays as it is if the content's source cannot be opened.
  let part = content.next();
  try {
    const descriptor = openSync(file, flag, mode);
    try {
      for (; !part.done; part = content.next()) writeAll(descriptor, part.value);
    } finally {
      closeSync(descriptor);
    }
  } finally {
    content.return(undefined);
  }
}

/** Has `make` create a file or link beside `path`, and renames that over it. If either fails, `path` is as it was. */
export function swapIn(path: Bytes, make: (temporary: NativePath) => void): void {
  const temporary = toPathLike(`${dirname(path)}/.tsmake-${Math.random().toString(36).slice(2)}.tmp`);
  try {
    make(temporary);
    renameSync(temporary, toPathLike(path));
  } catch (error) {
    if (errorCode(error) !== 'EEXIST' && lstatSync(temporary, NO_THROW)) unlinkSync(temporary);
    throw error;
  }
}

/** A device, a pipe or a name for an open file, such as /dev/stdout. It can be written to, and must not be replaced. */
export function isStream(path: Bytes): boolean {
  if (/^\/(?:dev|dev\/fd|proc\/\w+\/fd)\/[^/]+$/.test(normalize(path))) return true;
  const found = stat(path, false);
  return found !== undefined && !found.isFile() && !found.isDirectory() && !found.isSymbolicLink();
}

/** Lets the owner empty a folder and those in it. */
function unprotect(folder: Bytes): void {
  const { mode } = lstatSync(toPathLike(folder));
  if ((mode & constants.S_IRWXU) !== constants.S_IRWXU) chmodSync(toPathLike(folder), mode | constants.S_IRWXU);
  for (const entry of list(folder)) if (entry.isDirectory()) unprotect(`${folder}/${entry.name}`);
}

function remove(path: Bytes): void {
  const native = toPathLike(path);
  try {
    unlessAbsent(() => (lstatSync(native).isDirectory() ? rmdirSync : unlinkSync)(native));
    return;
  } catch (error) {
    if (errorCode(error) !== 'ENOTEMPTY' && errorCode(error) !== 'EEXIST') throw error;
  }
  // It is slow to load. It hands the path on to node:fs, which takes bytes too.
  const { removeSync } = require('fs-extra') as typeof import('fs-extra');
  try {
    removeSync(native as string);
  } catch {
    unprotect(path);
    removeSync(native as string);
  }
}

export const realDisk: Disk = {
  stat,
  list: (folder) => unlessAbsent(() => list(folder)),
  readLink: (path) => unlessAbsent(() => readlinkSync(toPathLike(path), 'latin1')),
  realPath: (path) => unlessAbsent(() => realpathSync.native(toPathLike(path), 'latin1')),
  remove,
  change: (_path, action) => action(),

  allows(path, access) {
    if (!existsSync(toPathLike(path))) return false;
    try {
      if (access !== 'exist') accessSync(toPathLike(path), ACCESS_BITS[access]);
      return true;
    } catch {
      return false;
    }
  },

  *read(path, offset) {
    const descriptor = openSync(toPathLike(path), 'r');
    try {
      yield* partsOf(descriptor, offset || undefined);
    } finally {
      closeSync(descriptor);
    }
  },

  open(path, mode) {
    const descriptor = openSync(toPathLike(path), OPEN_FLAGS[mode]);
    return {
      descriptor,
      write: (content) => writeAll(descriptor, content),
      close: () => closeSync(descriptor),
    };
  },

  write(path, content, mode, permissions) {
    if (mode !== 'replace' || isStream(path)) writeContent(toPathLike(path), content, mode === 'append' ? 'a' : 'w');
    else {
      swapIn(path, (temporary) => {
        writeContent(temporary, content, 'wx', permissions);
        if (permissions !== undefined) chmodSync(temporary, permissions);
      });
    }
  },
};
