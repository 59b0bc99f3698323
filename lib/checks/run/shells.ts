// Shells that run command lines while this thread goes on. Each reads a pipe of its own, and all report on one.
// Starting a program from a waiting shell costs a fraction of starting it from Node.js.

import { closeSync, readSync, writeSync } from 'node:fs';
import { type Bytes, toBuffer, toNative } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { elapsed } from '../../host/clock';
import { writeAll } from '../../host/output';
import { createPipes, type Pipe } from '../../host/pipes';
import { Future } from './tasks';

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
  private readonly busy = new Map<Shell, Future<number>>();
  private unread = '';
  private nextPoll = 0;

  start(folder: Bytes, env: Readonly<Record<string, string>>): Shell {
    const { spawn } = require('node:child_process') as typeof import('node:child_process');
    if (this.spare.length === 0) this.spare.push(...createPipes(Math.max(PIPES_AT_A_TIME, this.alive.size)));
    const pipe = this.spare.pop() as Pipe;
    this.alive.add(pipe.write);
    const child = spawn('/bin/sh', ['-c', GUARDED_SHELL], {
      cwd: toNative(folder),
      env,
      stdio: [pipe.read, this.reports.write, 'ignore'],
    }).on('error', () => {});
    closeSync(pipe.read);
    if (child.pid === undefined) throw new UserError('/bin/sh does not start.');
    return pipe.write;
  }

  /** Gives the exit code. */
  run(shell: Shell, command: Bytes): Future<number> {
    const status = new Future<number>();
    this.busy.set(shell, status);
    try {
      writeAll(shell, toBuffer(`${command}; echo ${shell} $?\n`));
    } catch {
      throw new UserError(DEATH);
    }
    return status;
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
    if (this.busy.size === 0) throw new Error('No probe is running.');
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
      const status = this.busy.get(shell);
      if (!status) throw new UserError(DEATH);
      this.busy.delete(shell);
      status.resolve(code);
    }
    return reports.length > 0;
  }
}
