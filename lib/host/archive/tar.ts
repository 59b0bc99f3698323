// The tar format, through the tar package.

import { fromNative, toNative } from '../../base/bytes';
import type { ArchiveEntry, EntryVisitor } from './entry';

const BLOCK = 512;
const TYPES = { file: 'File', directory: 'Directory', symlink: 'SymbolicLink', hardlink: 'Link' } as const;
const KINDS: Readonly<Record<string, ArchiveEntry['kind']>> = {
  File: 'file',
  OldFile: 'file',
  ContiguousFile: 'file',
  Directory: 'directory',
  GNUDumpDir: 'directory',
  SymbolicLink: 'symlink',
  Link: 'hardlink',
};

function library(): typeof import('tar') {
  return require('tar');
}

/** Reads a plain or gzipped file. Devices and pipes in it are left out. */
export function readTar(file: string, visit: EntryVisitor): void {
  const onReadEntry = (entry: import('tar').ReadEntry): void => {
    const kind = KINDS[entry.type];
    if (kind === undefined) return;
    const chunks: Buffer[] = [];
    entry.on('end', () =>
      visit({
        name: fromNative(entry.path),
        kind,
        mode: entry.mode ?? 0o644,
        time: entry.mtime ?? new Date(0),
        target: fromNative(entry.linkpath ?? ''),
        content: () => Buffer.concat(chunks),
      }),
    );
    entry.on('data', (chunk) => chunks.push(Buffer.from(chunk)));
  };
  // Sources and test data compress far better than the package's default limit allows.
  library().list({ file, sync: true, strict: true, brotli: false, maxDecompressionRatio: Infinity, onReadEntry });
}

export function encodeTar(entries: readonly ArchiveEntry[]): Buffer {
  const { Header, Pax } = library();
  const blocks = entries.flatMap((entry) => {
    const content = entry.content();
    const names = { path: toNative(entry.name), linkpath: entry.target ? toNative(entry.target) : undefined };
    const facts = {
      type: TYPES[entry.kind],
      mode: entry.mode,
      mtime: entry.time,
      size: content.length,
      uid: 0,
      gid: 0,
    };
    const header = Buffer.alloc(BLOCK);
    const extension = new Header({ ...names, ...facts }).encode(header) ? [new Pax(names).encode()] : [];
    return [...extension, header, content, Buffer.alloc(-content.length & (BLOCK - 1))];
  });
  return Buffer.concat([...blocks, Buffer.alloc(2 * BLOCK)]);
}
