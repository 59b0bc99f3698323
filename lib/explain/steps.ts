// Walks a plan's graph.

import { producersOf } from '../../generators/common/outputs';
import type { Bytes } from '../base/bytes';
import type { Plan, Step } from '../plan/step';

/** The output that stands for a plain build. */
export function outputOfAll({ goals, project }: Plan): Bytes {
  return goals.find(({ name, folder }) => name === 'all' && folder === project.binaryDir)?.output ?? '';
}

/** The steps that a build of one output looks at, each after those that it waits for. */
export function neededSteps({ steps }: Plan, output: Bytes): Step[] {
  const producers = producersOf(steps);
  const ordered: Step[] = [];
  const seen = new Set<Step>();
  const pending: { readonly path: Bytes; readonly after?: Step }[] = [{ path: output }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const step = producers.get(next.path);
    if (next.after) ordered.push(next.after);
    else if (step && !seen.has(step)) {
      seen.add(step);
      pending.push({ path: next.path, after: step });
      for (const path of [...step.inputs, ...step.orderOnly, step.dyndep ?? ''].reverse()) pending.push({ path });
    }
  }
  return ordered;
}
