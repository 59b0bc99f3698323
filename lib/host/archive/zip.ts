// Reads the zip format, through the yauzl package.

import { closeSync, constants, createReadStream, fstatSync, openSync, read, readSync } from 'node:fs';
import type { Readable } from 'node:stream';
import type { Entry, ZipFile } from 'yauzl';
import { type Bytes, fromBuffer, toPathLike } from '../../base/bytes';
import { PERMISSION_BITS, PLAIN_FILE_MODE, PROGRAM_MODE } from '../permissions';
import type { UnpackedEntry } from './entry';

const { S_IFDIR, S_IFLNK, S_IFMT } = constants;
/** Unix modes are in the upper half of an entry's attributes. */
const MODE_SHIFT = 16;
const MOST_LINK_BYTES = 4096;
/** A stream costs more than a small file does. */
const MOST_BYTES_AT_ONCE = 1024 * 1024;

const zlib = (): typeof import('node:zlib') => require('node:zlib');

/** yauzl's own reader goes through the thread pool for every header, which takes several times as long. */
function open(descriptor: number): Promise<ZipFile> {
  const { fromRandomAccessReaderPromise, RandomAccessReader } = require('yauzl') as typeof import('yauzl');
  class Reader extends RandomAccessReader {
    override read(
      buffer: Buffer,
      at: number,
      length: number,
      position: number,
      done: (error: Error | null, count?: number) => void,
    ): void {
      try {
        setImmediate(done, null, readSync(descriptor, buffer, at, length, position));
      } catch (error) {
        setImmediate(done, error as Error);
      }
    }
    override _readStreamForRange(start: number, end: number): Readable {
      const fs = { read, close: (_: number, done: () => void) => done() };
      return createReadStream('', { fd: descriptor, start, end: end - 1, fs });
    }
  }
  return fromRandomAccessReaderPromise(new Reader(), fstatSync(descriptor).size, { decodeStrings: false });
}

async function partsOf(zip: ZipFile, descriptor: number, entry: Entry): Promise<AsyncIterable<Buffer> | Buffer[]> {
  if (Math.max(entry.compressedSize, entry.uncompressedSize) > MOST_BYTES_AT_ONCE)
    return zip.openReadStreamPromise(entry);
  const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
  const stored = Buffer.alloc(entry.compressedSize);
  readSync(descriptor, stored, 0, stored.length, fileDataStart);
  const isDeflated = entry.isCompressed() && stored.length > 0;
  return [isDeflated ? zlib().inflateRawSync(stored, { maxOutputLength: MOST_BYTES_AT_ONCE }) : stored];
}

async function* checkedContent(zip: ZipFile, descriptor: number, entry: Entry): AsyncGenerator<Buffer> {
  const name = fromBuffer(entry.fileNameRaw);
  if (!entry.canDecodeFileData()) throw new Error(`"${name}" is encrypted, or not compressed with Deflate`);
  let [checksum, size] = [0, 0];
  for await (const part of await partsOf(zip, descriptor, entry)) {
    if (part.length > 0) checksum = zlib().crc32(part, checksum);
    size += part.length;
    yield part;
  }
  if (checksum !== entry.crc32 || size !== entry.uncompressedSize) throw new Error(`"${name}" is damaged`);
}

export async function* readZip(archive: Bytes): AsyncGenerator<UnpackedEntry> {
  const descriptor = openSync(toPathLike(archive), 'r');
  try {
    const zip = await open(descriptor).catch(() => {
      throw new Error('it is cut short, or of no known format');
    });
    for await (const entry of zip.eachEntry()) {
      const mode = entry.externalFileAttributes >>> MODE_SHIFT;
      const name = fromBuffer(entry.fileNameRaw).replaceAll('\\', '/');
      const isFolder = name.endsWith('/') || (mode & S_IFMT) === S_IFDIR;
      const isLink = (mode & S_IFMT) === S_IFLNK;
      const content = (): AsyncGenerator<Buffer> => checkedContent(zip, descriptor, entry);
      if (isLink && entry.uncompressedSize > MOST_LINK_BYTES) throw new Error(`"${name}" is damaged`);
      let target = '';
      if (isLink) for await (const part of content()) target += fromBuffer(part);
      yield {
        name,
        kind: isFolder ? 'directory' : isLink ? 'symlink' : 'file',
        mode: mode & PERMISSION_BITS || (isFolder ? PROGRAM_MODE : PLAIN_FILE_MODE),
        time: entry.getLastModDate().getTime(),
        size: isLink ? 0 : entry.uncompressedSize,
        target,
        content,
      };
    }
  } finally {
    closeSync(descriptor);
  }
}
