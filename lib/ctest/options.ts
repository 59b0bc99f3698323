// The options of tsctest: their table, and what a command line gave for them.

import type { Bytes } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import { type Option, parseOptions } from '../driver/option-parser';

export interface OptionRow {
  /** The first is the one that the code asks for. */
  readonly names: readonly string[];
  /** Names the value in the help; absent for a flag. In square brackets if it may be left out. */
  readonly value?: string;
  /** Absent for an option that is accepted only so that existing scripts work. */
  readonly help?: string;
  /** How many of the following words belong to it besides `value`. */
  readonly more?: (following: readonly Bytes[], value: Bytes) => number;
}

type More = NonNullable<OptionRow['more']>;

const allWords: More = (following) => following.length;
const untilTestCommand: More = (following) => [...following, '--test-command'].indexOf('--test-command');
const unlessAnOption: More = (following, value) => Number(value === '' && following[0]?.startsWith('-') === false);

export const OPTIONS = [
  { names: ['--test-dir', '--build-dir'], value: '<dir>', help: 'The build folder (default: the current one)' },
  { names: ['--preset'], value: '<name>', help: 'Take options from a test preset' },
  { names: ['--presets-file'], value: '<file>', help: 'Read presets from this file' },
  { names: ['--list-presets'], help: 'List the test presets' },
  { names: ['--build-config', '-C'], value: '<config>', help: 'The configuration to test' },
  { names: ['--tests-regex', '-R'], value: '<regex>', help: 'Run the tests whose name matches' },
  { names: ['--exclude-regex', '-E'], value: '<regex>', help: 'Leave out the tests whose name matches' },
  { names: ['--label-regex', '-L'], value: '<regex>', help: 'Run the tests with a label that matches' },
  { names: ['--label-exclude', '-LE'], value: '<regex>', help: 'Leave out the tests with a label that matches' },
  { names: ['--tests-information', '-I'], value: '<start,end,stride,n...>', help: 'Run tests by number' },
  { names: ['--union', '-U'], more: unlessAnOption, help: 'Run what either -I or -R selects' },
  { names: ['--tests-from-file'], value: '<file>', help: 'Run the tests named in the file' },
  { names: ['--exclude-from-file'], value: '<file>', help: 'Leave out the tests named in the file' },
  { names: ['--rerun-failed'], help: 'Run the tests that failed last time' },
  { names: ['-F'], help: 'Resume a run that was interrupted' },
  { names: ['--fixture-exclude-any', '-FA'], value: '<regex>', help: 'Add no tests for matching fixtures' },
  { names: ['--fixture-exclude-setup', '-FS'], value: '<regex>', help: 'Add no setup tests for them' },
  { names: ['--fixture-exclude-cleanup', '-FC'], value: '<regex>', help: 'Add no cleanup tests for them' },
  {
    names: ['--affected-by'],
    value: '<revision>',
    help: 'Run the tests that the changes since a git revision can reach',
  },
  { names: ['--affected-by-file'], value: '<file>', help: 'Run the tests that a change to this file can reach' },
  { names: ['--shard'], value: '<i/n>', help: 'Run the i-th of n parts of the tests' },
  { names: ['--build'], help: 'First build what the chosen tests need' },
  { names: ['--no-tests'], value: '<error|ignore>', help: 'Whether it is an error to select nothing' },
  { names: ['--show-only', '-N'], value: '[=human|json-v1]', help: 'List the tests and run none' },
  { names: ['--print-labels'], help: 'List the labels and run no tests' },
  {
    names: ['--parallel', '-j'],
    value: '[<level>]',
    more: unlessAnOption,
    help: 'Run tests at the same time; 0 is no limit',
  },
  { names: ['--test-load'], value: '<load>', help: 'Hold tests back while the load average is higher' },
  { names: ['--resource-spec-file'], value: '<file>', help: 'The resources that RESOURCE_GROUPS draw on' },
  { names: ['--schedule-random'], help: 'Run in a random order' },
  { names: ['--schedule-random-seed'], value: '<seed>', help: 'Repeat a random order' },
  { names: ['--repeat'], value: '<mode:n>', help: 'until-fail, until-pass or after-timeout, up to n runs' },
  { names: ['--repeat-until-fail'], value: '<n>', help: 'The same as --repeat until-fail:n' },
  { names: ['--timeout'], value: '<seconds>', help: 'The limit for tests that have no TIMEOUT' },
  { names: ['--stop-time'], value: '<time>', help: 'Stop at this time of day' },
  { names: ['--stop-on-failure'], help: 'Start no test after one has failed' },
  { names: ['--output-on-failure'], help: 'Show the output of tests that fail' },
  { names: ['--verbose', '-V'], help: 'Show the commands and output of tests' },
  { names: ['--extra-verbose', '-VV', '--debug'], help: 'Also those of dashboard steps' },
  { names: ['--quiet', '-Q'], help: 'Print nothing' },
  { names: ['--progress'], help: 'On a terminal, keep lines only for tests that fail' },
  { names: ['--max-width', '-W'], value: '<width>', help: 'The width of the column of names' },
  { names: ['--no-label-summary'], help: 'Leave out the time for each label' },
  { names: ['--no-subproject-summary'], help: 'Leave out the time for each subproject' },
  { names: ['--output-log', '-O'], value: '<file>', help: 'Also write what is printed to a file' },
  { names: ['--output-junit'], value: '<file>', help: 'Write the results as JUnit XML' },
  { names: ['--test-output-size-passed'], value: '<bytes>', help: 'The output that reports keep of a passed test' },
  { names: ['--test-output-size-failed'], value: '<bytes>', help: 'The output that reports keep of a failed test' },
  { names: ['--test-output-truncation'], value: '<tail|middle|head>', help: 'Which part of longer output is cut' },
  { names: ['--test-action', '-T'], value: '<step>', help: 'Run a dashboard step, such as Test, Coverage or MemCheck' },
  { names: ['--test-model', '-M'], value: '<model>', help: 'Experimental, Nightly or Continuous' },
  {
    names: ['--dashboard', '-D'],
    value: '<model[step]|var=value>',
    help: 'Run the steps of a model, or set a variable',
  },
  { names: ['--script', '-S'], value: '<file[,argument]>', help: 'Run a dashboard script' },
  { names: ['--script-new-process', '-SP'], value: '<file[,argument]>', help: 'The same, with its own environment' },
  { names: ['--source-dir'], value: '<dir>', help: 'The source folder, for -T Configure' },
  { names: ['--group', '--track'], value: '<group>', help: 'The group that the dashboard shows the results in' },
  { names: ['--tomorrow-tag'], help: 'Date the results a day later' },
  { names: ['--overwrite'], value: '<key=value>', help: 'Override a line of DartConfiguration.tcl' },
  { names: ['--add-notes', '-A'], value: '<file>', help: 'Submit a file as notes' },
  { names: ['--extra-submit'], value: '<file>', help: 'Submit another XML file' },
  { names: ['--submit-index'], value: '<n>', help: 'Name the parts as in Test_<n>.xml' },
  { names: ['--http-header'], value: '<header>', help: 'Send a header when submitting' },
  { names: ['--http1.0'], help: 'Submit with HTTP 1.0' },
  { names: ['--no-compress-output'], help: 'Keep the logs of a memory check as text' },
  {
    names: ['--build-and-test'],
    value: '<source> <build>',
    more: () => 1,
    help: 'Configure, build, and run one command',
  },
  { names: ['--build-generator'], value: '<name>', help: '  with this generator' },
  { names: ['--build-target'], value: '<target>', help: '  building this target' },
  { names: ['--build-makeprogram'], value: '<program>', help: '  with this build tool' },
  { names: ['--build-nocmake'], help: '  without configuring' },
  { names: ['--build-two-config'], help: '  configuring twice' },
  { names: ['--build-noclean'], help: '  without cleaning first' },
  {
    names: ['--build-options'],
    value: '[<option>...]',
    more: untilTestCommand,
    help: '  configuring with these options',
  },
  { names: ['--test-command'], value: '<command>...', more: allWords, help: '  running this command' },
  { names: ['--build-exe-dir'], value: '<dir>', help: '  which is found in this folder' },
  { names: ['--build-run-dir'], value: '<dir>', help: '  and runs in this one' },
  { names: ['--test-timeout'], value: '<seconds>', help: '  for at most this long' },
  { names: ['--'], more: allWords, help: 'Append what follows to the command of every test' },
  { names: ['--version', '-version'], help: 'Print the version' },
  { names: ['--help', '-h', '-H', '-help', '-usage'], help: 'Print this text' },
  { names: ['--interactive-debug-mode'], value: '<0|1>' },
  // How a script has its tests run: see script/test-process.ts.
  { names: ['--script-step'], value: '<file>' },
  { names: ['--build-project', '--build-config-sample'], value: '<name>' },
  { names: ['--build-generator-platform', '--build-generator-toolset'], value: '<name>' },
  { names: ['--force-new-ctest-process'] },
] as const satisfies readonly OptionRow[];

export type OptionName = (typeof OPTIONS)[number]['names'][0];

export class Options {
  readonly values: Map<OptionName, readonly Bytes[]>;

  constructor(values: Iterable<readonly [OptionName, readonly Bytes[]]> = []) {
    this.values = new Map(values);
  }

  add(name: OptionName, values: readonly Bytes[]): void {
    this.values.set(name, [...this.all(name), ...values]);
  }

  has(name: OptionName): boolean {
    return this.values.has(name);
  }

  all(name: OptionName): readonly Bytes[] {
    return this.values.get(name) ?? [];
  }

  /** The last use counts. */
  get(name: OptionName): Bytes | undefined {
    return this.all(name).at(-1);
  }

  number(name: OptionName): number | undefined {
    const text = this.get(name);
    if (text === undefined) return undefined;
    if (!/^\d+(?:\.\d*)?$/.test(text)) throw new UserError(`${name} takes a number, not "${text}".`);
    return Number(text);
  }

  choice<const T extends string>(name: OptionName, choices: readonly T[], fallback?: Bytes): T | undefined {
    const text = this.get(name) || fallback;
    if (text && !choices.includes(text as T))
      throw new UserError(`${name} takes ${choices.join(' or ')}, not "${text}".`);
    return (text || undefined) as T | undefined;
  }
}

export const CTEST_OPTIONS: readonly Option<Options>[] = OPTIONS.map((row: OptionRow) => ({
  ...row,
  apply(options, value, rest) {
    const more = rest.splice(0, row.more?.(rest, value) ?? 0);
    options.add(row.names[0] as OptionName, value === '' && !row.value?.startsWith('<') ? more : [value, ...more]);
  },
}));

export function parseCommandLine(args: readonly Bytes[]): { options: Options; strays: Bytes[] } {
  const options = new Options();
  return { options, strays: parseOptions(CTEST_OPTIONS, args, options) };
}
