// What maps and sets lack: grouping, ordering, and telling whether an item was new.

import { type Bytes, compareBytes } from './bytes';

/** Appends to the list under `key`, which it starts if need be. */
export function addTo<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** Quicker than `push(...items)`, and not limited by the stack. */
export function appendAll<T>(list: T[], items: readonly T[]): void {
  for (let at = 0; at < items.length; at++) list.push(items[at]);
}

/** Array.flatMap for a function that always gives a list. V8's own spends half a microsecond on each element. */
export function concatMap<T, U>(items: readonly T[], expand: (item: T) => readonly U[]): U[] {
  const all: U[] = [];
  for (let at = 0; at < items.length; at++) appendAll(all, expand(items[at]));
  return all;
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}

/** Orders the entries of a map. */
export function byKey([left]: readonly [Bytes, unknown], [right]: readonly [Bytes, unknown]): number {
  return compareBytes(left, right);
}

/** Whether the item was new to the set. It costs one look-up, where `has` and `add` cost two. */
export function addIfNew<T>(seen: Set<T>, item: T): boolean {
  const { size } = seen;
  return seen.add(item).size > size;
}
