// One run of the tests, from the options to the exit code.

import type { Bytes } from '../base/bytes';
import { absolute } from '../base/paths';
import { splitShellWords } from '../base/shell';
import { UserError } from '../diagnostics/errors';
import { runProgram } from '../host/process';
import { ProcessGroups } from '../host/process-groups';
import { fullPath } from '../language/values/file-names';
import { splitList } from '../language/values/lists';
import { EXIT_CODE_OF_FAILED_TESTS } from './configuration';
import { Display } from './run/display';
import { History } from './run/history';
import type { Instrument } from './run/instrument';
import { orderTests } from './run/order';
import { Runner } from './run/runner';
import { Scheduler } from './run/scheduler';
import { logEntry, summaryLines } from './run/summary';
import { folderOf, type Session } from './session';
import { readSettings, type Settings } from './settings';
import { type Selection, select } from './tests/selection';
import { isFailure, type Result, type TestCase } from './tests/test-case';
import { findTestFile } from './tests/test-list';

// Each of these is loaded only by a run that needs it.
const affinities = (): typeof import('./run/affinity') => require('./run/affinity');
const junit = (): typeof import('./reports/junit') => require('./reports/junit');
const listing = (): typeof import('./tests/listing') => require('./tests/listing');
const profiles = (): typeof import('./coverage/profiles') => require('./coverage/profiles');
const resources = (): typeof import('./run/resources') => require('./run/resources');

export interface Run {
  readonly folder: Bytes;
  readonly settings: Settings;
  readonly results: readonly Result[];
  readonly start: Date;
  readonly end: Date;
  readonly exitCode: number;
}

export class Driver {
  private readonly folder: Bytes;
  private readonly settings: Settings;
  private readonly history: History;

  /** With a `checker`, the run is a memory check. */
  constructor(
    private readonly session: Session,
    private readonly checker?: Instrument,
  ) {
    const { host, options, variable } = session;
    this.folder = folderOf(session, 'BINARY');
    if (!host.files.isDirectory(this.folder)) throw new UserError(`The folder "${this.folder}" does not exist.`);
    this.settings = readSettings(session, checker !== undefined);
    const costs = variable('CTEST_COST_DATA_FILE');
    this.history = new History(host.files, `${this.folder}/Testing/Temporary`, costs && absolute(costs, this.folder));
    const isInteractive = options.get('--interactive-debug-mode') !== '0';
    host.env.set(isInteractive ? 'CTEST_INTERACTIVE_DEBUG_MODE' : 'DASHBOARD_TEST_FROM_CTEST', '1');
    if (this.settings.config) host.env.set('CMAKE_CONFIG_TYPE', this.settings.config);
  }

  /** Does what --show-only or --print-labels asks for, and says whether either did. */
  list(): boolean {
    const { options, host, printer } = this.session;
    if (!options.has('--show-only') && !options.has('--print-labels')) return false;
    const isJson = options.choice('--show-only', ['human', 'json-v1']) === 'json-v1';
    if (!isJson) printer.say(`Test project ${this.folder}`);
    const { tests, reasons } = this.select();
    if (isJson) printer.say(listing().jsonListing(tests, host, this.settings.config));
    else if (options.has('--print-labels')) printer.sayAll(listing().labelListing(tests));
    else printer.sayAll(listing().humanListing(tests, host, this.settings.verbose, reasons));
    return true;
  }

  async run(): Promise<Run> {
    const { folder, settings, session } = this;
    session.printer.say(`${this.checker ? 'Memory check' : 'Test'} project ${folder}`);
    this.runHooks('PRE');
    const selection = this.select();
    const start = new Date();
    const results = selection.tests.length > 0 ? await this.schedule(selection) : [];
    const end = new Date();
    if (results.length > 0) {
      this.history.save(results);
      session.host.files.write(this.logFile, results.map((result) => logEntry(result, selection.total)).join(''));
    }
    const exitCode = results.every(({ status }) => status === 'disabled')
      ? this.reportNoTests(selection)
      : this.summarize(results, selection.tests, (end.getTime() - start.getTime()) / 1000);
    const run = { folder, settings, results, start, end, exitCode };
    const report = session.options.get('--output-junit');
    if (report) session.host.files.replace(fullPath(report, folder, session.host), junit().junitReport(run));
    this.runHooks('POST');
    return run;
  }

  get logFile(): Bytes {
    return `${this.history.folder}/${this.checker ? 'LastDynamicAnalysis' : 'LastTest'}.log`;
  }

  private select(): Selection {
    return select(this.session, this.settings, this.history);
  }

  private runHooks(when: 'PRE' | 'POST'): void {
    const { host, variable } = this.session;
    for (const command of splitList(variable(`CTEST_CUSTOM_${when}_${this.checker ? 'MEMCHECK' : 'TEST'}`))) {
      const { status, failure } = runProgram(host, splitShellWords(command), { cwd: this.folder, inherit: true });
      if (status !== 0)
        throw new UserError(`"${command}" from CTestCustom.cmake failed: ${failure ?? `exit code ${status}`}.`);
    }
  }

  /** The outermost comes first. */
  private instruments(tests: readonly TestCase[]): Instrument[] {
    const { session, checker } = this;
    return [
      ...(tests.some((test) => test.isOn('PROCESSOR_AFFINITY')) ? [affinities().affinity(session.host)] : []),
      ...(session.variable('CTEST_TEST_COVERAGE_TOOL') ? [profiles().profiler(session)] : []),
      ...(checker ? [checker] : []),
    ];
  }

  private async schedule({ tests, resourceSpecFile }: Selection): Promise<Result[]> {
    const { settings, history } = this;
    const { options, host, printer, variable } = this.session;
    const ordered = orderTests(tests, settings.level > 1 ? history : undefined, settings.randomSeed);
    if (settings.randomSeed !== undefined)
      printer.say(`Random order, from --schedule-random-seed ${settings.randomSeed}`);
    const file = options.get('--resource-spec-file') || variable('CTEST_RESOURCE_SPEC_FILE') || resourceSpecFile;
    const pool = file ? new (resources().Resources)(host.files, absolute(file, this.folder)) : undefined;
    const display = new Display(printer, settings, tests, options.number('--max-width'));
    const instruments = this.instruments(tests);
    const processes = new ProcessGroups(settings.level > 1 ? host.env.get('MAKEFLAGS') : undefined);
    if (!options.has('-F')) history.forgetProgress();
    try {
      const runner = new Runner(host, settings, processes, display, history, instruments, pool);
      return await new Scheduler(ordered, runner, settings.level, settings.maxLoad).run();
    } finally {
      processes.close();
    }
  }

  private reportNoTests({ whyNone }: Selection): number {
    const { printer, host } = this.session;
    const { noTests } = this.settings;
    if (whyNone) printer.say(whyNone);
    if (whyNone || noTests === 'ignore') return 0;
    printer.say('No tests were found!!!', 'stderr');
    if (!findTestFile(host, this.folder)) {
      const advice = 'Is it a build folder, and does the top CMakeLists.txt call enable_testing()?';
      printer.say(`This folder has no CTestTestfile.cmake. ${advice}`, 'stderr');
    }
    return noTests === 'error' ? EXIT_CODE_OF_FAILED_TESTS : 0;
  }

  private summarize(results: readonly Result[], tests: readonly TestCase[], seconds: number): number {
    const { printer, options } = this.session;
    const { settings } = this;
    printer.sayAll(summaryLines(results, seconds, settings.subprojects, options));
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
