// Reads the dynamic section of an ELF file, and edits its run path in place. The rest of the file is never loaded.

import { chmodSync, closeSync, constants, openSync, statSync, utimesSync, writeSync } from 'node:fs';
import { type Bytes, fromBuffer } from '../../base/bytes';
import { ignoringUserErrors } from '../../diagnostics/errors';
import { firstBytes } from '../contents';
import type { Files } from '../files';

const MAGIC = '\x7fELF';
const HEADER_SIZE = 64;
const PT_LOAD = 1;
const PT_DYNAMIC = 2;
const DT_NULL = 0;
const DT_NEEDED = 1;
const DT_STRTAB = 5;
const DT_STRSZ = 10;
const DT_SONAME = 14;
const DT_RPATH = 15;
const DT_RUNPATH = 29;
const DT_MIPS_RLD_MAP_REL = 0x70000035;
const EM_MIPS = 8;

/** Offsets of the fields that are read, in the file's header and in a segment's. */
const LAYOUTS = {
  32: { word: 4, segments: 28, segmentSize: 42, segmentCount: 44, offset: 4, address: 8, size: 16 },
  64: { word: 8, segments: 32, segmentSize: 54, segmentCount: 56, offset: 8, address: 16, size: 32 },
} as const;

/** A part of the file, and where it starts. */
interface Region {
  readonly offset: number;
  readonly content: Buffer;
}

type Load = (offset: number, size: number) => Region;

interface Segment {
  readonly type: number;
  readonly offset: number;
  readonly address: number;
  readonly size: number;
}

interface DynamicEntry {
  readonly tag: number;
  readonly value: number;
  readonly position: number;
}

export interface RunPath {
  readonly kind: 'RPATH' | 'RUNPATH';
  readonly value: Bytes;
  /** In the table of strings. */
  readonly position: number;
  /** The longest value that fits in its place. */
  readonly room: number;
}

function isRunPath({ tag }: DynamicEntry): boolean {
  return tag === DT_RPATH || tag === DT_RUNPATH;
}

export class ElfFile {
  readonly machine: number;
  private readonly layout: (typeof LAYOUTS)[32 | 64];
  private readonly littleEndian: boolean;
  private readonly entries: DynamicEntry[] = [];
  private readonly dynamic: Region;
  private readonly strings: Region;

  /** Undefined for what is not a whole ELF file. */
  static open(files: Files, path: Bytes): ElfFile | undefined {
    const stats = files.stat(path);
    if (!stats?.isFile()) return undefined;
    const load: Load = (offset, size) => {
      if (offset + size > stats.size) throw new RangeError('past the end of the file');
      const parts = firstBytes(files.parts(path, offset), size);
      return { offset, content: Buffer.concat(Array.from(parts, (part) => Buffer.from(part))) };
    };
    try {
      const header = load(0, HEADER_SIZE).content;
      return fromBuffer(header).startsWith(MAGIC) ? new ElfFile(files, path, header, load) : undefined;
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }

  /** False for a program that is linked statically. */
  get isDynamic(): boolean {
    return this.entries.length > 0;
  }

  private constructor(
    private readonly files: Files,
    private readonly path: Bytes,
    header: Buffer,
    load: Load,
  ) {
    this.layout = LAYOUTS[header[4] === 2 ? 64 : 32];
    this.littleEndian = header[5] === 1;
    this.machine = this.read(header, 18, 2);

    const segments = this.readSegments(header, load);
    const { offset = 0, size = 0 } = segments.find((segment) => segment.type === PT_DYNAMIC) ?? {};
    this.dynamic = load(offset, size);
    for (let position = 0; position < size; position += 2 * this.layout.word) {
      const tag = this.read(this.dynamic.content, position);
      if (tag === DT_NULL) break;
      this.entries.push({ tag, value: this.read(this.dynamic.content, position + this.layout.word), position });
    }
    const [address = 0] = this.valuesOf(DT_STRTAB);
    const holder = segments.find(
      (segment) => segment.type === PT_LOAD && address >= segment.address && address < segment.address + segment.size,
    );
    this.strings = load(holder ? holder.offset + address - holder.address : 0, this.valuesOf(DT_STRSZ)[0] ?? 0);
  }

  get needed(): Bytes[] {
    return this.valuesOf(DT_NEEDED).map((position) => this.stringAt(position));
  }

  get soname(): Bytes | undefined {
    return this.valuesOf(DT_SONAME).map((position) => this.stringAt(position))[0];
  }

  get runPaths(): RunPath[] {
    return this.entries.filter(isRunPath).map(({ tag, value: position }) => {
      const value = this.stringAt(position);
      // What an earlier, longer value left behind is zeros.
      let end = position + value.length;
      while (this.strings.content[end + 1] === 0) end++;
      return { kind: tag === DT_RPATH ? 'RPATH' : 'RUNPATH', value, position, room: end - position };
    });
  }

  /** The value must fit. */
  setRunPath({ position, room }: RunPath, value: Bytes): void {
    this.strings.content.fill(0, position, position + room).write(value, position, 'latin1');
  }

  /** The other entries move up, as the section may hold no gaps. Only `save` may follow. */
  removeRunPaths(): void {
    for (const runPath of this.runPaths) this.setRunPath(runPath, '');
    const { content } = this.dynamic;
    const size = 2 * this.layout.word;
    let next = 0;
    for (const { tag, value, position } of this.entries.filter((entry) => !isRunPath(entry))) {
      content.copy(content, next, position, position + size);
      // This one is relative to its own place.
      if (tag === DT_MIPS_RLD_MAP_REL && this.machine === EM_MIPS) {
        this.writeWord(content, next + this.layout.word, value + position - next);
      }
      next += size;
    }
    content.fill(0, next, this.entries.length * size);
  }

  /** Keeps the file's mode, and its time, by which the next installation knows that it is up to date. */
  save(): void {
    this.files.change('change the run path of', this.path, (native) => {
      const { atimeMs, mtimeMs, mode } = statSync(native);
      if (!this.files.allows(this.path, 'write')) chmodSync(native, mode | constants.S_IWUSR);
      const descriptor = openSync(native, 'r+');
      try {
        for (const { offset, content } of [this.dynamic, this.strings]) {
          writeSync(descriptor, content, 0, content.length, offset);
        }
      } finally {
        closeSync(descriptor);
      }
      if (statSync(native).mode !== mode) chmodSync(native, mode);
      utimesSync(native, atimeMs / 1000, mtimeMs / 1000);
    });
  }

  private readSegments(header: Buffer, load: Load): Segment[] {
    const { layout } = this;
    const size = this.read(header, layout.segmentSize, 2);
    const count = this.read(header, layout.segmentCount, 2);
    const table = load(this.read(header, layout.segments), size * count).content;
    return Array.from({ length: count }, (_, index) => ({
      type: this.read(table, index * size, 4),
      offset: this.read(table, index * size + layout.offset),
      address: this.read(table, index * size + layout.address),
      size: this.read(table, index * size + layout.size),
    }));
  }

  private valuesOf(tag: number): number[] {
    return this.entries.filter((entry) => entry.tag === tag).map((entry) => entry.value);
  }

  private stringAt(position: number): Bytes {
    const { content } = this.strings;
    return fromBuffer(content.subarray(position, Math.max(content.indexOf(0, position), position)));
  }

  private read(buffer: Buffer, at: number, size: number = this.layout.word): number {
    if (size === 8) return Number(this.littleEndian ? buffer.readBigUInt64LE(at) : buffer.readBigUInt64BE(at));
    return this.littleEndian ? buffer.readUIntLE(at, size) : buffer.readUIntBE(at, size);
  }

  private writeWord(buffer: Buffer, at: number, value: number): void {
    const view = new DataView(buffer.buffer, buffer.byteOffset);
    if (this.layout.word === 8) view.setBigUint64(at, BigInt(value), this.littleEndian);
    else view.setUint32(at, value, this.littleEndian);
  }
}

export function readSoname(files: Files, path: Bytes): Bytes | undefined {
  return ignoringUserErrors(() => ElfFile.open(files, path))?.soname;
}
