// discover_tests(): asks a program for its tests.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import type { Host } from '../../host/host';
import { runProgram } from '../../host/process';
import { parseStrictly } from '../../language/keywords';
import { compileRegex } from '../../language/regex';
import { findProgram, hostOf } from './launch';
import { commandText, TestCase } from './test-case';

const DISCOVER_TESTS = {
  COMMAND: 'list',
  DISCOVERY_ARGS: 'list',
  DISCOVERY_MATCH: 'value',
  DISCOVERY_PROPERTIES: 'list',
  TEST_NAME: 'value',
  TEST_ARGS: 'list',
  TEST_PROPERTIES: 'list',
} as const;

export interface DiscoveredTest {
  readonly name: Bytes;
  readonly command: readonly Bytes[];
  readonly properties: readonly Bytes[];
}

function listing(lister: TestCase, host: Host): Bytes {
  const command = [findProgram(lister, host) ?? lister.command[0], ...lister.command.slice(1)];
  const done = runProgram(hostOf(lister, host), command, { timeoutSeconds: lister.numeric('TIMEOUT') });
  if (done.status === 0) return done.stdout;
  const cause = done.failure ?? `exit code ${done.status}`;
  throw new UserError(
    `Cannot list the tests (${cause}). Has the program been built?\n ${commandText(command)}\n${done.stderr}`,
  );
}

export function discoverTests(args: readonly Bytes[], folder: Bytes, host: Host): DiscoveredTest[] {
  const options = parseStrictly(DISCOVER_TESTS, args);
  const {
    COMMAND = [],
    DISCOVERY_ARGS = [],
    DISCOVERY_MATCH,
    TEST_NAME,
    TEST_ARGS = [],
    TEST_PROPERTIES = [],
  } = options;
  if (COMMAND.length === 0 || !DISCOVERY_MATCH || !TEST_NAME) {
    throw new UserError('COMMAND, DISCOVERY_MATCH and TEST_NAME are required.');
  }
  const lister = new TestCase(0, '', [...COMMAND, ...DISCOVERY_ARGS], folder);
  lister.setPairs(options.DISCOVERY_PROPERTIES ?? []);
  const pattern = compileRegex(DISCOVERY_MATCH);
  return listing(lister, host)
    .split(/\r?\n/)
    .flatMap((line) => {
      const match = line === '' ? null : pattern.exec(line);
      if (!match) return [];
      const fill = (text: Bytes): Bytes => text.replace(/\\(\d)/g, (_, group) => match[Number(group)] ?? '');
      return [
        { name: fill(TEST_NAME), command: [...COMMAND, ...TEST_ARGS.map(fill)], properties: TEST_PROPERTIES.map(fill) },
      ];
    });
}
