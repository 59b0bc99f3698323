// The tabs of times: that of configuring, and that of the last build.

import type { Report } from '../../report';
import type { HeaderCost } from '../../report-build';
import type { Cost } from '../../timing';
import { type Content, code, dim, html, sheet, table } from './dom';

const MOST_SLOW_CHECKS = 15;

export function duration(milliseconds: number): string {
  if (milliseconds < 1000) return `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;
  return milliseconds < 120_000 ? `${(milliseconds / 1000).toFixed(1)} s` : `${(milliseconds / 60_000).toFixed(1)} min`;
}

function costTable(title: string, costs: readonly (Cost | HeaderCost)[]): Content[] {
  const max = costs.reduce((most, { milliseconds }) => Math.max(most, milliseconds), 0);
  const cells = (cost: Cost | HeaderCost): Content[] => [
    html('span', {}, code(cost.name), dim('readers' in cost ? ` read by ${cost.readers}` : '')),
    ...(max > 0 ? [duration(cost.milliseconds), html('meter', { value: cost.milliseconds, max })] : []),
  ];
  return costs.length > 0 ? [html('h3', {}, title), table({ Where: 55, Time: 10, '': 35 }, costs, cells)] : [];
}

export function timeSheet({ timing, checks }: Report): HTMLElement {
  const slowChecks = checks
    .map(({ variable, milliseconds }) => ({ name: variable, milliseconds }))
    .sort((a, b) => b.milliseconds - a.milliseconds)
    .slice(0, MOST_SLOW_CHECKS);
  return sheet(
    html(
      'p',
      {},
      `Reading the project again took ${timing.milliseconds.toFixed(0)} ms, with programs counted as they last ran.`,
    ),
    ...costTable('By line', timing.lines),
    ...costTable('By file', timing.files),
    ...costTable('By command', timing.commands),
    ...costTable('Checks, from start to answer. They run once in a build folder, and overlap.', slowChecks),
  );
}

export function buildSheet({ build }: Report): HTMLElement {
  const { count, milliseconds, criticalPath, steps, targets, headers } = build;
  const shortest = duration(criticalPath.reduce((total, step) => total + step.milliseconds, 0));
  const summary =
    count > 0
      ? `${count} steps took ${duration(milliseconds)} in all, each as it last ran. With any number of jobs they need ${shortest}.`
      : 'There are no times. Ninja logs them as it builds; Make does not.';
  return sheet(
    html('p', {}, summary),
    ...costTable('The critical path: each step waits for the one above', criticalPath),
    ...costTable("The project's headers, by the compiles that a change would repeat", headers),
    ...costTable('By target', targets),
    ...costTable('By step', steps),
  );
}
