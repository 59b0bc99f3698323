// The results as JUnit XML.

import type { Bytes } from '../../base/bytes';
import { hostName } from '../../host/system-facts';
import type { Run } from '../driver';
import type { Settings } from '../settings';
import type { Result, Status } from '../tests/test-case';
import { type Element, element, xmlDocument } from './xml';

const STATUS_NAMES: Readonly<Record<Status, string>> = {
  passed: 'run',
  failed: 'fail',
  timeout: 'fail',
  crashed: 'fail',
  unrun: 'notrun',
  skipped: 'notrun',
  disabled: 'disabled',
};

export function keptOutput({ output, status }: Result, { kept }: Settings): Bytes {
  const size = status === 'passed' ? kept.passed : kept.failed;
  if (size === 0 || output.length <= size || output.includes('CTEST_FULL_OUTPUT')) return output;
  const head = { tail: size, middle: size >> 1, head: 0 }[kept.cut];
  const note = `\n[${output.length - size} bytes of output were removed, as the limit is ${size}.]\n`;
  return output.slice(0, head) + note + output.slice(output.length - size + head);
}

function junitCase(result: Result, settings: Settings): Element {
  const { test, status, word, reason, seconds } = result;
  const junit = STATUS_NAMES[status];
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

export function epochSeconds(time: Date): number {
  return Math.floor(time.getTime() / 1000);
}

export function junitReport({ settings, results, start, end }: Run): Bytes {
  const count = (name: string): number => results.filter(({ status }) => STATUS_NAMES[status] === name).length;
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
        hostname: settings.site ?? hostName(),
        time: epochSeconds(end) - epochSeconds(start),
        timestamp: start.toISOString().slice(0, 19),
      },
    ),
  );
}
