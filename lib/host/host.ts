// One run's view of the machine. Each has its own environment and working folder, so several can share a process.

import { type Bytes, fromNative, toNative } from '../base/bytes';
import { Listeners } from '../base/listeners';
import { absolute, under } from '../base/paths';
import type { Sink } from '../diagnostics/reporter';
import type { Disk } from './disk';
import { Files } from './files';
import { printToProcess } from './output';
import { realDisk } from './real-disk';

/** Something that only the world outside can tell, such as what a program prints. */
export interface Question {
  /** Names it to the user. */
  readonly subject: Bytes;
  /** Everything else that tells it from other questions, as JSON values. */
  readonly details: unknown;
}

/** A configure writes down each answer, so that its replay needs to ask nothing. */
export interface Journal {
  readonly isReplay: boolean;
  /** What `ask` returns, which must be a JSON value. A replay gives what it once returned, or else `unknown`. */
  answer<T>(question: Question, ask: () => T, unknown: T): T;
}

export class Host {
  readonly files: Files;
  /** Hear of anything that a compiler could observe: a change to `path`, or, with no path, a program that may do anything. */
  readonly effectListeners = new Listeners<(path?: Bytes) => void>();
  journal: Journal | undefined = undefined;

  constructor(
    readonly env: Map<Bytes, Bytes>,
    public cwd: Bytes,
    readonly print: Sink,
    disk: Disk = realDisk,
  ) {
    this.files = new Files(disk, (path) => this.beforeEffect(path));
  }

  beforeEffect(path?: Bytes): void {
    for (const listener of this.effectListeners.all) listener(path);
  }

  static ofProcess(): Host {
    const env = new Map<Bytes, Bytes>();
    for (const [name, value] of Object.entries(process.env)) env.set(fromNative(name), fromNative(value ?? ''));
    const host = new Host(env, fromNative(process.cwd()), printToProcess);
    // Keep the symbolic links through which the shell reached this folder.
    const logical = env.get('PWD');
    if (logical?.startsWith('/') && host.files.realPath(logical) === host.cwd) host.cwd = absolute(logical, '/');
    return host;
  }

  /** A host whose environment and folder start as this one's and then go their own way. */
  fork(cwd: Bytes = this.cwd, print: Sink = this.print): Host {
    return new Host(new Map(this.env), cwd, print, this.files.disk);
  }

  /** The environment as node:child_process takes it. */
  nativeEnv(): Record<string, string> {
    const env: Record<string, string> = {};
    for (const [name, value] of this.env) env[toNative(name)] = toNative(value);
    return env;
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
