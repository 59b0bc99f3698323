// Which cache entries the user set. CMakeCache.txt does not say, so a file beside it does, with a digest of each value:
// an entry that no longer has its digest has been edited.

import type { Bytes } from '../base/bytes';
import { hash } from '../base/hash';
import { memoize } from '../base/memo';
import type { Files } from '../host/files';
import { isOff, isOn } from '../language/values/truth';
import { type Cache, type CacheEntry, isFromCommandLine, isPathType } from '../model/cache';
import { CACHE_FILE, isOwnCacheFile } from '../model/cache-file';

export const ORIGINS_FILE = 'CMakeFiles/tsmake-origins';

/** `derived` is what tsmake or the project worked out. `unknown` comes from CMake, or from a tsmake that kept no record. */
export type Origin = 'user' | 'derived' | 'unknown';

/** `given` is there if the project has changed the user's value. */
type Row = [name: Bytes, origin: Origin, digest: Bytes, given?: Bytes];

function parseRows(text: Bytes | undefined): Map<Bytes, Row> | undefined {
  try {
    return new Map((JSON.parse(text ?? '') as Row[]).map((row) => [row[0], row]));
  } catch {
    return undefined;
  }
}

/** Only a value that tells no more than the cache does may be stored. A path or a compiler has merely been completed. */
function isWorthKeeping(name: Bytes, given: Bytes, { type, value }: CacheEntry): boolean {
  if (given === value) return false;
  return isOn(given) || isOff(given) || (value.includes(given) && !isPathType(type) && !name.endsWith('_COMPILER'));
}

export class Origins {
  private readonly given = new Map<Bytes, Bytes>();
  private readonly unknown = new Set<Bytes>();
  private readonly digest = memoize((value) => hash('SHA256', value).slice(0, 12));

  /** `cache` is as it was loaded from the folder. */
  constructor(
    private readonly files: Files,
    private readonly binaryDir: Bytes,
    private readonly cache: Cache,
  ) {
    const entries = cache.entries();
    if (entries.length === 0) return;
    const rows = parseRows(files.tryRead(`${binaryDir}/${ORIGINS_FILE}`));
    // What differs after another program has written the cache may be that program's own work.
    const isEditedByHand = rows !== undefined && isOwnCacheFile(files.tryRead(`${binaryDir}/${CACHE_FILE}`) ?? '');
    for (const [name, entry] of entries) {
      const [, recorded, digest, given = entry.value] = rows?.get(name) ?? [];
      const isUnchanged = digest === this.digest(entry.value);
      const isMarked = isFromCommandLine(entry) || isOn(entry.properties.get('MODIFIED'));
      const origin = isUnchanged ? recorded : isEditedByHand || isMarked ? 'user' : 'unknown';
      if (origin === 'user') this.given.set(name, isUnchanged ? given : entry.value);
      if (origin === 'unknown') this.unknown.add(name);
    }
  }

  of(name: Bytes): Origin {
    return this.given.has(name) ? 'user' : this.unknown.has(name) ? 'unknown' : 'derived';
  }

  /** The value that the user gave an entry, before the project added to it or overruled it. */
  givenValue(name: Bytes, entry: CacheEntry): Bytes {
    const given = this.given.get(name) ?? entry.value;
    return isWorthKeeping(name, given, entry) ? given : entry.value;
  }

  /** Whatever `edit` sets is the user's. */
  asUser(edit: () => void): void {
    const before = new Map(this.cache.entries().map(([name, entry]) => [name, [entry, entry.value]]));
    edit();
    for (const [name, entry] of this.cache.entries()) {
      const [old, value] = before.get(name) ?? [];
      if (entry !== old || entry.value !== value) this.given.set(name, entry.value);
      before.delete(name);
    }
    for (const name of before.keys()) this.forget(name);
  }

  /** An entry of that name will be derived. */
  forget(name: Bytes): void {
    this.given.delete(name);
    this.unknown.delete(name);
  }

  /** Call whenever the cache is saved. */
  save(): void {
    const rows = this.cache.entries().map(([name, entry]): Row => {
      const given = this.givenValue(name, entry);
      // The cache file holds only a value's first line.
      const digest = this.digest(entry.value.split('\n', 1)[0]);
      return given === entry.value ? [name, this.of(name), digest] : [name, this.of(name), digest, given];
    });
    this.files.replaceIfDifferent(`${this.binaryDir}/${ORIGINS_FILE}`, JSON.stringify(rows));
  }
}
