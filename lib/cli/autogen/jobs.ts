// The runs of moc and uic that a target's files call for, and the faults that keep one from being planned.

import type { Bytes } from '../../base/bytes';
import { normalize } from '../../base/paths';
import type { Finding } from './scan';

export interface Job {
  readonly tool: 'AutoMoc' | 'AutoUic';
  readonly input: Bytes;
  readonly output: Bytes;
  readonly command: readonly Bytes[];
  /** The files that include the output. None if it is compiled through mocs_compilation.cpp. */
  readonly includers: Bytes[];
  /** Shown whenever it runs. */
  readonly warning?: Bytes;
  /** All that the output follows from. It may be known in full only once the job has run. */
  dependencies(): Bytes[];
}

export class Jobs {
  /** By output. */
  readonly all = new Map<Bytes, Job>();
  /** In a compiler's form, so that editors lead to the line. */
  readonly errors: Bytes[] = [];
  readonly warnings: Bytes[] = [];

  constructor(private readonly includeFolder: Bytes) {}

  error({ place }: Finding, message: Bytes): void {
    this.errors.push(`${place}: error: ${message}\n`);
  }

  warn({ place }: Finding, message: Bytes): void {
    this.warnings.push(`${place}: warning: ${message}\n`);
  }

  /** Adds the job that makes an included file, unless another includer has asked for the same. */
  addIncluded(includer: Bytes, include: Finding, make: (output: Bytes) => Job): void {
    const output = normalize(`${this.includeFolder}/${include.text}`);
    const wanted = make(output);
    const job = this.all.get(output) ?? wanted;
    if (job.input !== wanted.input) {
      this.error(
        include,
        `"${include.text}" would be made from ${wanted.input} here, and from ${job.input} for ${job.includers[0]}. ` +
          'Rename one of the files, or put a folder before one of the included names.',
      );
    }
    job.includers.push(includer);
    this.all.set(output, job);
  }
}
