// One member of an archive, whatever the format.

import type { Bytes } from '../../base/bytes';

export interface ArchiveEntry {
  /** That of a folder ends with a slash. */
  readonly name: Bytes;
  readonly kind: 'file' | 'directory' | 'symlink' | 'hardlink';
  readonly mode: number;
  readonly time: Date;
  /** Where a link leads; empty for other kinds. */
  readonly target: Bytes;
  content(): Buffer;
}

export type EntryVisitor = (entry: ArchiveEntry) => void;
