// The program tsctest: reads its command line, and wires the interpreter into the test driver.

import type { Bytes } from '../base/bytes';
import { absolute } from '../base/paths';
import { buildAndTest } from '../ctest/build-and-test';
import { Driver } from '../ctest/driver';
import { OPTIONS, type OptionName, type OptionRow, Options } from '../ctest/options';
import { findTestFile, type ScriptRunner } from '../ctest/test-list';
import { Stop, UserError } from '../diagnostics/errors';
import { exitCodeOf } from '../driver';
import { createScriptContext } from '../driver/context';
import { describeOptions, type Option, parseOptions } from '../driver/option-parser';
import { Host } from '../host/host';
import { terminalColumns } from '../host/output';
import { CMAKE_VERSION, TSMAKE_VERSION } from '../language/version';
import type { Installation } from '../model/project';
import { openCatalog, printPresets, useTestPreset } from '../presets';
import type { Catalog } from '../presets/catalog';
import { isSmartTerminal } from './terminal';

const EXIT_CODE_OF_UNREADABLE_TESTS = 8;

const CTEST_OPTIONS: readonly Option<Options>[] = OPTIONS.map((row: OptionRow) => ({
  ...row,
  apply(options, value, rest) {
    const more = rest.splice(0, row.more?.(rest, value) ?? 0);
    options.add(row.names[0] as OptionName, value === '' && !row.value?.startsWith('<') ? more : [value, ...more]);
  },
}));

function parseCommandLine(args: readonly Bytes[]): { options: Options; strays: Bytes[] } {
  const options = new Options();
  return { options, strays: parseOptions(CTEST_OPTIONS, args, options) };
}

/** CTest ignores a word that belongs to no option, and many scripts run `ctest .`. */
function warnOfStrays(strays: readonly Bytes[], host: Host): void {
  for (const stray of strays.filter((word) => absolute(word, host.cwd) !== host.cwd)) {
    host.print('stderr', `Warning: "${stray}" is ignored. Choose tests with -R, and a folder with --test-dir.\n`);
  }
}

function catalogOf(options: Options, host: Host): Catalog {
  return openCatalog({ presetsFile: options.get('--presets-file') }, host);
}

function withPreset(given: Options, args: readonly Bytes[], host: Host): Options {
  const name = given.get('--preset');
  if (name === undefined) return given;
  const { options } = parseCommandLine(useTestPreset(catalogOf(given, host), name, args, host));
  // This variable outranks the preset, though not the command line.
  const noTests = host.env.get('CTEST_NO_TESTS_ACTION');
  if (noTests && !given.has('--no-tests')) options.add('--no-tests', [noTests]);
  return options;
}

function scriptRunner(host: Host, installation: Installation): ScriptRunner {
  return ({ path, folder, variables, commands }) => {
    // The environment is shared, so that set(ENV{...}) reaches the tests.
    const cx = createScriptContext(new Host(host.env, folder, host.print, host.world), installation);
    cx.runtime.install(commands);
    for (const [name, value] of Object.entries(variables)) cx.set(name, value);
    try {
      cx.include(path);
    } catch (error) {
      throw error instanceof Stop ? new Stop(EXIT_CODE_OF_UNREADABLE_TESTS) : error;
    }
    return (name) => cx.get(name);
  };
}

function usage(): Bytes {
  return `Usage\n  tsctest [options] [-- <arguments for every test>...]\n\nOptions\n${describeOptions(CTEST_OPTIONS)}`;
}

function terminalWidth(host: Host): number | undefined {
  return isSmartTerminal('stdout', host) ? terminalColumns() : undefined;
}

async function run(args: readonly Bytes[], host: Host, installation: Installation): Promise<number> {
  const { options, strays } = parseCommandLine(args);
  warnOfStrays(strays, host);
  if (options.has('--help') || options.has('--version')) {
    const version = `ctest version ${CMAKE_VERSION}\n\nThis is tsctest ${TSMAKE_VERSION}, the test driver of tsmake.\n`;
    host.print('stdout', options.has('--help') ? usage() : version);
    return 0;
  }
  if (args.length === 0 && !findTestFile(host, host.cwd)) {
    throw new UserError('This folder has no CTestTestfile.cmake. Run tsctest in a build folder, or give --test-dir.');
  }
  if (options.has('--list-presets')) {
    printPresets(catalogOf(options, host), 'test', host);
    return 0;
  }
  if (options.has('--build-and-test')) return buildAndTest(options, host, installation.cmakeCommand);
  return new Driver(withPreset(options, args, host), host, scriptRunner(host, installation), terminalWidth(host)).run();
}

export function runCtest(args: readonly Bytes[], host: Host, installation: Installation): Promise<number> {
  return run(args, host, installation).catch((error: unknown) =>
    exitCodeOf(host, () => {
      throw error;
    }),
  );
}
