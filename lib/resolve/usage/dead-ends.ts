// In a cycle of static libraries, CMake can lose usage requirements. tsmake loses the same ones, and says so.
//
// CMake asks each library once whether anything that it hands on has the property. A library that leads only back to
// one that is still being asked answers no, and is passed over from then on, by every consumer.

import type { Bytes } from '../../base/bytes';
import type { Usage } from '../../genex/context';
import type { Target } from '../../model/target';
import { isBuilt, isLinked } from '../../model/target-kinds';
import { directLinks, InterfaceLinks, type Link, linkClosure, reachableTargets } from '../link/items';
import { allTargets, type ResolverState, tableOf } from '../state';

/** Call for each target that the build graph finds in a cycle. */
export function noteInCycle(state: ResolverState, target: Target): void {
  tableOf(state, noteInCycle).set(target, true);
}

/** The libraries that answer no, when asked in CMake's order. */
function findDeadEnds(state: ResolverState, property: Bytes, usage: Usage): Map<Target, true> {
  const interfaces = InterfaceLinks.for(state, usage);
  const answers = new Map<Target, boolean>();
  const ask = (target: Target, head: Target): boolean => {
    if (!answers.has(target)) {
      answers.set(target, false);
      const links = target.properties.get(`INTERFACE_${property}`) ? undefined : interfaces.of(target, head);
      answers.set(
        target,
        !links || interfaces.varies(target) || links.some((link) => link.target && ask(link.target, head)),
      );
    }
    return answers.get(target) === true;
  };
  const entered = new Set<Target>();
  const enter = (links: readonly Link[], head: Target): void => {
    for (const { target } of links) {
      if (!target || entered.has(target) || !ask(target, head)) continue;
      entered.add(target);
      enter(interfaces.of(target, head), head);
    }
  };
  const consumes = (head: Target): boolean =>
    isBuilt(head) && (!property.startsWith('LINK_') || (isLinked(head) && head.type !== 'STATIC_LIBRARY'));
  for (const head of allTargets(state.project).filter(consumes)) enter(directLinks(state, head, usage), head);
  return new Map([...answers].flatMap(([target, answer]) => (answer ? [] : [[target, true] as const])));
}

/** The targets whose INTERFACE_ form of the property reaches `head`, in order. */
export function providersOf(state: ResolverState, head: Target, property: Bytes, usage: Usage): readonly Target[] {
  const closure = linkClosure(state, head, usage);
  const inCycles = tableOf<Target, true>(state, noteInCycle);
  if (inCycles.size === 0 || !closure.some((target) => inCycles.has(target))) return closure;

  const known = tableOf<Bytes, Map<Target, true>>(state, findDeadEnds);
  const deadEnds = known.get(property + usage) ?? findDeadEnds(state, property, usage);
  known.set(property + usage, deadEnds);
  const reached = reachableTargets(state, head, directLinks(state, head, usage), usage, deadEnds);
  const kept = new Set(reached);
  const lost = closure.find(
    (target) => target !== head && !kept.has(target) && target.properties.get(`INTERFACE_${property}`),
  );
  if (lost) {
    state.reporter.warnOnce(
      `As in CMake, INTERFACE_${property} of "${lost.name}" is lost in a cycle of static libraries, ` +
        `and does not reach "${head.name}". Link the two directly.`,
      head.backtrace,
    );
  }
  return reached;
}
