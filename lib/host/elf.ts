// Reads the dynamic section of an ELF file, and edits its run path in place.

import { type Bytes, fromBuffer } from './bytes';

const MAGIC = '\x7fELF';
const PT_LOAD = 1;
const PT_DYNAMIC = 2;
const DT_NULL = 0;
const DT_NEEDED = 1;
const DT_STRTAB = 5;
const DT_STRSZ = 10;
const DT_RPATH = 15;
const DT_RUNPATH = 29;
const DT_MIPS_RLD_MAP_REL = 0x70000035;
const EM_MIPS = 8;

/** Offsets of the fields that are read, in the file's header and in a segment's. */
const LAYOUTS = {
  32: { word: 4, segments: 28, segmentSize: 42, segmentCount: 44, offset: 4, address: 8, size: 16 },
  64: { word: 8, segments: 32, segmentSize: 54, segmentCount: 56, offset: 8, address: 16, size: 32 },
} as const;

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
  readonly position: number;
  /** The longest value that fits in its place. */
  readonly room: number;
}

export class ElfFile {
  readonly machine: number;
  private readonly layout: (typeof LAYOUTS)[32 | 64];
  private readonly littleEndian: boolean;
  private readonly view: DataView;
  private readonly entries: DynamicEntry[] = [];
  private readonly stringsStart: number;
  private readonly stringsEnd: number;

  /** Edits change `content`. Undefined for what is not a whole ELF file. */
  static parse(content: Buffer | undefined): ElfFile | undefined {
    if (!content || fromBuffer(content.subarray(0, 4)) !== MAGIC) return undefined;
    try {
      return new ElfFile(content);
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }

  private constructor(readonly content: Buffer) {
    this.layout = LAYOUTS[content[4] === 2 ? 64 : 32];
    this.littleEndian = content[5] === 1;
    this.view = new DataView(content.buffer, content.byteOffset, content.length);
    this.machine = this.view.getUint16(18, this.littleEndian);

    const segments = this.readSegments();
    const { offset = 0, size = 0 } = segments.find((segment) => segment.type === PT_DYNAMIC) ?? {};
    for (let position = offset; position < offset + size; position += 2 * this.layout.word) {
      const tag = this.word(position);
      if (tag === DT_NULL) break;
      this.entries.push({ tag, value: this.word(position + this.layout.word), position });
    }
    const address = this.valuesOf(DT_STRTAB)[0] ?? 0;
    const holder = segments.find(
      (segment) => segment.type === PT_LOAD && address >= segment.address && address < segment.address + segment.size,
    );
    this.stringsStart = holder ? holder.offset + address - holder.address : 0;
    this.stringsEnd = Math.min(this.stringsStart + (this.valuesOf(DT_STRSZ)[0] ?? 0), content.length);
  }

  get needed(): Bytes[] {
    return this.valuesOf(DT_NEEDED).map((offset) => this.stringAt(this.stringsStart + offset));
  }

  get runPaths(): RunPath[] {
    return this.entries.filter(isRunPath).map(({ tag, value: offset }) => {
      const position = this.stringsStart + offset;
      const value = this.stringAt(position);
      // What an earlier, longer value left behind is zeros.
      let end = position + value.length;
      while (end + 1 < this.stringsEnd && this.content[end + 1] === 0) end++;
      return { kind: tag === DT_RPATH ? 'RPATH' : 'RUNPATH', value, position, room: end - position };
    });
  }

  /** The value must fit. */
  setRunPath({ position, room }: RunPath, value: Bytes): void {
    this.content.fill(0, position, position + room).write(value, position, 'latin1');
  }

  /** The other entries move up, as the section may hold no gaps. This object is then out of date. */
  removeRunPaths(): void {
    for (const runPath of this.runPaths) this.setRunPath(runPath, '');
    const size = 2 * this.layout.word;
    let next = this.entries[0].position;
    for (const { tag, value, position } of this.entries.filter((entry) => !isRunPath(entry))) {
      this.content.copy(this.content, next, position, position + size);
      // This one is relative to its own place.
      if (tag === DT_MIPS_RLD_MAP_REL && this.machine === EM_MIPS) {
        this.setWord(next + this.layout.word, value + position - next);
      }
      next += size;
    }
    this.content.fill(0, next, this.entries[0].position + this.entries.length * size);
  }

  private readSegments(): Segment[] {
    const { layout, view, littleEndian } = this;
    return Array.from({ length: view.getUint16(layout.segmentCount, littleEndian) }, (_, index) => {
      const at = this.word(layout.segments) + index * view.getUint16(layout.segmentSize, littleEndian);
      return {
        type: view.getUint32(at, littleEndian),
        offset: this.word(at + layout.offset),
        address: this.word(at + layout.address),
        size: this.word(at + layout.size),
      };
    });
  }

  private valuesOf(tag: number): number[] {
    return this.entries.filter((entry) => entry.tag === tag).map((entry) => entry.value);
  }

  private stringAt(position: number): Bytes {
    return fromBuffer(this.content.subarray(position, Math.max(this.content.indexOf(0, position), position)));
  }

  private word(at: number): number {
    const { view, littleEndian } = this;
    return this.layout.word === 8 ? Number(view.getBigUint64(at, littleEndian)) : view.getUint32(at, littleEndian);
  }

  private setWord(at: number, value: number): void {
    if (this.layout.word === 8) this.view.setBigUint64(at, BigInt(value), this.littleEndian);
    else this.view.setUint32(at, value, this.littleEndian);
  }
}

function isRunPath({ tag }: DynamicEntry): boolean {
  return tag === DT_RPATH || tag === DT_RUNPATH;
}
