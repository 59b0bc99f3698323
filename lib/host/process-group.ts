// One running program, such as a test: in a process group of its own, with both output streams in one pipe.

import { closeSync } from 'node:fs';
import type { Socket } from 'node:net';
import type { Bytes } from '../base/bytes';
import type { Host } from './host';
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

  constructor(
    private readonly host: Host,
    private readonly limits: Limits,
  ) {}

  async run(commandLine: readonly Bytes[], { read, write }: Pipe): Promise<Outcome> {
    const net = require('node:net') as typeof import('node:net');
    const output: Socket = new net.Socket({ fd: read, readable: true, writable: false }).setEncoding('latin1');
    output.on('data', (text: Bytes) => this.receive(text));
    const drained = new Promise((resolve) => output.on('close', resolve));
    const exited = this.start(commandLine, write);
    closeSync(write);
    await exited.catch((error: unknown) => {
      this.ending.failure = causeOf(error);
    });
    this.after(LINGER_SECONDS, () => output.destroy());
    await drained;
    clearTimeout(this.timer);
    if (this.partialLine !== '') this.limits.onLine?.(this.partialLine);
    return this.ending;
  }

  signalGroup(signal: NodeJS.Signals): void {
    if (this.pid !== undefined) send(-this.pid, signal);
  }

  /** Kills the process group, and those descendants that have left it. */
  kill(): void {
    if (this.pid === undefined) return;
    this.signalGroup('SIGSTOP');
    const { files } = this.host;
    const parentOf = (pid: Bytes): number =>
      Number(/.*\) . (\d+)/s.exec(files.readIfReadable(`/proc/${pid}/stat`) ?? '')?.[1]);
    const all = files
      .listIfReadable('/proc')
      .flatMap((name) => (/^\d+$/.test(name) ? [[Number(name), parentOf(name)]] : []));
    const tree = new Set([this.pid]);
    for (const member of tree) for (const [pid, parent] of all) if (parent === member) tree.add(pid);
    for (const pid of [-this.pid, ...tree]) send(pid, 'SIGKILL');
  }

  private start(commandLine: readonly Bytes[], output: number): Promise<void> {
    return new Promise((resolve, reject) => {
      const child = this.host.world.programs.start(
        commandLine,
        { stdio: [0, output, output], detached: true },
        this.host,
      );
      this.pid = child.pid;
      this.after(this.limits.seconds, () => this.expire());
      child.on('error', reject).on('exit', (code, signal) => {
        this.ending.exitCode = code ?? undefined;
        this.ending.signal = signal ?? undefined;
        if (this.ending.timedOut) this.signalGroup('SIGKILL');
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
