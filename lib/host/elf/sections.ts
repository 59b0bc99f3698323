// The sections, symbols and relocations of an x86-64 ELF file that is held in memory.

import type { Bytes } from '../../base/bytes';

/** 64 bits, little-endian. */
const IDENTITY = '\x7fELF\x02\x01';
const X86_64 = 62;
const SECTION_SIZE = 64;
/** Of a symbol, and of a relocation. */
const ENTRY_SIZE = 24;
const HIDDEN_VERSION = 0x8000;

export const SectionType = { Symbols: 2, Relocations: 4, DynamicSymbols: 11, Versions: 0x6fffffff } as const;
export const SectionFlag = { Writable: 1, Loaded: 2, Code: 4 } as const;
export const SymbolType = { Data: 1, Function: 2, IndirectFunction: 10 } as const;
export const Binding = { Local: 0, Global: 1 } as const;

export interface Section {
  readonly name: Bytes;
  readonly type: number;
  readonly flags: number;
  readonly offset: number;
  readonly size: number;
  /** Of a symbol table, the section with its names. */
  readonly link: number;
  /** Of relocations, the section that they apply to. */
  readonly info: number;
}

export interface ElfSymbol {
  readonly name: Bytes;
  readonly binding: number;
  readonly type: number;
  readonly hasDefaultVisibility: boolean;
  /** 0 if it is undefined. */
  readonly section: number;
}

export class ElfImage {
  readonly sections: readonly Section[];

  private constructor(private readonly content: Buffer) {
    const start = content.readUInt32LE(0x28);
    const field = (index: number, at: number): number => content.readUInt32LE(start + index * SECTION_SIZE + at);
    const size = (index: number): number => field(index, 32) + field(index, 36) * 2 ** 32;
    const names = field(content.readUInt16LE(0x3e), 24);
    this.sections = Array.from({ length: content.readUInt16LE(0x3c) }, (_, index) => ({
      name: this.textAt(names + field(index, 0)),
      type: field(index, 4),
      flags: field(index, 8),
      offset: field(index, 24),
      size: size(index),
      link: field(index, 40),
      info: field(index, 44),
    }));
  }

  /** Undefined for any other kind of file. A damaged one makes this or a later call throw a RangeError. */
  static of(content: Buffer | undefined): ElfImage | undefined {
    const isKnown = content?.toString('latin1', 0, IDENTITY.length) === IDENTITY && content.readUInt16LE(18) === X86_64;
    return isKnown ? new ElfImage(content) : undefined;
  }

  symbols(tableType: number): ElfSymbol[] {
    const table = this.sections.find(({ type }) => type === tableType);
    return table ? this.entriesOf(table, (at) => this.symbolAt(table, at)) : [];
  }

  /** What a shared library offers to a new program under a name, which leaves out symbols of old versions. */
  exported(name: Bytes): ElfSymbol | undefined {
    const { content, sections } = this;
    const table = sections.find(({ type }) => type === SectionType.DynamicSymbols);
    if (!table) return undefined;
    const versions = sections.find(({ type }) => type === SectionType.Versions);
    const nameField = Buffer.alloc(4);
    // A name may be stored as the end of a longer one.
    for (const nameOffset of this.occurrences(sections[table.link], Buffer.from(`${name}\0`, 'latin1'))) {
      nameField.writeUInt32LE(nameOffset);
      for (const at of this.occurrences(table, nameField)) {
        if (at % ENTRY_SIZE !== 0) continue;
        const symbol = this.symbolAt(table, table.offset + at);
        const version = versions ? content.readUInt16LE(versions.offset + (at / ENTRY_SIZE) * 2) : 0;
        if (symbol.section !== 0 && symbol.binding !== Binding.Local && !(version & HIDDEN_VERSION)) return symbol;
      }
    }
    return undefined;
  }

  relocations(section: Section): { readonly type: number; readonly symbol: number }[] {
    const { content } = this;
    return this.entriesOf(section, (at) => ({
      type: content.readUInt32LE(at + 8),
      symbol: content.readUInt32LE(at + 12),
    }));
  }

  /** Offsets from the start of the section. */
  private occurrences({ offset, size }: Section, bytes: Buffer): number[] {
    const section = this.content.subarray(offset, offset + size);
    const found: number[] = [];
    for (let at = section.indexOf(bytes); at >= 0; at = section.indexOf(bytes, at + 1)) found.push(at);
    return found;
  }

  private symbolAt(table: Section, at: number): ElfSymbol {
    const { content } = this;
    return {
      name: this.textAt(this.sections[table.link].offset + content.readUInt32LE(at)),
      binding: content[at + 4] >> 4,
      type: content[at + 4] & 15,
      hasDefaultVisibility: (content[at + 5] & 3) === 0,
      section: content.readUInt16LE(at + 6),
    };
  }

  private entriesOf<T>({ offset, size }: Section, read: (at: number) => T): T[] {
    const entries: T[] = [];
    for (let at = offset; at < offset + size; at += ENTRY_SIZE) entries.push(read(at));
    return entries;
  }

  private textAt(offset: number): Bytes {
    return this.content.toString('latin1', offset, this.content.indexOf(0, offset));
  }
}
