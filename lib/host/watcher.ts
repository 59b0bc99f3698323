// Hears of changes in folders, and tells whether a build is at work in one.

import { type FSWatcher, watch } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { type Bytes, fromBuffer, toPathLike } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import type { Files } from './files';
import { errorCode } from './system-errors';

/** Saving a file or switching a branch is many changes. They are over after a pause this long. */
const QUIET_MILLISECONDS = 30;
/** Changes that never pause are reported after so many. */
const MOST_PAUSES = 30;

export const pause = (milliseconds: number): Promise<void> => setTimeout(milliseconds);

export class Watcher {
  private watchers: FSWatcher[] = [];
  private changed = new Set<Bytes>();
  private count = 0;
  private wake: (() => void) | undefined;

  constructor(private readonly matters: (path: Bytes) => boolean) {}

  /** In place of those before. Each is opened anew, since a folder may have been replaced by one of its name. */
  watch(folders: Iterable<Bytes>): void {
    const old = this.watchers;
    this.watchers = [...folders].flatMap((folder) => this.open(folder) ?? []);
    for (const watcher of old) watcher.close();
  }

  close(): void {
    this.watch([]);
  }

  /** The paths that have changed since the last call. It waits for one unless `waits` is off. */
  async changes(waits = true): Promise<Set<Bytes>> {
    if (waits && this.changed.size === 0) await new Promise<void>((resolve) => (this.wake = resolve));
    for (let seen = -1, pauses = 0; seen !== this.count && pauses < MOST_PAUSES; pauses++) {
      seen = this.count;
      await pause(QUIET_MILLISECONDS);
    }
    const { changed } = this;
    this.changed = new Set();
    return changed;
  }

  private open(folder: Bytes): FSWatcher | undefined {
    try {
      return watch(toPathLike(folder), { encoding: 'buffer' }, (_, name) => {
        const path = name ? `${folder === '/' ? '' : folder}/${fromBuffer(name)}` : folder;
        if (!this.matters(path)) return;
        this.changed.add(path);
        this.count++;
        this.wake?.();
      }).on('error', () => {});
    } catch (error) {
      // A folder that has gone is noticed in the one above.
      if (errorCode(error) !== 'ENOSPC' && errorCode(error) !== 'EMFILE') return undefined;
      const limit = errorCode(error) === 'ENOSPC' ? 'watches' : 'instances';
      throw new UserError(
        `Cannot watch "${folder}": the system allows no more. Raise fs.inotify.max_user_${limit} with sysctl.`,
      );
    }
  }
}

/** Whether a program of one of these names runs in the folder. */
export function isRunningIn(files: Files, folder: Bytes, names: readonly Bytes[]): boolean {
  const real = files.realPath(folder);
  return files
    .listIfReadable('/proc')
    .some(
      (pid) =>
        /^\d/.test(pid) &&
        real !== undefined &&
        files.readLink(`/proc/${pid}/cwd`) === real &&
        names.includes(files.readIfReadable(`/proc/${pid}/comm`)?.slice(0, -1) ?? ''),
    );
}
