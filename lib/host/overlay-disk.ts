// A disk on which nothing changes. What is written or removed is kept in memory, and any other change is skipped.

import { type Bytes, fromBuffer, toBuffer } from '../base/bytes';
import { basename, dirname, normalize } from '../base/paths';
import type { Access, Content, Disk, FileStatus, FolderEntry, OpenFile, OpenMode, WriteMode } from './disk';
import { forgetKnownPaths } from './known-paths';

const REGULAR_FILE = 0o100644;
const AS_FILE = { isFile: () => true, isDirectory: () => false, isSymbolicLink: () => false };

function textOf(parts: Iterable<Bytes | Buffer>): Bytes {
  return Array.from(parts, (part) => (typeof part === 'string' ? part : fromBuffer(part))).join('');
}

export class OverlayDisk implements Disk {
  /** Null for a path that has been removed. */
  private readonly changes = new Map<Bytes, Bytes | null>();

  /** Those above the files that have been written. */
  private readonly folders = new Set<Bytes>();

  constructor(private readonly below: Disk) {}

  allows(path: Bytes, access: Access): boolean {
    const content = this.contentOf(path);
    if (content === undefined)
      return this.below.allows(path, access) || (this.folders.size > 0 && this.folders.has(normalize(path)));
    return content !== null && !path.endsWith('/') && (access !== 'execute' || this.below.allows(path, access));
  }

  stat(path: Bytes, followsLinks: boolean): FileStatus | undefined {
    const content = this.contentOf(path);
    if (content === undefined) return this.below.stat(path, followsLinks);
    if (content === null) return undefined;
    const now = Date.now();
    const times = { atimeMs: now, mtimeMs: now, ctimeMs: now };
    return { ...AS_FILE, ...times, mode: REGULAR_FILE, size: content.length, dev: Number.NaN, ino: 0, uid: 0 };
  }

  list(folder: Bytes): FolderEntry[] | undefined {
    if (this.contentOf(folder) !== undefined) return undefined;
    const kept = this.below.list(folder)?.filter(({ name }) => this.contentOf(`${folder}/${name}`) === undefined);
    const written = [...this.changes].filter(([path, text]) => text !== null && dirname(path) === normalize(folder));
    return kept?.concat(written.map(([path]) => ({ ...AS_FILE, name: basename(path) })));
  }

  readLink(path: Bytes): Bytes | undefined {
    return this.contentOf(path) === null ? undefined : this.below.readLink(path);
  }

  realPath(path: Bytes): Bytes | undefined {
    const content = this.contentOf(path);
    return content === null ? undefined : (this.below.realPath(path) ?? (content === undefined ? undefined : path));
  }

  read(path: Bytes, offset: number): Iterable<Buffer> {
    const content = this.contentOf(path);
    if (content === null) throw Object.assign(new Error(path), { code: 'ENOENT' });
    if (content === undefined) return this.below.read(path, offset);
    return offset < content.length ? [toBuffer(content.slice(offset))] : [];
  }

  write(path: Bytes, content: Content, mode: WriteMode): void {
    const kept =
      mode === 'append' && this.allows(path, 'read') ? (this.contentOf(path) ?? textOf(this.read(path, 0))) : '';
    for (let folder = dirname(normalize(path)); !this.folders.has(folder); folder = dirname(folder))
      this.folders.add(folder);
    this.changes.set(
      normalize(path),
      kept + textOf(typeof content === 'string' || Buffer.isBuffer(content) ? [content] : content),
    );
  }

  /** It has no descriptor, as no program starts that could use one. */
  open(path: Bytes, mode: OpenMode): OpenFile {
    if (mode !== 'read') this.write(path, '', mode);
    return { descriptor: -1, write: (content) => this.write(path, content, 'append'), close: () => {} };
  }

  remove(path: Bytes): void {
    this.changes.set(normalize(path), null);
  }

  /** The disk below is the best guess at what the change would leave. */
  change(path: Bytes): void {
    this.changes.delete(normalize(path));
  }

  /** Takes back the changes that `is` chooses. */
  undo(is: (path: Bytes, content: Bytes | null) => boolean): void {
    for (const [path, content] of this.changes) if (is(path, content)) this.changes.delete(path);
    if (this.changes.size === 0) this.folders.clear();
    forgetKnownPaths();
  }

  private contentOf(path: Bytes): Bytes | null | undefined {
    return this.changes.size === 0 ? undefined : this.changes.get(normalize(path));
  }
}
