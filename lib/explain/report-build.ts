// Where the time of the last build went. Ninja logs how long each step took; Make does not.

import type { Bytes } from '../base/bytes';
import { groupBy } from '../base/collections';
import { absolute, isWithin, relativeIfWithin } from '../base/paths';
import type { Files } from '../host/files';
import type { Plan, Step } from '../plan/step';
import { shortPath } from '../record/places';
import type { Cost } from './timing';

export interface HeaderCost extends Cost {
  /** How many compiles read it. Their times add up to `milliseconds`. */
  readonly readers: number;
}

export interface BuildTime {
  /** How many steps have a time, and the sum of those. */
  readonly count: number;
  readonly milliseconds: number;
  /** The dearest chain of steps that wait for each other, from its start. No number of jobs makes a build shorter. */
  readonly criticalPath: readonly Cost[];
  readonly steps: readonly Cost[];
  readonly targets: readonly Cost[];
  readonly headers: readonly HeaderCost[];
}

const MOST_COSTS = 15;

/** By output, as its step last ran. */
function loggedTimes(files: Files, binaryDir: Bytes): Map<Bytes, number> {
  const rows = (files.readIfReadable(`${binaryDir}/.ninja_log`) ?? '').matchAll(/^(\d+)\t(\d+)\t\d+\t([^\t]+)\t/gm);
  return new Map(Array.from(rows, ([, start, end, path]) => [absolute(path, binaryDir), Number(end) - Number(start)]));
}

function criticalPath(steps: readonly Step[], timeOf: (step: Step) => number): Step[] {
  const producers = new Map(steps.flatMap((step) => [...step.outputs, ...step.byproducts].map((path) => [path, step])));
  const chains = new Map<Step, { readonly total: number; readonly before: Step | undefined }>();
  const totalOf = (step: Step | undefined): number => (step && chains.get(step)?.total) ?? 0;
  const dearest = (among: readonly Step[]): Step | undefined =>
    among.reduce<Step | undefined>((best, step) => (totalOf(step) > totalOf(best) ? step : best), undefined);
  // A chain may be longer than the call stack is deep. A step comes off the list once to open it, and once to close it.
  const opened = new Set<Step>();
  const pending = [...steps];
  for (let step = pending.pop(); step; step = pending.pop()) {
    if (chains.has(step)) continue;
    const needs = [...step.inputs, ...step.orderOnly].flatMap((path) => producers.get(path) ?? []);
    if (opened.has(step)) {
      const before = dearest(needs);
      chains.set(step, { total: totalOf(before) + timeOf(step), before });
    } else {
      opened.add(step);
      for (const next of [step, ...needs.filter((need) => !opened.has(need))]) pending.push(next);
    }
  }
  const path: Step[] = [];
  for (let step = dearest(steps); step; step = chains.get(step)?.before) if (timeOf(step) > 0) path.push(step);
  return path.reverse();
}

/** `discovered` gives the files that a step read when it last ran. */
export function buildTime(
  { project, steps }: Plan,
  files: Files,
  discovered: (step: Step) => readonly Bytes[],
): BuildTime {
  const { binaryDir, sourceDir } = project;
  const logged = loggedTimes(files, binaryDir);
  // Installing and running tests are logged too, and are no part of a build.
  const timeOf = ({ target, outputs }: Step): number => (target && logged.get(outputs[0])) || 0;
  const timed = steps.filter(timeOf);
  const sum = (some: readonly Step[]): number => some.reduce((total, step) => total + timeOf(step), 0);
  const costOf = (step: Step): Cost => {
    const { kind, compilation, outputs, target } = step;
    const file = compilation ? shortPath(project, compilation.source) : relativeIfWithin(binaryDir, outputs[0]);
    return { name: `${target?.name}: ${kind === 'custom' ? 'make' : kind} ${file}`, milliseconds: timeOf(step) };
  };
  const dearest = <T extends Cost>(costs: T[]): T[] =>
    costs.sort((a, b) => b.milliseconds - a.milliseconds).slice(0, MOST_COSTS);

  const headers = new Map<Bytes, { readers: number; milliseconds: number }>();
  for (const step of steps.filter(({ kind }) => kind === 'compile')) {
    for (const path of new Set(discovered(step))) {
      if (path === step.inputs[0] || !(isWithin(path, sourceDir) || isWithin(path, binaryDir))) continue;
      const { readers = 0, milliseconds = 0 } = headers.get(path) ?? {};
      headers.set(path, { readers: readers + 1, milliseconds: milliseconds + timeOf(step) });
    }
  }
  const byTarget = groupBy(timed, ({ target }) => target?.name ?? '');
  return {
    count: timed.length,
    milliseconds: sum(timed),
    criticalPath: criticalPath(steps, timeOf).map(costOf),
    steps: dearest(timed.map(costOf)),
    targets: dearest(Array.from(byTarget, ([name, own]) => ({ name, milliseconds: sum(own) }))),
    headers: dearest(
      Array.from(headers, ([path, cost]) => ({ name: shortPath(project, path), ...cost })).sort(
        (a, b) => b.readers - a.readers,
      ),
    ),
  };
}
