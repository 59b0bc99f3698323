// Tells whether files and folders are as they were when a probe ran.

import type { Bytes } from '../../base/bytes';
import { hash } from '../../base/hash';
import { dirname, isWithin } from '../../base/paths';
import type { FileStatus } from '../../host/disk';
import type { Files } from '../../host/files';

const ABSENT = '-';
const STICKY = 0o1000;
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
    return text.includes(this.buildDir) ? text.replace(this.mention, BUILD_DIR) : text;
  }

  restore(text: Bytes): Bytes {
    return text.includes(BUILD_DIR) ? text.replaceAll(BUILD_DIR, () => this.buildDir) : text;
  }
}

/** Remembers what it has seen, so it serves only while nothing outside the build folder changes. */
export class Stamps {
  private readonly stats = new Map<Bytes, FileStatus | undefined>();
  /** Texts from `take`, and single lines of them, that have been found true. */
  private readonly holding = new Set<Bytes>();

  constructor(
    private readonly files: Files,
    private readonly relocation: Relocation,
  ) {}

  /** The paths and their stamps as one text, or undefined if one may have changed under the probe. */
  take(paths: Iterable<Bytes>, eraStart: number, probeStart: number): Bytes | undefined {
    const lines: Bytes[] = [];
    for (const path of paths) {
      lines.push(`${this.stampOf(path)} ${this.relocation.hide(path)}`);
      const changed = this.changeTime(path);
      const tick = changed % 1000 === 0 ? COARSE_TICK_MS : TICK_MS;
      const isUnsettled = this.isOwn(path) ? changed > probeStart + 1 : changed + tick >= eraStart;
      if (isUnsettled || path.includes('\n')) return undefined;
    }
    return lines.join('\n');
  }

  /** Whether what `take` gave is still true. */
  hold(taken: Bytes): boolean {
    if (this.holding.has(taken)) return true;
    const lines = taken.split('\n');
    for (let at = 0; at < lines.length; at++)
      if (!this.holding.has(lines[at]) && !this.holdsLine(lines[at])) return false;
    if (!taken.includes(BUILD_DIR)) this.holding.add(taken);
    return true;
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

  private stat(path: Bytes): FileStatus | undefined {
    if (this.isOwn(path) || !this.stats.has(path)) this.stats.set(path, this.files.stat(path));
    return this.stats.get(path);
  }

  /** For a path that is absent, when it may have been removed. A shared folder such as /tmp changes all the time. */
  private changeTime(path: Bytes): number {
    const stats = this.stat(path);
    if (stats) return stats.ctimeMs;
    const folder = this.stat(dirname(path));
    return folder && !(folder.mode & STICKY) ? folder.ctimeMs : 0;
  }

  private stampOf(path: Bytes): Bytes {
    const stats = this.stat(path);
    if (!stats) return ABSENT;
    if (!this.isOwn(path)) return `${stats.ino},${stats.size},${stats.mtimeMs},${stats.ctimeMs}`;
    // What is in the build folder is new each time, so only its content can match.
    return hash('MD5', stats.isDirectory() ? this.files.list(path).join('/') : (this.files.tryRead(path) ?? ''));
  }
}
