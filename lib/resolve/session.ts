// What the parts of the resolver share, and how they remember their answers.

import type { Backtrace } from '../diagnostics/backtrace';
import { UserError } from '../diagnostics/errors';
import { type Frame, type GenexContext, Notes, type TargetQueries } from '../genex/context';
import { evaluateText } from '../genex/evaluate';
import { hasGenex } from '../genex/parse';
import type { Bytes } from '../host/bytes';
import { addIfNew } from '../language/collections';
import { splitList } from '../language/lists';
import type { Directory } from '../model/directory';
import type { Project } from '../model/project';
import type { Entry } from '../model/properties';
import type { Target } from '../model/target';
import type { Item } from './resolver';

export interface Session extends TargetQueries {
  readonly project: Project;
  /** The configuration as property names spell it; empty for none. */
  readonly upperConfig: Bytes;
  readonly tables: Map<unknown, Map<unknown, unknown>>;
}

/** The session's own map for `owner`. */
export function tableOf<K, V>(session: Session, owner: unknown): Map<K, V> {
  let table = session.tables.get(owner);
  if (!table) {
    table = new Map();
    session.tables.set(owner, table);
  }
  return table as Map<K, V>;
}

export type Query<K, V> = (session: Session, key: K) => V;

/** Works each answer out once in a session. */
export function remembered<K, V>(compute: Query<K, V>): Query<K, V> {
  return function query(session, key) {
    const table = tableOf<K, V>(session, query);
    let value = table.get(key);
    if (value === undefined && !table.has(key)) {
      value = compute(session, key);
      table.set(key, value);
    }
    return value as V;
  };
}

export function forget<K>(session: Session, query: Query<K, unknown>, key: K): void {
  tableOf(session, query).delete(key);
}

/** As `remembered`, for an answer that a project's expressions could ask for while it is being worked out. */
export function rememberedAcyclic<V>(what: string, compute: Query<Target, V>): Query<Target, V> {
  return remembered((session, target) => {
    const underWay = tableOf<Target, true>(session, compute);
    if (underWay.has(target)) {
      throw new UserError(
        `Working out the ${what} of target "${target.name}" needs the result itself.`,
        target.backtrace,
      );
    }
    underWay.set(target, true);
    try {
      return compute(session, target);
    } finally {
      underWay.delete(target);
    }
  });
}

/** Built and imported targets. */
export function allTargets(project: Project): Target[] {
  return project.directories.flatMap((directory) => [...directory.targets, ...directory.ownImportedTargets]);
}

/** Whether any target has the property. Most usage requirements are unused in a project, and then cost no walk. */
export const isDeclared: Query<Bytes, boolean> = remembered((session, property) =>
  allTargets(session.project).some((target) => target.properties.has(property)),
);

export function directoryContext(
  session: Session,
  directory: Directory,
  backtrace: Backtrace | undefined,
  head?: Target,
  frame?: Frame,
  language: Bytes = '',
): GenexContext {
  return {
    queries: session,
    host: session.host,
    reporter: session.reporter,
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
export function propertyContext(session: Session, head: Target, frame: Frame, language: Bytes = ''): GenexContext {
  return directoryContext(session, head.directory, head.backtrace, head, frame, language);
}

/** The elements of evaluated entries, each with the place of its entry. */
export function evaluateEntries(entries: readonly Entry[], cx: GenexContext): Item[] {
  const items: Item[] = [];
  for (const entry of entries) {
    const backtrace = entry.backtrace ?? cx.backtrace;
    const text = hasGenex(entry.value) ? evaluateText(entry.value, { ...cx, backtrace }) : entry.value;
    if (text.includes(';')) for (const value of splitList(text)) items.push({ value, backtrace });
    else if (text !== '') items.push({ value: text, backtrace });
  }
  return items;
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
  for (let at = text.indexOf('$<'); at >= 0 && at < text.length; at++) {
    if (text[at] === '$' && text[at + 1] === '<') depth++;
    else if (text[at] === '>' && depth > 0) depth--;
  }
  return depth > 0;
}

/** A target's own property with its expressions evaluated; undefined if it is not set. */
export function evaluateProperty(session: Session, target: Target, property: Bytes): Bytes | undefined {
  const value = target.properties.get(property);
  if (value === undefined || !hasGenex(value)) return value;
  const cx = propertyContext(session, target, { target, property, parent: undefined });
  return evaluateText(value, { ...cx, backtrace: target.properties.entries(property)[0].backtrace ?? cx.backtrace });
}

/** The first of each value. */
export function uniqueItems<T extends Item>(items: readonly T[]): T[] {
  const seen = new Set<Bytes>();
  return items.filter(({ value }) => addIfNew(seen, value));
}
