// A host on which nothing changes: what is written stays in memory, and no program starts.

import { Stats } from 'node:fs';
import { type Bytes, fromBuffer, toBuffer } from '../base/bytes';
import { normalize } from '../base/paths';
import { FatalError } from '../diagnostics/errors';
import { Files } from '../host/files';
import { Host } from '../host/host';

const REGULAR_FILE = 0o100644;

/**
 * The disk already holds what the last configure left, so copies, links and new folders need not be made again.
 * Only what a project writes or removes, and may read back before the end, is kept here.
 */
class OverlayFiles extends Files {
  /** Null for a path that has been removed. */
  private readonly changes = new Map<Bytes, Bytes | null>();

  constructor() {
    super(() => {});
  }

  /** A program may have made again what was removed before it ran. CMakeFiles is not for programs to fill. */
  uncover(): void {
    for (const [path, content] of this.changes) {
      if (content === null && !path.includes('/CMakeFiles/')) this.changes.delete(path);
    }
  }

  override stat(path: Bytes): Stats | undefined {
    return this.overlaid(path, statsOf, () => super.stat(path));
  }

  override lstat(path: Bytes): Stats | undefined {
    return this.overlaid(path, statsOf, () => super.lstat(path));
  }

  override exists(path: Bytes): boolean {
    return (
      this.overlaid(
        path,
        () => true,
        () => super.exists(path),
      ) ?? false
    );
  }

  override isDirectory(path: Bytes): boolean {
    return this.stat(path)?.isDirectory() ?? false;
  }

  override allows(path: Bytes, mode: number): boolean {
    return super.exists(path) ? super.allows(path, mode) : this.exists(path);
  }

  override tryReadBuffer(path: Bytes): Buffer | undefined {
    return this.overlaid(path, toBuffer, () => super.tryReadBuffer(path));
  }

  override tryRead(path: Bytes): Bytes | undefined {
    return this.overlaid(
      path,
      (content) => content,
      () => super.tryRead(path),
    );
  }

  override read(path: Bytes): Bytes {
    return this.changes.get(normalize(path)) ?? super.read(path);
  }

  override change(_verb: string, path: Bytes): void {
    this.changes.delete(normalize(path));
  }

  override makeDirectory(path: Bytes): void {
    this.change('create', path);
  }

  override write(path: Bytes, content: Bytes | Buffer): void {
    this.changes.set(normalize(path), typeof content === 'string' ? content : fromBuffer(content));
  }

  override replace(path: Bytes, content: Bytes | Buffer): void {
    this.write(path, content);
  }

  override append(path: Bytes, content: Bytes): void {
    this.write(path, (this.tryRead(path) ?? '') + content);
  }

  override remove(path: Bytes): void {
    this.changes.set(normalize(path), null);
  }

  private overlaid<T>(path: Bytes, fromMemory: (content: Bytes) => T, fromDisk: () => T | undefined): T | undefined {
    const content = this.changes.get(normalize(path));
    if (content === undefined) return fromDisk();
    return content === null ? undefined : fromMemory(content);
  }
}

function statsOf(content: Bytes): Stats {
  return Object.assign(Object.create(Stats.prototype), {
    mode: REGULAR_FILE,
    size: content.length,
    mtimeMs: Date.now(),
  });
}

export function refuseToRun(): never {
  throw new FatalError('This needs a program or a download that the last configure did not. Configure again first.');
}

export class OverlayHost extends Host {
  constructor(
    env: Map<Bytes, Bytes>,
    cwd: Bytes,
    override readonly files: OverlayFiles = new OverlayFiles(),
  ) {
    super(env, cwd, () => {});
  }

  override fork(cwd: Bytes = this.cwd): Host {
    return new OverlayHost(new Map(this.env), cwd, this.files);
  }

  /** Every way of starting a program asks for this first. */
  override nativeEnv(): never {
    refuseToRun();
  }
}
