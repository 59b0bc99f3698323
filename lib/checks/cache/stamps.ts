// Tells whether files and folders are as they were when a probe ran.

import type { Bytes } from '../../base/bytes';
import { hash } from '../../base/hash';
import { dirname, isWithin } from '../../base/paths';
import type { FileStatus } from '../../host/disk';
import type { Host } from '../../host/host';

const ABSENT = '-';
const UNREADABLE = '?';
const STICKY = 0o1000;
const BUILD_DIR = '\x02';

const LARGEST_OWN_FILE = 2 ** 24;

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
    return text.includes(this.buildDir) ? text.replace(this.mention, BUILD_DIR) : text;
  }

  restore(text: Bytes): Bytes {
    return text.includes(BUILD_DIR) ? text.replaceAll(BUILD_DIR, () => this.buildDir) : text;
  }
}

/** Remembers what it has seen, so it serves only while nothing outside the build folder changes. */
export class Stamps {
  private readonly since = Date.now();
  /** Null where the system would not say. */
  private readonly stats = new Map<Bytes, FileStatus | undefined | null>();
  /** Texts from `take`, and single lines of them, that have been found true. */
  private readonly holding = new Set<Bytes>();
  private readonly taken = new Map<Bytes, Bytes | undefined>();

  constructor(
    private readonly host: Host,
    private readonly relocation: Relocation,
  ) {}

  /** The paths and their stamps as one text, or undefined if one may have changed under a probe that began at `start`. */
  take(paths: Iterable<Bytes>, start: number): Bytes | undefined {
    const lines: Bytes[] = [];
    for (const path of paths) {
      if (this.isOwn(path) || !this.taken.has(path)) this.taken.set(path, this.takeLine(path, start));
      const line = this.taken.get(path);
      if (line === undefined) return undefined;
      lines.push(line);
    }
    return lines.join('\n');
  }

  /** Whether what `take` gave is still true. */
  hold(taken: Bytes): boolean {
    if (taken === '' || this.holding.has(taken)) return true;
    if (!taken.split('\n').every((line) => this.holding.has(line) || this.holdsLine(line))) return false;
    if (!taken.includes(BUILD_DIR)) this.holding.add(taken);
    return true;
  }

  /** Equal for all the names of one file. Undefined if there is none. */
  identityOf(path: Bytes): Bytes | undefined {
    const stats = this.stat(path);
    return stats ? `${stats.dev},${stats.ino}` : undefined;
  }

  /** The path, or its highest folder that is not there. That one's stamp stands for all below it. */
  firstAbsent(path: Bytes): Bytes {
    const folder = dirname(path);
    return this.stat(folder) === undefined ? this.firstAbsent(folder) : path;
  }

  /** Links are followed, so a stamp is that of whatever the path now leads to. */
  stampOf(path: Bytes): Bytes {
    const stats = this.stat(path);
    if (!stats) return stats === null ? UNREADABLE : ABSENT;
    if (!this.isOwn(path)) return `${stats.dev},${stats.ino},${stats.size},${stats.mtimeMs},${stats.ctimeMs}`;
    // What is in the build folder is new each time, so only its content can match.
    if (stats.isDirectory()) return 'folder';
    const content = stats.size < LARGEST_OWN_FILE ? this.host.files.readIfReadable(path) : undefined;
    return content === undefined ? UNREADABLE : hash('SHA256', content);
  }

  private takeLine(path: Bytes, start: number): Bytes | undefined {
    const stamp = this.stampOf(path);
    const changed = this.changeTime(path);
    const tick = changed % 1000 === 0 ? COARSE_TICK_MS : TICK_MS;
    const isUnsettled = this.isOwn(path) ? stamp !== ABSENT && changed > start + 1 : changed + tick >= this.since;
    if (isUnsettled || stamp === UNREADABLE || path.includes('\n')) return undefined;
    return `${stamp} ${this.relocation.hide(path)}`;
  }

  private holdsLine(line: Bytes): boolean {
    const space = line.indexOf(' ');
    const holds = this.stampOf(this.relocation.restore(line.slice(space + 1))) === line.slice(0, space);
    if (holds && !line.includes(BUILD_DIR)) this.holding.add(line);
    return holds;
  }

  private isOwn(path: Bytes): boolean {
    return isWithin(path, this.relocation.buildDir);
  }

  private stat(path: Bytes): FileStatus | undefined | null {
    if (this.isOwn(path) || !this.stats.has(path)) {
      try {
        this.stats.set(path, this.host.world.disk.stat(path, true));
      } catch {
        this.stats.set(path, null);
      }
    }
    return this.stats.get(path);
  }

  /** When the path may have come to mean what it does. A shared folder such as /tmp changes all the time. */
  private changeTime(path: Bytes): number {
    const stats = this.stat(path);
    if (stats) return Math.max(stats.ctimeMs, this.host.files.lstat(path)?.ctimeMs ?? 0);
    const folder = this.stat(dirname(path));
    return folder && !(folder.mode & STICKY) ? folder.ctimeMs : 0;
  }
}
