// The results as JUnit XML, and as the Test.xml that editors and CI servers read.

import type { Bytes } from '../base/bytes';
import { relative } from '../base/paths';
import { hostName } from '../host/system-facts';
import { measurementsOf } from './listing';
import type { Settings } from './settings';
import { commandText, isFailure, type Result, type Status } from './test-case';
import { type Element, element, xmlDocument } from './xml';

export interface Run {
  readonly folder: Bytes;
  readonly settings: Settings;
  readonly results: readonly Result[];
  readonly start: Date;
  readonly end: Date;
}

const STATUS_NAMES: Readonly<Record<Status, { readonly junit: string; readonly dashboard: string }>> = {
  passed: { junit: 'run', dashboard: 'passed' },
  failed: { junit: 'fail', dashboard: 'failed' },
  timeout: { junit: 'fail', dashboard: 'failed' },
  crashed: { junit: 'fail', dashboard: 'failed' },
  unrun: { junit: 'notrun', dashboard: 'notrun' },
  skipped: { junit: 'notrun', dashboard: 'notrun' },
  disabled: { junit: 'disabled', dashboard: 'notrun' },
};

function keptOutput({ output, status }: Result, { kept }: Settings): Bytes {
  const size = status === 'passed' ? kept.passed : kept.failed;
  if (size === 0 || output.length <= size || output.includes('CTEST_FULL_OUTPUT')) return output;
  const head = { tail: size, middle: size >> 1, head: 0 }[kept.cut];
  const note = `\n[${output.length - size} bytes of output were removed, as the limit is ${size}.]\n`;
  return output.slice(0, head) + note + output.slice(output.length - size + head);
}

function junitCase(result: Result, settings: Settings): Element {
  const { test, status, word, reason, seconds } = result;
  const { junit } = STATUS_NAMES[status];
  const labels = test.labels.join(';');
  return element(
    'testcase',
    [
      ...(junit === 'fail' ? [element('failure', [], { message: word })] : []),
      ...(junit === 'notrun' ? [element('skipped', [], { message: reason ?? word })] : []),
      element('properties', labels ? [element('property', [], { name: 'cmake_labels', value: labels })] : []),
      element('system-out', keptOutput(result, settings)),
    ],
    { name: test.name, classname: test.name, time: seconds.toFixed(6), status: junit },
  );
}

function siteName({ site }: Settings): Bytes {
  return site ?? hostName();
}

function epochSeconds(time: Date): number {
  return Math.floor(time.getTime() / 1000);
}

export function junitReport({ settings, results, start, end }: Run): Bytes {
  const count = (name: string): number => results.filter(({ status }) => STATUS_NAMES[status].junit === name).length;
  return xmlDocument(
    element(
      'testsuite',
      results.map((result) => junitCase(result, settings)),
      {
        name: settings.buildName ?? '(empty)',
        tests: results.length,
        failures: count('fail'),
        disabled: count('disabled'),
        skipped: count('notrun'),
        hostname: siteName(settings),
        time: epochSeconds(end) - epochSeconds(start),
        timestamp: start.toISOString().slice(0, 19),
      },
    ),
  );
}

function measurement(name: Bytes, value: Bytes | number, type?: Bytes): Element {
  const attributes = { type: type ?? (typeof value === 'number' ? 'numeric/double' : 'text/string'), name };
  return element('NamedMeasurement', [element('Value', String(value))], attributes);
}

/** What a test printed between CTestMeasurement tags. */
function printedMeasurements(output: Bytes): Element[] {
  return [...output.matchAll(/<(CTest|Dart)Measurement ([^>]*)>([^<]*)<\/\1Measurement>/g)].map(
    ([, , attributes, value]) =>
      measurement(/name="([^"]*)"/.exec(attributes)?.[1] ?? '', value, /type="([^"]*)"/.exec(attributes)?.[1]),
  );
}

function measurements(result: Result, settings: Settings): Element[] {
  const { test, word, reason, exitCode, commandLine, output, status } = result;
  const ran = commandLine.length > 0;
  const details = /<CTestDetails>([^<]*)<\/CTestDetails>/.exec(output)?.[1];
  const completion = STATUS_NAMES[status].dashboard === 'notrun' ? (reason ?? word) : 'Completed';
  return [
    ...(ran && isFailure(result)
      ? [measurement('Exit Code', word), measurement('Exit Value', String(exitCode ?? 0))]
      : []),
    ...printedMeasurements(output),
    ...(ran ? [measurement('Execution Time', Number(result.seconds.toFixed(6)))] : []),
    ...(status === 'failed' && reason ? [measurement('Fail Reason', reason)] : []),
    measurement('Processors', test.processors),
    measurement('Completion Status', details ?? completion),
    measurement('Command Line', commandText(commandLine)),
    measurement('Environment', test.list('ENVIRONMENT').join('\n')),
    ...measurementsOf(test).map((each) => measurement(each.measurement, each.value)),
    element('Measurement', [element('Value', keptOutput(result, settings))]),
  ];
}

/** `stamp` is the tag and the group, such as 20250101-0930-Experimental. */
export function dashboardReport({ folder, settings, results, start, end }: Run, stamp: Bytes): Bytes {
  const pathOf = ({ test }: Result): Bytes => (test.folder === folder ? '.' : `./${relative(folder, test.folder)}`);
  const fullName = (result: Result): Bytes => `${pathOf(result)}/${result.test.name}`;
  const testElement = (result: Result): Element =>
    element(
      'Test',
      [
        element('Name', result.test.name),
        element('Path', pathOf(result)),
        element('FullName', fullName(result)),
        element('FullCommandLine', commandText(result.commandLine)),
        element('Results', measurements(result, settings)),
        ...(result.test.labels.length > 0
          ? [
              element(
                'Labels',
                result.test.labels.map((label) => element('Label', label)),
              ),
            ]
          : []),
      ],
      { Status: STATUS_NAMES[result.status].dashboard },
    );
  const testing = element('Testing', [
    element('StartDateTime', start.toUTCString()),
    element('StartTestTime', String(epochSeconds(start))),
    element(
      'TestList',
      results.map((result) => element('Test', fullName(result))),
    ),
    ...results.map(testElement),
    element('EndDateTime', end.toUTCString()),
    element('EndTestTime', String(epochSeconds(end))),
    element('ElapsedMinutes', ((end.getTime() - start.getTime()) / 60_000).toFixed(1)),
  ]);
  const site = {
    BuildName: settings.buildName ?? '(empty)',
    BuildStamp: stamp,
    Name: siteName(settings),
    Generator: 'tsctest',
  };
  return xmlDocument(element('Site', [testing], site));
}
