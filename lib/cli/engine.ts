// Tunes V8 once a run turns out to be long. Not at the start, since new flags void Node.js's own code cache.

import type { LongRun } from '../host/host';

const FLAGS: Readonly<Record<LongRun, readonly string[]>> = {
  // Much code runs a few thousand times each. By default V8 spends more on optimizing it, and on collecting a small
  // heap of which most survives, than it gains. Later versions have no --interrupt-budget, and would print a complaint.
  project: [
    '--no-turbo-inlining',
    '--semi-space-growth-factor=16',
    '--no-incremental-marking',
    '--heap-growing-percent=400',
    ...(process.versions.node.startsWith('20.') ? ['--interrupt-budget=200000'] : []),
  ],
  // Next to nothing survives a collection, so waking other threads to help costs more than it saves.
  rounds: ['--no-parallel-scavenge'],
};

export function engineTuner(): (cause: LongRun) => void {
  const done = new Set<LongRun>();
  return (cause) => {
    if (done.has(cause)) return;
    done.add(cause);
    const { setFlagsFromString } = require('node:v8') as typeof import('node:v8');
    // Most long runs need this later, when it would be several times as slow to load.
    require('node:child_process');
    for (const flag of FLAGS[cause]) setFlagsFromString(flag);
  };
}
