// The step Build.

import type { Bytes } from '../../base/bytes';
import { normalize, relativeIfWithin } from '../../base/paths';
import { joinShellWords, splitShellWords } from '../../base/shell';
import { type Element, element } from '../reports/xml';
import { folderOf } from '../session';
import { type Finding, findingsIn } from './build-log';
import { type Dashboard, logFile, type StepResult, timed, writePart } from './dashboard';
import { presetOf } from './presets';
import { runTool } from './tool';

function buildCommand(dashboard: Dashboard, folder: Bytes, jobs: Bytes | undefined): { command: Bytes[]; cwd: Bytes } {
  const { variable, options, installation } = dashboard;
  const preset = presetOf(dashboard, 'build');
  const config =
    variable('CTEST_BUILD_CONFIGURATION') ?? options.get('--build-config') ?? variable('CTEST_CONFIGURATION_TYPE');
  const given = variable('CTEST_BUILD_COMMAND');
  if (given && !preset)
    return {
      command: splitShellWords(given.replace(/\$\{CTEST_CONFIGURATION_TYPE\}/g, () => config ?? 'Release')),
      cwd: folder,
    };
  const option = (name: string, value: Bytes | undefined): Bytes[] => (value ? [name, value] : []);
  const flags = splitShellWords(variable('CTEST_BUILD_FLAGS') ?? '');
  const command = [
    ...[installation.cmakeCommand, '--build', folder, ...(preset?.args ?? [])],
    ...option('--config', config),
    ...option('--parallel', jobs),
    ...option('--target', variable('CTEST_BUILD_TARGET')),
    ...(flags.length > 0 ? ['--', ...flags] : []),
  ];
  return { command, cwd: preset?.source ?? folder };
}

function findingElement({ kind, logLine, text, before, after }: Finding, source: Bytes): Element {
  const [, file, line] = /^([^:]+?)[:(](\d+)[:,)]/.exec(text) ?? [];
  const context = (lines: readonly Bytes[]): Bytes => lines.map((each) => `${each}\n`).join('');
  return element(kind, [
    element('BuildLogLine', logLine),
    element('Text', text),
    ...(file
      ? [element('SourceFile', relativeIfWithin(source, normalize(file))), element('SourceLineNumber', line)]
      : []),
    element('PreContext', context(before)),
    element('PostContext', context(after)),
    element('RepeatCount', 0),
  ]);
}

export function buildStep(dashboard: Dashboard, jobs?: Bytes): StepResult {
  const { host, printer, options, variable } = dashboard;
  const [start, folder] = [new Date(), folderOf(dashboard, 'BINARY')];
  const source = variable('CTEST_SOURCE_DIRECTORY') ? folderOf(dashboard, 'SOURCE') : folder;
  const { command, cwd } = buildCommand(dashboard, folder, jobs);
  printer.say('Build project');
  const { status, output } = runTool(dashboard, command, cwd);
  host.files.write(logFile(dashboard, 'Build'), output);
  const findings = findingsIn(output, dashboard);
  const count = (kind: Finding['kind']): number => findings.filter((each) => each.kind === kind).length;
  if (status !== 0 && count('Error') === 0) {
    const lines = output.split('\n');
    const text = `The build failed with exit code ${status}.`;
    findings.push({ kind: 'Error', logLine: lines.length, text, before: lines.slice(-11, -1), after: [] });
  }
  const body = [
    element('SourceDirectory', source),
    element('BinaryDirectory', folder),
    element('BuildCommand', joinShellWords(command)),
    ...findings.map((finding) => findingElement(finding, source)),
    element('Log', [], { Encoding: 'base64', Compression: 'bin/gzip' }),
  ];
  writePart(dashboard, 'Build', element('Build', timed('Build', start, body)));
  if (!options.has('--extra-verbose')) printer.sayAll(findings.map(({ text }) => `   ${text}`));
  printer.sayAll([`   ${count('Error')} Compiler errors`, `   ${count('Warning')} Compiler warnings`]);
  if (status !== 0)
    printer.say(`Error(s) when building project. The output is in ${logFile(dashboard, 'Build')}`, 'stderr');
  return {
    value: status,
    isError: status !== 0,
    outputs: { NUMBER_ERRORS: count('Error'), NUMBER_WARNINGS: count('Warning') },
  };
}
