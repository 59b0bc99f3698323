// Remembers what a pure function made of each text, for work that scripts repeat in loops.

import type { Bytes } from './bytes';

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

/** A property name is V8's one shared copy of that string, which a Map finds by its address. */
const sharedCopy = memoize((text) => {
  if (!/^[A-Za-z_]\w*$/.test(text)) return text;
  const holder: Record<string, true> = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0];
});

/** The same text, quicker to look up if it is a name. */
export function intern(text: Bytes): Bytes {
  return text.length <= 64 ? sharedCopy(text) : text;
}
