// One running program, such as a test: with both output streams in one pipe.

import { closeSync } from 'node:fs';
import type { Bytes } from '../base/bytes';
import { groupBy } from '../base/collections';
import { ignoringUserErrors } from '../diagnostics/errors';
import type { Host } from './host';
import { PipeReader } from './pipe-reader';
import type { Pipe } from './pipes';
import { causeOf } from './system-errors';

export interface Limits {
  /** Infinity for none. */
  readonly seconds: number;
  /** Sent when the time is up, before the process group is killed. */
  readonly warning?: { readonly signal: NodeJS.Signals; readonly graceSeconds: number };
  /** Hears each line of output. A number that it returns is the time left from now on. */
  readonly onLine?: (line: Bytes) => number | undefined;
}

export interface Outcome {
  output: Bytes;
  timedOut: boolean;
  exitCode?: number;
  signal?: NodeJS.Signals;
  /** Why the program did not start. */
  failure?: string;
}

const LONGEST_TIMER_SECONDS = 2 ** 31 / 1000 - 1;
/** How long a test's children may keep its output open once it has ended. */
const LINGER_SECONDS = 1;
/** Output beyond this is dropped from the start, as a string cannot grow without end. */
const MOST_OUTPUT = 128 * 2 ** 20;

function send(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch {
    // It has ended already.
  }
}

export class ProcessGroup {
  private readonly ending: Outcome = { output: '', timedOut: false };
  /** Undefined unless the program is running. */
  private pid: number | undefined;
  private timer: NodeJS.Timeout | undefined;
  private partialLine = '';
  /** What /proc calls the pipe. */
  private pipeName: Bytes | undefined;

  /** Node.js gives a group only with a session, which has no terminal. So a program that `sharesTerminal` gets none. */
  constructor(
    private readonly host: Host,
    private readonly limits: Limits,
    private readonly sharesTerminal: boolean,
  ) {}

  /** The pipe is a polled one. */
  async run(commandLine: readonly Bytes[], { read, write }: Pipe): Promise<Outcome> {
    if (this.sharesTerminal) this.pipeName = this.host.files.readLink(`/proc/self/fd/${read}`);
    const exited = this.start(commandLine, write);
    closeSync(write);
    const output = new PipeReader(read, (text) => this.receive(text));
    await exited.catch((error: unknown) => {
      this.ending.failure = causeOf(error);
    });
    if (!output.finish()) {
      this.after(LINGER_SECONDS, () => output.destroy());
      await output.drained;
    }
    clearTimeout(this.timer);
    if (this.partialLine !== '') this.limits.onLine?.(this.partialLine);
    return this.ending;
  }

  signal(signal: NodeJS.Signals): void {
    if (this.pid !== undefined) for (const pid of this.sharesTerminal ? this.members() : [-this.pid]) send(pid, signal);
  }

  /** Kills the process group, and those descendants that have left it. */
  kill(): void {
    if (this.pid === undefined) return;
    this.signal('SIGSTOP');
    for (const pid of this.members()) send(pid, 'SIGKILL');
    if (!this.sharesTerminal) this.signal('SIGKILL');
  }

  /** The program and its descendants. Without a group, one whose parent has ended is known by its output. */
  private members(): Set<number> {
    const { files } = this.host;
    const parentOf = (pid: number): number =>
      Number(/.*\) . (\d+)/s.exec(files.readIfReadable(`/proc/${pid}/stat`) ?? '')?.[1]);
    const writes = (pid: number): boolean =>
      [1, 2].some((stream) => ignoringUserErrors(() => files.readLink(`/proc/${pid}/fd/${stream}`)) === this.pipeName);
    const all = files.listIfReadable('/proc').map(Number).filter(Boolean);
    const children = groupBy(all, parentOf);
    const tree = new Set([this.pid as number, ...(this.pipeName ? all.filter(writes) : [])]);
    for (const member of tree) for (const child of children.get(member) ?? []) tree.add(child);
    return tree;
  }

  private start(commandLine: readonly Bytes[], output: number): Promise<void> {
    return new Promise((resolve, reject) => {
      const child = this.host.world.programs.start(
        commandLine,
        { stdio: [0, output, output], detached: !this.sharesTerminal },
        this.host,
      );
      this.pid = child.pid;
      this.after(this.limits.seconds, () => this.expire());
      child.on('error', reject).on('exit', (code, signal) => {
        this.ending.exitCode = code ?? undefined;
        this.ending.signal = signal ?? undefined;
        if (this.ending.timedOut) this.signal('SIGKILL');
        this.pid = undefined;
        resolve();
      });
    });
  }

  /** Replaces whatever was due before. */
  private after(seconds: number, action: () => void): void {
    clearTimeout(this.timer);
    this.timer = seconds <= LONGEST_TIMER_SECONDS ? setTimeout(action, Math.max(seconds, 0) * 1000) : undefined;
  }

  private expire(): void {
    const { warning } = this.limits;
    this.ending.timedOut = true;
    if (warning && this.pid !== undefined) send(this.pid, warning.signal);
    this.after(warning?.graceSeconds ?? 0, () => this.kill());
  }

  private receive(text: Bytes): void {
    const { ending, limits } = this;
    if (ending.output.length > MOST_OUTPUT)
      ending.output = `[Earlier output was dropped.]\n${ending.output.slice(-MOST_OUTPUT / 2)}`;
    ending.output += text;
    if (!limits.onLine) return;
    const lines = text.split('\n');
    lines[0] = this.partialLine + lines[0];
    this.partialLine = lines.pop() ?? '';
    for (const line of lines) {
      const seconds = limits.onLine(line);
      if (seconds !== undefined && this.pid !== undefined && !ending.timedOut) this.after(seconds, () => this.expire());
    }
  }
}
