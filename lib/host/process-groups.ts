// The programs that one run has going, such as tests: it hands them pipes, and none outlives it.

import { closeSync } from 'node:fs';
import type { Bytes } from '../base/bytes';
import type { Host } from './host';
import { createPipes, type Pipe } from './pipes';
import { type Limits, type Outcome, ProcessGroup } from './process-group';

const PIPES_PER_BATCH = 64;
const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

export class ProcessGroups {
  private readonly running = new Set<ProcessGroup>();
  private readonly pipes: Pipe[] = [];

  /** `expected` is about how many programs will run. */
  constructor(private readonly expected: number) {
    for (const signal of INTERRUPTS) process.on(signal, this.interrupt);
  }

  run(commandLine: readonly Bytes[], host: Host, limits: Limits): Promise<Outcome> {
    if (this.pipes.length === 0) this.pipes.push(...createPipes(Math.min(this.expected, PIPES_PER_BATCH)));
    const child = new ProcessGroup(host, limits);
    this.running.add(child);
    return child.run(commandLine, this.pipes.pop() as Pipe).finally(() => this.running.delete(child));
  }

  close(): void {
    for (const signal of INTERRUPTS) process.off(signal, this.interrupt);
    for (const child of this.running) child.kill();
    for (const descriptor of this.pipes.splice(0).flatMap(({ read, write }) => [read, write])) closeSync(descriptor);
  }

  /** They are in other process groups, so the terminal's signal does not reach them by itself. */
  private readonly interrupt = (signal: NodeJS.Signals): void => {
    for (const child of this.running) child.signalGroup(signal);
    this.running.clear();
    this.close();
    process.kill(process.pid, signal);
  };
}
