// Runs one test: its preconditions, its time limit and its repeats.

import type { Bytes } from '../../base/bytes';
import { absolute } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { now } from '../../host/clock';
import type { Host } from '../../host/host';
import type { Limits } from '../../host/process-group';
import type { ProcessGroups } from '../../host/process-groups';
import { compileRegex } from '../../language/regex';
import type { Settings } from '../settings';
import { findProgram, hostOf } from '../tests/launch';
import { isFailure, type Result, type TestCase, type Verdict } from '../tests/test-case';
import type { Display } from './display';
import type { History } from './history';
import type { Instrument } from './instrument';
import type { Resources } from './resources';
import type { Worker } from './scheduler';
import { judge } from './verdict';

const WARNING_SIGNALS = ['SIGINT', 'SIGQUIT', 'SIGTERM', 'SIGUSR1', 'SIGUSR2'] as const;
const LONGEST_GRACE_SECONDS = 60;

function warningOf(test: TestCase): Limits['warning'] {
  const name = test.properties.get('TIMEOUT_SIGNAL_NAME');
  if (!name) return undefined;
  const signal = WARNING_SIGNALS.find((known) => known === name);
  if (!signal) throw new UserError(`TIMEOUT_SIGNAL_NAME must be one of ${WARNING_SIGNALS.join(', ')}.`);
  const graceSeconds = test.numeric('TIMEOUT_SIGNAL_GRACE_PERIOD') ?? 1;
  if (graceSeconds <= 0 || graceSeconds > LONGEST_GRACE_SECONDS) {
    throw new UserError(`TIMEOUT_SIGNAL_GRACE_PERIOD must be above 0 and at most ${LONGEST_GRACE_SECONDS}.`);
  }
  return { signal, graceSeconds };
}

function withoutRunning(test: TestCase, verdict: Verdict): Result {
  return {
    ...verdict,
    test,
    commandLine: [],
    output: verdict.reason ?? verdict.word,
    exitCode: undefined,
    start: now(),
    seconds: 0,
  };
}

function unrun(test: TestCase, reason: Bytes): Result {
  return withoutRunning(test, { status: 'unrun', word: 'Not Run', reason });
}

export class Runner implements Worker {
  private hasFailed = false;

  constructor(
    private readonly host: Host,
    private readonly settings: Settings,
    private readonly processes: ProcessGroups,
    private readonly display: Display,
    private readonly history: History,
    private readonly instruments: readonly Instrument[],
    public resources: Resources | undefined,
  ) {}

  get stopped(): boolean {
    return (this.hasFailed && this.settings.stopOnFailure) || Date.now() >= this.settings.stopTime;
  }

  run(test: TestCase, env: ReadonlyMap<Bytes, Bytes>): Promise<Result> {
    return this.processes.inTurn(() => this.runRepeatedly(test, env));
  }

  private async runRepeatedly(test: TestCase, env: ReadonlyMap<Bytes, Bytes>): Promise<Result> {
    const { repeat } = this.settings;
    for (let run = 1; ; run++) {
      this.display.started(test);
      const result = await this.attempt(test, env).catch((error: unknown) => {
        if (error instanceof UserError) return unrun(test, error.message);
        throw error;
      });
      if (run >= repeat.times || result.commandLine.length === 0 || !repeat.again(result)) return this.finish(result);
      this.display.ended(result, false);
    }
  }

  refuse(test: TestCase, reason: Bytes): Result {
    this.display.started(test);
    return this.finish(unrun(test, reason));
  }

  private finish(result: Result): Result {
    this.hasFailed ||= isFailure(result);
    this.display.ended(result, true);
    this.history.markDone(result.test);
    return result;
  }

  /** Throws a UserError that says why the test cannot start. */
  private commandLine(test: TestCase): Bytes[] {
    const { files } = this.host;
    const [name, ...args] = test.command;
    if (name === 'NOT_AVAILABLE')
      throw new UserError('The test is not available in this configuration. Is -C missing?');
    const missing = test.list('REQUIRED_FILES').find((file) => !files.exists(absolute(file, test.workingDirectory)));
    if (missing) throw new UserError(`Unable to find required file: ${missing}`);
    const program = findProgram(test, this.host, this.settings.config);
    if (!program) throw new UserError(`Unable to find executable: ${name}`);
    if (!files.isDirectory(test.workingDirectory)) {
      throw new UserError(`The working directory "${test.workingDirectory}" does not exist.`);
    }
    return [program, ...args, ...this.settings.extraArguments];
  }

  private limits(test: TestCase): Limits {
    const untilStop = (seconds: number): number =>
      Math.min(seconds > 0 ? seconds : Number.POSITIVE_INFINITY, (this.settings.stopTime - Date.now()) / 1000);
    const [afterMatch, pattern] = test.list('TIMEOUT_AFTER_MATCH');
    let awaited = pattern === undefined ? undefined : compileRegex(pattern);
    const onLine = (line: Bytes): number | undefined => {
      this.display.printed(test, line);
      if (!awaited?.test(line)) return undefined;
      awaited = undefined;
      return untilStop(Number(afterMatch));
    };
    return {
      seconds: untilStop(test.numeric('TIMEOUT') ?? this.settings.timeout),
      warning: warningOf(test),
      onLine: awaited || this.settings.verbose ? onLine : undefined,
    };
  }

  private async attempt(test: TestCase, env: ReadonlyMap<Bytes, Bytes>): Promise<Result> {
    if (test.isOn('DISABLED')) return withoutRunning(test, { status: 'disabled', word: 'Disabled' });
    const own = this.commandLine(test);
    const host = hostOf(test, this.host);
    host.env.delete('CTEST_RESOURCE_GROUP_COUNT');
    for (const [name, value] of env) host.env.set(name, value);
    const limits = this.limits(test);
    const commandLine = [...this.instruments.flatMap((instrument) => instrument.prepare(test, host.env)), ...own];
    this.display.described(test, commandLine, limits.seconds);
    const start = now();
    const ending = await this.processes.run(commandLine, host, limits);
    const seconds = Math.max(now() - start, 0) / 1000;
    for (const instrument of this.instruments) instrument.finish?.(test);
    const verdict = judge(test, ending);
    for (const [, label] of ending.output.matchAll(/<CTestLabel>([^<]*)<\/CTestLabel>/g)) test.set('LABELS', label);
    const specification = test.properties.get('GENERATED_RESOURCE_SPEC_FILE');
    if (specification && verdict.status === 'passed') {
      const { Resources } = require('./resources') as typeof import('./resources');
      this.resources = new Resources(this.host.files, specification);
    }
    return { ...verdict, test, commandLine, output: ending.output, exitCode: ending.exitCode, start, seconds };
  }
}
