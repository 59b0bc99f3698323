// What can be told about a folder of sources by looking at it.

import type { Bytes } from '../../../base/bytes';
import { filesDiffer } from '../../../host/contents';
import type { Files } from '../../../host/files';

/** What git rewrites when it only looks or fetches, in a checkout's own data and in that of its submodules. */
const GIT_SCRATCH = /\/\.git(?:\/modules\/.+)?\/(?:index|FETCH_HEAD|objects|(?:logs\/)?refs\/remotes|tsmake-.*)$/;
const IN_GIT = /\/\.git(?:\/|$)/;

/**
 * When anything at or under `top` last changed. This is the inode's time, which no editor or archive can set back,
 * and which moves for a folder when a file is added or removed.
 */
export function lastChange(files: Files, top: Bytes): number {
  const device = files.lstat(top)?.dev;
  function visit(path: Bytes): number {
    const status = files.lstat(top + path);
    if (!status || status.dev !== device) return Infinity;
    if (!status.isDirectory()) return status.ctimeMs;
    return files
      .list(top + path)
      .map((name) => `${path}/${name}`)
      .filter((child) => !GIT_SCRATCH.test(child))
      .reduce((last, child) => Math.max(last, visit(child)), IN_GIT.test(path) ? 0 : status.ctimeMs);
  }
  return visit('');
}

/** Whether `other` has every file and link that `path` has, the same. Folders and the file `spare` count for nothing. */
export function addsNothing(files: Files, path: Bytes, other: Bytes, spare?: Bytes): boolean {
  const status = files.lstat(path);
  if (!status || path === spare) return true;
  if (status.isDirectory()) {
    const addsNone = (name: Bytes): boolean => addsNothing(files, `${path}/${name}`, `${other}/${name}`, spare);
    return files.allows(path, 'read') && files.list(path).every(addsNone);
  }
  if (status.mode !== files.lstat(other)?.mode) return false;
  if (status.isSymbolicLink()) return files.readLink(path) === files.readLink(other);
  return status.isFile() && !filesDiffer(files, path, other);
}
