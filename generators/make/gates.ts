// Makes Make look at a file again once the steps that may write it in passing have run.
//
// A custom target or an external project often writes a header or a library that it does not declare. Make reads a
// file's time once, and with -j it does so before that target has run. So a step that waits for others also names such
// files by way of a gate's folder. A pattern rule holds those names back until the gate's steps are done.

import type { Bytes } from '../../lib/base/bytes';
import type { Files } from '../../lib/host/files';
import type { OutputFiles } from '../common/output-files';
import { LOOK_AGAIN } from './dyndep';

const GATES = 'CMakeFiles/gates';

export class Gates {
  /** The way up from a gate's folder to the root. */
  private readonly climb: Bytes;
  private readonly folders = new Set<Bytes>();

  constructor(
    private readonly top: Bytes,
    files: Files,
    private readonly declare: (rules: Bytes) => void,
  ) {
    this.climb = '/..'.repeat(`${files.realPath(top) ?? top}/${GATES}`.split('/').length);
  }

  /** What goes before an absolute path. `prerequisites` is in Make's syntax, and `id` follows from it. */
  prefix(id: Bytes, prerequisites: Bytes): Bytes {
    const folder = `${GATES}/${id}`;
    this.folders.add(folder);
    this.declare(`.PHONY: ${folder}\n${folder}:${prerequisites}\n${folder}/%: ${folder} ${LOOK_AGAIN}\n`);
    return folder + this.climb;
  }

  makeFolders(output: OutputFiles): void {
    for (const folder of this.folders) output.makeDirectory(`${this.top}/${folder}`);
  }
}
