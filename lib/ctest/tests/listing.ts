// What --show-only and --print-labels print.

import { type Bytes, toValidUtf8 } from '../../base/bytes';
import type { Host } from '../../host/host';
import { splitListKeepingEmpty, unique } from '../../language/values/lists';
import { descriptionLines, numberWidth } from '../run/display';
import { resourceGroups } from '../run/resources';
import { findProgram } from './launch';
import { LIST_PROPERTIES, type TestCase } from './test-case';

export function labelListing(tests: readonly TestCase[]): Bytes[] {
  const labels = unique(tests.flatMap((test) => test.labels)).sort();
  return labels.length === 0 ? ['No Labels Exist'] : ['All Labels:', ...labels.map((label) => `  ${label}`)];
}

function commandOf(test: TestCase, host: Host, config?: Bytes): Bytes[] | undefined {
  const program = findProgram(test, host, config);
  return program === undefined ? undefined : [program, ...test.command.slice(1)];
}

export function humanListing(
  tests: readonly TestCase[],
  host: Host,
  verbose: boolean,
  reasons?: ReadonlyMap<TestCase, Bytes>,
): Bytes[] {
  const width = numberWidth(tests) + 1;
  const lines = tests.flatMap((test) => [
    ...(verbose ? descriptionLines(test, commandOf(test, host) ?? test.command) : []),
    ...(verbose && test.labels.length > 0 ? [`Labels: ${test.labels.join(' ')}`] : []),
    `  Test ${`#${test.number}`.padStart(width)}: ${test.name}${test.isOn('DISABLED') ? ' (Disabled)' : ''}`,
    ...(reasons?.has(test) ? [`    ${reasons.get(test)}`] : []),
  ]);
  return [...lines, '', `Total Tests: ${tests.length}`];
}

const FLAGS = new Set(['DISABLED', 'PROCESSOR_AFFINITY', 'RUN_SERIAL', 'WILL_FAIL']);
const NUMBERS = new Set(['COST', 'PROCESSORS', 'SKIP_RETURN_CODE', 'TIMEOUT', 'TIMEOUT_SIGNAL_GRACE_PERIOD']);

/** The NAME=value items of MEASUREMENT. */
export function measurementsOf(test: TestCase): { measurement: Bytes; value: Bytes }[] {
  return test.list('MEASUREMENT').map((item) => {
    const [measurement, ...value] = item.split('=');
    return { measurement, value: value.length > 0 ? value.join('=') : '1' };
  });
}

const SPECIAL = new Map<Bytes, (test: TestCase) => unknown>([
  ['_BACKTRACE_TRIPLES', () => undefined],
  ['DEPENDS', (test) => unique([...test.list('DEPENDS'), ...[...test.after].map(({ name }) => name)])],
  ['LABELS', (test) => test.labels],
  ['MEASUREMENT', measurementsOf],
  ['WORKING_DIRECTORY', (test) => test.workingDirectory],
  [
    'RESOURCE_GROUPS',
    (test) =>
      resourceGroups(test).map((group) => ({
        requirements: group.map(({ type, slots }) => ({ '.type': type, slots })),
      })),
  ],
  [
    'TIMEOUT_AFTER_MATCH',
    (test) => ({ timeout: test.numeric('TIMEOUT_AFTER_MATCH'), regex: test.list('TIMEOUT_AFTER_MATCH').slice(1) }),
  ],
]);

function propertyValue(test: TestCase, name: Bytes): unknown {
  const special = SPECIAL.get(name);
  if (special) return special(test);
  if (FLAGS.has(name)) return test.isOn(name) || undefined;
  if (NUMBERS.has(name)) return test.numeric(name);
  return LIST_PROPERTIES.has(name) ? test.list(name) : test.properties.get(name);
}

function propertiesOf(test: TestCase): { name: Bytes; value: unknown }[] {
  return unique([...test.properties.keys(), 'DEPENDS', 'WORKING_DIRECTORY'])
    .sort()
    .map((name) => ({ name, value: propertyValue(test, name) }))
    .filter(({ value }) => value !== undefined && !(Array.isArray(value) && value.length === 0));
}

function indexIn(items: Bytes[], item: Bytes): number {
  return items.includes(item) ? items.indexOf(item) : items.push(item) - 1;
}

class BacktraceGraph {
  readonly commands: Bytes[] = [];
  readonly files: Bytes[] = [];
  readonly nodes: { command?: number; file: number; line?: number; parent?: number }[] = [];

  /** Returns the node of the innermost call. */
  add(test: TestCase): number | undefined {
    const triples = splitListKeepingEmpty(test.properties.get('_BACKTRACE_TRIPLES'));
    let parent: number | undefined;
    for (let at = triples.length - 3; at >= 0; at -= 3) {
      const [file, line, name] = triples.slice(at, at + 3);
      const command = name === '' ? undefined : indexIn(this.commands, name);
      parent =
        this.nodes.push({ command, file: indexIn(this.files, file), line: Number(line) || undefined, parent }) - 1;
    }
    return parent;
  }
}

export function jsonListing(tests: readonly TestCase[], host: Host, config: Bytes): Bytes {
  const backtraceGraph = new BacktraceGraph();
  const listed = tests.map((test) => ({
    backtrace: backtraceGraph.add(test),
    command: commandOf(test, host, config),
    config: config || undefined,
    name: test.name,
    properties: propertiesOf(test),
  }));
  const text = JSON.stringify(
    { backtraceGraph, kind: 'ctestInfo', tests: listed, version: { major: 1, minor: 0 } },
    null,
    2,
  );
  return toValidUtf8(text);
}
