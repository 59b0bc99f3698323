// Lexical path operations for cmake_path() and $<PATH>. They follow C++'s std::filesystem::path on POSIX,
// so unlike lib/host/paths they keep a trailing slash, and "." is a path of its own.

import type { Bytes } from '../../base/bytes';
import { basename } from '../../base/paths';

function isRooted(path: Bytes): boolean {
  return path.startsWith('/');
}

function rootOf(path: Bytes): Bytes {
  return isRooted(path) ? '/' : '';
}

function relativePart(path: Bytes): Bytes {
  return path.replace(/^\/+/, '');
}

/** The names after the root. A trailing slash gives an empty last one. */
function namesOf(path: Bytes): Bytes[] {
  const part = relativePart(path);
  return part === '' ? [] : part.split(/\/+/);
}

/** A leading dot starts no extension. */
function extensionOf(path: Bytes, lastOnly: boolean): Bytes {
  const name = basename(path);
  const dot = lastOnly ? name.lastIndexOf('.') : name.indexOf('.', 1);
  return dot <= 0 || name === '..' ? '' : name.slice(dot);
}

export function removeFilename(path: Bytes): Bytes {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

export function removeExtension(path: Bytes, lastOnly: boolean): Bytes {
  return path.slice(0, path.length - extensionOf(path, lastOnly).length);
}

function stemOf(path: Bytes, lastOnly: boolean): Bytes {
  const stem = removeExtension(basename(path), true);
  return lastOnly ? stem : removeExtension(stem, false);
}

function parentOf(path: Bytes): Bytes {
  if (relativePart(path) === '') return path;
  return removeFilename(path).replace(/\/+$/, '') || rootOf(path);
}

export interface PathComponent {
  readonly of: (path: Bytes, lastOnly: boolean) => Bytes;
  readonly takesLastOnly?: boolean;
}

export const PATH_COMPONENTS: Readonly<Record<string, PathComponent>> = {
  ROOT_NAME: { of: () => '' },
  ROOT_DIRECTORY: { of: rootOf },
  ROOT_PATH: { of: rootOf },
  FILENAME: { of: basename },
  EXTENSION: { of: extensionOf, takesLastOnly: true },
  STEM: { of: stemOf, takesLastOnly: true },
  RELATIVE_PART: { of: relativePart },
  PARENT_PATH: { of: parentOf },
};

/** The questions that take one path, by their names in both cmake_path() and $<PATH>. */
export const PATH_QUESTIONS: readonly (readonly [name: string, holds: (path: Bytes) => boolean])[] = [
  ...Object.entries(PATH_COMPONENTS).map(
    ([name, { of }]) => [`HAS_${name}`, (path: Bytes): boolean => of(path, true) !== ''] as const,
  ),
  ['IS_ABSOLUTE', isRooted],
  ['IS_RELATIVE', (path) => !isRooted(path)],
];

function appendPath(path: Bytes, added: Bytes): Bytes {
  if (isRooted(added)) return added;
  return basename(path) === '' ? path + added : `${path}/${added}`;
}

/** An absolute input discards all that comes before it. */
export function joinPaths(path: Bytes, inputs: readonly Bytes[]): Bytes {
  return collapseSlashes(inputs.reduce(appendPath, path));
}

export function absolutePath(path: Bytes, base: Bytes): Bytes {
  return isRooted(path) ? path : joinPaths(base, [path]);
}

export function replaceFilename(path: Bytes, name: Bytes): Bytes {
  return basename(path) === '' ? path : appendPath(removeFilename(path), name);
}

export function replaceExtension(path: Bytes, extension: Bytes, lastOnly: boolean): Bytes {
  return removeExtension(path, lastOnly) + (extension === '' || extension.startsWith('.') ? '' : '.') + extension;
}

export function collapseSlashes(path: Bytes): Bytes {
  return path.replace(/\/{2,}/g, '/');
}

export function normalPath(path: Bytes): Bytes {
  if (path === '') return path;
  const kept: Bytes[] = [];
  let endsWithSlash = false;
  for (const name of namesOf(path)) {
    endsWithSlash = name === '' || name === '.' || name === '..';
    if (!endsWithSlash) kept.push(name);
    else if (name !== '..') continue;
    else if (kept.length > 0 && kept.at(-1) !== '..') kept.pop();
    else if (!isRooted(path)) kept.push(name);
  }
  if (kept.length === 0) return rootOf(path) || '.';
  return rootOf(path) + kept.join('/') + (endsWithSlash && kept.at(-1) !== '..' ? '/' : '');
}

function sharedLength(left: readonly Bytes[], right: readonly Bytes[]): number {
  let length = 0;
  while (length < left.length && left[length] === right[length]) length++;
  return length;
}

/** The way from `base` to `path`, or the empty string if their text alone does not tell. */
export function relativePath(path: Bytes, base: Bytes): Bytes {
  if (isRooted(path) !== isRooted(base)) return '';
  const [to, from] = [namesOf(path), namesOf(base)];
  const shared = sharedLength(to, from);
  let climb = 0;
  for (const name of from.slice(shared)) climb += name === '..' ? -1 : name === '.' || name === '' ? 0 : 1;
  if (climb < 0) return '';
  return [...new Array<Bytes>(climb).fill('..'), ...to.slice(shared)].join('/') || '.';
}

export function isPrefix(prefix: Bytes, path: Bytes): boolean {
  if (prefix === '') return true;
  const [head, whole] = [namesOf(prefix), namesOf(path)];
  const shared = sharedLength(head, whole);
  return (
    isRooted(prefix) === isRooted(path) && (shared === head.length || (head[shared] === '' && shared < whole.length))
  );
}

export function pathsEqual(left: Bytes, right: Bytes): boolean {
  return collapseSlashes(left) === collapseSlashes(right);
}
