// One run's view of the machine. Each has its own environment and working folder, so several can share a process.

import { type Bytes, fromNative } from '../base/bytes';
import { Listeners } from '../base/listeners';
import { absolute, under } from '../base/paths';
import type { Sink } from '../diagnostics/reporter';
import { now } from './clock';
import { Files } from './files';
import type { Journal, Reading } from './journal';
import { forgetKnownPaths, KnownPaths } from './known-paths';
import { printToProcess } from './output';
import { realDisk } from './real-disk';
import { realPrograms } from './real-programs';
import type { World } from './world';

const REAL_WORLD: World = { disk: realDisk, programs: realPrograms, now };

export class Host {
  readonly files: Files;
  /** Hear of anything that a compiler could observe: a change to `path`, or, with no path, a program that may do anything. */
  readonly effectListeners = new Listeners<(path?: Bytes) => void>();
  journal: Journal | undefined = undefined;
  private knownPaths: KnownPaths | undefined;

  constructor(
    readonly env: Map<Bytes, Bytes>,
    public cwd: Bytes,
    readonly print: Sink,
    readonly world: World = REAL_WORLD,
  ) {
    this.files = new Files(world.disk, (path) => this.beforeEffect(path));
  }

  beforeEffect(path?: Bytes): void {
    for (const listener of this.effectListeners.all) listener(path);
    forgetKnownPaths();
  }

  /** For one question or search, and not to be kept. */
  get known(): KnownPaths {
    if (!this.knownPaths?.isCurrent) this.knownPaths = new KnownPaths(this.files);
    return this.knownPaths;
  }

  /** An environment variable that shapes the result directly, and not through a cache entry. A replay must see the same. */
  variable(name: Bytes, kind: Reading = 'environment'): Bytes | undefined {
    const value = this.env.get(name);
    return this.journal ? this.journal.read(`the environment variable ${name}`, value, kind) : value;
  }

  static ofProcess(print: Sink = printToProcess, variables: NodeJS.ProcessEnv = process.env): Host {
    const env = new Map<Bytes, Bytes>();
    for (const [name, value] of Object.entries(variables))
      if (value !== undefined) env.set(fromNative(name), fromNative(value));
    const host = new Host(env, fromNative(process.cwd()), print);
    // Keep the symbolic links through which the shell reached this folder.
    const logical = env.get('PWD');
    if (logical?.startsWith('/') && host.files.realPath(logical) === host.cwd) host.cwd = absolute(logical, '/');
    return host;
  }

  /** A host whose environment and folder start as this one's and then go their own way. */
  fork(cwd: Bytes = this.cwd, print: Sink = this.print): Host {
    return new Host(new Map(this.env), cwd, print, this.world);
  }

  /** Looks a program up as the shell would. */
  which(name: Bytes): Bytes | undefined {
    const folders = name.includes('/') ? [''] : (this.env.get('PATH') ?? '').split(':');
    for (const folder of folders) {
      const candidate = absolute(name, under(this.cwd, folder));
      if (this.files.isProgram(candidate)) return candidate;
    }
    return undefined;
  }
}
