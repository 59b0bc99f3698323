// A disk that asks before each change.

import type { Bytes } from '../base/bytes';
import { basename, dirname, normalize } from '../base/paths';
import type { Disk } from './disk';
import type { Files } from './files';

/** Throws to refuse a change, or returns false to pass over it. `follows` says whether it acts on what a link leads to. */
export type Guard = (path: Bytes, follows: boolean) => boolean;

export function guardedDisk(disk: Disk, permits: Guard): Disk {
  return {
    ...disk,
    write(path, content, mode, permissions) {
      if (permits(path, mode !== 'replace')) disk.write(path, content, mode, permissions);
    },
    open: (path, mode) => disk.open(mode === 'read' || permits(path, true) ? path : '/dev/null', mode),
    remove(path) {
      if (permits(path, false)) disk.remove(path);
    },
    change(path, action) {
      // A change of mode or time passes through a link.
      if (permits(path, disk.allows(path, 'exist'))) disk.change(path, action);
    },
  };
}

const MOST_LINKS = 40;

/** Where an absolute path is, or would be once made, with no link on the way. */
export function realLocation(files: Files, path: Bytes, follows = true, links = 0): Bytes {
  const real = follows ? files.realPath(path) : undefined;
  if (real !== undefined) return real;
  const folder = realLocation(files, dirname(path), true, links);
  const target = follows && links < MOST_LINKS ? files.readLink(path) : undefined;
  if (target === undefined) return normalize(`${folder}/${basename(path)}`);
  return realLocation(files, target.startsWith('/') ? target : `${folder}/${target}`, true, links + 1);
}
