// Unpacks an archive. Nothing in it can write outside the folder, by its name or through a link.

import { writeFileSync } from 'node:fs';
import type { Bytes } from '../../base/bytes';
import { absolute, dirname, isWithin } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { createHardLink, createSymlink, removeFile, setMode, setTime } from '../file-changes';
import type { Files } from '../files';
import type { Host } from '../host';
import type { ArchiveEntry } from './entry';
import { readArchive } from './read';

export interface ExtractOptions {
  readonly patterns?: readonly Bytes[];
  /** Gives files the present time in place of that in the archive. */
  readonly touch?: boolean;
  readonly verbose?: boolean;
}

const ACCESS_BITS = 0o777;

class Unpacker {
  /** Folders that exist and are known to be inside the root. */
  private readonly safeFolders = new Set<Bytes>();
  /** Their times and permissions are set last, as filling them changes the one and needs the other. */
  private readonly folders: [path: Bytes, entry: ArchiveEntry][] = [];

  constructor(
    private readonly files: Files,
    private readonly root: Bytes,
    private readonly keepsTimes: boolean,
  ) {}

  add(entry: ArchiveEntry): void {
    const { files } = this;
    const path = this.place(entry.name);
    if (path === this.root) return;
    if (entry.kind === 'directory') {
      if (!files.isDirectory(path)) removeFile(files, path);
      this.prepareFolder(path, entry.name);
      if (!files.isSymlink(path)) this.folders.push([path, entry]);
    } else if (entry.kind === 'file') {
      removeFile(files, path);
      const content = entry.content();
      files.change('write', path, (native) =>
        writeFileSync(native, content, { mode: entry.mode & ACCESS_BITS, flag: 'wx' }),
      );
      if (this.keepsTimes) setTime(files, path, entry.time.getTime());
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
      if (this.keepsTimes) setTime(this.files, path, time.getTime());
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

export function extractArchive(host: Host, archive: Bytes, folder: Bytes, options: ExtractOptions): void {
  host.files.makeDirectory(folder);
  const unpacker = new Unpacker(host.files, host.files.realPath(folder) ?? folder, !options.touch);
  readArchive(host, archive, options.patterns ?? [], (entry) => {
    if (options.verbose) host.print('stdout', `x ${entry.name}\n`);
    unpacker.add(entry);
  });
  unpacker.finish();
}
