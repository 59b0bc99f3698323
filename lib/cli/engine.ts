// Tunes V8 for the work at hand. Node.js's own modules load several times slower under any flags but the usual ones,
// since those void its code cache, so the flags are set only once it is known that they will pay.

import type { Workload } from '../host/host';

/** Later versions have no --interrupt-budget, and would print a complaint. */
const HAS_BUDGET = process.versions.node.startsWith('20.');

const USUAL = ['--interrupt-budget=67584'];

const FLAGS: Readonly<Record<Workload, readonly string[]>> = {
  // Most configures end before optimized code has repaid its making.
  configure: ['--interrupt-budget=600000'],
  // Much code runs a few thousand times each. By default V8 spends more on optimizing it, and on collecting a small
  // heap of which most survives, than it gains.
  project: [
    '--no-turbo-inlining',
    '--semi-space-growth-factor=16',
    '--no-incremental-marking',
    '--heap-growing-percent=400',
    ...(HAS_BUDGET ? ['--interrupt-budget=200000'] : []),
  ],
  // Next to nothing survives a collection, so waking other threads to help costs more than it saves.
  rounds: ['--no-parallel-scavenge'],
};

export class Engine {
  private readonly tuned = new Set<Workload>();
  private readonly loaded = new Set<string>(['node:fs']);

  constructor(private readonly loadModule: (name: string) => unknown) {}

  tune(workload: Workload): void {
    const { tuned } = this;
    if (tuned.has(workload) || (workload === 'configure' && (!HAS_BUDGET || this.isForGood))) return;
    // Most long runs need this later, when the flags can no longer be taken back.
    if (workload !== 'configure') this.require('node:child_process');
    tuned.add(workload);
    this.set(FLAGS[workload]);
  }

  /** Stands in for `require`. A thread starts after this has returned, so loading its module ends the tuning. */
  require(name: string): unknown {
    const startsThread = name === 'node:worker_threads';
    const isNew = name.startsWith('node:') && !this.loaded.has(name);
    this.loaded.add(name);
    if (!(isNew || startsThread) || this.isForGood || !this.tuned.delete('configure')) return this.loadModule(name);
    this.set(USUAL);
    const module = this.loadModule(name);
    if (!startsThread) this.tune('configure');
    return module;
  }

  private get isForGood(): boolean {
    return this.tuned.has('project') || this.tuned.has('rounds');
  }

  private set(flags: readonly string[]): void {
    const { setFlagsFromString } = this.loadModule('node:v8') as typeof import('node:v8');
    for (const flag of flags) setFlagsFromString(flag);
  }
}
