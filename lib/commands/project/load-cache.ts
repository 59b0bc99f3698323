// load_cache(): reads the cache of another build folder.

import type { Bytes } from '../../base/bytes';
import { absolute } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { expectArguments, MANY, parseKeywords } from '../../language/keywords';
import { Cache } from '../../model/cache';
import { CACHE_FILE, parseCacheFile } from '../../model/cache-file';
import type { Context } from '../../model/context';

function readCache(folder: Bytes, cx: Context): Cache {
  const path = absolute(CACHE_FILE, absolute(folder, cx.host.cwd));
  const cache = new Cache();
  parseCacheFile(cache, path, cx.files.read(path));
  return cache;
}

export function loadCache(args: readonly Bytes[], cx: Context): void {
  const usage = 'load_cache(<build folder> READ_WITH_PREFIX <prefix> <entry>...)';
  const hasPrefix = args[1] === 'READ_WITH_PREFIX';
  expectArguments(args, hasPrefix ? 3 : 1, MANY, usage);
  if (hasPrefix) {
    const cache = readCache(args[0], cx);
    for (const name of args.slice(3)) if (cache.entry(name)) cx.set(args[2] + name, cache.get(name) || undefined);
    return;
  }
  if (cx.session.role === 'script') throw new UserError(`A script can use only this form:\n ${usage}`);
  const { rest, EXCLUDE, INCLUDE_INTERNALS } = parseKeywords({ EXCLUDE: 'list', INCLUDE_INTERNALS: 'list' }, args);
  for (const folder of rest) {
    for (const [name, { type, value }] of readCache(folder, cx).entries()) {
      if (EXCLUDE?.includes(name) || (type === 'INTERNAL' && !INCLUDE_INTERNALS?.includes(name))) continue;
      cx.cache.set(name, value, 'INTERNAL', `Loaded from the cache of ${folder}.`, cx.backtrace());
    }
  }
}
