// Reads one section of an ELF file, by its name.

import { type Bytes, fromBuffer, toBuffer } from '../../base/bytes';
import { firstBytes } from '../contents';
import type { Files } from '../files';

/** Offsets of the fields that are read, in the file's header and in a section's. */
const LAYOUTS = {
  32: { word: 4, table: 32, entrySize: 46, offset: 16, size: 20, link: 24 },
  64: { word: 8, table: 40, entrySize: 58, offset: 24, size: 32, link: 40 },
} as const;
const HEADER_SIZE = 64;
/** In the file's header, this says that the number is in the first section's. */
const SHN_XINDEX = 0xffff;

/** Empty if there is no such section, and undefined for what is not a whole ELF file. */
export function readSection(files: Files, path: Bytes, name: Bytes): Bytes | undefined {
  const load = (offset: number, size: number): Bytes =>
    Array.from(firstBytes(files.parts(path, offset), size), fromBuffer).join('');
  const header = toBuffer(files.isFile(path) ? load(0, HEADER_SIZE) : '');
  if (!fromBuffer(header).startsWith('\x7fELF')) return undefined;
  const layout = LAYOUTS[header[4] === 2 ? 64 : 32];
  const read = (buffer: Buffer, at: number, size: number = layout.word): number => {
    const width = Math.min(size, 6);
    return header[5] === 1 ? buffer.readUIntLE(at, width) : buffer.readUIntBE(at + size - width, width);
  };
  try {
    const [start, step] = [read(header, layout.table), read(header, layout.entrySize, 2)];
    const first = toBuffer(load(start, step));
    const count = read(header, layout.entrySize + 2, 2) || read(first, layout.size);
    const namesAt = read(header, layout.entrySize + 4, 2);
    const table = toBuffer(load(start, step * count));
    const content = (index: number): Bytes =>
      load(read(table, index * step + layout.offset), read(table, index * step + layout.size));
    const names = content(namesAt === SHN_XINDEX ? read(first, layout.link, 4) : namesAt);
    for (let index = 0; index < count; index++) {
      if (names.startsWith(`${name}\0`, read(table, index * step, 4))) return content(index);
    }
    return '';
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
