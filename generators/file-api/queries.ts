// Reads what clients ask for, and says for each query what answers it.

import { type Bytes, fromNative, toNative } from '../../lib/base/bytes';
import type { Files } from '../../lib/host/files';
import { isObjectKind, type ObjectKind, supportsVersion } from '../../lib/model/file-api';
import type { Json } from './reply';

/** Writes an object if that has not been done, and returns the reference to it. */
export type Answer = (kind: ObjectKind) => Json;

function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isCount(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0;
}

/** An empty file named `<kind>-v<major>`. */
function answerStateless(name: Bytes, answer: Answer): Json {
  const [, kind = '', major] = /^(\w+)-v(\d+)$/.exec(name) ?? [];
  return isObjectKind(kind) && supportsVersion(kind, Number(major), 0) ? answer(kind) : { error: 'unknown query file' };
}

function answerRequest(request: unknown, answer: Answer): Json {
  if (!isObject(request) || typeof request.kind !== 'string' || request.version === undefined) {
    return { error: 'a request must be an object with a "kind" and a "version"' };
  }
  const { kind } = request;
  if (!isObjectKind(kind)) return { error: `tsmake does not write objects of kind "${kind}"` };
  for (const version of [request.version].flat()) {
    const { major, minor = 0 } = isObject(version) ? version : { major: version };
    if (!isCount(major) || !isCount(minor)) return { error: 'a version must be a number, or have "major" and "minor"' };
    if (supportsVersion(kind, major, minor)) return answer(kind);
  }
  return { error: 'none of the versions is supported' };
}

function answerStateful(text: Bytes, answer: Answer): Json {
  let query: unknown;
  try {
    query = JSON.parse(toNative(text), (_, value) => (typeof value === 'string' ? fromNative(value) : value));
  } catch (error) {
    return { error: fromNative((error as Error).message) };
  }
  if (!isObject(query)) return { error: 'query.json must hold an object' };
  const { client, requests } = query;
  const responses = Array.isArray(requests)
    ? requests.map((request) => answerRequest(request, answer))
    : { error: '"requests" must be an array' };
  return { client, requests, responses };
}

/** Mirrors the query folder. `isShared` is false inside a client's own folder. */
export function answerFolder(files: Files, folder: Bytes, answer: Answer, isShared = true): Json {
  const answerOne = (name: Bytes): Json => {
    const path = `${folder}/${name}`;
    if (isShared && name.startsWith('client-')) return answerFolder(files, path, answer, false);
    if (!isShared && name === 'query.json') return answerStateful(files.tryRead(path) ?? '', answer);
    return answerStateless(name, answer);
  };
  return Object.fromEntries(files.list(folder).map((name) => [name, answerOne(name)]));
}
