// What the parts of the resolver share, and how they remember their answers.

import type { Bytes } from '../base/bytes';
import { addIfNew, appendAll, concatMap } from '../base/collections';
import type { Backtrace } from '../diagnostics/backtrace';
import { UserError } from '../diagnostics/errors';
import { type Frame, type GenexContext, Notes, type TargetQueries } from '../genex/context';
import { evaluateText } from '../genex/evaluate';
import { hasGenex } from '../genex/parse';
import { splitList } from '../language/values/lists';
import type { Additions } from '../model/additions';
import type { Directory } from '../model/directory';
import type { Project } from '../model/project';
import type { Entry } from '../model/properties';
import type { Target } from '../model/target';
import type { Derivation, Item } from './resolver';

export interface ResolverState extends TargetQueries {
  readonly project: Project;
  readonly additions: Additions;
  /** The configuration as property names spell it; empty for none. */
  readonly upperConfig: Bytes;
  /** Set for a cross configuration: the state of the build file's own, whose tools build it. */
  readonly native: ResolverState | undefined;
  readonly tables: Map<unknown, Map<unknown, unknown>>;
}

/** The state's own map for `owner`. */
export function tableOf<K, V>(state: ResolverState, owner: unknown): Map<K, V> {
  let table = state.tables.get(owner);
  if (!table) {
    table = new Map();
    state.tables.set(owner, table);
  }
  return table as Map<K, V>;
}

export type Query<K, V> = (state: ResolverState, key: K) => V;

/** Works each answer out once in a state. */
export function remembered<K, V>(compute: Query<K, V>): Query<K, V> {
  return function query(state, key) {
    const table = tableOf<K, V>(state, query);
    let value = table.get(key);
    if (value === undefined && !table.has(key)) {
      value = compute(state, key);
      table.set(key, value);
    }
    return value as V;
  };
}

export function forget<K>(state: ResolverState, query: Query<K, unknown>, key: K): void {
  const table = tableOf(state, query);
  if (table.get(key) !== UNDER_WAY) table.delete(key);
}

/** Targets are planned directory by directory, so only the answer for the latest one is kept. */
export function perDirectory<V>(state: ResolverState, derive: Derivation<V>, directory: Directory, language: Bytes): V {
  const latest = tableOf<Bytes, { directory: Directory; value: V }>(state, derive);
  const known = latest.get(language);
  if (known?.directory === directory) return known.value;
  const value = derive(directory, language, state.upperConfig);
  latest.set(language, { directory, value });
  return value;
}

const UNDER_WAY = Symbol();

/** Whether the answer has been worked out to the end. */
export function isKnown<K>(state: ResolverState, query: Query<K, unknown>, key: K): boolean {
  const known = tableOf(state, query).get(key);
  return known !== undefined && known !== UNDER_WAY;
}

/** As `remembered`, for an answer that a project's expressions could ask for while it is being worked out. */
export function rememberedAcyclic<V>(what: string, compute: Query<Target, V>): Query<Target, V> {
  return function query(state, target) {
    const table = tableOf<Target, V | typeof UNDER_WAY>(state, query);
    const known = table.get(target);
    if (known === UNDER_WAY) {
      throw new UserError(
        `Working out the ${what} of target "${target.name}" needs the result itself.`,
        target.backtrace,
      );
    }
    if (known !== undefined) return known;
    table.set(target, UNDER_WAY);
    try {
      const value = compute(state, target);
      table.set(target, value);
      return value;
    } catch (error) {
      table.delete(target);
      throw error;
    }
  };
}

/** Built and imported targets. */
export function allTargets(project: Project): Target[] {
  const all: Target[] = [];
  for (const { targets, ownImportedTargets } of project.directories) {
    appendAll(all, targets);
    appendAll(all, ownImportedTargets);
  }
  return all;
}

/** Whether any target has the property. Most usage requirements are unused in a project, and then cost no walk. */
export const isDeclared: Query<Bytes, boolean> = remembered((state, property) =>
  allTargets(state.project).some((target) => target.properties.has(property)),
);

export function directoryContext(
  state: ResolverState,
  directory: Directory,
  backtrace: Backtrace | undefined,
  head?: Target,
  frame?: Frame,
  language: Bytes = '',
): GenexContext {
  return {
    queries: state,
    host: state.host,
    reporter: state.reporter,
    directory,
    policies: directory.policies,
    backtrace,
    head,
    current: frame ? frame.target : head,
    language,
    frame,
    notes: new Notes(),
    collected: undefined,
    installPrefix: undefined,
  };
}

/** For evaluating a property of `frame.target` on behalf of `head`. */
export function propertyContext(state: ResolverState, head: Target, frame: Frame, language: Bytes = ''): GenexContext {
  return directoryContext(state, head.directory, head.backtrace, head, frame, language);
}

/** The elements of evaluated entries, each with the place of its entry. */
export function evaluateEntries(entries: readonly Entry[], cx: GenexContext): Item[] {
  return entries.length === 1 ? itemsOf(entries[0], cx) : concatMap(entries, (entry) => itemsOf(entry, cx));
}

function itemsOf(entry: Entry, cx: GenexContext): Item[] {
  const backtrace = entry.backtrace ?? cx.backtrace;
  return elementsOf(entry, cx).map((value) => ({ value, backtrace }));
}

export function elementsOf({ value, backtrace }: Entry, cx: GenexContext): Bytes[] {
  return splitList(hasGenex(value) ? evaluateText(value, backtrace ? { ...cx, backtrace } : cx) : value);
}

/** A property's entries, with those joined that hold one expression between them. */
export function wholeEntries(entries: readonly Entry[]): readonly Entry[] {
  if (entries.length < 2 || !entries.some((entry) => isUnclosed(entry.value))) return entries;
  const whole: Entry[] = [];
  for (const entry of entries) {
    const last = whole.at(-1);
    if (last && isUnclosed(last.value)) whole[whole.length - 1] = { ...last, value: `${last.value};${entry.value}` };
    else whole.push(entry);
  }
  return whole;
}

function isUnclosed(text: Bytes): boolean {
  let depth = 0;
  let open = text.indexOf('$<');
  let close = open < 0 ? -1 : text.indexOf('>', open);
  while (close >= 0) {
    if (open >= 0 && open < close) {
      depth++;
      open = text.indexOf('$<', open + 2);
    } else {
      depth = Math.max(depth - 1, 0);
      close = text.indexOf('>', close + 1);
    }
  }
  return depth > 0 || open >= 0;
}

/** A target's own property with its expressions evaluated; undefined if it is not set. */
export function evaluateProperty(state: ResolverState, target: Target, property: Bytes): Bytes | undefined {
  const value = target.properties.get(property);
  if (value === undefined || !hasGenex(value)) return value;
  const cx = propertyContext(state, target, { target, property, parent: undefined });
  return evaluateText(value, { ...cx, backtrace: target.properties.entries(property)[0].backtrace ?? cx.backtrace });
}

/** The first of each value. */
export function uniqueItems<T extends Item>(items: readonly T[]): T[] {
  const seen = new Set<Bytes>();
  return items.filter(({ value }) => addIfNew(seen, value));
}
