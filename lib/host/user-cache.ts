// What tsmake keeps for a user, outside any build folder.

import type { Bytes } from '../base/bytes';
import { dirname } from '../base/paths';
import { FatalError } from '../diagnostics/errors';
import type { Files } from './files';
import type { Host } from './host';

const [OTHERS_WRITE, GROUP_WRITES, STICKY] = [0o002, 0o020, 0o1000];

type Kind = 'checks' | 'fetched';

/** Undefined for a user who has no home. */
export function cacheFolder(host: Host, kind: Kind): Bytes | undefined {
  const [chosen, home] = [host.env.get('XDG_CACHE_HOME'), host.env.get('HOME')];
  const base = chosen?.startsWith('/') ? chosen : home?.startsWith('/') ? `${home}/.cache` : undefined;
  return base && `${base}/tsmake/${kind}`;
}

/** Returns the folder that held it. */
export function clearCache(host: Host, kind: Kind): Bytes | undefined {
  const folder = cacheFolder(host, kind);
  if (folder) host.files.remove(folder);
  return folder;
}

/** What is kept there may be run, so nobody else may be able to put anything in. */
export function exposureOf(files: Files, folder: Bytes, user: number): Bytes | undefined {
  for (const path of [folder, dirname(folder), dirname(dirname(folder))]) {
    const stats = files.stat(path);
    if (!stats) continue;
    const isShared = path !== folder && (stats.mode & STICKY) !== 0;
    if (stats.uid !== user && (path === folder || stats.uid !== 0) && !isShared) return `another user owns ${path}`;
    const closedTo = path === folder ? OTHERS_WRITE | GROUP_WRITES : OTHERS_WRITE;
    if (stats.mode & closedTo && !isShared) return `other users can write to ${path}`;
  }
  return undefined;
}

/** A limit from the environment. */
export function positiveNumber(host: Host, name: Bytes, unit: string): number | undefined {
  const text = host.env.get(name);
  if (!text) return undefined;
  if (!(Number(text) > 0 && Number.isFinite(Number(text)))) {
    throw new FatalError(`The environment variable ${name} must be a positive number of ${unit}, not "${text}".`);
  }
  return Number(text);
}
