// enable_testing(), add_test() and discover_tests().

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { expectArguments, MANY, parseStrictly, parseWithoutStrays } from '../../language/keywords';
import type { Commands, Context } from '../../model/context';
import { Properties } from '../../model/properties';
import { isValidTargetName } from '../../model/target';

const ADD_TEST = {
  COMMAND: 'list',
  CONFIGURATIONS: 'list',
  WORKING_DIRECTORY: 'value',
  COMMAND_EXPAND_LISTS: 'flag',
  BUILD_DEPENDS: 'list',
} as const;

const DISCOVER_TESTS = {
  COMMAND: 'list',
  COMMAND_EXPAND_LISTS: 'flag',
  CONFIGURATIONS: 'list',
  DISCOVERY_ARGS: 'list',
  DISCOVERY_MATCH: 'value',
  DISCOVERY_PROPERTIES: 'list',
  TEST_NAME: 'value',
  TEST_ARGS: 'list',
  TEST_PROPERTIES: 'list',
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

function addTest(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 2, MANY, 'add_test(NAME <name> COMMAND <command> [<argument>...])');
  (args[0] === 'NAME' ? addNamedTest : addPlainTest)(args, cx);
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
  add_test: addTest,
  discover_tests: discoverTests,
  enable_testing: (_args, cx) => cx.set('CMAKE_TESTING_ENABLED', '1'),
};
