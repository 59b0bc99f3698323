// What the API takes and gives.

import type { CacheType } from '../model/cache';
import type { GeneratorName } from '../model/generators';
import type { TargetType } from '../model/target';
import type { Step } from '../plan/step';

export type { CacheType, GeneratorName, TargetType };

export interface RunOptions {
  /** By default, those of this process. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  readonly cwd?: string;
  /** Gets what the command line would print. By default nothing is printed. */
  readonly onOutput?: (stream: 'stdout' | 'stderr', text: string) => void;
}

/** A boolean becomes ON or OFF, and an array a list. */
export type DefinitionValue = string | number | boolean | readonly (string | number | boolean)[];

export interface ConfigureOptions extends RunOptions {
  /** By default, the one that the build folder was made for, or else the working folder. */
  readonly source?: string;
  /** It may be left to a preset. */
  readonly build?: string;
  /** The name of a configure preset. */
  readonly preset?: string;
  readonly generator?: GeneratorName;
  /** Cache entries, as -D sets them. A name may carry a type: `ZLIB_ROOT:PATH`. One that is undefined is left out. */
  readonly definitions?: Readonly<Record<string, DefinitionValue | undefined>>;
  /** Any other options of the command line, such as `--fresh`. */
  readonly args?: readonly string[];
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
  /** `language` is one that the project has enabled, such as `C` or `CXX`. */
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

export interface ProjectTest {
  readonly name: string;
  /** The program and its arguments, with a target's name as its file and generator expressions evaluated. */
  readonly command: readonly string[];
  readonly cwd: string;
  readonly properties: Readonly<Record<string, string>>;
  readonly origin: readonly Location[];
}

export interface CacheItem {
  readonly name: string;
  readonly type: CacheType;
  readonly value: string;
  readonly help: string;
  readonly advanced: boolean;
  /** Whether the user gave it, as opposed to the project or a search. */
  readonly setByUser: boolean;
}

export interface Explanation {
  /** What the command line prints. */
  readonly text: string;
  /** What it prints with --json. */
  readonly data: Readonly<Record<string, unknown>>;
  /** Reasons to doubt the answer. */
  readonly caveats: readonly string[];
}

export interface FolderDifference extends Explanation {
  readonly differs: boolean;
}

/** One error of a project's, or of the options. */
export interface Problem {
  readonly message: string;
  /** The command, then its callers. Empty if it has no place in a file. */
  readonly origin: readonly Location[];
}

/** `cache`, `why`, `diff` and `write` throw once the build folder has been configured again. */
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
  /** Those of add_test(), in the folders where testing is enabled. */
  tests(configuration?: string): ProjectTest[];
  /** Sorted by name. */
  cache(): CacheItem[];
  /** What `--why` answers. */
  why(text: string, options?: { readonly target?: string; readonly configuration?: string }): Explanation;
  /** What `--diff` says of this build folder and another. Call `write` first. */
  diff(otherBuild: string, configuration?: string): FolderDifference;
  /** Writes build.ninja or the Makefiles, compile_commands.json, and the scripts for installing and testing. */
  write(): void;
}
