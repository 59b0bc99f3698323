// --affected-by: the tests that changed files can reach, each with the reason.

import type { Bytes } from '../../base/bytes';
import { addTo } from '../../base/collections';
import type { Host } from '../../host/host';
import type { TestCase } from '../tests/test-case';
import type { Graph } from './graph';
import { Reach } from './reach';

/** Each test's neighbours: those that come after it, and those that it names in DEPENDS. */
function relations(all: readonly TestCase[]): Record<'later' | 'earlier', (test: TestCase) => TestCase[]> {
  const index = new Map<Bytes, TestCase[]>();
  for (const test of all) {
    addTo(index, `name ${test.name}`, test);
    for (const name of test.list('DEPENDS')) addTo(index, `after ${name}`, test);
    for (const fixture of [...test.list('FIXTURES_REQUIRED'), ...test.list('FIXTURES_CLEANUP')])
      addTo(index, `using ${fixture}`, test);
  }
  const find = (key: Bytes): TestCase[] => index.get(key) ?? [];
  return {
    later: (test) => [
      ...find(`after ${test.name}`),
      ...test.list('FIXTURES_SETUP').flatMap((fixture) => find(`using ${fixture}`)),
    ],
    earlier: (test) => test.list('DEPENDS').flatMap((name) => find(`name ${name}`)),
  };
}

/** `changed` are absolute paths. */
export function affectedTests(
  all: readonly TestCase[],
  changed: readonly Bytes[],
  graph: Graph | undefined,
  host: Host,
): Map<TestCase, Bytes> {
  if (changed.length === 0) return new Map();
  if (!graph)
    return new Map(
      all.map((test) => [test, 'this tsmake did not configure the build folder, so its steps are not known']),
    );
  const reach = new Reach(graph, host, changed, all);
  const reasons = new Map<TestCase, Bytes>();
  for (const test of all) {
    const reason = reach.reasonFor(test);
    if (reason) reasons.set(test, reason);
  }
  // A test may work on what an earlier one leaves. The loops also visit what they add.
  const { later, earlier } = relations(all);
  for (const test of reasons.keys())
    for (const each of later(test)) if (!reasons.has(each)) reasons.set(each, `it comes after ${test.name}`);
  for (const test of reasons.keys())
    for (const each of earlier(test)) if (!reasons.has(each)) reasons.set(each, `${test.name} comes after it`);
  return reasons;
}
