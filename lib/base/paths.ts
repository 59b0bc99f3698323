// Lexical operations on POSIX paths. Nothing here touches the disk.

import type { Bytes } from './bytes';

export function isAbsolute(path: Bytes): boolean {
  const first = path.charCodeAt(0);
  return first === 47 || first === 126;
}

const MAY_BE_UNTIDY = /^\.|\/(?:[/.]|$)/;

/** Removes `.`, `..`, doubled slashes and a trailing slash. */
export function normalize(path: Bytes): Bytes {
  if (!MAY_BE_UNTIDY.test(path)) return path;
  const rooted = path.startsWith('/');
  const parts: Bytes[] = [];
  for (const part of path.split('/')) {
    if (part === '' || part === '.') continue;
    if (part !== '..') parts.push(part);
    else if (parts.length > 0 && parts[parts.length - 1] !== '..') parts.pop();
    else if (!rooted) parts.push(part);
  }
  return (rooted ? '/' : '') + parts.join('/');
}

/** The normalized absolute form of a path that may be relative to `base`. */
export function absolute(path: Bytes, base: Bytes): Bytes {
  return normalize(under(base, path));
}

/** Empty for a bare name, `/` for a name in the root. */
export function dirname(path: Bytes): Bytes {
  const slash = path.lastIndexOf('/');
  return slash === 0 ? '/' : path.slice(0, Math.max(slash, 0));
}

export function basename(path: Bytes): Bytes {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** The last extension without its dot, or the empty string. */
export function extension(path: Bytes): Bytes {
  const dot = path.lastIndexOf('.');
  return dot < 0 || path.includes('/', dot) ? '' : path.slice(dot + 1);
}

export function withoutExtension(path: Bytes): Bytes {
  return path.replace(/\.[^./]*$/, '');
}

/** Whether `path` is `folder` or lies under it. Both are normalized. */
export function isWithin(path: Bytes, folder: Bytes): boolean {
  if (path.length <= folder.length) return path === folder;
  // Quicker than String.startsWith, which goes character by character.
  return (path.charCodeAt(folder.length) === 47 || folder === '/') && path.indexOf(folder) === 0;
}

/** The way from `folder` to `path`; empty when they are the same. Both are absolute and normalized. */
export function relative(folder: Bytes, path: Bytes): Bytes {
  if (isWithin(path, folder)) return path.slice(folder === '/' ? 1 : folder.length + 1);
  const from = folder.split('/');
  const to = path === '/' ? [''] : path.split('/');
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/');
}

/** Puts a relative path under `base` and leaves `..` to the system, which knows about links. */
export function under(base: Bytes, path: Bytes): Bytes {
  return path.startsWith('/') ? path : `${base}/${path}`;
}

/** Forward slashes, none at the end and none doubled, except that a path may start with exactly two. */
export function tidySlashes(path: Bytes): Bytes {
  if (!/\\|.\/\/|.\/$/.test(path)) return path;
  const single = path.replace(/[\\/]+/g, '/').replace(/(?<=.)\/$/, '');
  return /^[\\/]{2}(?![\\/])/.test(path) ? `/${single}` : single;
}

/** Relative if it lies in the tree under `top`, and as it is otherwise. */
export function relativeIfWithin(top: Bytes, path: Bytes): Bytes {
  return isWithin(path, top) ? relative(top, path) || '.' : path;
}
