// Tells whether files and folders are as they were when a probe ran.

import type { Bytes } from '../host/bytes';
import type { Files } from '../host/files';
import { hash } from '../host/hash';
import { isWithin } from '../host/paths';

const ABSENT = '-';
const BUILD_DIR = '\x02';

/** A file's time moves in ticks, so a second change soon after the first may leave it as it is. */
const TICK_MS = 20;
const COARSE_TICK_MS = 2000;

/** Spells the build folder as a marker, so that a result found in one build folder can serve another. */
export class Relocation {
  private readonly mention: RegExp;

  constructor(readonly buildDir: Bytes) {
    this.mention = new RegExp(`${buildDir.replace(/[^\w/]/g, '\\$&')}(?![\\w.+-])`, 'g');
  }

  hide(text: Bytes): Bytes {
    return text.replace(this.mention, BUILD_DIR);
  }

  restore(text: Bytes): Bytes {
    return text.replaceAll(BUILD_DIR, () => this.buildDir);
  }
}

/** Remembers what it has seen, so it serves only while nothing outside the build folder changes. */
export class Stamps {
  private readonly seen = new Map<Bytes, { readonly stamp: Bytes; readonly settledAt: number }>();
  private readonly holding = new Set<Bytes>();

  constructor(
    private readonly files: Files,
    private readonly relocation: Relocation,
  ) {}

  /** The paths and their stamps as one text, or undefined if one may have changed under the probe. */
  take(paths: Iterable<Bytes>, eraStart: number, probeStart: number): Bytes | undefined {
    const lines: Bytes[] = [];
    for (const path of paths) {
      const { stamp, settledAt } = this.look(path);
      const isOwn = isWithin(path, this.relocation.buildDir);
      const isUnsettled = isOwn ? (this.files.stat(path)?.ctimeMs ?? 0) > probeStart + 1 : settledAt >= eraStart;
      if (isUnsettled || path.includes('\n')) return undefined;
      lines.push(`${stamp} ${this.relocation.hide(path)}`);
    }
    return lines.join('\n');
  }

  /** Whether what `take` gave is still true. */
  hold(taken: Bytes): boolean {
    for (const line of taken.split('\n')) {
      if (this.holding.has(line)) continue;
      const space = line.indexOf(' ');
      if (this.look(this.relocation.restore(line.slice(space + 1))).stamp !== line.slice(0, space)) return false;
      if (!line.includes(BUILD_DIR)) this.holding.add(line);
    }
    return true;
  }

  private look(path: Bytes): { readonly stamp: Bytes; readonly settledAt: number } {
    // What is in the build folder is new each time, so only its content can match.
    if (isWithin(path, this.relocation.buildDir)) {
      const content = this.files.isDirectory(path) ? this.files.list(path).join('/') : this.files.tryRead(path);
      return { stamp: content === undefined ? ABSENT : hash('SHA1', content), settledAt: 0 };
    }
    let found = this.seen.get(path);
    if (!found) {
      const stats = this.files.stat(path);
      found = stats
        ? {
            stamp: `${stats.ino},${stats.size},${stats.mtimeMs},${stats.ctimeMs}`,
            settledAt: stats.ctimeMs + (stats.ctimeMs % 1000 === 0 ? COARSE_TICK_MS : TICK_MS),
          }
        : { stamp: ABSENT, settledAt: 0 };
      this.seen.set(path, found);
    }
    return found;
  }
}
