// The cache: variables that outlive a run.

import type { Bytes } from '../base/bytes';
import type { Backtrace } from '../diagnostics/backtrace';
import type { Host } from '../host/host';
import { toUnixSlashes } from '../language/values/file-names';
import { splitList } from '../language/values/lists';

export const CACHE_TYPES = ['BOOL', 'PATH', 'FILEPATH', 'STRING', 'INTERNAL', 'STATIC', 'UNINITIALIZED'] as const;
export type CacheType = (typeof CACHE_TYPES)[number];

/** The help text of an entry that -D made and the project has not declared. */
export const COMMAND_LINE_HELP = 'No help, variable specified on the command line.';

export function isCacheType(name: string): name is CacheType {
  return (CACHE_TYPES as readonly string[]).includes(name);
}

export interface CacheEntry {
  value: Bytes;
  type: CacheType;
  help: Bytes;
  /** ADVANCED, STRINGS and MODIFIED. */
  readonly properties: Map<Bytes, Bytes>;
  /** The command that set it in this run, if one did. */
  backtrace: Backtrace | undefined;
  /** Made only to hold properties: it has no value yet, and is not saved. */
  isPlaceholder?: boolean;
}

/** Whether it is for the user to see and change. */
export function isSetting({ type }: CacheEntry): boolean {
  return type !== 'INTERNAL' && type !== 'STATIC';
}

/** A -D leaves its mark until the project declares the entry. */
export function isFromCommandLine({ help, type, value }: CacheEntry): boolean {
  return help === COMMAND_LINE_HELP || (type === 'UNINITIALIZED' && value !== '');
}

export function isPathType(type: CacheType): boolean {
  return type === 'PATH' || type === 'FILEPATH';
}

/** What an entry of the type makes of a value that the user or the project gives. */
export function valueOfType(type: CacheType, value: Bytes, host: Host): Bytes {
  return isPathType(type)
    ? splitList(value)
        .map((path) => toUnixSlashes(path, host))
        .join(';')
    : value;
}

export class Cache {
  private readonly byName = new Map<Bytes, CacheEntry>();
  private readonly pending = new Map<Bytes, () => void>();
  /** Names given with -D that nothing has looked at yet. */
  readonly unused = new Set<Bytes>();

  entry(name: Bytes): CacheEntry | undefined {
    if (this.pending.size > 0) this.settle(name);
    if (this.unused.size > 0) this.unused.delete(name);
    return this.byName.get(name);
  }

  get(name: Bytes): Bytes | undefined {
    const entry = this.entry(name);
    return entry?.isPlaceholder ? undefined : entry?.value;
  }

  addPlaceholder(name: Bytes): CacheEntry {
    return Object.assign(this.set(name, '', 'UNINITIALIZED', ''), { isPlaceholder: true });
  }

  /** Sets the value, type and help, and keeps the other properties of an existing entry. */
  set(name: Bytes, value: Bytes, type: CacheType, help: Bytes, backtrace?: Backtrace): CacheEntry {
    const entry = {
      value,
      type,
      help,
      backtrace,
      properties: this.entry(name)?.properties ?? new Map(),
    };
    this.byName.set(name, entry);
    return entry;
  }

  remove(name: Bytes): void {
    this.settle(name);
    this.byName.delete(name);
  }

  /** Marks an entry whose value is still being worked out. `finish` runs once, at the first use, and sets it. */
  setPending(name: Bytes, finish: () => void): void {
    this.settle(name);
    this.pending.set(name, finish);
  }

  isPending(name: Bytes): boolean {
    return this.pending.has(name);
  }

  settleAll(): void {
    for (const name of this.pending.keys()) this.settle(name);
  }

  /** In no particular order. Listing an entry is not using it. */
  names(): Bytes[] {
    this.settleAll();
    return [...this.byName.keys()].filter((name) => !this.byName.get(name)?.isPlaceholder);
  }

  /** All entries, sorted by name. */
  entries(): [name: Bytes, entry: CacheEntry][] {
    return this.names()
      .sort()
      .map((name) => [name, this.byName.get(name) as CacheEntry]);
  }

  private settle(name: Bytes): void {
    const finish = this.pending.get(name);
    if (!finish) return;
    this.pending.delete(name);
    finish();
  }
}
