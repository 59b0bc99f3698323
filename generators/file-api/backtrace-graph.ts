// Backtraces as the File API gives them: numbered nodes that share their files, commands and parents.

import { type Backtrace, sitesOf } from '../../lib/diagnostics/backtrace';
import type { Bytes } from '../../lib/host/bytes';
import { relativeIfWithin } from '../../lib/host/paths';
import type { Json } from './reply';

/** Numbers values in the order in which they are first met. */
export class Numbering<T> {
  readonly values: T[] = [];
  private readonly numbers = new Map<string, number>();

  numberOf(value: T, key: string = JSON.stringify(value)): number {
    const number = this.numbers.get(key) ?? this.values.push(value) - 1;
    this.numbers.set(key, number);
    return number;
  }
}

export type Substitutes = ReadonlyMap<Backtrace | undefined, Backtrace | undefined>;

export class BacktraceGraph {
  private readonly commands = new Numbering<Bytes>();
  private readonly files = new Numbering<Bytes>();
  private readonly nodes = new Numbering<Json>();

  /** `substitutes` maps a backtrace to the one that is shown in its place. */
  constructor(
    private readonly sourceDir: Bytes,
    private readonly substitutes: Substitutes = new Map(),
  ) {}

  add(backtrace: Backtrace | undefined): number | undefined {
    let parent: number | undefined;
    for (const site of sitesOf(this.substitutes.get(backtrace) ?? backtrace).reverse()) {
      const file = this.files.numberOf(relativeIfWithin(this.sourceDir, site.source.path));
      parent ??= this.nodes.numberOf({ file });
      if (site.command === '') continue;
      parent = this.nodes.numberOf({ file, line: site.line, command: this.commands.numberOf(site.command), parent });
    }
    return parent;
  }

  toJSON(): Json {
    return { commands: this.commands.values, files: this.files.values, nodes: this.nodes.values };
  }
}
