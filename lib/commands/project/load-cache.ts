// load_cache(): reads the cache of another build folder.

import type { Bytes } from '../../base/bytes';
import { absolute } from '../../base/paths';
import { form, overloaded, usageError } from '../../language/declarations';
import { parseKeywords } from '../../language/keywords';
import { Cache } from '../../model/cache';
import { CACHE_FILE, parseCacheFile } from '../../model/cache-file';
import type { Context } from '../../model/context';

function readCache(folder: Bytes, cx: Context): Cache {
  const path = absolute(CACHE_FILE, absolute(folder, cx.host.cwd));
  const cache = new Cache();
  parseCacheFile(cache, path, cx.files.read(path));
  return cache;
}

const WITH_PREFIX = form<Context>(
  '<build folder> READ_WITH_PREFIX <prefix> [<entry>...]',
  'Copies entries into variables.',
  (args, cx) => {
    const cache = readCache(args[0], cx);
    for (const name of args.slice(3)) if (cache.entry(name)) cx.set(args[2] + name, cache.get(name) || undefined);
  },
);

const OPTIONS = {
  EXCLUDE: 'list <entry>: Leaves these out.',
  INCLUDE_INTERNALS: 'list <entry>: Takes these too, although they are internal.',
} as const;

function intoCache(args: readonly Bytes[], cx: Context): void {
  if (cx.session.role === 'script') throw usageError(cx, 'A script has no cache to load into.', WITH_PREFIX);
  const { rest, EXCLUDE, INCLUDE_INTERNALS } = parseKeywords(OPTIONS, args);
  for (const folder of rest) {
    for (const [name, { type, value }] of readCache(folder, cx).entries()) {
      if (EXCLUDE?.includes(name) || (type === 'INTERNAL' && !INCLUDE_INTERNALS?.includes(name))) continue;
      cx.cache.set(name, value, 'INTERNAL', `Loaded from the cache of ${folder}.`, cx.backtrace());
    }
  }
}

export const loadCache = overloaded("Reads another build folder's cache.", [
  WITH_PREFIX,
  form('<build folder>...', 'Copies entries into this cache.', OPTIONS, intoCache),
]);
