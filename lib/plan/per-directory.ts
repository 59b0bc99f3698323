// Remembers what follows from a directory's variables alone, which its targets would each work out again.

import type { Directory } from '../model/directory';

/** For use once configuring is over, when the variables no longer change. */
export function perDirectory<K, V extends NonNullable<unknown>>(
  compute: (directory: Directory, key: K) => V,
): (directory: Directory, key: K) => V {
  const tables = new WeakMap<Directory, Map<K, V>>();
  return (directory, key) => {
    let table = tables.get(directory);
    if (!table) {
      table = new Map();
      tables.set(directory, table);
    }
    let value = table.get(key);
    if (value === undefined) {
      value = compute(directory, key);
      table.set(key, value);
    }
    return value;
  };
}
