// The file system, by absolute byte paths. A question about a path's kind or status never throws, as in CMake. What
// reads, lists or changes throws a UserError that names the cause, so that "could not read" never passes for "not there".

import { mkdirSync } from 'node:fs';
import { type Bytes, fromBuffer, LONGEST_STRING, toBuffer, toPathLike } from '../base/bytes';
import { dirname } from '../base/paths';
import { ignoringUserErrors, UserError } from '../diagnostics/errors';
import { hasContent } from './contents';
import type { Access, Content, Disk, FileStatus, FolderEntry, OpenFile, OpenMode, WriteMode } from './disk';
import { causeOf, errorCode } from './system-errors';

/** The verbs of `Files.change` that the record of a configure understands. */
export const CHANGES = { folder: 'create the folder', link: 'create the link', touch: 'touch' } as const;

function orUndefined<T>(query: () => T): T | undefined {
  try {
    return query();
  } catch {
    return undefined;
  }
}

function namesOf(entries: readonly FolderEntry[]): Bytes[] {
  return entries.map(({ name }) => name).sort();
}

function refusal(verb: string, path: Bytes, error: unknown): unknown {
  return errorCode(error) === undefined ? error : new UserError(`Cannot ${verb} "${path}": ${causeOf(error)}.`);
}

/** Refuses to make a string of `length` bytes from a file, if none can be that long. */
export function expectRoomFor(length: number, path: Bytes): void {
  if (length > LONGEST_STRING) throw new UserError(`Cannot read "${path}": that would make a text of over 512 MiB.`);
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

  /** The sorted names in a folder; none if there is no such folder. */
  list(folder: Bytes): Bytes[] {
    return namesOf(
      (!this.isAbsent(folder) && this.attempt('read the folder', folder, () => this.disk.list(folder))) || [],
    );
  }

  /** For a search, which as in CMake passes over a folder that it may not read. In no order. */
  entries(folder: Bytes): FolderEntry[] {
    return (this.exists(folder) && orUndefined(() => this.disk.list(folder))) || [];
  }

  /** The sorted names of `entries`. */
  listIfReadable(folder: Bytes): Bytes[] {
    return namesOf(this.entries(folder));
  }

  /** The content in parts, none of them empty. A part is valid only until the next is asked for. */
  *parts(path: Bytes, offset = 0): Generator<Buffer> {
    try {
      yield* this.disk.read(path, offset);
    } catch (error) {
      throw refusal('read', path, error);
    }
  }

  read(path: Bytes): Bytes {
    let text = '';
    for (const part of this.parts(path)) {
      expectRoomFor(text.length + part.length, path);
      text += fromBuffer(part);
    }
    return text;
  }

  /** Undefined if there is no such file. */
  tryRead(path: Bytes): Bytes | undefined {
    return this.isAbsent(path) || this.isDirectory(path) ? undefined : this.read(path);
  }

  /** For a file that the run can do without. */
  readIfReadable(path: Bytes): Bytes | undefined {
    return this.exists(path) ? ignoringUserErrors(() => this.read(path)) : undefined;
  }

  /** For lib/host: a change that has no method here. `verb` completes "Cannot ... PATH". */
  change(verb: string, path: Bytes, action: (path: string | Buffer) => void): void {
    this.beforeChange(path);
    this.attempt(verb, path, () => this.disk.change(path, () => action(toPathLike(path)), verb));
  }

  /** See `Disk.settle`. */
  settle<T>(path: Bytes, action: () => T): T {
    return this.disk.settle ? this.disk.settle(path, action) : action();
  }

  /** `permissions` are for the folders that it creates. */
  makeDirectory(path: Bytes, permissions?: number): void {
    if (this.isDirectory(path)) return;
    this.change(CHANGES.folder, path, (native) => mkdirSync(native, { recursive: true, mode: permissions }));
  }

  /** Writes in place. Like the two that follow, it creates missing folders. */
  write(path: Bytes, content: Content): void {
    this.put(path, content, 'overwrite');
  }

  append(path: Bytes, content: Bytes): void {
    this.put(path, content, 'append');
  }

  /** A reader, or a run that follows a crash, sees the old content or the new and never a part. */
  replace(path: Bytes, content: Content, permissions?: number): void {
    this.put(path, content, 'replace', permissions);
  }

  /** Keeps the file's time when its content is the same, so that nothing rebuilds. Returns whether it wrote. */
  replaceIfDifferent(path: Bytes, content: Bytes | Buffer, permissions?: number): boolean {
    return this.settle(path, () => {
      const sameSize = this.stat(path)?.size === content.length;
      if (sameSize && hasContent(this, path, [typeof content === 'string' ? toBuffer(content) : content])) return false;
      this.replace(path, content, permissions);
      return true;
    });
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

  /** Removes a file, a link or a whole folder, and never what a link leads to. One that is not there is no error. */
  remove(path: Bytes): void {
    // With a slash or a dot at its end, the name of a link would stand for the folder that it leads to.
    const name = path.replace(/\/+$/, '');
    if (!this.attempt('remove', path, () => this.disk.stat(path, false))) return;
    if (/(?:^|\/\.\.?)$/.test(name)) throw new UserError(`Cannot remove "${path}": name the folder itself.`);
    this.beforeChange(name);
    this.attempt('remove', name, () => this.disk.remove(name));
  }

  /** Unlike `exists`, it throws if a folder on the way may not be entered. */
  private isAbsent(path: Bytes): boolean {
    return !this.exists(path) && !this.attempt('read', path, () => this.disk.stat(path, true));
  }

  private put(path: Bytes, content: Content, mode: WriteMode, permissions?: number): void {
    this.makeDirectory(dirname(path));
    this.beforeChange(path);
    this.attempt('write', path, () => this.disk.write(path, content, mode, permissions));
  }

  private attempt<T>(verb: string, path: Bytes, action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw refusal(verb, path, error);
    }
  }
}
