// The user's choices about how checks run, from the environment.

import type { Bytes } from '../base/bytes';
import { FatalError } from '../diagnostics/errors';
import type { Host } from '../host/host';
import { loadOs } from '../host/system-facts';
import { positiveNumber } from '../host/user-cache';
import { isOff } from '../language/values/truth';

const WAYS = ['lazy', 'ahead', 'batch', 'cache'] as const;
const DEFAULT_CACHE_MEGABYTES = 100;

export interface CheckOptions extends Readonly<Record<(typeof WAYS)[number], boolean>> {
  readonly jobs: number;
  readonly cacheLimit: number;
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
      positiveNumber(host, 'TSMAKE_CHECK_JOBS', 'jobs') ??
        (chosen.includes('serial') ? 1 : loadOs().availableParallelism()),
    ),
    cacheLimit: (positiveNumber(host, 'TSMAKE_CHECK_CACHE_SIZE', 'MiB') ?? DEFAULT_CACHE_MEGABYTES) * 2 ** 20,
  };
}
