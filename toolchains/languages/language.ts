// What describes a language, whatever its compiler.

import { type Bytes, lower } from '../../lib/base/bytes';
import type { Lookup, Variables } from '../variables';

export interface Standard {
  readonly level: Bytes;
  /** The highest value of __STDC_VERSION__ or __cplusplus that means this standard; drafts have lower ones. */
  readonly published: number;
  /** Besides `<language>_std_<level>`, without the language's prefix. */
  readonly features?: string;
}

export interface Headers {
  /** Of the file that gathers a target's precompiled headers. */
  readonly extension: Bytes;
  /** A macro that this file tests before it includes them. */
  readonly guard?: Bytes;
  /** The other languages whose headers it can read. */
  readonly reads: readonly Bytes[];
}

export interface Language {
  readonly name: Bytes;
  /**
   * A `compiler` is identified and then tried out, an `assembler` only identified.
   * An `untried` compiler is not run before the build.
   */
  readonly kind: 'compiler' | 'assembler' | 'untried';
  /** Enabled by a project() that names no language, and used by a check that names none. */
  readonly isDefault?: boolean;
  /** The language that it extends. A target's standard, and the environment's compiler, default to those of that one. */
  readonly base?: Language;

  /** The environment variables that name the compiler and its flags. */
  readonly compilerEnv: Bytes;
  readonly flagsEnv: Bytes;
  /** Programs to look for, best first. */
  readonly programs: readonly Bytes[];
  /** Those that are better still if an enabled language has a compiler of that ID. */
  readonly programsByFamily?: Readonly<Record<Bytes, readonly Bytes[]>>;
  /** An environment variable that names a folder, in whose bin it is looked for first. */
  readonly rootEnv?: Bytes;
  /** Programs that come with an untried compiler, by the end of their CMAKE_<LANG>_ variable. */
  readonly tools?: Readonly<Record<string, Bytes>>;
  /** Languages whose compiler serves for this one too. */
  readonly borrowsFrom?: readonly Bytes[];
  /** Projects enable it on every system, and have sources in it only where its program exists. */
  readonly mayLackProgram?: boolean;

  /** Of the sources that tsmake writes. */
  readonly extension: Bytes;
  /** Languages that give up the source extensions which they share with this one, when both are enabled. */
  readonly outranks?: readonly Bytes[];
  /** What the -x option of GCC and Clang calls it. */
  readonly driverName?: Bytes;
  /** A program that does nothing, with which a compiler is tried out. */
  readonly emptyProgram?: Bytes;

  /** The values of <LANG>_STANDARD, oldest first. */
  readonly standards?: readonly Standard[];
  /** The language whose standard a target has for this one too, unless it is given its own. */
  readonly standardsFrom?: Bytes;
  /** Whether target_compile_features() can ask for its standards. */
  readonly hasFeatures?: boolean;
  readonly hasLinkTimeOptimization?: boolean;
  /** Present if headers can be precompiled, and verified, in it. */
  readonly headers?: Headers;
  /** How the name of a unity source ends, if it has unity builds. */
  readonly unitySuffix?: Bytes;
  /** The analysers that can run on its sources, by the end of their <LANG>_ property. */
  readonly linters?: readonly Bytes[];
  /** Its compiler must be told even of the include folders that its preprocessor searches anyway. */
  readonly needsImplicitFolders?: boolean;
  /** Its links get no options that depend on which linker it is, and -rdynamic only if C is enabled. */
  readonly linksPlainly?: boolean;
  /** One more warning that makes check_compiler_flag() fail. */
  readonly flagComplaint?: RegExp;

  /** Saved with the detected compiler. */
  readonly facts: Variables;
  /** Used where neither the platform nor the project has set them. An empty one is always used. */
  defaults(get: Lookup): Variables;
}

export function featuresOf(language: Bytes, standard: Standard): Bytes[] {
  const names = [`std_${standard.level}`, ...(standard.features?.split(' ') ?? [])];
  return names.map((name) => `${lower(language)}_${name}`);
}
