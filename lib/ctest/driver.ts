// One run of tsctest, from the options to the exit code.

import type { Bytes } from '../base/bytes';
import { absolute } from '../base/paths';
import { splitShellWords } from '../base/shell';
import { UserError } from '../diagnostics/errors';
import type { Host } from '../host/host';
import { runProgram } from '../host/process';
import { ProcessGroups } from '../host/process-groups';
import { fullPath } from '../language/values/file-names';
import { type Dashboard, dashboardOf, writeDashboard } from './dashboard';
import { Display } from './display';
import { History } from './history';
import { humanListing, jsonListing, labelListing } from './listing';
import type { Options } from './options';
import { orderTests } from './order';
import { Printer } from './printer';
import { junitReport, type Run } from './reports';
import { Resources } from './resources';
import { Runner } from './runner';
import { Scheduler } from './scheduler';
import { isIgnored, linkTests, selectTests, withFixtures } from './selection';
import { readSettings, type Settings } from './settings';
import { logEntry, summaryLines } from './summary';
import { isFailure, type Result, type TestCase } from './test-case';
import { findTestFile, type ScriptRunner, TestList } from './test-list';

const EXIT_CODE_OF_FAILED_TESTS = 8;

export class Driver {
  private readonly dashboard: Dashboard | undefined;
  private readonly folder: Bytes;
  private readonly settings: Settings;
  private readonly printer: Printer;
  private readonly history: History;
  private readonly list: TestList;

  /** `columns` is the width of the terminal, if the output is one. */
  constructor(
    private readonly options: Options,
    private readonly host: Host,
    runScript: ScriptRunner,
    columns: number | undefined,
  ) {
    this.dashboard = dashboardOf(options);
    this.folder = fullPath(options.get('--test-dir') ?? '', host.cwd, host);
    if (!host.files.isDirectory(this.folder)) throw new UserError(`The folder "${this.folder}" does not exist.`);
    this.settings = readSettings(options, host, this.folder, runScript);
    const log = options.get('--output-log');
    this.printer = new Printer(host, {
      quiet: options.has('--quiet'),
      logFile: log && fullPath(log, host.cwd, host),
      columns,
    });
    this.history = new History(host.files, `${this.folder}/Testing/Temporary`);
    this.list = new TestList(host, runScript, this.settings.config, isIgnored(options, this.settings.ignoredTests));
  }

  async run(): Promise<number> {
    const { options, host, settings } = this;
    const format = options.choice('--show-only', ['human', 'json-v1']);
    this.announceToTests();
    if (format === 'json-v1') {
      this.printer.say(jsonListing(this.select(), host, settings.config));
      return 0;
    }
    this.printer.say(`Test project ${this.folder}`);
    if (options.has('--print-labels')) this.say(labelListing(this.select()));
    else if (options.has('--show-only')) this.say(humanListing(this.select(), host, settings.verbose));
    else return this.test();
    return 0;
  }

  private say(lines: readonly Bytes[]): void {
    for (const line of lines) this.printer.say(line);
  }

  private announceToTests(): void {
    const { env } = this.host;
    const interactive = this.options.get('--interactive-debug-mode') ?? (this.dashboard ? '0' : '1');
    env.set(interactive === '0' ? 'DASHBOARD_TEST_FROM_CTEST' : 'CTEST_INTERACTIVE_DEBUG_MODE', '1');
    if (this.settings.config) env.set('CMAKE_CONFIG_TYPE', this.settings.config);
  }

  private select(): TestCase[] {
    const { options, history } = this;
    this.list.read(this.folder);
    const all = this.list.tests;
    const chosen = options.has('--rerun-failed') ? history.toRerun(all) : selectTests(all, options, this.host);
    const tests = withFixtures(options.has('-F') ? history.notYetRun(chosen) : chosen, all, options);
    linkTests(tests);
    return tests;
  }

  private runHooks(commands: readonly Bytes[]): void {
    for (const command of commands) {
      const { status, failure } = runProgram(this.host, splitShellWords(command), { cwd: this.folder, inherit: true });
      if (status !== 0)
        throw new UserError(`"${command}" from CTestCustom.cmake failed: ${failure ?? `exit code ${status}`}.`);
    }
  }

  private async schedule(tests: readonly TestCase[]): Promise<Result[]> {
    const { options, host, settings, history, printer } = this;
    const ordered = orderTests(tests, settings.level > 1 ? history : undefined, settings.randomSeed);
    if (settings.randomSeed !== undefined)
      printer.say(`Random order, from --schedule-random-seed ${settings.randomSeed}`);
    if (tests.some((test) => test.isOn('PROCESSOR_AFFINITY'))) {
      printer.say('Warning: tsctest ignores PROCESSOR_AFFINITY, so tests may run on any processor.', 'stderr');
    }
    const specification = options.get('--resource-spec-file') || this.list.resourceSpecFile;
    const resources = specification ? new Resources(host.files, absolute(specification, this.folder)) : undefined;
    const display = new Display(printer, settings, tests, options.number('--max-width'));
    const processes = new ProcessGroups();
    if (!options.has('-F')) history.forgetProgress();
    try {
      const runner = new Runner(host, settings, processes, display, history, resources);
      return await new Scheduler(ordered, runner, settings.level, settings.maxLoad).run();
    } finally {
      processes.close();
    }
  }

  private async test(): Promise<number> {
    const { folder, settings } = this;
    this.runHooks(settings.preCommands);
    const tests = this.select();
    const start = new Date();
    const results = tests.length > 0 ? await this.schedule(tests) : [];
    const run = { folder, settings, results, start, end: new Date() };
    this.writeReports(run);
    const exitCode = results.every(({ status }) => status === 'disabled')
      ? this.reportNoTests()
      : this.summarize(run, tests);
    this.runHooks(settings.postCommands);
    return exitCode;
  }

  private writeReports(run: Run): void {
    const { files } = this.host;
    const junit = this.options.get('--output-junit');
    if (junit) files.replace(fullPath(junit, this.folder, this.host), junitReport(run));
    if (this.dashboard) writeDashboard(this.dashboard, run, files);
    if (run.results.length === 0) return;
    this.history.save(run.results);
    files.write(this.logFile, run.results.map((result) => logEntry(result, this.list.tests.length)).join(''));
  }

  private get logFile(): Bytes {
    return `${this.history.folder}/LastTest.log`;
  }

  private reportNoTests(): number {
    const { noTests } = this.settings;
    if (noTests === 'ignore') return 0;
    this.printer.say('No tests were found!!!', 'stderr');
    if (!findTestFile(this.host, this.folder)) {
      const advice = 'Is it a build folder, and does the top CMakeLists.txt call enable_testing()?';
      this.printer.say(`This folder has no CTestTestfile.cmake. ${advice}`, 'stderr');
    }
    return noTests === 'error' ? EXIT_CODE_OF_FAILED_TESTS : 0;
  }

  private summarize({ results, start, end }: Run, tests: readonly TestCase[]): number {
    const { printer, settings } = this;
    this.say(summaryLines(results, (end.getTime() - start.getTime()) / 1000, !this.options.has('--no-label-summary')));
    if (results.length < tests.length)
      printer.say(`\nStopped early: ${tests.length - results.length} more did not start.`);
    if (!results.some(isFailure)) return 0;
    printer.say('Errors while running CTest', 'stderr');
    if (!settings.outputOnFailure && !settings.verbose) {
      printer.say(`The tests' output is in ${this.logFile}`, 'stderr');
      printer.say('To see it as they run: tsctest --rerun-failed --output-on-failure', 'stderr');
    }
    return EXIT_CODE_OF_FAILED_TESTS;
  }
}
