// Shells that run command lines while this thread goes on. Each reads a pipe of its own, and all report on one.
// Starting a program from a waiting shell costs a fraction of starting it from Node.js.

import { closeSync, readSync, writeSync } from 'node:fs';
import { type Bytes, toBuffer } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import { elapsed } from './clock';
import type { Host } from './host';
import { writeAll } from './output';
import { createPipes, type Pipe } from './pipes';

/** The descriptor to which its commands are written. */
export type Shell = number;

const MILLISECONDS_BETWEEN_POLLS = 0.5;
const PIPES_AT_A_TIME = 4;
/** The outer shell makes the death of the inner one an error, and not a hang. */
const GUARDED_SHELL = 'trap : HUP INT TERM; /bin/sh || echo died';
const DEATH = 'the shell that runs them has ended.';

export class Shells {
  private readonly spare: Pipe[] = createPipes(1 + PIPES_AT_A_TIME);
  private readonly reports = this.spare.pop() as Pipe;
  private readonly space = Buffer.alloc(4096);
  private readonly alive = new Set<Shell>();
  private readonly busy = new Map<Shell, (status: number) => void>();
  private unread = '';
  private nextPoll = 0;

  /** It runs in the host's folder and environment. */
  start(host: Host): Shell {
    if (this.spare.length === 0) this.spare.push(...createPipes(Math.max(PIPES_AT_A_TIME, this.alive.size)));
    const pipe = this.spare.pop() as Pipe;
    this.alive.add(pipe.write);
    const stdio = [pipe.read, this.reports.write, 'ignore'] as const;
    const child = host.world.programs.start(['/bin/sh', '-c', GUARDED_SHELL], { stdio }, host).on('error', () => {});
    closeSync(pipe.read);
    if (child.pid === undefined) throw new UserError('/bin/sh does not start.');
    return pipe.write;
  }

  run(shell: Shell, command: Bytes, onExit: (status: number) => void): void {
    this.busy.set(shell, onExit);
    try {
      writeAll(shell, toBuffer(`${command}; echo ${shell} $?\n`));
    } catch {
      throw new UserError(DEATH);
    }
  }

  /** Lets those whose command has ended go on, unless it has only just done so. Says whether there were any. */
  poll(): boolean {
    if (this.busy.size === 0 || elapsed() < this.nextPoll) return false;
    this.nextPoll = elapsed() + MILLISECONDS_BETWEEN_POLLS;
    // An empty line keeps the read from waiting.
    writeSync(this.reports.write, '\n');
    return this.readReports();
  }

  /** Waits until a command has ended. */
  await(): void {
    if (this.busy.size === 0) throw new Error('No command is running.');
    while (!this.readReports());
  }

  end(shell: Shell): void {
    this.alive.delete(shell);
    closeSync(shell);
  }

  close(): void {
    const ends = [this.reports, ...this.spare].flatMap(({ read, write }) => [read, write]);
    for (const descriptor of [...this.alive, ...ends]) closeSync(descriptor);
  }

  private readReports(): boolean {
    const length = readSync(this.reports.read, this.space);
    const lines = (this.unread + this.space.toString('latin1', 0, length)).split('\n');
    this.unread = lines.pop() ?? '';
    const reports = lines.filter((line) => line !== '');
    for (const report of reports) {
      const [shell, code] = report.split(' ').map(Number);
      const onExit = this.busy.get(shell);
      if (!onExit) throw new UserError(DEATH);
      this.busy.delete(shell);
      onExit(code);
    }
    return reports.length > 0;
  }
}
