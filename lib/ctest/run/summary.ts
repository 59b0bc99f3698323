// The lines that close a run, and the text of LastTest.log.

import type { Bytes } from '../../base/bytes';
import { byKey } from '../../base/collections';
import type { Options } from '../options';
import { commandText, isFailure, type Result } from '../tests/test-case';
import { secondsText } from './display';

const LABEL_COLUMN = 56;

function section(title: string, lines: readonly Bytes[]): Bytes[] {
  return lines.length === 0 ? [] : ['', title, ...lines];
}

function scoreLine(results: readonly Result[]): string {
  const total = results.filter(({ status }) => status !== 'disabled').length;
  const failed = results.filter(isFailure).length;
  if (failed === 0) return `100% tests passed out of ${total}`;
  const percent = Math.min(Math.round((100 * (total - failed)) / total), 99);
  return `${percent}% tests passed, ${failed} tests failed out of ${total}`;
}

function labelLines(results: readonly Result[], counts: (label: Bytes) => boolean): Bytes[] {
  const totals = new Map<Bytes, { seconds: number; count: number }>();
  for (const { test, seconds } of results) {
    for (const label of test.labels.filter(counts)) {
      const total = totals.get(label) ?? { seconds: 0, count: 0 };
      totals.set(label, { seconds: total.seconds + seconds * test.processors, count: total.count + 1 });
    }
  }
  const width = [...totals.keys()].reduce((widest, label) => Math.max(widest, label.length), 0) + 3;
  return [...totals]
    .sort(byKey)
    .map(
      ([label, { seconds, count }]) =>
        `${label.padEnd(width)} = ${secondsText(seconds)}*proc (${count} test${count === 1 ? '' : 's'})`,
    );
}

function resultLine({ test, word }: Result): Bytes {
  return `\t${String(test.number).padStart(3)} - ${test.name} (${word})`;
}

function failureLine(result: Result): Bytes {
  const labels = result.test.labels.join(' ');
  return labels ? `${resultLine(result).padEnd(LABEL_COLUMN)} ${labels}` : resultLine(result);
}

export function summaryLines(
  results: readonly Result[],
  seconds: number,
  subprojects: readonly Bytes[],
  options: Options,
): Bytes[] {
  const isSubproject = (label: Bytes): boolean => subprojects.includes(label);
  const others = options.has('--no-label-summary') ? [] : labelLines(results, (label) => !isSubproject(label));
  const idle = results.filter(({ status }) => status === 'skipped' || status === 'disabled');
  return [
    '',
    scoreLine(results),
    ...section(
      'Subproject Time Summary:',
      options.has('--no-subproject-summary') ? [] : labelLines(results, isSubproject),
    ),
    ...section('Label Time Summary:', others),
    '',
    `Total Test time (real) = ${secondsText(seconds)}`,
    ...section('The following tests did not run:', idle.map(resultLine)),
    ...section('The following tests FAILED:', results.filter(isFailure).map(failureLine)),
  ];
}

const RULE = '-'.repeat(58);

export function logEntry({ test, commandLine, output, seconds, status, word, reason }: Result, total: number): Bytes {
  const lines = [
    `${test.number}/${total} Test: ${test.name}`,
    `Command: ${commandText(commandLine)}`,
    `Directory: ${test.workingDirectory}`,
    'Output:',
    RULE,
    `${output}<end of output>`,
    `Test time = ${secondsText(seconds)}`,
    RULE,
    status === 'passed' ? 'Test Passed.' : `Test ${word}.${reason ? ` ${reason}` : ''}`,
    RULE,
  ];
  return `${lines.join('\n')}\n\n`;
}
