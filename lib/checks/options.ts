// The user's choices about how checks run, from the environment.

import type { Bytes } from '../base/bytes';
import { FatalError } from '../diagnostics/errors';
import type { Host } from '../host/host';
import { loadOs } from '../host/system-facts';
import { isOff } from '../language/values/truth';

const WAYS = ['lazy', 'ahead', 'batch', 'cache'] as const;
const DEFAULT_CACHE_MEGABYTES = 100;

export interface CheckOptions extends Readonly<Record<(typeof WAYS)[number], boolean>> {
  readonly jobs: number;
  readonly cacheLimit: number;
}

function positiveNumber(host: Host, name: Bytes): number | undefined {
  const text = host.env.get(name);
  if (!text) return undefined;
  if (!(Number(text) > 0 && Number.isFinite(Number(text)))) {
    throw new FatalError(`The environment variable ${name} must be a positive number, not "${text}".`);
  }
  return Number(text);
}

export function checkOptions(host: Host): CheckOptions {
  const chosen: readonly Bytes[] = (host.env.get('TSMAKE_CHECKS') || WAYS.join(',')).split(',');
  const unknown = chosen.find((way) => way !== 'serial' && !(WAYS as readonly Bytes[]).includes(way));
  if (unknown !== undefined) {
    throw new FatalError(`TSMAKE_CHECKS holds "${unknown}". Give "serial", or some of ${WAYS.join(',')}.`);
  }
  return {
    lazy: chosen.includes('lazy'),
    ahead: chosen.includes('ahead'),
    batch: chosen.includes('batch'),
    cache: chosen.includes('cache') && !isOff(host.env.get('TSMAKE_CHECK_CACHE') || 'on'),
    jobs: Math.ceil(
      positiveNumber(host, 'TSMAKE_CHECK_JOBS') ?? (chosen.includes('serial') ? 1 : loadOs().availableParallelism()),
    ),
    cacheLimit: (positiveNumber(host, 'TSMAKE_CHECK_CACHE_SIZE') ?? DEFAULT_CACHE_MEGABYTES) * 2 ** 20,
  };
}

/** Undefined for a user who has no home. */
export function checkCacheFolder(host: Host): Bytes | undefined {
  const [chosen, home] = [host.env.get('XDG_CACHE_HOME'), host.env.get('HOME')];
  const base = chosen?.startsWith('/') ? chosen : home?.startsWith('/') ? `${home}/.cache` : undefined;
  return base && `${base}/tsmake/checks`;
}

/** Returns the folder that held the per-user cache. */
export function clearCheckCache(host: Host): Bytes | undefined {
  const folder = checkCacheFolder(host);
  if (folder) host.files.remove(folder);
  return folder;
}
