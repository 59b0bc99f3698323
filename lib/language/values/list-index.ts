// Operations that address list elements by position. A negative index counts from the end.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';

/** The position that `index` means among `length` elements. `last` is the highest that is allowed. */
export function positionOf(index: number, length: number, last = length - 1): number {
  const position = index < 0 ? index + length : index;
  if (position >= 0 && position <= last) return position;
  const range = length === 0 ? 'the list is empty' : `it can be ${-length} to ${last}`;
  throw new UserError(`The index ${index} is out of range: ${range}.`);
}

export function elementsAt(items: readonly Bytes[], indexes: readonly number[]): Bytes[] {
  return indexes.map((index) => items[positionOf(index, items.length)]);
}

export function withoutElementsAt(items: readonly Bytes[], indexes: readonly number[]): Bytes[] {
  const removed = new Set(indexes.map((index) => positionOf(index, items.length)));
  return items.filter((_, position) => !removed.has(position));
}

export function withInserted(items: readonly Bytes[], index: number, added: readonly Bytes[]): Bytes[] {
  const position = positionOf(index, items.length, items.length);
  return items.slice(0, position).concat(added, items.slice(position));
}

/** A `length` of -1 takes the rest. */
export function sublist(items: readonly Bytes[], begin: number, length: number): Bytes[] {
  if (begin < 0 || begin >= items.length) {
    throw new UserError(`The start ${begin} is out of range: it can be 0 to ${items.length - 1}.`);
  }
  if (length < -1) throw new UserError(`The length ${length} is negative. Use -1 for the rest of the list.`);
  return items.slice(begin, length === -1 ? undefined : begin + length);
}
