// The order in which targets are built. Static libraries that link to one another are put in a row; other cycles are refused.

import { concatMap } from '../../base/collections';
import { UserError } from '../../diagnostics/errors';
import { unique } from '../../language/values/lists';
import type { Target } from '../../model/target';
import { isBuilt } from '../../model/target-kinds';
import { allTargets, type Query, type ResolverState, remembered } from '../state';
import { noteInCycle } from '../usage/dead-ends';
import { postOrder, stronglyConnected } from './components';
import { directDependencies, type Strength } from './dependencies';

type Needs = ReadonlyMap<Target, ReadonlyMap<Target, Strength>>;

function cycleError(members: readonly Target[], needs: Needs, rule: string): UserError {
  const inCycle = new Set(members);
  const lines = members.map((member) => {
    const within = [...(needs.get(member)?.keys() ?? [])].filter((other) => inCycle.has(other));
    return `  "${member.name}" (${member.type}) depends on ${within.map(({ name }) => `"${name}"`).join(', ')}`;
  });
  return new UserError(['These targets depend on one another in a cycle:', ...lines, rule].join('\n'));
}

/** The members of a cycle, each before those that it waits for. */
function breakCycle(members: readonly Target[], needs: Needs): Target[] {
  if (members.some((member) => member.type !== 'STATIC_LIBRARY')) {
    throw cycleError(members, needs, 'Only static libraries may form a cycle.');
  }
  if (members[0].directory.project.properties.isOn('GLOBAL_DEPENDS_NO_CYCLES')) {
    throw cycleError(members, needs, 'GLOBAL_DEPENDS_NO_CYCLES forbids every cycle.');
  }
  const indexOf = new Map(members.map((member, index) => [member, index]));
  const edges = members.map((member) =>
    [...(needs.get(member) ?? [])].flatMap(([needed, strength]) =>
      strength === 'strict' ? (indexOf.get(needed) ?? []) : [],
    ),
  );
  if (stronglyConnected(edges).length < members.length) {
    throw cycleError(members, needs, 'Static libraries may link in a cycle, but add_dependencies() may not form one.');
  }
  return postOrder(edges, true)
    .map((index) => members[index])
    .reverse();
}

/** For each built target, those that come directly before it. */
export const buildGraph: Query<undefined, ReadonlyMap<Target, readonly Target[]>> = remembered((state) => {
  const targets = allTargets(state.project).filter(isBuilt);
  const needs = new Map<Target, ReadonlyMap<Target, Strength>>();
  const indexOf = new Map<Target, number>();
  for (const target of targets) {
    indexOf.set(target, needs.size);
    needs.set(target, directDependencies(state, target));
  }
  const edges = targets.map((target) => {
    const indexes: number[] = [];
    needs.get(target)?.forEach((_, needed) => {
      indexes.push(indexOf.get(needed) as number);
    });
    return indexes;
  });
  const graph = new Map<Target, Target[]>();
  /** For a member of a cycle, the one that is built last and so stands for all. */
  const representatives = targets.map((): Target | undefined => undefined);
  for (const component of stronglyConnected(edges)) {
    const members = component.map((index) => targets[index]);
    if (members.length > 1) for (const member of members) noteInCycle(state, member);
    const row = members.length > 1 ? breakCycle(members, needs) : members;
    // Components come after those that they need, so only this one's members have no representative yet.
    const needed = concatMap(component, (index) => edges[index])
      .map((index) => representatives[index])
      .filter((each) => each !== undefined);
    const outside = unique(needed);
    for (const index of component) representatives[index] = row[0];
    for (let at = 0; at < row.length; at++) graph.set(row[at], at + 1 < row.length ? [row[at + 1]] : outside);
  }
  return graph;
});

export function buildDependencies(state: ResolverState, target: Target): readonly Target[] {
  return buildGraph(state, undefined).get(target) ?? [];
}
