// The API: configure a project, look at it and ask about it, and write its build files.
// Text crosses this boundary as ordinary JavaScript strings. The command line runs the same stages.

import { checkOptions, expect } from './api/arguments';
import {
  describeAnswer,
  describeCache,
  describeStep,
  describeTarget,
  describeTests,
  type Guard,
  optional,
  originOf,
} from './api/describe';
import type { ConfiguredProject, ConfigureOptions, FolderDifference, Problem, RunOptions } from './api/types';
import { type Bytes, fromNative, toNative } from './base/bytes';
import { absolute } from './base/paths';
import { UserError } from './diagnostics/errors';
import { configureAndPlan, exitCodeOf } from './driver';
import { thisInstallation } from './driver/installation';
import { parseCommandLine } from './driver/options';
import { openBuildFolder } from './driver/questions';
import type { Request } from './driver/request';
import { openBuiltFolder } from './explain/built/folder';
import { diffFolders } from './explain/compare/diff';
import { namingConfiguration, watchingPlans } from './explain/configuration';
import { explainFlag } from './explain/why/flag';
import { Inquiry } from './explain/why/inquiry';
import { explainWhy } from './explain/why/name';
import { Host } from './host/host';
import { printerFor } from './plan/command';
import { type Planned, withDoubts } from './record/replay';

export type * from './api/types';
export { CMAKE_VERSION, TSMAKE_VERSION } from './language/version';

/** The project, the options or a question had errors. The message is what the command line would print. */
export class ConfigureError extends Error {
  override readonly name = 'ConfigureError';
  /** Where the first error is, if it has a place. */
  readonly file: string | undefined;
  readonly line: number | undefined;

  constructor(
    message: string,
    readonly errors: readonly Problem[] = [],
  ) {
    super(message);
    const [place] = errors[0]?.origin ?? [];
    [this.file, this.line] = [place?.file, place?.line];
  }
}

/** Throws what `check` finds wrong with a caller's arguments. */
function checked<T>(check: () => T): T {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new ConfigureError(error.message, [{ message: error.message, origin: [] }]);
  }
}

const textOf = (value: string, what: string): Bytes => fromNative(checked(() => expect(value, 'a string', what)));

/** A host of its own, and what runs a stage on it and throws its errors. */
function startRun(options: RunOptions, call: string): { host: Host; guarded: Guard } {
  checked(() => checkOptions(options, call));
  const { env, cwd = '', onOutput } = options;
  let complaints = '';
  let problems: Problem[] = [];
  const host = Host.ofProcess((stream, text) => {
    if (stream === 'stderr') complaints += text;
    onOutput?.(stream, toNative(text));
  }, env);
  host.cwd = absolute(fromNative(cwd), host.cwd);
  const { root } = thisInstallation();
  const guarded: Guard = (stage) => {
    let result: ReturnType<typeof stage> | undefined;
    [complaints, problems] = ['', []];
    const exitCode = exitCodeOf(host, (reporter) => {
      reporter.listeners.add(({ severity, message, backtrace }) => {
        // A fault that a standard module reports lies at the line that called it.
        const origin = originOf(backtrace).filter(({ file }) => !file.startsWith(`${toNative(root)}/`));
        if (severity === 'error') problems.push({ message: toNative(message), origin });
      });
      result = stage(reporter);
      return undefined;
    });
    if (exitCode !== 0) throw new ConfigureError(toNative(complaints).trimEnd(), problems);
    return result as ReturnType<typeof stage>;
  };
  return { host, guarded };
}

function spell(name: string, value: unknown, isElement = false): string {
  if (Array.isArray(value) && !isElement) return value.map((element) => spell(name, element, true)).join(';');
  if (typeof value === 'boolean') return value ? 'ON' : 'OFF';
  if (typeof value === 'string') return isElement ? value.replaceAll(';', '\\;') : value;
  if (Number.isFinite(value)) return String(value);
  throw new UserError(`The definition ${fromNative(name)} must be a string, a number, a boolean or an array of those.`);
}

function argumentsOf({ source, build, preset, generator, definitions = {}, args = [] }: ConfigureOptions): Bytes[] {
  const named = Object.entries({ '-S': source, '-B': build, '--preset': preset, '-G': generator });
  const defines = Object.entries(definitions).flatMap(([name, value]) =>
    value === undefined ? [] : `-D${name}='${spell(name, value)}'`,
  );
  return [...named.flatMap(([option, value]) => (value === undefined ? [] : [option, value])), ...defines, ...args].map(
    fromNative,
  );
}

function requestOf(options: ConfigureOptions, host: Host): Request {
  const args = argumentsOf(options);
  const line = parseCommandLine(args, host);
  if (!line.preset && !line.request.refresh) return line.request;
  const { openCatalog, prepareRefresh, withConfigurePreset } = require('./presets') as typeof import('./presets');
  if (!line.preset) {
    prepareRefresh(line, host);
    return line.request;
  }
  return withConfigurePreset(openCatalog(line, host, line.request.sourceDir), line.preset, args, host).request;
}

function compare(first: string, second: string, configuration: string | undefined, host: Host): FolderDifference {
  const names = {
    first: textOf(first, 'Each build folder of diff()'),
    second: textOf(second, 'Each build folder of diff()'),
  };
  const [a, b] = [names.first, names.second].map((name) => openBuiltFolder(absolute(name, host.cwd), host));
  const config = configuration && textOf(configuration, 'A configuration');
  const answer = diffFolders({ folders: { first: a, second: b }, names, installation: thisInstallation(), config });
  return { ...describeAnswer(answer), differs: answer.data.differs };
}

/** What `--diff` says of two build folders. Either may be CMake's. Throws a ConfigureError. */
export function diff(
  first: string,
  second: string,
  options: RunOptions & { readonly configuration?: string } = {},
): FolderDifference {
  const { host, guarded } = startRun(options, 'diff()');
  return guarded(() => compare(first, second, options.configuration, host));
}

/** Reads the project and saves its cache. Throws a ConfigureError, as do the methods of the result. */
export function configure(options: ConfigureOptions = {}): ConfiguredProject {
  const { host, guarded } = startRun(options, 'configure()');
  // A question starts from the environment that the project has not changed yet.
  let pristine = host;
  const generation = guarded((reporter) => {
    const request = requestOf(options, host);
    if (request.binaryDir === undefined) throw new UserError('Give a build folder, or a preset that has a binaryDir.');
    pristine = host.fork();
    return configureAndPlan(request, request.binaryDir, host, thisInstallation(), reporter);
  });
  const planned = (configuration?: string): Planned =>
    guarded(() => generation.planned(configuration && textOf(configuration, 'A configuration'), 'The call'));
  const { project } = planned().plan;
  /** Questions about a target share one replay for each configuration. */
  const inquiries = new Map<Bytes, Inquiry>();
  let isWritten = false;
  return {
    source: toNative(project.sourceDir),
    build: toNative(project.binaryDir),
    generator: project.generator,
    variable: (name) => optional(project.root.get(textOf(name, 'The name of a variable'))),
    configurations: generation.configurations.all.map(toNative),
    targets(configuration) {
      const { resolver } = planned(configuration);
      return guarded(() =>
        project.directories.flatMap(({ targets }) => targets.map((each) => describeTarget(each, resolver, guarded))),
      );
    },
    steps(configuration) {
      const { plan } = planned(configuration);
      const printer = printerFor(plan);
      return plan.steps.map((step) => describeStep(step, printer));
    },
    tests(configuration) {
      const { resolver } = planned(configuration);
      return guarded(() => describeTests(project.root, resolver));
    },
    cache() {
      guarded(generation.requireCurrent);
      return describeCache(planned().resolver);
    },
    why(text, about = {}) {
      checked(() => checkOptions(about, 'why()'));
      const { target, configuration } = about;
      const { config } = planned(configuration).plan;
      const open = () => openBuildFolder(project.binaryDir, pristine, thisInstallation(), false, config);
      return guarded(() => {
        generation.requireCurrent();
        if (!text || typeof text !== 'string') throw new UserError('why() needs a text that is not empty.');
        if (target === undefined) {
          const [folder, last] = watchingPlans(open());
          const ask = () => withDoubts(folder, () => explainWhy(folder, fromNative(text), undefined));
          return describeAnswer(namingConfiguration(last, ask));
        }
        const inquiry = inquiries.get(config) ?? new Inquiry(open()).run();
        inquiries.set(config, inquiry);
        const ask = () => explainFlag(inquiry, fromNative(text), fromNative(target));
        return describeAnswer(namingConfiguration(() => generation.planned(config), ask));
      });
    },
    diff: (otherBuild, configuration) =>
      guarded(() => {
        generation.requireCurrent();
        if (!isWritten) throw new UserError('diff() compares build files. Call write() first.');
        return compare(toNative(project.binaryDir), otherBuild, configuration, pristine);
      }),
    write() {
      guarded(generation.write);
      isWritten = true;
    },
  };
}
