// tsmake --watch: stays, and configures again when an input changes. With --build it also builds and tests.

import type { Bytes } from '../../base/bytes';
import { basename, relativeIfWithin } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { exitCodeOf } from '../../driver';
import type { CommandLine } from '../../driver/options';
import { elapsed } from '../../host/clock';
import type { Host } from '../../host/host';
import { Watcher } from '../../host/watcher';
import type { Installation } from '../../model/project';
import { Builds } from './builds';
import { Configures } from './configures';
import { Echoes } from './echoes';

/** What editors and version control keep beside a user's files. */
const SCRATCH_NAME = /^[.#]|~$|^4913$|___jb_\w+$/;

/** A change within so many milliseconds of a message may be that message, written to a log. */
const PROMPT = 1000;

/** What is to be done: a configure for the `input`, or else a build for the `sources`. */
interface Due {
  readonly input: Bytes | undefined;
  readonly sources: readonly Bytes[];
}

const isScratch = (path: Bytes): boolean => SCRATCH_NAME.test(basename(path));

class Watch {
  private readonly say = (text: Bytes): void => this.host.print('stdout', `-- ${text}\n`);
  private readonly watcher = new Watcher((path) => this.mayConfigure(path) || this.mayBuild(path));
  private readonly ownConfigures = new Echoes(this.say);
  private readonly ownBuilds = new Echoes(this.say);
  private readonly ownMessages = new Echoes(this.say);
  private readonly logs = new Set<Bytes>();

  constructor(
    private readonly configures: Configures,
    private readonly builds: Builds | undefined,
    private readonly host: Host,
  ) {}

  /** Ends only if the first configure does not get as far as a cache. */
  async run(): Promise<number> {
    try {
      if (!this.configures.run() && !this.configures.hasCache) return 1;
      for (let due = await this.afterConfigure(); ; ) {
        if (due.input === undefined && due.sources.length === 0) due = await this.wait();
        this.host.print('stdout', '\n');
        this.say(`${relativeIfWithin(this.host.cwd, due.input ?? due.sources[0])} has changed`);
        if (this.builds && !this.configures.hasCache)
          throw new UserError('The build folder is gone, and its settings with it. Configure it again.');
        if (due.input !== undefined) this.configures.run();
        due = await (due.input === undefined ? this.build(due.sources) : this.afterConfigure());
      }
    } finally {
      this.watcher.close();
    }
  }

  private mayConfigure(path: Bytes): boolean {
    const { inputs } = this.configures;
    return inputs.isNamed(path) || (inputs.isListed(path) && !isScratch(path));
  }

  private mayBuild(path: Bytes): boolean {
    if (this.logs.has(path)) return false;
    return this.configures.plans !== undefined && !isScratch(path) && (this.builds?.isSource(path) ?? false);
  }

  /** Gives an input that has changed. To compare comes second, so that no change falls between the two. */
  private watchAndCompare(): Bytes | undefined {
    const { inputs } = this.configures;
    this.watcher.watch(new Set([...inputs.folders, ...(this.builds?.folders() ?? [])]));
    return inputs.firstChange();
  }

  private async afterConfigure(): Promise<Due> {
    const { plans, inputs } = this.configures;
    if (plans) this.builds?.follow(plans);
    const input = this.watchAndCompare() ?? this.ownConfigures.without(inputs.stale)[0];
    if (input !== undefined || !plans || !this.builds) return { input, sources: [] };
    // The build will see what has changed so far.
    await this.watcher.changes(false);
    return this.build([]);
  }

  private async build(changed: readonly Bytes[]): Promise<Due> {
    const { builds } = this;
    // There may be new folders.
    this.watchAndCompare();
    await builds?.run(changed);
    const meanwhile = [...(await this.watcher.changes(false))].filter(
      (path) => this.mayBuild(path) && builds?.isCompiled(path),
    );
    const input = this.watchAndCompare();
    const others = this.ownBuilds.without([...meanwhile, ...(input === undefined ? [] : [input])]);
    builds?.redoReaders(others.filter((path) => meanwhile.includes(path)));
    return { input: others.find((path) => path === input), sources: others };
  }

  private noteLogs(changed: readonly Bytes[]): void {
    const suspects = changed.filter((path) => this.mayBuild(path) && !this.builds?.isCompiled(path));
    const cleared = this.ownMessages.without(suspects);
    for (const path of suspects) if (!cleared.includes(path)) this.logs.add(path);
  }

  private async wait(): Promise<Due> {
    this.say('Watching for changes. Ctrl-C stops.');
    const start = elapsed();
    for (;;) {
      const changed = [...(await this.watcher.changes())];
      this.noteLogs(elapsed() - start < PROMPT ? changed : []);
      // A file may be saved under a passing name first.
      const sources = changed.filter(
        (path) => this.mayBuild(path) && (this.host.files.exists(path) || this.builds?.isCompiled(path)),
      );
      // Even if all is the same, a folder may have been replaced.
      const input = changed.some((path) => this.mayConfigure(path))
        ? (this.configures.inputs.firstChange(changed) ?? this.watchAndCompare())
        : undefined;
      if (input !== undefined || sources.length > 0) return { input, sources };
    }
  }
}

/** `args` are all but --watch. `lineOf` reads a configure's, and gives nothing if it has only listed presets. */
export function runWatchMode(
  args: readonly Bytes[],
  host: Host,
  installation: Installation,
  lineOf: (args: readonly Bytes[]) => CommandLine | undefined,
): number | Promise<number> {
  const builds = args[0] === '--build' ? new Builds(args.slice(1), host, installation) : undefined;
  const line = lineOf(builds ? [builds.folder] : args);
  if (!line) return 0;
  return new Watch(new Configures(line, host, installation), builds, host).run().catch((error: unknown) =>
    exitCodeOf(host, () => {
      throw error;
    }),
  );
}
