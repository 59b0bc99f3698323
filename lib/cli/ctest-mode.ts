// The program tsctest: reads its command line, and chooses what to do.

import type { Bytes } from '../base/bytes';
import { absolute } from '../base/paths';
import { readVariables } from '../ctest/configuration';
import { Driver } from '../ctest/driver';
import { CTEST_OPTIONS, type Options, parseCommandLine } from '../ctest/options';
import { Printer } from '../ctest/printer';
import type { Presets } from '../ctest/session';
import { findTestFile } from '../ctest/tests/test-list';
import { UserError } from '../diagnostics/errors';
import { exitCodeOf } from '../driver';
import { describeOptions } from '../driver/option-parser';
import type { Host } from '../host/host';
import { terminalColumns } from '../host/output';
import { fullPath } from '../language/values/file-names';
import { CMAKE_VERSION, TSMAKE_VERSION } from '../language/version';
import type { Installation } from '../model/project';
import type { Catalog } from '../presets/catalog';
import { isSmartTerminal } from './terminal';

// Each of these is loaded only by a run that needs it.
const buildAndTest = (): typeof import('../ctest/build-and-test') => require('../ctest/build-and-test');
const client = (): typeof import('../ctest/dashboard/client') => require('../ctest/dashboard/client');
const presets = (): typeof import('../presets') => require('../presets');
const scripts = (): typeof import('../ctest/script') => require('../ctest/script');
const testProcess = (): typeof import('../ctest/script/test-process') => require('../ctest/script/test-process');

/** CTest ignores a word that belongs to no option, and many scripts run `ctest .`. */
function warnOfStrays(strays: readonly Bytes[], host: Host): void {
  for (const stray of strays.filter((word) => absolute(word, host.cwd) !== host.cwd)) {
    host.print('stderr', `Warning: "${stray}" is ignored. Choose tests with -R, and a folder with --test-dir.\n`);
  }
}

function catalogOf(options: Options, host: Host): Catalog {
  return presets().openCatalog({ presetsFile: options.get('--presets-file') }, host);
}

function withPreset(given: Options, args: readonly Bytes[], host: Host): Options {
  const name = given.get('--preset');
  if (name === undefined) return given;
  const { options } = parseCommandLine(presets().useTestPreset(catalogOf(given, host), name, args, host));
  // This variable outranks the preset, though not the command line.
  const noTests = host.env.get('CTEST_NO_TESTS_ACTION');
  if (noTests && !given.has('--no-tests')) options.add('--no-tests', [noTests]);
  return options;
}

function presetsIn(sourceDir: Bytes, presetsFile: Bytes | undefined, host: Host): Presets {
  const catalog = presets().openCatalog({ presetsFile }, host, sourceDir);
  return {
    has: (kind, name) => catalog.usable(kind).some((preset) => preset.name === name),
    binaryDir: (name) => catalog.get('configure', name).fields.binaryDir as Bytes | undefined,
    testArguments: (name, own) => presets().useTestPreset(catalog, name, [], own),
  };
}

function usage(): Bytes {
  return `Usage\n  tsctest [options] [-- <arguments for every test>...]\n\nOptions\n${describeOptions(CTEST_OPTIONS)}`;
}

function printerOf(options: Options, host: Host): Printer {
  const log = options.get('--output-log');
  const logFile = log && fullPath(log, host.cwd, host);
  if (logFile) host.files.write(logFile, '');
  const columns = isSmartTerminal('stdout', host) ? terminalColumns() : undefined;
  return new Printer(host, { quiet: options.has('--quiet'), logFile, columns });
}

async function runTests(options: Options, host: Host, installation: Installation): Promise<number> {
  const openPresets = (sourceDir: Bytes, file: Bytes | undefined): Presets => presetsIn(sourceDir, file, host);
  const base = { options, host, installation, openPresets, printer: printerOf(options, host) };
  if (options.has('--script-step')) return testProcess().serveTestStep(base);
  if (options.has('--script') || options.has('--script-new-process')) return scripts().runScripts(base);
  const folder = fullPath(options.get('--test-dir') ?? '', host.cwd, host);
  const session = { ...base, variable: readVariables(options, host, installation, folder) };
  const namesSteps = options.all('--dashboard').some((text) => !text.includes('='));
  const isDashboard = namesSteps || options.has('--test-action') || options.has('--test-model');
  if (isDashboard && !options.has('--show-only')) return client().runDashboard(session);
  const driver = new Driver(session);
  return driver.list() ? 0 : (await driver.run()).exitCode;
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
    presets().printPresets(catalogOf(options, host), 'test', host);
    return 0;
  }
  if (options.has('--build-and-test')) return buildAndTest().buildAndTest(options, host, installation.cmakeCommand);
  return runTests(withPreset(options, args, host), host, installation);
}

export function runCtest(args: readonly Bytes[], host: Host, installation: Installation): Promise<number> {
  return run(args, host, installation).catch((error: unknown) =>
    exitCodeOf(host, () => {
      throw error;
    }),
  );
}
