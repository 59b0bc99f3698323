// The ways from a target to the targets that it links, with the link at which each closed way stops.

import type { Bytes } from '../base/bytes';
import type { Target } from '../model/target';
import { findLinkable } from '../model/target-kinds';
import { type Consumer, candidatesOf, type Declaration, declarationsOf } from './requirements';

/** The last link of a way. The head's own way is undefined. */
export interface Route {
  readonly link: Declaration;
  readonly to: Target;
  readonly before: Route | undefined;
  /** Whether this link hands requirements on to the head. */
  readonly passes: boolean;
}

export function linksOf(owner: Target): Declaration[] {
  return [...declarationsOf(owner, 'LINK_LIBRARIES'), ...declarationsOf(owner, 'LINK_LIBRARIES_DIRECT')];
}

export function linkedTarget({ owner, directory }: Declaration, name: Bytes): Target | undefined {
  return findLinkable(directory ?? owner.directory, name);
}

/** For each target that the head leads to, the shortest open way or, failing that, one that is closed somewhere. */
export function findRoutes(consumer: Consumer): Map<Target, Route | undefined> {
  const routes = new Map<Target, Route | undefined>([[consumer.head, undefined]]);
  for (const onlyOpen of [true, false]) {
    // A map's iterator also visits what is added on the way, which makes this a search by breadth.
    for (const [owner, before] of routes) {
      for (const link of linksOf(owner)) {
        const values = consumer.values(link);
        for (const name of new Set([...values, ...candidatesOf(link)])) {
          const to = linkedTarget(link, name);
          const passes = consumer.sees(link) && values.includes(name);
          if (to && !routes.has(to) && (passes || !onlyOpen)) routes.set(to, { link, to, before, passes });
        }
      }
    }
  }
  return routes;
}

/** From the head outwards. */
export function stepsOf(route: Route | undefined): Route[] {
  const steps: Route[] = [];
  for (let step = route; step; step = step.before) steps.push(step);
  return steps.reverse();
}
