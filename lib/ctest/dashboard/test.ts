// The step Test, and Test.xml, which editors and CI servers read too.

import { type Bytes, toBuffer } from '../../base/bytes';
import { absolute, basename, dirname, relative } from '../../base/paths';
import { createArchive } from '../../host/archive/create';
import { Driver, type Run } from '../driver';
import { Options, parseCommandLine } from '../options';
import { keptOutput } from '../reports/junit';
import { type Element, element } from '../reports/xml';
import type { Instrument } from '../run/instrument';
import { measurementsOf } from '../tests/listing';
import { commandText, isFailure, type Result } from '../tests/test-case';
import { type Dashboard, labelElements, logFile, type StepResult, timed, writePart } from './dashboard';
import { presetOf } from './presets';

export const base64 = (content: Bytes): Bytes => toBuffer(content).toString('base64');

function statusOf({ status }: Result): string {
  return status === 'passed' ? status : ['unrun', 'skipped', 'disabled'].includes(status) ? 'notrun' : 'failed';
}

function measurement(name: Bytes, value: Bytes | number, more: Element['attributes'] = {}): Element {
  const type = typeof value === 'number' ? 'numeric/double' : 'text/string';
  return element('NamedMeasurement', [element('Value', value)], { type, name, ...more });
}

/** A file of the type `file` travels as a compressed archive, and an image as it is. */
function attachment({ host, tag, printer }: Dashboard, name: Bytes, type: Bytes, path: Bytes): Element {
  if (!host.files.isFile(path)) {
    printer.say(`File "${path}" not found.`, 'stderr');
    return measurement(name, `File ${path} not found`);
  }
  if (type !== 'file') return measurement(name, base64(host.files.read(path)), { type, encoding: 'base64' });
  const output = `${tag.folder}/Temporary/attachment.tar.gz`;
  createArchive(host.fork(dirname(path)), { output, paths: [basename(path)], compression: 'gzip' });
  const content = base64(host.files.read(output));
  host.files.remove(output);
  return measurement(name, content, { type, encoding: 'base64', compression: 'tar/gzip', filename: basename(path) });
}

/** What a test printed between CTestMeasurement or CTestMeasurementFile tags. */
function printedMeasurements(dashboard: Dashboard, { output, test }: Result): Element[] {
  const tags = output.matchAll(
    /<((?:CTest|Dart)Measurement(File)?)[ \n]([^>]*)>(?:<!\[CDATA\[(.*?)\]\]>|([^<]*))<\/\1>/gs,
  );
  return Array.from(tags, ([, , isFile, attributes, quoted, value = quoted]) => {
    const [name = '', type = 'text/string'] = ['name', 'type'].map(
      (key) => new RegExp(`\\b${key}="([^"]*)"`).exec(attributes)?.[1],
    );
    return isFile
      ? attachment(dashboard, name, type, absolute(value, test.workingDirectory))
      : measurement(name, value, { type });
  });
}

function details(dashboard: Dashboard, result: Result, { settings }: Run): Element[] {
  const { test, word, reason, exitCode, commandLine, output, status } = result;
  const ran = commandLine.length > 0;
  const completion = statusOf(result) === 'notrun' ? (reason ?? word) : 'Completed';
  const measurements = [
    ...(ran && isFailure(result)
      ? [measurement('Exit Code', word), measurement('Exit Value', String(exitCode ?? 0))]
      : []),
    ...printedMeasurements(dashboard, result),
    ...(ran ? [measurement('Execution Time', Number(result.seconds.toFixed(6)))] : []),
    ...(status === 'failed' && reason ? [measurement('Fail Reason', reason)] : []),
    measurement('Processors', test.processors),
    measurement('Completion Status', /<CTestDetails>([^<]*)<\/CTestDetails>/.exec(output)?.[1] ?? completion),
    measurement('Command Line', commandText(commandLine)),
    measurement('Environment', test.list('ENVIRONMENT').join('\n')),
    ...measurementsOf(test).map((each) => measurement(each.measurement, each.value)),
    element('Measurement', [element('Value', keptOutput(result, settings))]),
  ];
  const attached = [...test.list('ATTACHED_FILES'), ...(isFailure(result) ? test.list('ATTACHED_FILES_ON_FAIL') : [])];
  return [
    element('Results', measurements),
    ...attached.map((file) => attachment(dashboard, 'Attached File', 'file', absolute(file, test.workingDirectory))),
  ];
}

/** The list of all tests, and then an element for each of `shown`, in which `describe` gives the results. */
export function testElements(run: Run, shown: readonly Result[], describe: (result: Result) => Element[]): Element[] {
  const pathOf = ({ test }: Result): Bytes =>
    test.folder === run.folder ? '.' : `./${relative(run.folder, test.folder)}`;
  const fullName = (result: Result): Bytes => `${pathOf(result)}/${result.test.name}`;
  const testElement = (result: Result): Element => {
    const children = [
      element('Name', result.test.name),
      element('Path', pathOf(result)),
      element('FullName', fullName(result)),
      element('FullCommandLine', commandText(result.commandLine)),
      element('StartTestTime', (result.start / 1000).toFixed(6)),
      ...describe(result),
      ...labelElements(result.test.labels),
    ];
    return element('Test', children, { Status: statusOf(result) });
  };
  const names = run.results.map((result) => element('Test', fullName(result)));
  return [element('TestList', names), ...shown.map(testElement)];
}

/** The step's own options override those of a preset. */
function withPreset(dashboard: Dashboard): Dashboard {
  const preset = presetOf(dashboard, 'test');
  const host = dashboard.host.fork();
  const { options } = parseCommandLine(preset?.presets.testArguments(preset.name, host) ?? []);
  const values = [['--interactive-debug-mode', ['0']] as const, ...options.values, ...dashboard.options.values];
  return { ...dashboard, host, options: new Options(values) };
}

/** Runs the tests, and writes `part`. */
export async function runTests(dashboard: Dashboard, part: string, checker?: Instrument): Promise<Run> {
  const { files } = dashboard.host;
  const driver = new Driver(withPreset(dashboard), checker);
  const run = await driver.run();
  const body = testElements(run, run.results, (result) => details(dashboard, result, run));
  writePart(dashboard, part, element('Testing', timed('Test', run.start, body)));
  if (run.results.length > 0)
    files.write(logFile(dashboard, checker ? 'DynamicAnalysis' : 'Test'), files.parts(driver.logFile));
  const failures = run.results.filter(isFailure).map(({ test }) => `${test.number}:${test.name}\n`);
  if (failures.length > 0) files.write(logFile(dashboard, 'TestsFailed'), failures.join(''));
  return run;
}

export function resultOf({ exitCode, results }: Run): StepResult {
  return { value: exitCode === 0 ? 0 : -1, isError: exitCode !== 0 && !results.some(isFailure) };
}

export async function testStep(dashboard: Dashboard): Promise<StepResult> {
  return resultOf(await runTests(dashboard, 'Test'));
}
