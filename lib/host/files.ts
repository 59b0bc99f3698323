// The file system, by absolute byte paths. A query never throws; a change throws a UserError that names the cause.

import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  existsSync,
  ftruncateSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { type Bytes, toBuffer, toPathLike } from '../base/bytes';
import { dirname } from '../base/paths';
import { UserError } from '../diagnostics/errors';

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EDQUOT: 'the disk quota is used up',
  EEXIST: 'it already exists',
  EISDIR: 'it is a folder',
  ELOOP: 'too many levels of symbolic links',
  ENAMETOOLONG: 'the name is too long',
  ENOENT: 'no such file or folder',
  ENOSPC: 'no space is left on the disk',
  ENOTDIR: 'a part of the path is not a folder',
  ENOTEMPTY: 'the folder is not empty',
  EPERM: 'the operation is not permitted',
  EROFS: 'the file system is read-only',
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function causeOf(error: unknown): string {
  return CAUSES[errorCode(error) ?? ''] ?? (error as Error).message;
}

function orUndefined<T>(query: () => T): T | undefined {
  try {
    return query();
  } catch {
    return undefined;
  }
}

const NO_THROW = { throwIfNoEntry: false } as const;

const READ_SPACE = Buffer.allocUnsafeSlow(64 * 1024);

/** Most files are small, and readFileSync spends more on asking their size than on reading them. */
function readText(path: Bytes): Bytes {
  const descriptor = openSync(toPathLike(path), 'r');
  try {
    let text = '';
    for (;;) {
      const length = readSync(descriptor, READ_SPACE, 0, READ_SPACE.length, null);
      if (length === 0) return text;
      text += READ_SPACE.toString('latin1', 0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Node.js writes UTF-8, and so ASCII, in one step, and any other encoding in several. */
function writeContent(file: string | Buffer | number, content: Bytes | Buffer, flag = 'w'): void {
  const isAscii = typeof content === 'string' && Buffer.byteLength(content) === content.length;
  writeFileSync(file, content, { encoding: isAscii ? 'utf8' : 'latin1', flag });
}

export class Files {
  /** `beforeChange` hears of every change, so that checks still waiting can finish before they could see it. */
  constructor(private readonly beforeChange: (path: Bytes) => void) {}

  stat(path: Bytes): Stats | undefined {
    return orUndefined(() => statSync(toPathLike(path), NO_THROW));
  }

  lstat(path: Bytes): Stats | undefined {
    return orUndefined(() => lstatSync(toPathLike(path), NO_THROW));
  }

  exists(path: Bytes): boolean {
    return existsSync(toPathLike(path));
  }

  isDirectory(path: Bytes): boolean {
    // Cheaper than stat, whose result Node.js dresses up with dates.
    return path !== '' && this.exists(`${path}/`);
  }

  /** Anything that exists and is not a folder. */
  isFile(path: Bytes): boolean {
    return this.exists(path) && !this.isDirectory(path);
  }

  isSymlink(path: Bytes): boolean {
    return this.lstat(path)?.isSymbolicLink() ?? false;
  }

  /** `mode` is one of fs.constants' R_OK, W_OK and X_OK. */
  allows(path: Bytes, mode: number): boolean {
    return this.exists(path) && orUndefined(() => accessSync(toPathLike(path), mode) ?? true) === true;
  }

  isProgram(path: Bytes): boolean {
    return this.allows(path, constants.X_OK) && !this.isDirectory(path);
  }

  realPath(path: Bytes): Bytes | undefined {
    return this.exists(path) ? orUndefined(() => realpathSync.native(toPathLike(path), 'latin1')) : undefined;
  }

  readLink(path: Bytes): Bytes | undefined {
    return orUndefined(() => readlinkSync(toPathLike(path), 'latin1'));
  }

  /** The sorted names in a folder; none if it cannot be read. */
  list(folder: Bytes): Bytes[] {
    return (this.exists(folder) && orUndefined(() => readdirSync(toPathLike(folder), 'latin1').sort())) || [];
  }

  tryReadBuffer(path: Bytes): Buffer | undefined {
    return this.exists(path) ? orUndefined(() => readFileSync(toPathLike(path))) : undefined;
  }

  tryRead(path: Bytes): Bytes | undefined {
    return this.exists(path) ? orUndefined(() => readText(path)) : undefined;
  }

  read(path: Bytes): Bytes {
    try {
      return readText(path);
    } catch (error) {
      throw new UserError(`Cannot read "${path}": ${causeOf(error)}.`);
    }
  }

  /** Every change goes through here. `verb` completes "Cannot ... PATH". */
  change(verb: string, path: Bytes, action: (path: string | Buffer) => void): void {
    this.beforeChange(path);
    try {
      action(toPathLike(path));
    } catch (error) {
      throw error instanceof UserError ? error : new UserError(`Cannot ${verb} "${path}": ${causeOf(error)}.`);
    }
  }

  makeDirectory(path: Bytes): void {
    if (this.isDirectory(path)) return;
    this.change('create the folder', path, (native) => mkdirSync(native, { recursive: true }));
  }

  /** Writes in place, creating missing folders. */
  write(path: Bytes, content: Bytes | Buffer): void {
    this.makeDirectory(dirname(path));
    this.change('write', path, (native) => {
      // Emptying a file and filling it again makes some file systems flush it to the disk.
      const overwrites = content.length > 0 && this.exists(path) && this.stat(path)?.isFile();
      const descriptor = openSync(native, overwrites ? constants.O_WRONLY : 'w');
      try {
        writeContent(descriptor, content);
        if (overwrites) ftruncateSync(descriptor, content.length);
      } finally {
        closeSync(descriptor);
      }
    });
  }

  append(path: Bytes, content: Bytes): void {
    this.makeDirectory(dirname(path));
    this.change('write', path, (native) => writeContent(native, content, 'a'));
  }

  /**
   * A reader, or a run that follows a crash, sees the old content or the new and never a part. With `mayVanish` it
   * may also see no file: renaming over one makes some file systems wait for the disk.
   */
  replace(path: Bytes, content: Bytes | Buffer, mode?: number, mayVanish = false): void {
    this.makeDirectory(dirname(path));
    const temporary = toPathLike(`${path}.tmp${process.pid}`);
    this.change('write', path, (native) => {
      try {
        writeContent(temporary, content);
        if (mode !== undefined) chmodSync(temporary, mode);
        if (mayVanish) orUndefined(() => unlinkSync(native));
        renameSync(temporary, native);
      } catch (error) {
        rmSync(temporary, { force: true });
        throw error;
      }
    });
  }

  /** Keeps the file's time when its content is the same, so that nothing rebuilds. Returns whether it wrote. */
  replaceIfDifferent(path: Bytes, content: Bytes | Buffer, mode?: number, mayVanish = false): boolean {
    const sameSize = this.exists(path) && this.stat(path)?.size === content.length;
    if (sameSize && this.tryReadBuffer(path)?.equals(typeof content === 'string' ? toBuffer(content) : content)) {
      return false;
    }
    this.replace(path, content, mode, mayVanish);
    return true;
  }

  /** Removes a file, a link or a whole folder. One that is not there is no error. */
  remove(path: Bytes): void {
    if (this.lstat(path)) this.change('remove', path, (native) => rmSync(native, { recursive: true, force: true }));
  }
}
