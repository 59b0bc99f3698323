// The one door to other programs.

import type { ChildProcess } from 'node:child_process';
import type { Bytes } from '../base/bytes';
import type { Stream } from '../diagnostics/reporter';

/** Where a program runs. A Host is one. */
export interface Surroundings {
  readonly cwd: Bytes;
  readonly env: ReadonlyMap<Bytes, Bytes>;
}

export interface RunOptions {
  readonly cwd?: Bytes;
  /** Added to the host's environment. */
  readonly env?: Readonly<Record<string, Bytes>>;
  readonly input?: Bytes;
  readonly timeoutSeconds?: number;
  /** Lets the program use this process's standard streams; nothing is captured. */
  readonly inherit?: boolean;
  /** Promises that the program changes nothing that a compiler could see, so waiting checks need not finish. */
  readonly readOnly?: boolean;
  /** A regular expression for what differs in its standard error each time, and means nothing to the caller. */
  readonly noise?: string;
}

export interface RunResult {
  /** Undefined when the program did not start or did not exit by itself; `failure` then says why. */
  readonly status: number | undefined;
  readonly failure: string | undefined;
  readonly stdout: Bytes;
  readonly stderr: Bytes;
}

/** Where one output stream goes. An OpenFile is one. The same object for both streams merges them in the order written. */
export interface Outlet {
  /** An open file that takes the text in place of `write`. */
  readonly descriptor?: number;
  /** Set when `write` shows the text to the user, who should see it as it comes. */
  readonly shows?: Stream;
  /** Whether `write` does nothing but show it. */
  readonly onlyShows?: boolean;
  /** One of this process's own streams, to which the text may be copied in place of `write`. */
  readonly relay?: number;
  write(text: Bytes): void;
}

export interface Pipeline {
  readonly commands: readonly (readonly Bytes[])[];
  readonly stdin: number;
  readonly stdout: Outlet;
  readonly stderr: Outlet;
  readonly timeoutSeconds: number | undefined;
}

/** How one program ended. `error` is the system's code for why it did not start. */
export type Ending = { readonly status: number } | { readonly signal: string } | { readonly error: string };

export type PipelineResult = readonly Ending[] | 'timeout';

export interface StartOptions {
  readonly stdio: readonly (number | 'ignore')[];
  /** Gives it a process group of its own. */
  readonly detached?: boolean;
}

export interface Programs {
  /** Runs a tool that tsmake itself chose, and waits. The streams that it captures are sockets. */
  run(command: readonly Bytes[], options: RunOptions, where: Surroundings): RunResult;
  /** Runs programs that a project chose, on real pipes, and waits. */
  runPipeline(pipeline: Pipeline, where: Surroundings): PipelineResult;
  /** Starts a program that runs while tsmake goes on. */
  start(command: readonly Bytes[], options: StartOptions, where: Surroundings): ChildProcess;
}
