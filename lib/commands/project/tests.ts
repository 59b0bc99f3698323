// enable_testing(), add_test() and discover_tests().

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { command, form, overloaded } from '../../language/declarations';
import { parseStrictly, parseWithoutStrays } from '../../language/keywords';
import type { Commands, Context } from '../../model/context';
import { Properties } from '../../model/properties';
import { isValidTargetName } from '../../model/target';

const RUN = {
  COMMAND: 'list <file or target> [<argument>...]: What to run.',
  COMMAND_EXPAND_LISTS: 'flag: Splits arguments that are lists.',
  CONFIGURATIONS: 'list <config>: Only in these.',
} as const;

const ADD_TEST = {
  ...RUN,
  WORKING_DIRECTORY: 'value <folder>: Where it runs.',
  BUILD_DEPENDS: 'list <file or target>: What must be built for it.',
} as const;

const DISCOVER_TESTS = {
  ...RUN,
  DISCOVERY_ARGS: 'list <argument>: These make the program list its tests.',
  DISCOVERY_MATCH: 'value <regex>: Matches the line of one test.',
  DISCOVERY_PROPERTIES: 'list [<property> <value>]...: For the run that lists them.',
  TEST_NAME: "value <replacement>: A test's name, from the groups of the match.",
  TEST_ARGS: 'list <replacement>: These make the program run that test.',
  TEST_PROPERTIES: 'list [<property> <replacement>]...: For each test.',
} as const;

function duplicateTest(name: Bytes): UserError {
  return new UserError(`This directory already has a test named "${name}".`);
}

function addNamedTest(args: readonly Bytes[], cx: Context): void {
  const name = args[1];
  const options = parseWithoutStrays(ADD_TEST, args, 2);
  const repeated = options.seen.find((keyword, at) => options.seen.indexOf(keyword) < at);
  if (repeated) throw new UserError(`${repeated} may be given only once.`);
  if (name === '') throw new UserError('The NAME of a test may not be empty.');
  if (!options.COMMAND?.length) throw new UserError('A test needs a COMMAND.');
  if (cx.directory.tests.has(name)) throw duplicateTest(name);
  if (options.BUILD_DEPENDS?.length && !isValidTargetName(name)) {
    throw new UserError(`BUILD_DEPENDS needs a test name that is also a valid target name, which "${name}" is not.`);
  }
  const properties = new Properties();
  if (options.WORKING_DIRECTORY) properties.set('WORKING_DIRECTORY', options.WORKING_DIRECTORY);
  cx.directory.tests.set(name, {
    name,
    command: options.COMMAND,
    named: true,
    expandLists: options.COMMAND_EXPAND_LISTS,
    configurations: options.CONFIGURATIONS ?? [],
    buildDepends: options.BUILD_DEPENDS ?? [],
    properties,
    policies: cx.policies,
    backtrace: cx.backtrace(),
  });
}

/** Repeating this form replaces the test's command. */
function addPlainTest([name, ...command]: readonly Bytes[], cx: Context): void {
  const existing = cx.directory.tests.get(name);
  if (existing?.named) throw duplicateTest(name);
  cx.directory.tests.set(name, {
    name,
    named: false,
    expandLists: false,
    configurations: [],
    buildDepends: [],
    properties: new Properties(),
    policies: cx.policies,
    backtrace: cx.backtrace(),
    ...existing,
    command,
  });
}

function discoverTests(args: readonly Bytes[], cx: Context): void {
  const options = parseStrictly(DISCOVER_TESTS, args);
  const required = <T extends Bytes | Bytes[]>(keyword: string, value: T | undefined): T => {
    if (!value?.length) throw new UserError(`${keyword} is required, and needs a value.`);
    return value;
  };
  const pairs = (keyword: string, words: Bytes[] = []): Bytes[] => {
    if (words.length % 2 !== 0) throw new UserError(`${keyword} takes pairs of a name and a value.`);
    return words;
  };
  cx.directory.testDiscoveries.push({
    testsBefore: cx.directory.tests.size,
    command: required('COMMAND', options.COMMAND),
    expandLists: options.COMMAND_EXPAND_LISTS,
    configurations: options.CONFIGURATIONS ?? [],
    discoveryArgs: required('DISCOVERY_ARGS', options.DISCOVERY_ARGS),
    discoveryMatch: required('DISCOVERY_MATCH', options.DISCOVERY_MATCH),
    discoveryProperties: pairs('DISCOVERY_PROPERTIES', options.DISCOVERY_PROPERTIES),
    testName: required('TEST_NAME', options.TEST_NAME),
    testArgs: required('TEST_ARGS', options.TEST_ARGS),
    testProperties: pairs('TEST_PROPERTIES', options.TEST_PROPERTIES),
    policies: cx.policies,
    backtrace: cx.backtrace(),
  });
}

export const testCommands: Commands = {
  add_test: overloaded('Adds a test.', [
    form(
      'NAME <new test> COMMAND <file or target> [<argument>...]',
      'May name targets and use generator expressions.',
      ADD_TEST,
      addNamedTest,
    ),
    form('<new test> <file> [<argument>...]', 'Runs the program as it is written.', addPlainTest),
  ]),
  discover_tests: command(
    '',
    'Adds the tests that a program lists when testing starts.',
    DISCOVER_TESTS,
    discoverTests,
  ),
  enable_testing: command('[...]', 'Writes the test files for this directory and those below.', (_args, cx) =>
    cx.set('CMAKE_TESTING_ENABLED', '1'),
  ),
};
