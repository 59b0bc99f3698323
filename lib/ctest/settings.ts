// How a run behaves, from the options, the environment and the variables.

import { type Bytes, trim } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import type { Host } from '../host/host';
import { loadOs } from '../host/system-facts';
import { splitList } from '../language/values/lists';
import { isOff } from '../language/values/truth';
import type { Options } from './options';
import { numberOf, type Session } from './session';
import { isFailure, type Result } from './tests/test-case';

export interface Repeat {
  readonly times: number;
  again(result: Result): boolean;
}

export interface Settings {
  /** What the lines of results call a test. */
  readonly kind: 'Test' | 'MemCheck';
  readonly config: Bytes;
  readonly level: number;
  readonly maxLoad: number | undefined;
  readonly randomSeed: number | undefined;
  readonly repeat: Repeat;
  /** In seconds; 0 for none. */
  readonly timeout: number;
  /** In milliseconds since the epoch; Infinity for none. */
  readonly stopTime: number;
  readonly stopOnFailure: boolean;
  readonly noTests: 'error' | 'ignore' | undefined;
  readonly extraArguments: readonly Bytes[];
  readonly verbose: boolean;
  readonly outputOnFailure: boolean;
  readonly progress: boolean;
  readonly ignoredTests: readonly Bytes[];
  /** The labels that stand for subprojects. */
  readonly subprojects: readonly Bytes[];
  /** How much of a test's output the XML reports keep. */
  readonly kept: { readonly passed: number; readonly failed: number; readonly cut: 'tail' | 'middle' | 'head' };
  readonly site: Bytes | undefined;
  readonly buildName: Bytes | undefined;
}

const REPEAT_MODES: Readonly<Record<string, Repeat['again']>> = {
  'until-fail': ({ status }) => status === 'passed',
  'until-pass': isFailure,
  'after-timeout': ({ status }) => status === 'timeout',
};

function repeatOf(options: Options): Repeat {
  const untilFail = options.get('--repeat-until-fail');
  const text = options.get('--repeat') ?? `until-fail:${untilFail ?? 1}`;
  const [, mode = '', times] = /^([a-z-]+):0*([1-9]\d*)$/.exec(text) ?? [];
  if (!Object.hasOwn(REPEAT_MODES, mode)) {
    throw new UserError(
      `--repeat takes <mode>:<n>, not "${text}". The modes are ${Object.keys(REPEAT_MODES).join(', ')}.`,
    );
  }
  return { times: Number(times), again: REPEAT_MODES[mode] };
}

function levelOf(options: Options, host: Host): number {
  const text = options.has('--parallel') ? (options.get('--parallel') ?? '') : host.env.get('CTEST_PARALLEL_LEVEL');
  if (text === undefined) return 1;
  if (trim(text) === '') return Math.max(loadOs().availableParallelism(), 2);
  if (!/^\d+$/.test(trim(text))) throw new UserError(`The parallel level must be a number, not "${text}".`);
  return Number(text) || Number.POSITIVE_INFINITY;
}

const DAY_MILLISECONDS = 86_400_000;

/** The next time that the clock shows `text`, which may end in a time zone. */
function stopTimeOf(text: Bytes | undefined): number {
  if (!text) return Number.POSITIVE_INFINITY;
  const now = new Date();
  const today = Date.parse(`${now.toDateString()} ${text}`);
  if (Number.isNaN(today) || !text.includes(':'))
    throw new UserError(`--stop-time takes a time such as 17:30:00, not "${text}".`);
  return today + Math.ceil((now.getTime() - today) / DAY_MILLISECONDS) * DAY_MILLISECONDS;
}

export function readSettings(session: Session, isMemoryCheck: boolean): Settings {
  const { options, host, variable } = session;
  const customSize = (kind: string, fallback: number): number =>
    numberOf(session, `CTEST_CUSTOM_MAXIMUM_${kind}_TEST_OUTPUT_SIZE`) ?? fallback;
  const isRandom = options.has('--schedule-random') || options.has('--schedule-random-seed');
  const cuts = ['tail', 'middle', 'head'] as const;
  return {
    kind: isMemoryCheck ? 'MemCheck' : 'Test',
    config: options.get('--build-config') ?? '',
    level: levelOf(options, host),
    maxLoad: options.number('--test-load') ?? (Number(variable('CTEST_TEST_LOAD')) || undefined),
    randomSeed: isRandom ? (options.number('--schedule-random-seed') ?? Date.now() >>> 0) : undefined,
    repeat: repeatOf(options),
    timeout: options.number('--timeout') || Number(variable('CTEST_TEST_TIMEOUT')) || 0,
    stopTime: stopTimeOf(options.get('--stop-time')),
    stopOnFailure: options.has('--stop-on-failure'),
    noTests:
      options.choice('--no-tests', ['error', 'ignore'], host.env.get('CTEST_NO_TESTS_ACTION')) ??
      (session.isScripted ? 'error' : undefined),
    extraArguments: options.all('--'),
    verbose: options.has('--verbose') || options.has('--extra-verbose'),
    outputOnFailure: options.has('--output-on-failure') || !isOff(host.env.get('CTEST_OUTPUT_ON_FAILURE')),
    progress: options.has('--progress') || !isOff(host.env.get('CTEST_PROGRESS_OUTPUT')),
    ignoredTests: splitList(variable(`CTEST_CUSTOM_${isMemoryCheck ? 'MEMCHECK' : 'TESTS'}_IGNORE`)),
    subprojects: splitList(variable('CTEST_LABELS_FOR_SUBPROJECTS')),
    kept: {
      passed: options.number('--test-output-size-passed') ?? customSize('PASSED', 1024),
      failed: options.number('--test-output-size-failed') ?? customSize('FAILED', 300 * 1024),
      cut: options.choice('--test-output-truncation', cuts, variable('CTEST_CUSTOM_TEST_OUTPUT_TRUNCATION')) ?? 'tail',
    },
    site: variable('CTEST_SITE'),
    buildName: variable('CTEST_BUILD_NAME'),
  };
}
