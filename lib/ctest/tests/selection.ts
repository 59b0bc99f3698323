// Which tests a run includes, and which must wait for which.

import { type Bytes, trim } from '../../base/bytes';
import { addTo } from '../../base/collections';
import { absolute } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import type { Host } from '../../host/host';
import { compileRegex } from '../../language/regex';
import type { OptionName, Options } from '../options';
import type { History } from '../run/history';
import { folderOf, type Session } from '../session';
import type { Settings } from '../settings';
import type { TestCase } from './test-case';
import { TestList } from './test-list';

export interface Selection {
  /** In order of number. */
  readonly tests: readonly TestCase[];
  /** How many tests have a number. */
  readonly total: number;
  readonly resourceSpecFile: Bytes | undefined;
  /** Why a change affects each. */
  readonly reasons?: ReadonlyMap<TestCase, Bytes>;
  /** Set if there were tests to choose from, and it is no fault that none is left. */
  readonly whyNone?: Bytes;
}

/** Finds the tests that a change can reach, and says why. */
export type Narrow = (all: readonly TestCase[]) => Map<TestCase, Bytes>;

/** Reads the tests as they are now, and selects among them. */
export type Choose = (narrow?: Narrow) => Selection & { readonly all: readonly TestCase[] };

type Filter = (test: TestCase) => boolean;

function regexOf(options: Options, name: OptionName): RegExp | undefined {
  const pattern = options.get(name);
  return pattern ? compileRegex(pattern) : undefined;
}

function namesInFile(options: Options, name: OptionName, host: Host): Set<Bytes> | undefined {
  const file = options.get(name);
  return file ? new Set(host.files.read(absolute(file, host.cwd)).split(/\r?\n/)) : undefined;
}

/** Such a test gets no number, and no fixture brings it back. -E has that effect unless -R is given too. */
function isIgnored(options: Options, names: readonly Bytes[]): (name: Bytes) => boolean {
  const exclude = options.get('--tests-regex') ? undefined : regexOf(options, '--exclude-regex');
  return (name) => names.includes(name) || (exclude?.test(name) ?? false);
}

function byNameAndLabel(options: Options, host: Host): Filter {
  const [include, exclude] = [regexOf(options, '--tests-regex'), regexOf(options, '--exclude-regex')];
  const labelPatterns = (name: OptionName): RegExp[] =>
    options
      .all(name)
      .filter(Boolean)
      .map((each) => compileRegex(each));
  const [wanted, unwanted] = [labelPatterns('--label-regex'), labelPatterns('--label-exclude')];
  const listed = namesInFile(options, '--tests-from-file', host);
  const unlisted = namesInFile(options, '--exclude-from-file', host);
  return (test) => {
    const { name } = test;
    const hasLabel = (pattern: RegExp): boolean => test.labels.some((label) => pattern.test(label));
    if (exclude?.test(name) || unlisted?.has(name) || (unwanted.length > 0 && unwanted.every(hasLabel))) return false;
    return (include?.test(name) ?? true) && (listed?.has(name) ?? true) && wanted.every(hasLabel);
  };
}

/** `text` is `start,end,stride,number...`, or a file that holds that. */
function byNumber(text: Bytes, host: Host): (number: number) => boolean {
  const fields = (host.files.tryRead(absolute(text, host.cwd)) ?? text).split(',').map(trim);
  if (!fields.every((field) => /^\d*$/.test(field))) {
    throw new UserError(`-I takes <start>,<end>,<stride>,<number>... or a file that holds them, not "${text}".`);
  }
  const [start, end, stride, ...extra] = fields.map((field) => (field === '' ? undefined : Number(field)));
  const [first, last] = [start ?? 1, end ?? Number.POSITIVE_INFINITY];
  return (number) =>
    extra.includes(number) || (number >= first && number <= last && (number - first) % (stride || 1) === 0);
}

function byOptions(all: readonly TestCase[], options: Options, host: Host): TestCase[] {
  const matches = byNameAndLabel(options, host);
  // As in CTest, -U alone unites with the range of all tests.
  const range = options.get('--tests-information') || (options.has('--union') ? ',' : '');
  if (!range) return all.filter(matches);
  const inRange = byNumber(range, host);
  if (options.has('--union')) return all.filter((test) => matches(test) || inRange(test.number));
  return all.filter(matches).filter((_, index) => inRange(index + 1));
}

function indexBy(tests: Iterable<TestCase>, keysOf: (test: TestCase) => Bytes[]): (key: Bytes) => TestCase[] {
  const index = new Map<Bytes, TestCase[]>();
  for (const test of tests) {
    for (const key of keysOf(test)) addTo(index, key, test);
  }
  return (key) => index.get(key) ?? [];
}

/** Adds the setup and cleanup tests of the fixtures that the chosen tests require. */
function withFixtures(chosen: readonly TestCase[], all: readonly TestCase[], options: Options): TestCase[] {
  const excluded = regexOf(options, '--fixture-exclude-any');
  const roles = [
    { tests: indexBy(all, (test) => test.list('FIXTURES_SETUP')), skip: regexOf(options, '--fixture-exclude-setup') },
    {
      tests: indexBy(all, (test) => test.list('FIXTURES_CLEANUP')),
      skip: regexOf(options, '--fixture-exclude-cleanup'),
    },
  ];
  const selected = new Set(chosen);
  // The loop also visits what it adds, as a setup test may require a fixture of its own.
  for (const test of selected) {
    if (test.isOn('DISABLED')) continue;
    for (const fixture of test.list('FIXTURES_REQUIRED')) {
      for (const { tests, skip } of roles) {
        if (!excluded?.test(fixture) && !skip?.test(fixture)) for (const added of tests(fixture)) selected.add(added);
      }
    }
  }
  return [...selected].sort((a, b) => a.number - b.number);
}

/** Fills in `after` and `setups` from DEPENDS and the fixtures. */
function linkTests(tests: readonly TestCase[]): void {
  const named = indexBy(tests, (test) => [test.name]);
  const setupsOf = indexBy(tests, (test) => test.list('FIXTURES_SETUP'));
  const usersOf = indexBy(tests, (test) => test.list('FIXTURES_REQUIRED'));
  for (const test of tests) {
    for (const setup of test.list('FIXTURES_REQUIRED').flatMap(setupsOf)) test.setups.add(setup);
    const cleaned = test.list('FIXTURES_CLEANUP').flatMap((fixture) => [...setupsOf(fixture), ...usersOf(fixture)]);
    for (const earlier of [...test.list('DEPENDS').flatMap(named), ...test.setups, ...cleaned]) test.after.add(earlier);
  }
}

export function select(session: Session, settings: Settings, history: History): Selection {
  const { options, host } = session;
  const choose: Choose = (narrow) => {
    const list = new TestList(
      session,
      folderOf(session, 'BINARY'),
      settings.config,
      isIgnored(options, settings.ignoredTests),
    );
    const { tests: all, resourceSpecFile } = list;
    const wanted = options.has('--rerun-failed') ? history.toRerun(all) : byOptions(all, options, host);
    let chosen = wanted;
    const shard = options.get('--shard');
    if (shard !== undefined) {
      const { shardOf } = require('./shard') as typeof import('./shard');
      chosen = shardOf(withFixtures(wanted, all, options), shard);
    }
    const whyNone = chosen.length === 0 ? `The shard ${shard} has no tests.` : 'No test is affected.';
    const reasons = narrow?.(all);
    if (reasons) chosen = chosen.filter((test) => reasons.has(test));
    const isEmptied = chosen.length === 0 && wanted.length > 0;
    const tests = withFixtures(options.has('-F') ? history.notYetRun(chosen) : chosen, all, options);
    for (const test of tests)
      if (!reasons?.has(test)) reasons?.set(test, 'it belongs to a fixture that a chosen test requires');
    linkTests(tests);
    return { tests, all, total: all.length, resourceSpecFile, reasons, whyNone: isEmptied ? whyNone : undefined };
  };
  if (!options.has('--build') && !options.has('--affected-by') && !options.has('--affected-by-file')) return choose();
  return (require('../needs') as typeof import('../needs')).selectByNeeds(session, settings, choose);
}
