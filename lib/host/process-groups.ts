// The programs that one run has going, such as tests: none outlives it.

import type { Bytes } from '../base/bytes';
import type { Host } from './host';
import { createPipes } from './pipes';
import { type Limits, type Outcome, ProcessGroup } from './process-group';

const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

export class ProcessGroups {
  private readonly running = new Set<ProcessGroup>();

  constructor() {
    for (const signal of INTERRUPTS) process.on(signal, this.interrupt);
  }

  run(commandLine: readonly Bytes[], host: Host, limits: Limits): Promise<Outcome> {
    const child = new ProcessGroup(host, limits);
    this.running.add(child);
    return child.run(commandLine, createPipes(1)[0]).finally(() => this.running.delete(child));
  }

  close(): void {
    for (const signal of INTERRUPTS) process.off(signal, this.interrupt);
    for (const child of this.running) child.kill();
  }

  /** They are in other process groups, so the terminal's signal does not reach them by itself. */
  private readonly interrupt = (signal: NodeJS.Signals): void => {
    for (const child of this.running) child.signalGroup(signal);
    this.running.clear();
    this.close();
    process.kill(process.pid, signal);
  };
}
