// Remembers what a pure function made of each text, for work that scripts repeat in loops.

import type { Bytes } from '../host/bytes';

const MOST_REMEMBERED = 5000;

export function memoize<T extends object>(compute: (text: Bytes) => T): (text: Bytes) => T {
  const known = new Map<Bytes, T>();
  return (text) => {
    let value = known.get(text);
    if (value === undefined) {
      if (known.size >= MOST_REMEMBERED) known.clear();
      value = compute(text);
      known.set(text, value);
    }
    return value;
  };
}
