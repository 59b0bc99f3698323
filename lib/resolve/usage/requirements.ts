// Gathers a transitive property: a target's own entries, then the INTERFACE_ entries of its link closure.

import type { Bytes } from '../../base/bytes';
import { isAbsolute } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import type { Usage } from '../../genex/context';
import { toUnixSlashes } from '../../language/values/file-names';
import type { Directory } from '../../model/directory';
import type { Entry } from '../../model/properties';
import type { Target } from '../../model/target';
import { exportsSymbols } from '../../model/target-kinds';
import type { Item } from '../resolver';
import {
  evaluateEntries,
  isDeclared,
  propertyContext,
  type Query,
  type ResolverState,
  remembered,
  wholeEntries,
} from '../state';
import { providersOf } from './dead-ends';

const NO_ITEMS: readonly Item[] = [];

function handsOnItsFolders(directory: Directory): boolean {
  return directory.isOn('CMAKE_INCLUDE_CURRENT_DIR_IN_INTERFACE');
}

/** A property's entries, with what the target's directory adds to them at generation. */
export function entriesOf(target: Target, property: Bytes): readonly Entry[] {
  const own = wholeEntries(target.properties.entries(property));
  const { directory } = target;
  if (target.imported || target.type === 'UTILITY') return own;
  if (property === 'COMPILE_DEFINITIONS' && target.type !== 'INTERFACE_LIBRARY') {
    const inherited = directory.properties.entries(property);
    return inherited.length === 0 ? own : [...own, ...wholeEntries(inherited)];
  }
  if (
    property === 'INTERFACE_INCLUDE_DIRECTORIES' &&
    handsOnItsFolders(directory) &&
    (target.type !== 'EXECUTABLE' || exportsSymbols(target))
  ) {
    return [...own, { value: `${directory.binaryDir};${directory.sourceDir}`, backtrace: target.backtrace }];
  }
  return own;
}

/** Checks and tidies one evaluated element of `owner`'s property. */
type Refiner = (item: Item, owner: Target, head: Target, state: ResolverState) => Item;

function relativePathError(item: Item, owner: Target, what: string): UserError {
  const problem = `Target "${owner.name}" has the relative path "${item.value}" among its ${what}.`;
  return new UserError(`${problem} Make it absolute, for instance with \${CMAKE_CURRENT_SOURCE_DIR}.`);
}

/** The include directories of imported targets, among those read so far, that do not exist. */
export const missingFolders: Query<undefined, Set<Bytes>> = remembered(() => new Set());

const includeDirectory: Refiner = (item, owner, _, state) => {
  if (owner.imported && !state.host.files.exists(item.value)) missingFolders(state, undefined).add(item.value);
  if (!isAbsolute(item.value)) throw relativePathError(item, owner, 'include directories');
  return { value: toUnixSlashes(item.value, state.host), backtrace: item.backtrace };
};

const linkDirectory: Refiner = (item, owner, head, state) => {
  if (!isAbsolute(item.value) && (owner !== head || head.policies.isNew('CMP0081'))) {
    throw relativePathError(item, owner, 'link directories');
  }
  return { value: toUnixSlashes(item.value, state.host), backtrace: item.backtrace };
};

const interfaceSource: Refiner = (item, owner) => {
  if (!isAbsolute(item.value)) throw relativePathError(item, owner, 'INTERFACE_SOURCES');
  return item;
};

const REFINERS: Readonly<Record<string, Refiner | undefined>> = {
  INCLUDE_DIRECTORIES: includeDirectory,
  INTERFACE_INCLUDE_DIRECTORIES: includeDirectory,
  LINK_DIRECTORIES: linkDirectory,
  INTERFACE_LINK_DIRECTORIES: linkDirectory,
  INTERFACE_SOURCES: interfaceSource,
};

/** By language. */
const readersOf: Query<Bytes, Map<Bytes, PropertyReader>> = remembered(() => new Map());

/** Reads one property, for one language, of any target on behalf of a consumer. */
export class PropertyReader {
  /** The answers that are the same for every consumer. */
  private readonly shared = new Map<Target, readonly Item[]>();

  /** The property without INTERFACE_. */
  private readonly consuming: Bytes;
  private readonly refine: Refiner | undefined;
  /** Reads the INTERFACE_ form of the property, unless no target has that. */
  readonly inherited: PropertyReader | undefined;

  private constructor(
    private readonly state: ResolverState,
    private readonly property: Bytes,
    private readonly language: Bytes,
  ) {
    this.consuming = property.replace(/^INTERFACE_/, '');
    this.refine = REFINERS[property];
    const isInherited =
      isDeclared(state, `INTERFACE_${property}`) ||
      (property === 'INCLUDE_DIRECTORIES' && state.project.directories.some(handsOnItsFolders));
    this.inherited = isInherited ? PropertyReader.for(state, `INTERFACE_${property}`, language) : undefined;
  }

  static for(state: ResolverState, property: Bytes, language: Bytes): PropertyReader {
    const readers = readersOf(state, property);
    let reader = readers.get(language);
    if (!reader) {
      reader = new PropertyReader(state, property, language);
      readers.set(language, reader);
    }
    return reader;
  }

  of(owner: Target, head: Target): readonly Item[] {
    return this.shared.get(owner) ?? this.read(owner, head);
  }

  private read(owner: Target, head: Target): readonly Item[] {
    const entries = entriesOf(owner, this.property);
    const { state, property, consuming } = this;
    if (entries.length === 0) {
      if (consuming !== property) this.shared.set(owner, NO_ITEMS);
      return NO_ITEMS;
    }
    const parent = consuming === property ? undefined : { target: head, property: consuming, parent: undefined };
    const cx = propertyContext(state, head, { target: owner, property, parent }, this.language);
    const { refine } = this;
    const items = evaluateEntries(entries, cx);
    if (refine) for (let at = 0; at < items.length; at++) items[at] = refine(items[at], owner, head, state);
    if (parent && !cx.notes.readHead) this.shared.set(owner, items);
    return items;
  }
}

/** Link options, directories and depends pass through private dependencies of static libraries since CMP0099. */
export function linkPropertyUsage(target: Target): Usage {
  return target.policies.isNew('CMP0099') ? 'link' : 'compile';
}

/** `seen` holds the values of `items`. */
function addUnseen(items: Item[], seen: Set<Bytes>, found: readonly Item[]): void {
  for (let at = 0; at < found.length; at++) {
    if (seen.add(found[at].value).size > items.length) items.push(found[at]);
  }
}

/** The first of each value among own and inherited entries. */
export function gather(
  state: ResolverState,
  target: Target,
  property: Bytes,
  usage: Usage,
  language: Bytes = '',
): Item[] {
  const reader = PropertyReader.for(state, property, language);
  const own = reader.of(target, target);
  const { inherited } = reader;
  if (own.length < 2 && !inherited) return own.slice();
  const items: Item[] = [];
  const seen = new Set<Bytes>();
  addUnseen(items, seen, own);
  if (inherited) {
    const providers = providersOf(state, target, property, usage);
    for (let at = 0; at < providers.length; at++) addUnseen(items, seen, inherited.of(providers[at], target));
  }
  return items;
}
