// Scratch space next to a path, in which its successor is made. A rename then puts that in place whole.

import { rmdirSync } from 'node:fs';
import { type Bytes, fromNative } from '../base/bytes';
import { basename, dirname } from '../base/paths';
import { rename, setMode } from './file-changes';
import type { Files } from './files';
import { isStream } from './real-disk';
import { errorCode } from './system-errors';

function isGone(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return errorCode(error) === 'ESRCH';
  }
}

function removeIfEmpty(files: Files, folder: Bytes): void {
  files.change('remove', folder, (native) => {
    try {
      rmdirSync(native);
    } catch {
      // Another run is at work in it.
    }
  });
}

/** `draft` has the name of `path`, in a new folder that goes when `use` ends. What killed runs left goes too. */
export function withDraft<T>(files: Files, path: Bytes, use: (draft: Bytes) => T): T {
  const shared = `${dirname(path)}/.tsmake-partial-${process.getuid?.()}`;
  // A process of another machine or container cannot be told from one that is gone.
  const machine = `@${fromNative((require('node:os') as typeof import('node:os')).hostname())}`;
  for (const name of files.list(shared))
    if (name.endsWith(machine) && isGone(Number.parseInt(name, 10))) files.remove(`${shared}/${name}`);
  const own = `${shared}/${process.pid}-${Math.random().toString(36).slice(2)}${machine}`;
  files.makeDirectory(own);
  try {
    return use(`${own}/${basename(path)}`);
  } finally {
    files.remove(own);
    removeIfEmpty(files, shared);
  }
}

/** Has `write` make a file, which appears only if it returns true. Links and permissions stay; a device is written to. */
export function writeWhole(files: Files, path: Bytes, write: (draft: Bytes) => boolean): void {
  const old = files.stat(path);
  if (isStream(path) || (old && !old.isFile())) {
    write(path);
    return;
  }
  const file = files.realPath(path) ?? path;
  withDraft(files, file, (draft) => {
    if (!write(draft)) return;
    if (old) setMode(files, draft, old.mode);
    rename(files, draft, file);
  });
}
