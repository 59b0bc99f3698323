// The per-user store of what was fetched with a pin. An entry is one file, which appears whole, and which its user checks
// and copies, so that no build folder can harm another.

import type { Bytes } from '../../base/bytes';
import { hash } from '../../base/hash';
import { FatalError, ignoringUserErrors } from '../../diagnostics/errors';
import { withDraft } from '../beside';
import { rename, setMode, touch } from '../file-changes';
import type { Files } from '../files';
import type { Host } from '../host';
import { userId } from '../system-facts';
import { cacheFolder, exposureOf, positiveNumber } from '../user-cache';

const DEFAULT_MEGABYTES = 2048;

export class FetchStore {
  private constructor(
    private readonly files: Files,
    private readonly folder: Bytes,
    private readonly limit: number,
  ) {}

  /** Undefined if it is turned off, or is not this user's alone. */
  static open(host: Host): FetchStore | undefined {
    const folder = cacheFolder(host, 'fetched');
    const choice = host.env.get('TSMAKE_FETCH_STORE') ?? '';
    const isOff = /^(?:off|0|no|false)$/i.test(choice);
    if (!isOff && !/^(?:on|1|yes|true|)$/i.test(choice))
      throw new FatalError(`TSMAKE_FETCH_STORE must be on or off, not "${choice}". XDG_CACHE_HOME moves the store.`);
    if (isOff || !folder || exposureOf(host.files, folder, userId())) return undefined;
    const megabytes = positiveNumber(host, 'TSMAKE_FETCH_STORE_SIZE', 'MiB') ?? DEFAULT_MEGABYTES;
    return new FetchStore(host.files, folder, megabytes * 2 ** 20);
  }

  has(key: Bytes): boolean {
    return this.files.exists(this.pathOf(key));
  }

  /** `take` copies the entry's file, and says whether it was sound. One that was not is dropped. */
  use(key: Bytes, take: (path: Bytes) => boolean): boolean {
    if (!this.has(key)) return false;
    const path = this.pathOf(key);
    const isSound = ignoringUserErrors(() => take(path)) ?? false;
    ignoringUserErrors(() => (isSound ? touch(this.files, path, false) : this.files.remove(path)));
    return isSound;
  }

  /** `make` gets a path for each key, beside which it may keep more, and gives those that it has made well. */
  add(keys: readonly Bytes[], make: (drafts: Bytes[]) => readonly Bytes[]): void {
    const { files } = this;
    // A store that cannot be written costs time and nothing else.
    ignoringUserErrors(() => {
      files.makeDirectory(this.folder, 0o700);
      withDraft(files, `${this.folder}/entry`, (stem) => {
        const drafts = keys.map((_, at) => `${stem}${at}`);
        for (const draft of make(drafts).filter((each) => (files.stat(each)?.size ?? Infinity) <= this.limit)) {
          setMode(files, draft, 0o600);
          rename(files, draft, this.pathOf(keys[drafts.indexOf(draft)]));
        }
      });
      this.trim();
    });
  }

  /** An address may hold a secret that has no known shape. */
  private pathOf(key: Bytes): Bytes {
    return `${this.folder}/${hash('SHA256', key)}`;
  }

  /** Removes the entries that were used longest ago. */
  private trim(): void {
    const entries = this.files.list(this.folder).flatMap((name) => {
      const status = this.files.stat(`${this.folder}/${name}`);
      return status?.isFile() ? [{ name, size: status.size, used: status.mtimeMs }] : [];
    });
    let total = 0;
    for (const { name, size } of entries.sort((a, b) => b.used - a.used)) {
      total += size;
      if (total > this.limit) this.files.remove(`${this.folder}/${name}`);
    }
  }
}
