// Puts an archive's entries into a folder. None can write outside the folder, by its name or through a link.

import { closeSync, ftruncateSync, openSync, writeSync } from 'node:fs';
import type { Bytes } from '../../base/bytes';
import { absolute, dirname, isWithin } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { createHardLink, createSymlink, removeFile, setMode, setTime } from '../file-changes';
import type { Files } from '../files';
import type { ArchiveEntry, UnpackedEntry } from './entry';

const ACCESS_BITS = 0o777;

export class Unpacker {
  /** Folders that exist and are known to be inside the root. */
  private readonly safeFolders = new Set<Bytes>();
  /** Their times and permissions are set last, as filling them changes the one and needs the other. */
  private readonly folders: [path: Bytes, entry: ArchiveEntry][] = [];

  constructor(
    private readonly files: Files,
    private readonly root: Bytes,
    private readonly keepsTimes: boolean,
  ) {}

  async add(entry: UnpackedEntry): Promise<void> {
    const { files } = this;
    const path = this.place(entry.name);
    if (path === this.root) return;
    if (entry.kind === 'directory') {
      if (!files.isDirectory(path)) removeFile(files, path);
      this.prepareFolder(path, entry.name);
      if (!files.isSymlink(path)) this.folders.push([path, entry]);
    } else if (entry.kind === 'file') {
      removeFile(files, path);
      await this.createFile(path, entry);
      if (this.keepsTimes) setTime(files, path, entry.time);
    } else {
      if (entry.kind === 'symlink') createSymlink(files, entry.target, path);
      else createHardLink(files, this.place(entry.target), path);
      this.safeFolders.clear();
    }
  }

  finish(): void {
    for (const [path, { mode, time }] of this.folders.reverse()) {
      if (!isWithin(this.files.realPath(path) ?? '', this.root)) continue;
      setMode(this.files, path, mode & (this.files.stat(path)?.mode ?? 0) & ACCESS_BITS);
      if (this.keepsTimes) setTime(this.files, path, time);
    }
  }

  private async createFile(path: Bytes, entry: UnpackedEntry): Promise<void> {
    const change = (action: (native: string | Buffer) => unknown): void => this.files.change('write', path, action);
    let descriptor = -1;
    change((native) => (descriptor = openSync(native, 'wx', entry.mode & ACCESS_BITS)));
    try {
      let position = 0;
      for await (const part of entry.content()) {
        if (typeof part === 'number') position = part;
        else {
          const end = position + part.length;
          while (position < end)
            change(
              () => (position += writeSync(descriptor, part, part.length - end + position, end - position, position)),
            );
        }
      }
      // A sparse file may end with a hole.
      change(() => ftruncateSync(descriptor, entry.size));
    } finally {
      closeSync(descriptor);
    }
  }

  /** The path for a name, in a folder that now exists. */
  private place(name: Bytes): Bytes {
    if (name.startsWith('/') || name.split('/').includes('..')) this.refuse(name);
    const path = absolute(name, this.root);
    if (path !== this.root) this.prepareFolder(dirname(path), name);
    return path;
  }

  private prepareFolder(path: Bytes, name: Bytes): void {
    if (path === this.root || this.safeFolders.has(path)) return;
    this.prepareFolder(dirname(path), name);
    if (this.files.isSymlink(path) && !isWithin(this.files.realPath(path) ?? '', this.root)) this.refuse(name);
    this.files.makeDirectory(path);
    this.safeFolders.add(path);
  }

  private refuse(name: Bytes): never {
    throw new UserError(`The archive's entry "${name}" leads out of "${this.root}", so unpacking has stopped.`);
  }
}
