// The order in which tests are offered a free slot.

import { UserError } from '../../diagnostics/errors';
import type { TestCase } from '../tests/test-case';
import type { History } from './history';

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
function dependenciesFirst(tests: TestCase[]): TestCase[] {
  if (tests.every(({ after }) => after.size === 0)) return tests;
  const { alg, Graph } = require('graphlib') as typeof import('graphlib');
  // Names may repeat, and the graph would sort ids that are numbers.
  const idOf = ({ number }: TestCase): string => `#${number}`;
  const graph = new Graph();
  const byId = new Map(tests.map((test) => [idOf(test), test]));
  const testOf = (id: string): TestCase => byId.get(id) as TestCase;
  graph.setNodes([...byId.keys()]);
  for (const test of tests) for (const earlier of test.after) graph.setEdge(idOf(test), idOf(earlier));
  // Unlike topsort and findCycles, this walk does not recurse, so a chain may have any length.
  const ordered = alg.postorder(graph, graph.nodes()).map(testOf);
  const places = new Map(ordered.map((test, place) => [test, place]));
  for (const [place, test] of ordered.entries()) {
    const later = [...test.after].find((earlier) => (places.get(earlier) as number) >= place);
    if (!later) continue;
    const ways = alg.dijkstra(graph, idOf(later));
    const cycle = [test.name, later.name];
    for (let id = ways[idOf(test)].predecessor; id; id = ways[id].predecessor) cycle.unshift(testOf(id).name);
    throw new UserError(`Tests wait for each other through DEPENDS or fixtures: ${cycle.join(' -> ')}`);
  }
  return ordered;
}

export function orderTests(
  tests: readonly TestCase[],
  history: History | undefined,
  seed: number | undefined,
): TestCase[] {
  return dependenciesFirst(seed === undefined ? byPriority(tests, history) : shuffled(tests, seed));
}
