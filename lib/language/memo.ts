// Remembers what a pure function made of each text, for work that scripts repeat in loops.

import type { Bytes } from '../host/bytes';

/** It forgets everything when it holds `limit` results. */
export function memoize<T>(compute: (text: Bytes) => T, limit = 5000): (text: Bytes) => T {
  const known = new Map<Bytes, T>();
  return (text) => {
    let value = known.get(text);
    if (value === undefined) {
      if (known.size >= limit) known.clear();
      value = compute(text);
      known.set(text, value);
    }
    return value;
  };
}
