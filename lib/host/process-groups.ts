// The programs that one run has going, such as tests: none outlives it.

import { readFileSync } from 'node:fs';
import type { Bytes } from '../base/bytes';
import type { Host } from './host';
import type { JobTokens } from './job-tokens';
import { createPipes } from './pipes';
import { type Limits, type Outcome, ProcessGroup } from './process-group';

const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/** Whether this process has a terminal, and is the job that reads from it. */
function isInForeground(): boolean {
  try {
    const [, , group, , , foreground] = readFileSync('/proc/self/stat', 'latin1').replace(/.*\) /s, '').split(' ');
    return group === foreground;
  } catch {
    return false;
  }
}

export class ProcessGroups {
  private readonly running = new Set<ProcessGroup>();

  private readonly hasTerminal = isInForeground();
  private readonly tokens: JobTokens | undefined;

  /** With the MAKEFLAGS of an outer make, its job server limits the turns. */
  constructor(makeFlags?: Bytes) {
    if (makeFlags) this.tokens = (require('./job-tokens') as typeof import('./job-tokens')).JobTokens.open(makeFlags);
    for (const signal of INTERRUPTS) process.on(signal, this.interrupt);
  }

  inTurn<T>(job: () => Promise<T>): Promise<T> {
    const { tokens } = this;
    return tokens
      ? tokens
          .acquire()
          .then(job)
          .finally(() => tokens.release())
      : job();
  }

  run(commandLine: readonly Bytes[], host: Host, limits: Limits): Promise<Outcome> {
    const child = new ProcessGroup(host, limits, this.hasTerminal);
    this.running.add(child);
    return child.run(commandLine, createPipes(1, 'polled')[0]).finally(() => this.running.delete(child));
  }

  close(): void {
    for (const signal of INTERRUPTS) process.off(signal, this.interrupt);
    for (const child of this.running) child.kill();
    this.tokens?.close();
  }

  /** A terminal sends the signals of its keys to those who share it, and a second one would cut their cleanup short. */
  private readonly interrupt = (signal: NodeJS.Signals): void => {
    const isHeard = this.hasTerminal && (signal === 'SIGINT' || signal === 'SIGQUIT');
    if (!isHeard) for (const child of this.running) child.signal(signal);
    this.running.clear();
    this.close();
    process.kill(process.pid, signal);
  };
}
