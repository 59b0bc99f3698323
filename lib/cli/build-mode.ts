// tsmake --build: runs ninja or make in a build folder.

import type { Bytes } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import { didYouMean } from '../diagnostics/suggest';
import { loadExistingCache } from '../driver/build-folder';
import { readSteps } from '../driver/earlier-builds';
import { type Option, parseOptions } from '../driver/option-parser';
import type { BuildRequest } from '../driver/request';
import type { Host } from '../host/host';
import { runProgram } from '../host/process';
import { fullPath } from '../language/values/file-names';
import { requireConfiguration } from '../model/configurations';
import {
  configurationOfBuildFile,
  DEFAULT_GENERATOR,
  GENERATOR_NAMES,
  GENERATORS,
  type Traits,
} from '../model/generators';
import { presetOptions } from './preset-options';

type Apply = Option<BuildRequest>['apply'];

const UNFINISHED = 'This folder was not configured to the end. Run tsmake on it again.';

function checkedJobs(jobs: Bytes, what: string): Bytes {
  if (!/^(?:0*[1-9]\d{0,8})?$/.test(jobs)) throw new UserError(`${what} is a positive number of jobs, not "${jobs}".`);
  return jobs;
}

const setJobs: Apply = (request, joined, rest) => {
  request.jobs = checkedJobs(joined || (/^(?:\d|$)/.test(rest[0] ?? '-') && rest.shift()) || '', '--parallel');
};

const addTargets: Apply = ({ targets }, first, rest) => {
  targets.push(first);
  while (rest.length > 0 && !rest[0].startsWith('-')) targets.push(rest.shift() as Bytes);
};

/** The mode --watch takes these out before the rest is read. */
const needsWatch: Apply = () => {
  throw new UserError('--test goes with one --watch. To build and test once, run: tsctest --test-dir <build> --build');
};

// biome-ignore format: one option a line
export const BUILD_OPTIONS: readonly Option<BuildRequest>[] = [
  { names: ['-t', '--target'], value: '<name>...', help: 'Build these, and not all.', apply: addTargets },
  { names: ['-j', '--parallel'], value: '[ <jobs>]', help: 'Run this many jobs at once.', apply: setJobs },
  { names: ['--config'], value: '<name>', help: 'Build this configuration, if the folder has several.', apply: (request, config) => Object.assign(request, { config }) },
  { names: ['--clean-first'], help: 'Clean, then build.', apply: (request) => Object.assign(request, { cleanFirst: true }) },
  { names: ['-v', '--verbose'], help: 'Show each command.', apply: (request) => Object.assign(request, { verbose: true }) },
  { names: ['--watch'], help: 'Stay, and build again when a file changes.', apply: needsWatch },
  { names: ['--test'], help: 'With --watch, run the affected tests after each build.', apply: needsWatch },
  ...presetOptions('build'),
  // Only Visual Studio has package references.
  { names: ['--resolve-package-references'], value: '<name>', apply: () => {} },
  { names: ['--use-stderr'], apply: () => {} },
  { names: ['--'], apply: ({ toolOptions }, _, rest) => toolOptions.push(...rest.splice(0)) },
];

/** The tool's options that choose a configuration. A folder with a single one ignores the choice. */
function choiceOf(config: Bytes | undefined, traits: Traits, folder: Bytes, { files }: Host): Bytes[] {
  if (!config || !traits.multiConfig) return [];
  const known = files.list(folder).flatMap((name) => configurationOfBuildFile(name) ?? []);
  if (known.length === 0) throw new UserError(UNFINISHED);
  return ['-f', traits.buildFile(requireConfiguration(config, known.sort(), '--config'))];
}

/** Ninja does this itself. Make has only the list that its `help` prints. */
function suggestTargets(asked: readonly Bytes[], folder: Bytes, host: Host): void {
  const known: Bytes[] = host.files.readIfReadable(`${folder}/CMakeFiles/help.txt`)?.match(/(?<=^\.\.\. ).*/gm) ?? [];
  const makefile = known.length > 0 ? (readSteps(host.files, `${folder}/Makefile`) ?? '') : '';
  const phonyNames = (makefile.match(/(?<=^\.PHONY: ).*/gm) ?? []).flatMap((line) => line.split(' '));
  const all = [...known, ...phonyNames.filter((name) => /^[\w.+-]+$/.test(name))];
  for (const name of makefile ? asked : []) {
    const hint = all.includes(name) ? '' : didYouMean(name, all);
    if (hint) host.print('stderr', `There is no target "${name}".${hint}\n`);
  }
}

export function build(request: BuildRequest, host: Host): number {
  if (!request.folder) throw new UserError('--build needs a build folder, or --preset.');
  const cwd = fullPath(request.folder, host.cwd, host);
  const cache = loadExistingCache(host.files, cwd);
  const tool = cache.get('CMAKE_MAKE_PROGRAM');
  if (!tool) throw new UserError(UNFINISHED);
  // CMake has more generators, such as "Kate - Ninja", whose files the same tools run.
  const generator = GENERATOR_NAMES.find((name) => cache.get('CMAKE_GENERATOR')?.endsWith(name));
  const traits = GENERATORS[generator ?? DEFAULT_GENERATOR];
  const { parallelOptions, verboseOption } = traits;
  const toolOptions = [...traits.toolOptions, ...choiceOf(request.config, traits, cwd, host)];
  const level = host.env.get('CMAKE_BUILD_PARALLEL_LEVEL');
  const jobs = request.jobs ?? (level === undefined ? undefined : checkedJobs(level, 'CMAKE_BUILD_PARALLEL_LEVEL'));
  const options = [
    ...(jobs === undefined ? [] : jobs === '' ? parallelOptions : [`-j${jobs}`]),
    ...(request.verbose || host.env.has('VERBOSE') ? [verboseOption] : []),
  ];
  const run = (args: readonly Bytes[]): number => {
    const { status, failure } = runProgram(host, [tool, ...toolOptions, ...args], {
      cwd,
      inherit: true,
    });
    if (status === undefined)
      throw new UserError(`Cannot run "${tool}": ${failure}. Install it, or configure with -DCMAKE_MAKE_PROGRAM.`);
    return status;
  };
  if (request.targets.includes('clean') && request.targets.length > 1) {
    throw new UserError('"clean" cannot be built together with other targets. Use --clean-first.');
  }
  const status =
    (request.cleanFirst && run(['clean'])) || run([...options, ...request.toolOptions, ...request.targets]);
  if (status !== 0) suggestTargets(request.targets, cwd, host);
  return status;
}

function parseBuildRequest(args: readonly Bytes[]): BuildRequest {
  const request: BuildRequest = { targets: [], toolOptions: [] };
  const [folder, extra] = parseOptions(BUILD_OPTIONS, args, request);
  if (extra !== undefined) throw new UserError(`Unexpected argument "${extra}". Name a target with --target.`);
  return { ...request, folder };
}

/** With its preset applied. Undefined once presets have been listed. */
export function buildRequestOf(args: readonly Bytes[], host: Host): BuildRequest | undefined {
  const request = parseBuildRequest(args);
  if (!request.listPresets && !request.preset) return request;
  const { openCatalog, printPresets, useBuildPreset } = require('../presets') as typeof import('../presets');
  const catalog = openCatalog(request, host);
  if (request.listPresets) printPresets(catalog, request.listPresets, host);
  else if (request.preset) return useBuildPreset(catalog, request.preset, request, host);
  return undefined;
}

export function runBuildMode(args: readonly Bytes[], host: Host): number {
  const request = buildRequestOf(args, host);
  return request ? build(request, host) : 0;
}
