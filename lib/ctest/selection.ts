// Which tests a run includes, and which must wait for which.

import { type Bytes, trim } from '../base/bytes';
import { addTo } from '../base/collections';
import { absolute } from '../base/paths';
import { UserError } from '../diagnostics/errors';
import type { Host } from '../host/host';
import { compileRegex } from '../language/regex';
import type { OptionName, Options } from './options';
import type { TestCase } from './test-case';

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
export function isIgnored(options: Options, names: readonly Bytes[]): (name: Bytes) => boolean {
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

export function selectTests(all: readonly TestCase[], options: Options, host: Host): TestCase[] {
  const matches = byNameAndLabel(options, host);
  const range = options.get('--tests-information');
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
export function withFixtures(chosen: readonly TestCase[], all: readonly TestCase[], options: Options): TestCase[] {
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
export function linkTests(tests: readonly TestCase[]): void {
  const named = indexBy(tests, (test) => [test.name]);
  const setupsOf = indexBy(tests, (test) => test.list('FIXTURES_SETUP'));
  const usersOf = indexBy(tests, (test) => test.list('FIXTURES_REQUIRED'));
  for (const test of tests) {
    for (const setup of test.list('FIXTURES_REQUIRED').flatMap(setupsOf)) test.setups.add(setup);
    const cleaned = test.list('FIXTURES_CLEANUP').flatMap((fixture) => [...setupsOf(fixture), ...usersOf(fixture)]);
    for (const earlier of [...test.list('DEPENDS').flatMap(named), ...test.setups, ...cleaned]) test.after.add(earlier);
  }
}
