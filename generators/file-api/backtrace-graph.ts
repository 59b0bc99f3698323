// Backtraces as the File API gives them: numbered nodes that share their files, commands and parents.

import type { Bytes } from '../../lib/base/bytes';
import { relativeIfWithin } from '../../lib/base/paths';
import { type Backtrace, sitesOf } from '../../lib/diagnostics/backtrace';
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

/** Each directory's backtraces start at its own list file, which editors open as the target's. */
const ENTERS_DIRECTORY = /^_*(?:add_subdirectory|subdirs|FetchContent_MakeAvailable)$/i;
const ENTERS_FILE = /^_*(?:include|find_package)$/i;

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
    const sites = sitesOf(this.substitutes.get(backtrace) ?? backtrace).reverse();
    const start = sites.slice(0, -1).findLastIndex((site) => ENTERS_DIRECTORY.test(site.command)) + 1;
    let parent: number | undefined;
    let caller = '';
    for (const site of sites.slice(start)) {
      const file = this.files.numberOf(relativeIfWithin(this.sourceDir, site.source.path));
      if (parent === undefined || ENTERS_FILE.test(caller)) parent = this.nodes.numberOf({ file, parent });
      caller = site.command;
      if (site.command === '') continue;
      parent = this.nodes.numberOf({ file, line: site.line, command: this.commands.numberOf(site.command), parent });
    }
    return parent;
  }

  toJSON(): Json {
    return { commands: this.commands.values, files: this.files.values, nodes: this.nodes.values };
  }
}
