// The file system, by absolute byte paths. A query never throws; a change throws a UserError that names the cause.

import { mkdirSync } from 'node:fs';
import { type Bytes, fromBuffer, toBuffer, toPathLike } from '../base/bytes';
import { dirname } from '../base/paths';
import { UserError } from '../diagnostics/errors';
import type { Access, Disk, FileStatus, FolderEntry, OpenFile, OpenMode, WriteMode } from './disk';
import { causeOf, errorCode } from './system-errors';

function orUndefined<T>(query: () => T): T | undefined {
  try {
    return query();
  } catch {
    return undefined;
  }
}

export class Files {
  /** `beforeChange` hears of every change, so that checks still waiting can finish before they could see it. */
  constructor(
    private readonly disk: Disk,
    private readonly beforeChange: (path: Bytes) => void = () => {},
  ) {}

  stat(path: Bytes): FileStatus | undefined {
    return orUndefined(() => this.disk.stat(path, true));
  }

  lstat(path: Bytes): FileStatus | undefined {
    return orUndefined(() => this.disk.stat(path, false));
  }

  exists(path: Bytes): boolean {
    return this.disk.allows(path, 'exist');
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

  allows(path: Bytes, access: Access): boolean {
    return this.disk.allows(path, access);
  }

  isProgram(path: Bytes): boolean {
    return this.allows(path, 'execute') && !this.isDirectory(path);
  }

  realPath(path: Bytes): Bytes | undefined {
    return this.exists(path) ? orUndefined(() => this.disk.realPath(path)) : undefined;
  }

  readLink(path: Bytes): Bytes | undefined {
    return orUndefined(() => this.disk.readLink(path));
  }

  /** What is in a folder, in no order; nothing if it cannot be read. */
  entries(folder: Bytes): FolderEntry[] {
    return (this.exists(folder) && orUndefined(() => this.disk.list(folder))) || [];
  }

  /** The sorted names in a folder. */
  list(folder: Bytes): Bytes[] {
    return this.entries(folder)
      .map(({ name }) => name)
      .sort();
  }

  /** Hands over the content in parts, until `take` returns false. A part is valid only during the call. */
  readParts(path: Bytes, take: (part: Buffer) => unknown, offset = 0): void {
    this.attempt('read', path, () => this.disk.read(path, take, offset));
  }

  read(path: Bytes): Bytes {
    let text = '';
    this.readParts(path, (part) => {
      text += fromBuffer(part);
    });
    return text;
  }

  tryRead(path: Bytes): Bytes | undefined {
    return this.exists(path) ? orUndefined(() => this.read(path)) : undefined;
  }

  tryReadBuffer(path: Bytes): Buffer | undefined {
    const parts: Buffer[] = [];
    const read = (): Buffer => {
      this.readParts(path, (part) => parts.push(Buffer.from(part)));
      return Buffer.concat(parts);
    };
    return this.exists(path) ? orUndefined(read) : undefined;
  }

  /** For lib/host: a change that has no method here. `verb` completes "Cannot ... PATH". */
  change(verb: string, path: Bytes, action: (path: string | Buffer) => void): void {
    this.beforeChange(path);
    this.attempt(verb, path, () => this.disk.change(path, () => action(toPathLike(path))));
  }

  /** `permissions` are for the folders that it creates. */
  makeDirectory(path: Bytes, permissions?: number): void {
    if (this.isDirectory(path)) return;
    this.change('create the folder', path, (native) => mkdirSync(native, { recursive: true, mode: permissions }));
  }

  /** Writes in place. Like the two that follow, it creates missing folders. */
  write(path: Bytes, content: Bytes | Buffer): void {
    this.put(path, content, 'overwrite');
  }

  append(path: Bytes, content: Bytes): void {
    this.put(path, content, 'append');
  }

  /** A reader, or a run that follows a crash, sees the old content or the new and never a part. */
  replace(path: Bytes, content: Bytes | Buffer, permissions?: number): void {
    this.put(path, content, 'replace', permissions);
  }

  /** Keeps the file's time when its content is the same, so that nothing rebuilds. Returns whether it wrote. */
  replaceIfDifferent(path: Bytes, content: Bytes | Buffer, permissions?: number): boolean {
    const sameSize = this.exists(path) && this.stat(path)?.size === content.length;
    if (sameSize && this.tryReadBuffer(path)?.equals(typeof content === 'string' ? toBuffer(content) : content)) {
      return false;
    }
    this.replace(path, content, permissions);
    return true;
  }

  /** Creates no folders. */
  open(path: Bytes, mode: OpenMode): OpenFile {
    const verb = mode === 'read' ? 'read' : 'write';
    if (mode !== 'read') this.beforeChange(path);
    const file = this.attempt(verb, path, () => this.disk.open(path, mode));
    return {
      descriptor: file.descriptor,
      write: (content) => this.attempt(verb, path, () => file.write(content)),
      close: () => this.attempt(verb, path, () => file.close()),
    };
  }

  /** Removes a file, a link or a whole folder. One that is not there is no error. */
  remove(path: Bytes): void {
    if (!this.lstat(path)) return;
    this.beforeChange(path);
    this.attempt('remove', path, () => this.disk.remove(path));
  }

  private put(path: Bytes, content: Bytes | Buffer, mode: WriteMode, permissions?: number): void {
    this.makeDirectory(dirname(path));
    this.beforeChange(path);
    this.attempt('write', path, () => this.disk.write(path, content, mode, permissions));
  }

  private attempt<T>(verb: string, path: Bytes, action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw errorCode(error) === undefined ? error : new UserError(`Cannot ${verb} "${path}": ${causeOf(error)}.`);
    }
  }
}
