// Changes to environment variables, written as NAME=VALUE or as NAME=OPERATION:VALUE.

import type { Bytes } from '../base/bytes';
import { UserError } from '../diagnostics/errors';

type Operation = (current: Bytes, value: Bytes, original: Bytes | undefined) => Bytes | undefined;

const appendWith =
  (separator: string): Operation =>
  (current, value) =>
    current === '' ? value : current + separator + value;
const prependWith =
  (separator: string): Operation =>
  (current, value) =>
    current === '' ? value : value + separator + current;

const OPERATIONS: Readonly<Record<string, Operation>> = {
  reset: (_current, _value, original) => original,
  set: (_current, value) => value,
  unset: () => undefined,
  string_append: appendWith(''),
  string_prepend: prependWith(''),
  path_list_append: appendWith(':'),
  path_list_prepend: prependWith(':'),
  cmake_list_append: appendWith(';'),
  cmake_list_prepend: prependWith(';'),
};

/** Applies one NAME=VALUE. A bare NAME is unset. */
export function assignVariable(env: Map<Bytes, Bytes>, assignment: Bytes): void {
  const equals = assignment.indexOf('=');
  if (equals < 0) env.delete(assignment);
  else env.set(assignment.slice(0, equals), assignment.slice(equals + 1));
}

/** Applies one NAME=OPERATION:VALUE. `reset` goes back to the value in `original`. */
export function modifyVariable(env: Map<Bytes, Bytes>, change: Bytes, original: ReadonlyMap<Bytes, Bytes>): void {
  const [, name, operation = '', value] = /^([^=]*)=([^:]*):(.*)$/s.exec(change) ?? [];
  if (!Object.hasOwn(OPERATIONS, operation)) {
    const known = Object.keys(OPERATIONS).join(', ');
    throw new UserError(`"${change}" is not of the form NAME=OPERATION:VALUE. The operations are ${known}.`);
  }
  const result = OPERATIONS[operation](env.get(name) ?? '', value, original.get(name));
  if (result === undefined) env.delete(name);
  else env.set(name, result);
}
