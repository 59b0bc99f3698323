// --shard: a split of the tests that comes out the same on every machine.

import { alg, Graph } from 'graphlib';
import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import type { TestCase } from './test-case';

const FIXTURE_ROLES = ['FIXTURES_SETUP', 'FIXTURES_REQUIRED', 'FIXTURES_CLEANUP'];

/** The tests that share a fixture or are joined by DEPENDS, in order of their first test. */
function groupsOf(tests: readonly TestCase[]): TestCase[][] {
  const graph = new Graph({ directed: false });
  const byId = new Map(tests.map((test) => [`#${test.number}`, test]));
  const awaited = new Set(tests.flatMap((test) => test.list('DEPENDS')));
  const names = new Set(tests.map(({ name }) => name));
  for (const [id, test] of byId) {
    graph.setNode(id);
    for (const name of [test.name, ...test.list('DEPENDS')])
      if (awaited.has(name) && names.has(name)) graph.setEdge(id, `test ${name}`);
    for (const fixture of FIXTURE_ROLES.flatMap((role) => test.list(role))) graph.setEdge(id, `fixture ${fixture}`);
  }
  // Unlike alg.components, this walk does not recurse, so a chain may have any length.
  const placed = new Set<string>();
  return [...byId.keys()].flatMap((first) => {
    const ids = placed.has(first) ? [] : alg.preorder(graph, [first]);
    for (const id of ids) placed.add(id);
    return ids.length === 0 ? [] : [ids.flatMap((id) => byId.get(id) ?? [])];
  });
}

/** Goes by COST and never by earlier runs, which differ between machines. */
export function shardOf(tests: readonly TestCase[], text: Bytes): TestCase[] {
  const [index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index < 1 || index > count) throw new UserError(`--shard takes <i>/<n> with i from 1 to n, not "${text}".`);
  const groups = groupsOf(tests).map((members) => ({
    members,
    cost: members.reduce((sum, test) => sum + Math.max(test.numeric('COST') || 1, 0), 0),
  }));
  const loads = new Array<number>(Math.min(count, groups.length)).fill(0);
  const own = groups
    .sort((a, b) => b.cost - a.cost)
    .filter(({ cost }) => {
      const lightest = loads.reduce((best, load, at) => (load < loads[best] ? at : best), 0);
      loads[lightest] += cost;
      return lightest === index - 1;
    });
  return own.flatMap(({ members }) => members).sort((a, b) => a.number - b.number);
}
