// The zip format, which is not supported yet.

import { UserError } from '../../diagnostics/errors';
import type { ArchiveEntry, EntryVisitor } from './entry';

export function readZip(_content: Buffer, _visit: EntryVisitor): void {
  throw new UserError('tsmake cannot read zip archives yet.');
}

export function encodeZip(_entries: readonly ArchiveEntry[], _deflate: boolean): Buffer {
  throw new UserError('tsmake cannot write zip archives yet.');
}
