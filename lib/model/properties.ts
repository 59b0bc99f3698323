// Properties whose values remember where they were set.

import type { Bytes } from '../base/bytes';
import type { Backtrace } from '../diagnostics/backtrace';
import { splitList } from '../language/values/lists';
import { isOn } from '../language/values/truth';
import type { Directory } from './directory';

/** What one command added to a property. The value may be a list, and may hold generator expressions. */
export interface Entry {
  readonly value: Bytes;
  readonly backtrace: Backtrace | undefined;
  /** Where target names in the value are looked up, when that is not the owner's directory. */
  readonly directory?: Directory;
}

export function joinEntries(entries: readonly Entry[]): Bytes {
  return entries.length === 1 ? entries[0].value : entries.map((entry) => entry.value).join(';');
}

const NONE: readonly Entry[] = [];

export class Properties {
  /** A list of one entry is never changed, so owners may share it. */
  private readonly byName = new Map<Bytes, Entry[]>();
  private isFrozen = false;

  /** In `itemLists`, an empty value stays when more is added. */
  constructor(private readonly itemLists?: ReadonlySet<Bytes>) {}

  get isEmpty(): boolean {
    return this.byName.size === 0;
  }

  has(name: Bytes): boolean {
    return this.byName.has(name);
  }

  get(name: Bytes): Bytes | undefined {
    const entries = this.byName.get(name);
    return entries && joinEntries(entries);
  }

  isOn(name: Bytes): boolean {
    const entries = this.byName.get(name);
    return entries !== undefined && isOn(joinEntries(entries));
  }

  list(name: Bytes): Bytes[] {
    return splitList(this.get(name));
  }

  entries(name: Bytes): readonly Entry[] {
    return this.byName.get(name) ?? NONE;
  }

  names(): Iterable<Bytes> {
    return this.byName.keys();
  }

  /** Undefined removes the property. */
  set(name: Bytes, value: Bytes | undefined, backtrace?: Backtrace): void {
    this.expectChange(name);
    if (value === undefined) this.byName.delete(name);
    else this.byName.set(name, [{ value, backtrace }]);
  }

  /** As `set`, with an entry that many owners have. */
  share(name: Bytes, lone: [Entry]): void {
    this.expectChange(name);
    this.byName.set(name, lone);
  }

  append(name: Bytes, value: Bytes, backtrace?: Backtrace): void {
    this.add(name, { value, backtrace });
  }

  /** Starts a property from another owner's entries. */
  copy(name: Bytes, from: Properties): void {
    this.expectChange(name);
    const entries = from.byName.get(name);
    if (entries !== undefined) this.byName.set(name, entries.length === 1 ? entries : entries.slice());
  }

  /** An empty value adds nothing. */
  add(name: Bytes, entry: Entry, before = false): void {
    this.expectChange(name);
    if (entry.value === '') return;
    const entries = this.byName.get(name);
    const isBlank = entries?.length === 1 && entries[0].value === '' && !this.itemLists?.has(name);
    if (entries === undefined || isBlank) this.byName.set(name, [entry]);
    else if (entries.length === 1) this.byName.set(name, before ? [entry, entries[0]] : [entries[0], entry]);
    else if (before) entries.unshift(entry);
    else entries.push(entry);
  }

  /** For an experiment on a frozen model: takes a property away until the result is called. */
  hide(name: Bytes): () => void {
    const entries = this.byName.get(name);
    this.byName.delete(name);
    return () => entries && this.byName.set(name, entries);
  }

  /** From now on a change is a fault of tsmake's, since resolvers remember what they have read. */
  freeze(): void {
    this.isFrozen = true;
  }

  private expectChange(name: Bytes): void {
    if (this.isFrozen) throw new Error(`The property ${name} cannot change once the model is frozen.`);
  }
}
