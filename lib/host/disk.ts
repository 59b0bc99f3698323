// The one door to the file system.

import type { Bytes } from '../base/bytes';

export type Access = 'exist' | 'read' | 'write' | 'execute';

export interface FileStatus {
  readonly mode: number;
  readonly size: number;
  readonly dev: number;
  readonly ino: number;
  readonly uid: number;
  readonly atimeMs: number;
  readonly mtimeMs: number;
  readonly ctimeMs: number;
  /** 0 or absent where the file system does not say. */
  readonly birthtimeMs?: number;
  isFile(): boolean;
  isDirectory(): boolean;
  isSymbolicLink(): boolean;
}

export interface FolderEntry {
  readonly name: Bytes;
  isDirectory(): boolean;
  isSymbolicLink(): boolean;
}

/** All at once, or in parts. */
export type Content = Bytes | Buffer | Generator<Bytes | Buffer>;

/** `replace` renames a new file over the old, so that nobody sees a part. The others keep links and permissions. */
export type WriteMode = 'overwrite' | 'append' | 'replace';

export type OpenMode = 'read' | 'overwrite' | 'append';

/** A file that is written in parts, or handed to a program. */
export interface OpenFile {
  readonly descriptor: number;
  write(content: Bytes | Buffer): void;
  close(): void;
}

/** Paths are absolute. Undefined means "not there"; any other failure is thrown as the system's error. */
export interface Disk {
  /** A path that ends in a slash must be a folder. */
  allows(path: Bytes, access: Access): boolean;
  stat(path: Bytes, followsLinks: boolean): FileStatus | undefined;
  list(folder: Bytes): FolderEntry[] | undefined;
  readLink(path: Bytes): Bytes | undefined;
  realPath(path: Bytes): Bytes | undefined;
  /** The content in parts, none of them empty. A part is valid only until the next is asked for. */
  read(path: Bytes, offset: number): Iterable<Buffer>;
  write(path: Bytes, content: Content, mode: WriteMode, permissions?: number): void;
  open(path: Bytes, mode: OpenMode): OpenFile;
  /** A file, a link or a whole folder. No link is followed. */
  remove(path: Bytes): void;
  /** Any other change at or under `path`. Only the real disk calls `action`. `verb` says what it does. */
  change(path: Bytes, action: () => void, verb?: string): void;
  /** For a disk that records: what `action` leaves at and under `path` does not depend on what it finds there. */
  settle?<T>(path: Bytes, action: () => T): T;
}
