// The API: configure a project, look at its targets and steps, and write its build files.
// Text crosses this boundary as ordinary JavaScript strings. The command line runs the same stages.

import { type Bytes, fromNative, toNative } from './base/bytes';
import { absolute } from './base/paths';
import { type Backtrace, sitesOf } from './diagnostics/backtrace';
import type { Reporter } from './diagnostics/reporter';
import { configureAndPlan, exitCodeOf } from './driver';
import { thisInstallation } from './driver/installation';
import { parseCommandLine } from './driver/options';
import { Host } from './host/host';
import type { GeneratorName } from './model/generators';
import type { Target, TargetType } from './model/target';
import { printerFor, type ShellPrinter } from './plan/command';
import { hasLinkStep } from './plan/link';
import type { Step } from './plan/step';
import type { Planned } from './record/replay';
import type { Item, Resolver } from './resolve/resolver';

export { CMAKE_VERSION, TSMAKE_VERSION } from './language/version';
export type { GeneratorName, TargetType };

export interface ConfigureOptions {
  readonly source: string;
  readonly build: string;
  readonly generator?: GeneratorName;
  /** Cache entries, as -D sets them. A name may carry a type: `ZLIB_ROOT:PATH`. */
  readonly definitions?: Readonly<Record<string, string | boolean>>;
  /** Any other options of the command line, such as `--fresh`. */
  readonly args?: readonly string[];
  /** By default, those of this process. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  readonly cwd?: string;
  /** Gets what the command line would print. By default nothing is printed. */
  readonly onOutput?: (stream: 'stdout' | 'stderr', text: string) => void;
}

export interface Location {
  readonly file: string;
  readonly line: number;
  readonly command: string;
}

export interface Requirement {
  readonly value: string;
  /** The command that set it, then its callers. */
  readonly origin: readonly Location[];
}

/** What a target is built with, its own and inherited alike, with generator expressions evaluated. */
export interface UsageRequirements {
  readonly includeDirectories: readonly Requirement[];
  readonly compileDefinitions: readonly Requirement[];
  readonly compileOptions: readonly Requirement[];
  readonly linkOptions: readonly Requirement[];
  readonly linkLibraries: readonly Requirement[];
}

export interface ProjectTarget {
  readonly name: string;
  readonly type: TargetType;
  readonly origin: readonly Location[];
  /** The program or library that it builds, if any. */
  readonly file: string | undefined;
  readonly sources: readonly string[];
  /** The names of the targets that are built directly before it. */
  readonly dependencies: readonly string[];
  /** A property as get_target_property() gives a stored one. */
  property(name: string): string | undefined;
  requirements(language: string): UsageRequirements;
}

export interface BuildStep {
  readonly kind: Step['kind'];
  readonly target: string | undefined;
  readonly description: string;
  /** Each is a line for the POSIX shell. */
  readonly commands: readonly { readonly cwd: string; readonly line: string }[];
  readonly inputs: readonly string[];
  readonly orderOnly: readonly string[];
  readonly outputs: readonly string[];
  readonly byproducts: readonly string[];
}

export interface ConfiguredProject {
  readonly source: string;
  readonly build: string;
  readonly generator: GeneratorName;
  /** A variable at the end of the top CMakeLists.txt, or else a cache entry. */
  variable(name: string): string | undefined;
  /** CMAKE_BUILD_TYPE alone, or CMAKE_CONFIGURATION_TYPES under a multi-config generator. */
  readonly configurations: readonly string[];
  /** Without a configuration, both describe the one that a plain build uses. */
  targets(configuration?: string): ProjectTarget[];
  steps(configuration?: string): BuildStep[];
  /** Writes build.ninja or the Makefiles, compile_commands.json, and the scripts for installing and testing. */
  write(): void;
}

/** The project, or the options, had errors. The message is what the command line would print. */
export class ConfigureError extends Error {
  override readonly name = 'ConfigureError';
}

function originOf(backtrace: Backtrace | undefined): Location[] {
  return sitesOf(backtrace).map(({ source, line, command }) => ({ file: toNative(source.path), line, command }));
}

function optional(text: Bytes | undefined): string | undefined {
  return text && toNative(text);
}

type Guard = <T>(stage: (reporter: Reporter) => T) => T;

function describeTarget(target: Target, resolver: Resolver, guarded: Guard): ProjectTarget {
  const isLinked = hasLinkStep(target.type);
  const listed = (items: readonly Item[]): Requirement[] =>
    items.map(({ value, backtrace }) => ({ value: toNative(value), origin: originOf(backtrace) }));
  return {
    name: toNative(target.name),
    type: target.type,
    origin: originOf(target.backtrace),
    file: isLinked ? toNative(resolver.artifacts(target).file) : undefined,
    sources: resolver.sources(target).map(({ path }) => toNative(path)),
    dependencies: resolver.buildDependencies(target).map(({ name }) => toNative(name)),
    property: (name) => optional(target.properties.get(fromNative(name))),
    requirements: (language) =>
      guarded(() => ({
        includeDirectories: listed(resolver.includeDirectories(target, language)),
        compileDefinitions: listed(resolver.compileDefinitions(target, language)),
        compileOptions: listed(resolver.compileOptions(target, language)),
        linkOptions: listed(isLinked ? resolver.linkOptions(target) : []),
        linkLibraries: listed(isLinked && target.type !== 'STATIC_LIBRARY' ? resolver.linkLine(target).items : []),
      })),
  };
}

function describeStep(step: Step, printer: ShellPrinter): BuildStep {
  const path = (text: Bytes): string => toNative(printer.expand(text));
  return {
    kind: step.kind,
    target: optional(step.target?.name),
    description: toNative(step.description),
    commands: step.commands.map(({ line, cwd }) => ({ cwd: path(cwd), line: toNative(printer.line(line, cwd)) })),
    inputs: step.inputs.map(path),
    orderOnly: step.orderOnly.map(path),
    outputs: step.outputs.map(path),
    byproducts: step.byproducts.map(path),
  };
}

function argumentsOf({ source, build, generator, definitions = {}, args = [] }: ConfigureOptions): Bytes[] {
  const spell = (value: string | boolean): string => (typeof value === 'string' ? `'${value}'` : value ? 'ON' : 'OFF');
  const defines = Object.entries(definitions).map(([name, value]) => `-D${name}=${spell(value)}`);
  return ['-S', source, '-B', build, ...(generator ? ['-G', generator] : []), ...defines, ...args].map(fromNative);
}

/** Reads the project and saves its cache. Throws a ConfigureError, as do the methods of the result. */
export function configure(options: ConfigureOptions): ConfiguredProject {
  let complaints = '';
  const host = Host.ofProcess((stream, text) => {
    if (stream === 'stderr') complaints += text;
    options.onOutput?.(stream, toNative(text));
  }, options.env);
  host.cwd = absolute(fromNative(options.cwd ?? ''), host.cwd);
  const guarded: Guard = (stage) => {
    let result: ReturnType<typeof stage> | undefined;
    complaints = '';
    const exitCode = exitCodeOf(host, (reporter) => {
      result = stage(reporter);
      return undefined;
    });
    if (exitCode !== 0) throw new ConfigureError(toNative(complaints).trimEnd());
    return result as ReturnType<typeof stage>;
  };

  const generation = guarded((reporter) => {
    const args = argumentsOf(options);
    const line = parseCommandLine(args, host);
    const presets = (): typeof import('./presets') => require('./presets');
    const { request } = line.preset
      ? presets().withConfigurePreset(
          presets().openCatalog(line, host, line.request.sourceDir),
          line.preset,
          args,
          host,
        )
      : line;
    return configureAndPlan(request, request.binaryDir as Bytes, host, thisInstallation(), reporter);
  });
  const planned = (configuration?: string): Planned =>
    guarded(() => generation.planned(configuration && fromNative(configuration), 'The call'));
  const { project } = planned().plan;
  return {
    source: toNative(project.sourceDir),
    build: toNative(project.binaryDir),
    generator: project.generator,
    variable: (name) => optional(project.root.get(fromNative(name))),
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
    write: () => guarded(generation.write),
  };
}
