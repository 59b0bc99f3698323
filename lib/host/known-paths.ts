// Which paths exist, for searches. They ask about the same few folders thousands of times, and most are not there.

import type { Bytes } from '../base/bytes';
import { elapsed } from './clock';
import type { FolderEntry } from './disk';
import type { Files } from './files';

/** A project may search again and again until another process has made a file. */
const MOST_MILLISECONDS = 1000;

/** Of all the hosts in this process, as they share a disk. */
let effects = 0;

/** Call before a file changes or a program runs. */
export function forgetKnownPaths(): void {
  effects++;
}

export class KnownPaths {
  private readonly effects = effects;
  private readonly since = elapsed();
  private readonly existing = new Map<Bytes, boolean>();
  private readonly real = new Map<Bytes, Bytes | undefined>();
  private readonly listings = new Map<Bytes, readonly FolderEntry[]>();

  constructor(private readonly files: Files) {}

  get isCurrent(): boolean {
    return this.effects === effects && elapsed() - this.since < MOST_MILLISECONDS;
  }

  exists(path: Bytes): boolean {
    let exists = this.existing.get(path);
    if (exists === undefined) {
      const slash = path.lastIndexOf('/');
      exists = (slash <= 0 || this.exists(path.slice(0, slash))) && this.files.exists(path);
      this.existing.set(path, exists);
    }
    return exists;
  }

  isDirectory(path: Bytes): boolean {
    return path !== '' && this.exists(`${path}/`);
  }

  /** Anything that exists and is not a folder. */
  isFile(path: Bytes): boolean {
    return this.exists(path) && !this.isDirectory(path);
  }

  /** As `Files.entries`. */
  entries(folder: Bytes): readonly FolderEntry[] {
    if (!this.listings.has(folder)) this.listings.set(folder, this.files.entries(folder));
    return this.listings.get(folder) as readonly FolderEntry[];
  }

  realPath(path: Bytes): Bytes | undefined {
    if (!this.real.has(path)) this.real.set(path, this.exists(path) ? this.files.realPath(path) : undefined);
    return this.real.get(path);
  }
}
