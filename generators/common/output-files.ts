// Writes what generating makes, and remembers it, so that a build can tell when one of these files is gone.

import type { Bytes } from '../../lib/base/bytes';
import type { Files } from '../../lib/host/files';

export class OutputFiles {
  readonly paths = new Set<Bytes>();

  constructor(readonly files: Files) {}

  /** A file whose content is the same keeps its time. */
  write(path: Bytes, content: Bytes | Buffer): void {
    this.files.replaceIfDifferent(path, content);
    this.paths.add(path);
  }

  makeDirectory(path: Bytes): void {
    this.files.makeDirectory(path);
    this.paths.add(path);
  }
}
