// Tells, without the linker, that an object will link with a line that has linked another. It can only say yes, and
// does so for a plain program that needs nothing but functions and variables of the shared C library.

import type { Bytes } from '../../base/bytes';
import { memoize } from '../../base/memo';
import { Binding, ElfImage, type ElfSymbol, SectionFlag, SectionType, SymbolType } from '../../host/elf/sections';
import type { Files } from '../../host/files';

/** Words of a link line that add no code and set no rules for the linker. */
const PLAIN_WORD =
  /^-(?:[OgmIUD]|W(?!l,)|std=|pedantic|pthread$|pipe$|rdynamic$|l(?:c|m|dl|rt|pthread|util)$|f(?!.*(?:lto|use-|sanitize|profile|split-stack|openmp|link|xray|vtable|instr)))/;
const HARMLESS_FOR_THE_LINKER = /^-Wl(?:,(?:--gc-sections|--as-needed|--no-undefined|-O1|-z,(?:relro|now|defs)))+$/;
const C_LIBRARY = /^\/.*\/lib[cm]\.so\.6$/;
const PLAIN_SECTION =
  /^(?:$|\.(?:rela\.)?(?:text|data|bss|rodata|debug_\w+|eh_frame)(?:\.|$)|\.(?:comment|note\.GNU-stack|note\.gnu\.property|symtab|strtab|shstrtab|llvm_addrsig)$)/;
/** The start-up code defines data_start, and names with an underscore that are not those of C++. */
const OWN_NAME = /^(?!data_start$)(?:[A-Za-z]|_Z)\w*$/;
/** Beyond some size, addresses no longer fit. */
const LARGEST_PROGRAM = 2 ** 24;
const WARNING = '.gnu.warning.';
/** The assembler names it, and the linker makes it. */
const OFFSET_TABLE = '_GLOBAL_OFFSET_TABLE_';

const ABSOLUTE_64 = 1;
const RELATIVE_32 = 2;
/** PLT32, GOTPCREL, GOTPCRELX and REX_GOTPCRELX, which reach a symbol wherever it is. */
const THROUGH_A_TABLE: readonly number[] = [4, 9, 41, 42];
const LINKABLE_TYPES: readonly number[] = Object.values(SymbolType);

/** What a library has under a name, if anything. It has a type only if it links in silence. */
type Offer = (name: Bytes) => { readonly type?: number } | null;

/** `words` are a link line less its program, its object and its output. */
export function isPlainLink(words: readonly Bytes[]): boolean {
  return words.every((word) => PLAIN_WORD.test(word) || HARMLESS_FOR_THE_LINKER.test(word));
}

/** A check asks after a few names, of the thousands that the C library has. */
function offerOf(library: ElfImage | undefined): Offer {
  return memoize((name) => {
    const symbol = library?.exported(name);
    if (!symbol) return null;
    const isWarnedOf = library?.sections.some((section) => section.name === WARNING + name);
    return symbol.hasDefaultVisibility && LINKABLE_TYPES.includes(symbol.type) && !isWarnedOf
      ? { type: symbol.type }
      : {};
  });
}

function hasPlainSections({ sections }: ElfImage): boolean {
  const stack = sections.find(({ name }) => name === '.note.GNU-stack');
  const isWritableCode = (flags: number): boolean =>
    (flags & SectionFlag.Code) !== 0 && (flags & SectionFlag.Writable) !== 0;
  return (
    stack?.flags === 0 &&
    sections.every(({ name, flags }) => PLAIN_SECTION.test(name) && !isWritableCode(flags)) &&
    sections.reduce((sum, { size }) => sum + size, 0) < LARGEST_PROGRAM
  );
}

function isSatisfied(object: ElfImage, offers: readonly Offer[]): boolean {
  const { sections } = object;
  const symbols = object.symbols(SectionType.Symbols);
  const offerWith = (name: Bytes): Offer | undefined => offers.find((offer) => offer(name));
  const offeredType = ({ name }: ElfSymbol): number | undefined => offerWith(name)?.(name)?.type;
  const isSettled = (symbol: ElfSymbol): boolean => {
    const { name, section, binding, hasDefaultVisibility } = symbol;
    if (binding === Binding.Local || name === OFFSET_TABLE) return binding === Binding.Local || section === 0;
    if (section !== 0) return section < sections.length && OWN_NAME.test(name) && !offerWith(name);
    return binding === Binding.Global && hasDefaultVisibility && symbol.type === 0 && offeredType(symbol) !== undefined;
  };
  const isReachable = (type: number, symbol: ElfSymbol, flags: number): boolean => {
    if (symbol.section >= sections.length || symbol.name === OFFSET_TABLE) return false;
    if (symbol.section === 0 && offeredType(symbol) === undefined) return false;
    if (type === ABSOLUTE_64) return (flags & SectionFlag.Writable) !== 0;
    if (type === RELATIVE_32) return symbol.section !== 0 || offeredType(symbol) === SymbolType.Data;
    return THROUGH_A_TABLE.includes(type);
  };
  return (
    symbols.some(({ name, section, binding }) => name === 'main' && section !== 0 && binding === Binding.Global) &&
    symbols.every((symbol) => isSettled(symbol) && symbol.type !== SymbolType.IndirectFunction) &&
    sections.every((section) => {
      const flags = section.type === SectionType.Relocations ? sections[section.info].flags : 0;
      if (!(flags & SectionFlag.Loaded)) return true;
      return object.relocations(section).every(({ type, symbol }) => isReachable(type, symbols[symbol], flags));
    })
  );
}

/** Remembers the libraries that it has read, so it serves one era. */
export class SureLinks {
  private readonly offers = new Map<Bytes, Offer>();

  constructor(private readonly files: Files) {}

  /** `inputs` are the files that the line read when it linked another object in silence. */
  willLink(content: Buffer, inputs: readonly Bytes[]): boolean {
    try {
      const object = ElfImage.of(content);
      const libraries = inputs.filter((path) => C_LIBRARY.test(path));
      if (!object || libraries.length === 0 || !hasPlainSections(object)) return false;
      return isSatisfied(
        object,
        libraries.map((path) => this.offerAt(path)),
      );
    } catch (error) {
      // What cannot be read is left to the linker.
      if (error instanceof RangeError || error instanceof TypeError) return false;
      throw error;
    }
  }

  private offerAt(path: Bytes): Offer {
    const offer = this.offers.get(path) ?? offerOf(ElfImage.of(this.files.tryReadBuffer(path)));
    this.offers.set(path, offer);
    return offer;
  }
}
