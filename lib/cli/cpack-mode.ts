// The program tscpack: reads its command line, and hands the request to lib/cpack.

import type { Bytes } from '../base/bytes';
import { checkPackaging, runPackaging } from '../cpack';
import { PACKAGE_GENERATORS } from '../cpack/generators';
import { PACKAGE_OPTIONS, type PackageRequest } from '../cpack/options';
import { exitCodeOf } from '../driver';
import { describeOptions, type Option, parseOptions } from '../driver/option-parser';
import type { PresetChoice } from '../driver/request';
import type { Host } from '../host/host';
import { CMAKE_VERSION, TSMAKE_VERSION } from '../language/version';
import type { Installation } from '../model/project';
import { openCatalog, printPresets, usePackagePreset } from '../presets';
import { presetOptions } from './preset-options';

interface CommandLine extends PackageRequest, PresetChoice {
  answer?: Bytes;
  /** CPack passes over words that belong to no option, and many scripts run `cpack .` or `cpack ..`. */
  strays: Bytes[];
}

function usage(): Bytes {
  const generators = Object.entries(PACKAGE_GENERATORS).map(
    ([name, { summary }]) => `  ${name.padEnd(28)} = ${summary}\n`,
  );
  return `Usage\n  tscpack [options]\n\nOptions\n${describeOptions(CPACK_OPTIONS)}\nGenerators\n${generators.join('')}`;
}

const VERSION = `cpack version ${CMAKE_VERSION}\n\nThis is tscpack ${TSMAKE_VERSION}, the packager of tsmake.\n`;

// biome-ignore format: one option a line
export const CPACK_OPTIONS: readonly Option<CommandLine>[] = [
  ...PACKAGE_OPTIONS,
  ...presetOptions('package'),
  { names: ['--version', '-version'], help: 'Print the version.', apply: (line) => Object.assign(line, { answer: VERSION }) },
  { names: ['-h', '--help', '-help'], help: 'Print this.', apply: (line) => Object.assign(line, { answer: usage() }) },
];

function parseCommandLine(args: readonly Bytes[]): CommandLine {
  const line: CommandLine = { variables: new Map(), strays: [] };
  line.strays = parseOptions(CPACK_OPTIONS, args, line);
  return line;
}

/** A preset's arguments come before the user's, and the run moves to its build folder. */
function withPreset(line: CommandLine, args: readonly Bytes[], host: Host): CommandLine {
  if (line.preset === undefined) return line;
  return parseCommandLine([...usePackagePreset(openCatalog(line, host), line.preset, host), ...args]);
}

export function runCpack(args: readonly Bytes[], host: Host, installation: Installation): number {
  return exitCodeOf(host, (reporter) => {
    const line = parseCommandLine(args);
    for (const stray of line.strays) if (stray !== '.') reporter.warning(`"${stray}" is ignored. See --help.`);
    if (line.answer) host.print('stdout', line.answer);
    else if (line.listPresets) printPresets(openCatalog(line, host), line.listPresets, host);
    else runPackaging(withPreset(line, args, host), host, installation);
    return 0;
  });
}

/** For a workflow, which should not build what it then cannot pack. */
export function checkCpack(
  args: readonly Bytes[],
  host: Host,
  installation: Installation,
  isConfigured: boolean,
): void {
  const own = host.fork();
  checkPackaging(withPreset(parseCommandLine(args), args, own), own, installation, isConfigured);
}
