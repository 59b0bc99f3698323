// ProcessorCount: how many processors this process may use.

import type { Bytes } from '../../base/bytes';
import { loadOs } from '../../host/system-facts';
import { expectArguments, MANY } from '../../language/keywords';
import type { Context } from '../../model/context';
import { Finder } from '../find/finder';

/** Asked before Node.js, since they know of limits such as OMP_NUM_THREADS, and a user may name another in the cache. */
const QUESTIONS: Readonly<Record<string, readonly Bytes[]>> = { sysctl: ['-n', 'hw.ncpu'], nproc: [] };

function askSystem(finder: Finder): Bytes | undefined {
  for (const [name, args] of Object.entries(QUESTIONS)) {
    const program = finder.program(`ProcessorCount_cmd_${name}`, name, { paths: ['/usr/sbin', '/sbin'] });
    const answer = program && finder.ask([program, ...args]);
    if (answer) return answer;
  }
  return undefined;
}

function countProcessors(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 1, MANY, 'ProcessorCount(<variable>)');
  cx.set(args[0], askSystem(new Finder(cx, 'ProcessorCount')) ?? String(loadOs().availableParallelism()));
}

export function processorCount(cx: Context): void {
  cx.runtime.define('processorcount', countProcessors);
}
