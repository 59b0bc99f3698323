// Programs that are known only by what they print for --version.

import type { Bytes } from '../../../lib/base/bytes';
import type { Variables } from '../../variables';
import type { Frontend } from '../family';

export const BANNER_ONLY: Frontend = { variant: '', questions: (_, { command }) => [{ line: `${command} --version` }] };

/** A banner gives no facts besides the family. */
export function byBanner(banner: RegExp): (answer: Bytes) => Variables | undefined {
  return (answer) => (banner.test(answer) ? {} : undefined);
}
