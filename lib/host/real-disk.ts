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
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { type Bytes, isAscii, toBuffer, toPathLike } from '../base/bytes';
import type { Disk, FileStatus, FolderEntry } from './disk';
import { writeAll } from './output';
import { errorCode } from './system-errors';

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

/** Node.js writes UTF-8, and so ASCII, in one step, and any other encoding in several. */
function writeContent(file: string | Buffer, content: Bytes | Buffer, flag: string): void {
  const isPlain = typeof content === 'string' && Buffer.byteLength(content) === content.length;
  writeFileSync(file, content, { encoding: isPlain ? 'utf8' : 'latin1', flag });
}

export const realDisk: Disk = {
  stat,
  list: (folder) => unlessAbsent(() => list(folder)),
  readLink: (path) => unlessAbsent(() => readlinkSync(toPathLike(path), 'latin1')),
  realPath: (path) => unlessAbsent(() => realpathSync.native(toPathLike(path), 'latin1')),
  remove: (path) => rmSync(toPathLike(path), { recursive: true, force: true }),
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

  read(path, take, offset = 0) {
    const descriptor = openSync(toPathLike(path), 'r');
    const buffer = spareBuffer ?? Buffer.allocUnsafeSlow(PART_SIZE);
    spareBuffer = undefined;
    try {
      // A pipe has no positions.
      for (let position = offset; ; ) {
        const length = readSync(descriptor, buffer, 0, buffer.length, offset === 0 ? null : position);
        if (length === 0 || take(buffer.subarray(0, length)) === false) return;
        position += length;
      }
    } finally {
      spareBuffer = buffer;
      closeSync(descriptor);
    }
  },

  open(path, mode) {
    const descriptor = openSync(toPathLike(path), OPEN_FLAGS[mode]);
    return {
      descriptor,
      write: (content) => writeAll(descriptor, typeof content === 'string' ? toBuffer(content) : content),
      close: () => closeSync(descriptor),
    };
  },

  write(path, content, mode, permissions) {
    const written = toPathLike(mode === 'replace' ? `${path}.tmp${process.pid}` : path);
    try {
      writeContent(written, content, mode === 'append' ? 'a' : 'w');
      if (permissions !== undefined) chmodSync(written, permissions);
      if (mode === 'replace') renameSync(written, toPathLike(path));
    } catch (error) {
      if (mode === 'replace') rmSync(written, { force: true });
      throw error;
    }
  },
};
