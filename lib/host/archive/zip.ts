// The zip format, through the yauzl and yazl packages.

import { closeSync, constants, openSync } from 'node:fs';
import { type PassThrough, Readable } from 'node:stream';
import type { Entry, ZipFile } from 'yauzl';
import { type Bytes, fromBuffer, toBuffer, toNative, toPathLike } from '../../base/bytes';
import { PERMISSION_BITS, PLAIN_FILE_MODE, PROGRAM_MODE } from '../permissions';
import type { ArchiveEntry, EntryToPack, UnpackedEntry } from './entry';

const { S_IFDIR, S_IFLNK, S_IFMT, S_IFREG } = constants;
/** Unix modes are in the upper half of an entry's attributes. */
const MODE_SHIFT = 16;
const MOST_LINK_BYTES = 4096;

async function* checkedContent(zip: ZipFile, entry: Entry): AsyncGenerator<Buffer> {
  const { crc32 } = require('node:zlib') as typeof import('node:zlib');
  const name = fromBuffer(entry.fileNameRaw);
  if (!entry.canDecodeFileData()) throw new Error(`"${name}" is encrypted, or not compressed with Deflate`);
  let checksum = 0;
  for await (const part of await zip.openReadStreamPromise(entry)) {
    checksum = crc32(part, checksum);
    yield part;
  }
  if (checksum !== entry.crc32) throw new Error(`"${name}" is damaged`);
}

async function targetOf(zip: ZipFile, entry: Entry): Promise<Bytes> {
  if (entry.uncompressedSize > MOST_LINK_BYTES) throw new Error('a link is damaged');
  let target = '';
  for await (const part of checkedContent(zip, entry)) target += fromBuffer(part);
  return target;
}

export async function* readZip(archive: Bytes): AsyncGenerator<UnpackedEntry> {
  const { fromFdPromise } = require('yauzl') as typeof import('yauzl');
  const descriptor = openSync(toPathLike(archive), 'r');
  const zip = await fromFdPromise(descriptor, { decodeStrings: false }).catch(() => {
    closeSync(descriptor);
    throw new Error('it is cut short, or of no known format');
  });
  try {
    for await (const entry of zip.eachEntry()) {
      const mode = entry.externalFileAttributes >>> MODE_SHIFT;
      const name = fromBuffer(entry.fileNameRaw).replaceAll('\\', '/');
      const isFolder = name.endsWith('/') || (mode & S_IFMT) === S_IFDIR;
      const isLink = (mode & S_IFMT) === S_IFLNK;
      yield {
        name,
        kind: isFolder ? 'directory' : isLink ? 'symlink' : 'file',
        mode: mode & PERMISSION_BITS || (isFolder ? PROGRAM_MODE : PLAIN_FILE_MODE),
        time: entry.getLastModDate().getTime(),
        size: isLink ? 0 : entry.uncompressedSize,
        target: isLink ? await targetOf(zip, entry) : '',
        content: () => checkedContent(zip, entry),
      };
    }
  } finally {
    zip.close();
  }
}

/** Level 0 stores files as they are. */
export function writeZip<E extends ArchiveEntry = EntryToPack>(
  entries: readonly E[],
  contentOf: (entry: E) => AsyncIterable<Buffer> | Iterable<Buffer>,
  compressionLevel: number,
): AsyncIterable<Buffer> {
  const zip = new (require('yazl') as typeof import('yazl')).ZipFile();
  const output = zip.outputStream as PassThrough;
  const fail = (error: Error): unknown => output.destroy(error);
  zip.on('error', fail);
  for (const entry of entries) {
    const { kind, mode, size } = entry;
    const [name, mtime] = [toNative(entry.name), new Date(entry.time)];
    if (kind === 'directory') zip.addEmptyDirectory(name, { mtime, mode: S_IFDIR | mode });
    else if (kind === 'symlink')
      zip.addBuffer(toBuffer(entry.target), name, { mtime, mode: S_IFLNK | mode, compress: false });
    else {
      zip.addReadStreamLazy(name, { mtime, mode: S_IFREG | mode, size, compressionLevel }, (give) =>
        give(null, Readable.from(contentOf(entry), { objectMode: false }).on('error', fail)),
      );
    }
  }
  zip.end();
  return output;
}
