// Locks of the kind that CMake takes (fcntl), so that either tool keeps the other out.

import type { Bytes } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import { elapsed } from './clock';
import type { OpenFile } from './disk';
import type { Files } from './files';
import { sleep } from './output';

const POLL_MILLISECONDS = 20;

/** By device and inode. As with CMake, a process never waits for itself, whatever name it gives the file. */
const held = new Map<string, { readonly file: OpenFile; holders: number }>();

function loadLibrary(): { tryLock(descriptor: number): boolean } {
  try {
    return require('fs-native-extensions');
  } catch {
    throw new UserError('Locks need the package fs-native-extensions, which has no build for this system.');
  }
}

function acquire(files: Files, path: Bytes, file: OpenFile, seconds: number): boolean {
  let isLocked = true;
  files.change('lock', path, () => {
    const { tryLock } = loadLibrary();
    const deadline = elapsed() + seconds * 1000;
    for (isLocked = tryLock(file.descriptor); !isLocked && elapsed() < deadline; isLocked = tryLock(file.descriptor)) {
      sleep(POLL_MILLISECONDS);
    }
  });
  return isLocked;
}

/** Returns what releases the lock, as the end of the process also does. Undefined if `seconds` pass first. */
export function lockFile(files: Files, path: Bytes, seconds: number): (() => void) | undefined {
  const file = files.open(path, 'append');
  const { dev, ino } = files.stat(path) ?? {};
  const key = `${dev}:${ino}`;
  try {
    if (!held.has(key) && acquire(files, path, file, seconds)) held.set(key, { file, holders: 0 });
  } finally {
    if (held.get(key)?.file !== file) file.close();
  }
  const lock = held.get(key);
  if (!lock) return undefined;
  lock.holders++;
  return () => {
    if (--lock.holders > 0) return;
    held.delete(key);
    lock.file.close();
  };
}
