// The step MemCheck: runs the tests under a checker, shows each defect, and writes DynamicAnalysis.xml.

import type { Bytes } from '../../base/bytes';
import { byKey, groupBy } from '../../base/collections';
import { absolute, isWithin, relative } from '../../base/paths';
import { deflate } from '../../host/deflate';
import { type Dashboard, type StepResult, timed, writePart } from '../dashboard/dashboard';
import { base64, resultOf, runTests, testElements } from '../dashboard/test';
import { type Element, element } from '../reports/xml';
import { projectFolders } from '../session';
import type { Result } from '../tests/test-case';
import { checkerLog, checkerOf } from './checkers';
import { type Defect, defectsIn } from './defects';

interface Checked {
  readonly log: Bytes;
  readonly defects: readonly Defect[];
}

/** The logs and the XML have the rest. */
const MOST_DEFECTS_SHOWN = 100;

function countsOf(defects: readonly Defect[]): [Bytes, number][] {
  return [...groupBy(defects, ({ type }) => type)].sort(byKey).map(([type, { length }]) => [type, length]);
}

/** The first frame in the project, or else the first of all. A compiler gives relative paths from where it ran. */
function placeOf({ frames }: Defect, { test }: Result, { host }: Dashboard, folders: readonly Bytes[]): Bytes {
  const located = frames.map((frame) => {
    const paths = [test.folder, ...folders].map((base) => absolute(frame.file, base));
    const path = paths.find((each) => host.files.exists(each)) ?? '';
    const top = folders.find((folder) => isWithin(path, folder));
    return { ...frame, file: top ? relative(top, path) : frame.file, top };
  });
  const frame = located.find(({ top }) => top) ?? located[0];
  if (!frame) return '';
  return ` at ${frame.file}${frame.line ? `:${frame.line}` : ''}${frame.routine ? ` in ${frame.routine}` : ''}`;
}

function show(dashboard: Dashboard, checked: ReadonlyMap<Result, Checked>, all: readonly Defect[]): void {
  const { printer } = dashboard;
  const folders = projectFolders(dashboard);
  printer.say('-- Processing memory checking output:');
  for (const [at, [result, { defects }]] of [...checked].entries()) {
    if (defects.length === 0) continue;
    const { number, name } = result.test;
    printer.say(
      `${at + 1}/${checked.size} MemCheck: #${number}: ${`${name} `.padEnd(34, '.')}   Defects: ${defects.length}`,
    );
    for (const defect of defects.slice(0, MOST_DEFECTS_SHOWN))
      printer.say(`    ${defect.message}${placeOf(defect, result, dashboard, folders)}`);
    if (defects.length > MOST_DEFECTS_SHOWN) printer.say(`    and ${defects.length - MOST_DEFECTS_SHOWN} more`);
  }
  printer.sayAll([
    'MemCheck log files can be found here: (<#> corresponds to test number)',
    checkerLog(dashboard, '<#>'),
    'Memory checking results:',
    ...countsOf(all).map(([type, count]) => `${type} - ${count}`),
  ]);
}

export async function memCheckStep(dashboard: Dashboard): Promise<StepResult> {
  const { host, options } = dashboard;
  const checker = checkerOf(dashboard);
  const run = await runTests(dashboard, 'DynamicAnalysis-Test', checker);
  const checked = new Map(
    run.results.map((result): [Result, Checked] => {
      const own = result.commandLine.length > 0 ? host.files.tryRead(checkerLog(dashboard, result.test.number)) : '';
      const log = `${own ?? ''}${result.output}`;
      return [result, { log, defects: defectsIn(log) }];
    }),
  );
  const all = [...checked.values()].flatMap(({ defects }) => defects);
  const describe = (result: Result): Element[] => {
    const { log, defects } = checked.get(result) as Checked;
    return [
      element(
        'Results',
        countsOf(defects).map(([type, count]) => element('Defect', count, { type })),
      ),
      options.has('--no-compress-output')
        ? element('Log', log)
        : element('Log', base64(deflate(log)), { compression: 'gzip', encoding: 'base64' }),
    ];
  };
  const shown = run.results.filter((result) => result.status !== 'passed' || checked.get(result)?.defects.length);
  const types = countsOf(all).map(([Type]) => element('Defect', [], { Type }));
  const body = timed('Test', run.start, [...testElements(run, shown, describe), element('DefectList', types)]);
  writePart(dashboard, 'DynamicAnalysis', element('DynamicAnalysis', body, { Checker: checker.name }));
  if (run.results.length > 0) show(dashboard, checked, all);
  return { ...resultOf(run), outputs: { DEFECT_COUNT: all.length } };
}
