// Tunes V8 for the work at hand. Any flags but the usual ones void Node.js's own code cache, so they are set only once
// they are known to pay, and are taken back while one of its modules loads or a thread starts.

import { readdirSync } from 'node:fs';

type Workload = 'configure' | 'project' | 'rounds';

type Flags = Readonly<Record<string, number | boolean>>;

const USUAL_BUDGET = 67584;

/** Those of Node.js 20. Later versions lack --interrupt-budget, and would print a complaint. */
const USUAL: Flags = {
  ...(process.versions.node.startsWith('20.') && { 'interrupt-budget': USUAL_BUDGET }),
  'regexp-tier-up-ticks': 1,
  'turbo-inlining': true,
  'semi-space-growth-factor': 2,
  'heap-growing-percent': 0,
  'parallel-scavenge': true,
};

/** Where a run is several of these, the later one wins. */
const TUNED: Readonly<Record<Workload, Flags>> = {
  // Most configures end before machine code has repaid its making.
  configure: { 'interrupt-budget': 600000, 'regexp-tier-up-ticks': 20, 'semi-space-growth-factor': 16 },
  // Little code runs very often, so it pays to optimize it early. Next to nothing survives a collection, so waking other
  // threads to help costs more than it saves.
  rounds: { 'interrupt-budget': USUAL_BUDGET, 'parallel-scavenge': false },
  // Much code runs a few thousand times each. By default V8 spends more on optimizing it, and on collecting a small
  // heap of which most survives, than it gains.
  project: {
    'interrupt-budget': 200000,
    'turbo-inlining': false,
    'semi-space-growth-factor': 16,
    'heap-growing-percent': 400,
    'parallel-scavenge': true,
  },
};

/** More would make a busy machine keep the main thread waiting for a collection. */
const HELPER_NICENESS = 5;

/** The threads that Node.js has before tsmake starts any: V8 optimizes and collects on them. */
export function helperThreads(): number[] {
  try {
    const threads = readdirSync('/proc/self/task').map(Number);
    // A /proc of another namespace has other numbers for them.
    return threads.includes(process.pid) ? threads.filter((thread) => thread !== process.pid) : [];
  } catch {
    return [];
  }
}

export class Engine {
  private readonly workloads = new Set<Workload>();
  private readonly loaded = new Set<string>(['node:fs']);
  private wanted: Flags = {};
  private isTuned = false;

  constructor(
    private readonly loadModule: (name: string) => unknown,
    private readonly helpers: readonly number[],
  ) {}

  tune(workload: Workload): void {
    const isNew = !this.workloads.has(workload);
    if (this.isTuned && !isNew) return;
    this.workloads.add(workload);
    if (isNew && workload === 'project') this.holdBackHelpers();
    const applying = (Object.keys(TUNED) as Workload[]).filter((each) => this.workloads.has(each));
    this.wanted = Object.assign({}, ...applying.map((each) => TUNED[each]));
    this.setFlags(true);
  }

  /** Stands in for `require`. A thread starts after this has returned, so its module leaves the flags as usual. */
  require(name: string): unknown {
    const startsThread = name === 'node:worker_threads';
    const isNew = name.startsWith('node:') && !this.loaded.has(name);
    this.loaded.add(name);
    if (!this.isTuned || !(isNew || startsThread)) return this.loadModule(name);
    this.setFlags(false);
    const module = this.loadModule(name);
    if (!startsThread) this.setFlags(true);
    return module;
  }

  /** On few cores, several of them at once would take the processor from the work that they are to speed up. */
  private holdBackHelpers(): void {
    const { getPriority, setPriority } = this.require('node:os') as typeof import('node:os');
    try {
      for (const thread of this.helpers) setPriority(thread, Math.min(getPriority() + HELPER_NICENESS, 19));
    } catch {
      // It only saves time.
    }
  }

  private setFlags(isTuned: boolean): void {
    const { setFlagsFromString } = this.loadModule('node:v8') as typeof import('node:v8');
    this.isTuned = isTuned;
    for (const name in this.wanted) {
      if (!(name in USUAL)) continue;
      const value = (isTuned ? this.wanted : USUAL)[name];
      setFlagsFromString(typeof value === 'number' ? `--${name}=${value}` : `--${value ? '' : 'no-'}${name}`);
    }
  }
}
