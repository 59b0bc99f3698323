// The zip format, through the adm-zip package.

import { constants } from 'node:fs';
import type AdmZip from 'adm-zip';
import { fromBuffer, toBuffer, toNative } from '../../base/bytes';
import { PERMISSION_BITS, PLAIN_FILE_MODE, PROGRAM_MODE } from '../permissions';
import type { ArchiveEntry, EntryVisitor } from './entry';

const { S_IFDIR, S_IFLNK, S_IFMT, S_IFREG } = constants;
const FILE_TYPES = { file: S_IFREG, hardlink: S_IFREG, directory: S_IFDIR, symlink: S_IFLNK } as const;
/** Unix modes are in the upper half of an entry's attributes. */
const MODE_SHIFT = 16;
const STORED = 0;

function open(content?: Buffer): AdmZip {
  const Zip = require('adm-zip') as typeof AdmZip;
  return new Zip(content, { noSort: true });
}

export function readZip(content: Buffer, visit: EntryVisitor): void {
  for (const entry of open(content).getEntries()) {
    const mode = entry.attr >>> MODE_SHIFT;
    const isLink = (mode & S_IFMT) === S_IFLNK;
    visit({
      name: fromBuffer(entry.rawEntryName).replaceAll('\\', '/'),
      kind: entry.isDirectory ? 'directory' : isLink ? 'symlink' : 'file',
      mode: mode & PERMISSION_BITS || (entry.isDirectory ? PROGRAM_MODE : PLAIN_FILE_MODE),
      time: entry.header.time,
      target: isLink ? fromBuffer(entry.getData()) : '',
      content: () => entry.getData(),
    });
  }
}

export function encodeZip(entries: readonly ArchiveEntry[], deflate: boolean): Buffer {
  const zip = open();
  for (const { name, kind, mode, time, target, content } of entries) {
    const added = zip.addFile(toNative(name), kind === 'symlink' ? toBuffer(target) : content());
    added.attr = ((FILE_TYPES[kind] | mode) << MODE_SHIFT) >>> 0;
    added.header.time = time;
    if (!deflate) added.header.method = STORED;
  }
  return zip.toBuffer();
}
