// Takes apart the flags that a wrapper or a -config script prints.

import type { Bytes } from '../../base/bytes';
import { unique } from '../../language/values/lists';

/** What follows the marker in each flag that starts with it, or else the next word. */
export function valuesOf(flags: readonly Bytes[], marker: Bytes): Bytes[] {
  return unique(splitFlags(flags, marker)[0]);
}

/** The values of the flags that start with the marker, and the other flags. */
export function splitFlags(flags: readonly Bytes[], marker: Bytes): [values: Bytes[], others: Bytes[]] {
  const values: Bytes[] = [];
  const others: Bytes[] = [];
  for (let at = 0; at < flags.length; at++) {
    if (flags[at].startsWith(marker)) values.push(flags[at].slice(marker.length) || (flags[++at] ?? ''));
    else others.push(flags[at]);
  }
  return [values, others];
}

/** The words that name a library by its path. */
export function libraryFiles(flags: readonly Bytes[]): Bytes[] {
  return flags.filter((word) => /^\/.*\.(?:a|so)$/.test(word));
}
