// The order in which tests are offered a free slot.

import { UserError } from '../diagnostics/errors';
import type { History } from './history';
import type { TestCase } from './test-case';

/** A linear congruential generator, so that a seed gives the same order everywhere. */
function shuffled(tests: readonly TestCase[], seed: number): TestCase[] {
  const result = [...tests];
  let state = seed >>> 0;
  for (let last = result.length - 1; last > 0; last--) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    const other = Math.floor((state / 2 ** 32) * (last + 1));
    [result[last], result[other]] = [result[other], result[last]];
  }
  return result;
}

/** A parallel run starts with what failed last time, and then with what takes longest. */
function byPriority(tests: readonly TestCase[], history: History | undefined): TestCase[] {
  const failed = (test: TestCase): number => Number(history?.failedLastTime(test) ?? 0);
  const cost = (test: TestCase): number => test.numeric('COST') ?? history?.averageSeconds(test) ?? 0;
  return tests.toSorted((a, b) => failed(b) - failed(a) || cost(b) - cost(a));
}

/** Moves what a test waits for ahead of it. */
function dependenciesFirst(tests: readonly TestCase[]): TestCase[] {
  const ordered = new Set<TestCase>();
  const path = new Set<TestCase>();
  const visit = (test: TestCase): void => {
    if (ordered.has(test)) return;
    if (path.has(test)) {
      const cycle = [...path, test].slice([...path].indexOf(test)).map(({ name }) => name);
      throw new UserError(`Tests wait for each other through DEPENDS or fixtures: ${cycle.join(' -> ')}`);
    }
    path.add(test);
    for (const earlier of test.after) visit(earlier);
    path.delete(test);
    ordered.add(test);
  };
  for (const test of tests) visit(test);
  return [...ordered];
}

export function orderTests(
  tests: readonly TestCase[],
  history: History | undefined,
  seed: number | undefined,
): TestCase[] {
  return dependenciesFirst(seed === undefined ? byPriority(tests, history) : shuffled(tests, seed));
}
