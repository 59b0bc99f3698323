// One member of an archive, whatever the format.

import type { Bytes } from '../../base/bytes';

export interface ArchiveEntry {
  /** That of a folder ends with a slash. */
  readonly name: Bytes;
  readonly kind: 'file' | 'directory' | 'symlink' | 'hardlink';
  readonly mode: number;
  /** Milliseconds since 1970. */
  readonly time: number;
  /** 0 for anything but a file. */
  readonly size: number;
  /** Where a link leads; empty for other kinds. */
  readonly target: Bytes;
}

export interface EntryToPack extends ArchiveEntry {
  /** The file that holds its content. */
  readonly source: Bytes;
}

export interface UnpackedEntry extends ArchiveEntry {
  /** Can be read until the next entry is asked for. A number is the offset at which a sparse file goes on. */
  content(): AsyncIterable<Buffer | number>;
}
