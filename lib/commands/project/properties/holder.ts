// One face for everything that has properties, so that each get and set command is written once.

import type { Bytes } from '../../../base/bytes';
import type { Context } from '../../../model/context';
import type { Properties } from '../../../model/properties';

export type Mode = 'SET' | 'APPEND' | 'APPEND_STRING';

export interface Change {
  readonly name: Bytes;
  /** Undefined removes the property, and appends nothing. */
  readonly value: Bytes | undefined;
  readonly mode: Mode;
}

export interface Holder {
  get(name: Bytes): Bytes | undefined;
  change(change: Change): void;
}

/** The value that a property has after a change. */
export function changedValue(old: Bytes | undefined, { value, mode }: Change): Bytes | undefined {
  if (mode === 'SET') return value;
  if (!value) return old;
  return old ? old + (mode === 'APPEND' ? ';' : '') + value : value;
}

/** `isList` marks a property that holds whole items, so that even APPEND_STRING adds one. */
export function applyChange(properties: Properties, change: Change, cx: Context, isList = false): void {
  const { name, value, mode } = change;
  if (mode === 'APPEND' || (mode === 'APPEND_STRING' && isList)) properties.append(name, value ?? '', cx.backtrace());
  else properties.set(name, changedValue(properties.get(name), change), cx.backtrace());
}

export function plainHolder(properties: Properties, cx: Context, fallback?: Holder['get']): Holder {
  return {
    get: (name) => properties.get(name) ?? fallback?.(name),
    change: (change) => applyChange(properties, change, cx),
  };
}
