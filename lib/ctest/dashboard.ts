// The one dashboard step that tsctest has: Test, which writes Testing/<tag>/Test.xml.

import { type Bytes, lower } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import type { Files } from '../host/files';
import type { Options } from './options';
import { dashboardReport, type Run } from './reports';

export interface Dashboard {
  readonly model: Bytes;
  readonly group: Bytes;
}

/** Undefined for a plain run. Refuses scripts and every step but Test. */
export function dashboardOf(options: Options): Dashboard | undefined {
  if (options.has('--script')) {
    throw new UserError(
      'tsctest does not run dashboard scripts (-S). Configure and build with tsmake, then run tsctest.',
    );
  }
  let model = options.get('--test-model');
  const steps = [...options.all('--test-action')];
  for (const request of options.all('--dashboard').filter((each) => !each.includes('='))) {
    const [, named, step] = /^(Experimental|Nightly|Continuous)?(.*)$/s.exec(request) as RegExpExecArray;
    model = named;
    steps.push(step || request);
  }
  if (model !== undefined && steps.length === 0) steps.push(model);
  const refused = steps.find((step) => lower(step) !== 'test' && lower(step) !== 'start');
  if (refused !== undefined) {
    throw new UserError(
      `tsctest has no dashboard step "${refused}", and never submits to a dashboard. ` +
        'Use -T Test or --output-junit for a report of the tests.',
    );
  }
  if (steps.length > 0 && !steps.some((step) => lower(step) === 'test')) {
    throw new UserError('tsctest starts a dashboard only together with its tests. Use -T Test.');
  }
  model ??= 'Experimental';
  return steps.length === 0 ? undefined : { model, group: options.get('--group') ?? model };
}

export function writeDashboard({ model, group }: Dashboard, run: Run, files: Files): void {
  const tag = run.start.toISOString().slice(0, 16).replace(/[-:]/g, '').replace('T', '-');
  files.replace(`${run.folder}/Testing/${tag}/Test.xml`, dashboardReport(run, `${tag}-${group}`));
  files.replace(`${run.folder}/Testing/TAG`, `${tag}\n${group}\n${model}\n`);
}
