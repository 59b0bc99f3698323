// What maps and sets lack: grouping, ordering, and telling whether an item was new.

import { type Bytes, compareBytes } from '../host/bytes';

/** Appends to the list under `key`, which it starts if need be. */
export function addTo<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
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
