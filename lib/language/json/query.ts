// Finding, changing and comparing parts of a JSON value. Values are never changed in place.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { parseCount } from '../values/numbers';
import { isJsonArray, isJsonObject, type Json, type JsonObject, sortedMembers } from './parse';

/** Member names and array indexes, from the top down. */
export type JsonPath = readonly Bytes[];
type Container = readonly Json[] | JsonObject;

/** `path` leads as far as the step that failed. */
export class JsonPathError extends UserError {
  constructor(
    message: string,
    readonly path: JsonPath,
  ) {
    super(path.length === 0 ? `${message}.` : `${message}, at "${path.join(' ')}".`);
  }
}

export function typeOf(value: Json): Bytes {
  if (value === null) return 'NULL';
  if (typeof value === 'object') return isJsonArray(value) ? 'ARRAY' : 'OBJECT';
  return typeof value === 'string' ? 'STRING' : typeof value === 'boolean' ? 'BOOLEAN' : 'NUMBER';
}

function asContainer(value: Json, path: JsonPath | undefined): Container {
  if (value !== null && typeof value === 'object') return value;
  const message = `Expected an OBJECT or ARRAY but found a ${typeOf(value)}`;
  throw path ? new JsonPathError(message, path) : new UserError(`${message}.`);
}

/** The last step of the path, as an index below `length`. */
function lastIndex(path: JsonPath, length: number): number {
  const index = parseCount(path[path.length - 1]);
  if (index === undefined) throw new JsonPathError('Expected an index', path);
  if (index >= length) throw new JsonPathError(`Expected an index below ${length}`, path);
  return index;
}

export function valueAt(root: Json, path: JsonPath): Json {
  return path.reduce((parent: Json, step, at) => {
    const soFar = path.slice(0, at + 1);
    const container = asContainer(parent, soFar);
    const child = isJsonArray(container) ? container[lastIndex(soFar, container.length)] : container.get(step);
    if (child === undefined) throw new JsonPathError('There is no such member', soFar);
    return child;
  }, root);
}

export function lengthAt(root: Json, path: JsonPath): number {
  const container = asContainer(valueAt(root, path), path);
  return isJsonArray(container) ? container.length : container.size;
}

/** The last step of the path is the member's number. */
export function memberNameAt(root: Json, path: JsonPath): Bytes {
  const parentPath = path.slice(0, -1);
  const parent = valueAt(root, parentPath);
  if (!isJsonObject(parent)) throw new JsonPathError(`Expected an OBJECT but found a ${typeOf(parent)}`, parentPath);
  return sortedMembers(parent)[lastIndex(path, parent.size)][0];
}

/** An index past the end of an array appends. */
export function withValueAt(root: Json, path: JsonPath, value: Json): Json {
  if (path.length === 0) return value;
  const parentPath = path.slice(0, -1);
  const parent = asContainer(valueAt(root, parentPath), undefined);
  const changed = isJsonArray(parent)
    ? parent.toSpliced(lastIndex(path, Number.POSITIVE_INFINITY), 1, value)
    : new Map(parent).set(path[path.length - 1], value);
  return withValueAt(root, parentPath, changed);
}

export function withoutValueAt(root: Json, path: JsonPath): Json {
  const parentPath = path.slice(0, -1);
  const parent = asContainer(valueAt(root, parentPath), parentPath);
  const changed = isJsonArray(parent)
    ? parent.toSpliced(lastIndex(path, parent.length), 1)
    : new Map([...parent].filter(([name]) => name !== path.at(-1)));
  return withValueAt(root, parentPath, changed);
}

function membersMatch(pattern: JsonObject, actual: JsonObject, matches: (a: Json, b: Json) => boolean): boolean {
  return [...pattern].every(([name, value]) => actual.has(name) && matches(value, actual.get(name) ?? null));
}

export function jsonEquals(left: Json, right: Json): boolean {
  if (isJsonArray(left) && isJsonArray(right)) {
    return left.length === right.length && left.every((element, at) => jsonEquals(element, right[at]));
  }
  if (isJsonObject(left) && isJsonObject(right))
    return left.size === right.size && membersMatch(left, right, jsonEquals);
  return left === right;
}

/** Whether `actual` has all that `pattern` has. Each element of an array takes the first free one that it matches. */
export function jsonContains(pattern: Json, actual: Json): boolean {
  if (isJsonArray(pattern) && isJsonArray(actual)) {
    const free = [...actual];
    return pattern.every((element) => {
      const at = free.findIndex((candidate) => jsonContains(element, candidate));
      if (at >= 0) free.splice(at, 1);
      return at >= 0;
    });
  }
  return isJsonObject(pattern) && isJsonObject(actual)
    ? membersMatch(pattern, actual, jsonContains)
    : pattern === actual;
}
