// What describes a family of compilers, and the command line that it shares with others.

import type { Bytes } from '../../lib/base/bytes';
import type { Policies } from '../../lib/language/policies';
import { compareVersions } from '../../lib/language/values/truth';
import { featuresOf, type Language } from '../languages/language';
import type { Variables } from '../variables';

/** A compiler as it was detected. */
export interface Compiler {
  readonly language: Language;
  readonly family: Family;
  /** Its file name, without the folder. */
  readonly program: Bytes;
  /** Empty for an assembler. */
  readonly version: Bytes;
  /** Those under which its language is enabled. */
  readonly policies: Policies;
}

/** How the project calls a compiler that is not yet identified. */
export interface Call {
  /** Shell text: the program and its first arguments. */
  readonly command: Bytes;
  /** Shell text: CMAKE_<LANG>_FLAGS. */
  readonly flags: Bytes;
  /** CMAKE_<LANG>_COMPILER_TARGET. */
  readonly target: Bytes;
}

/** A command that makes a compiler say what it is. All that it prints is the answer. */
export interface Question {
  readonly line: Bytes;
  /** Written to the folder in which it runs. */
  readonly files?: Readonly<Record<string, Bytes>>;
  /** The language's name after -x, if the line is one for GCC. That lets the answer be kept between build folders. */
  readonly driverName?: Bytes;
}

/** The first program that a compiler builds. */
export interface FirstBuild {
  /** What identified the compiler. */
  readonly answer: Bytes;
  /** What compiling and linking printed, with CMAKE_<LANG>_VERBOSE_FLAG and CMAKE_<LANG>_VERBOSE_LINK_FLAG. */
  readonly output: Bytes;
  /** CMAKE_LIBRARY_ARCHITECTURE_REGEX. */
  readonly architecturePattern: Bytes;
  readonly excludedLinkFolders: readonly Bytes[];
  readonly excludedLibraries: readonly Bytes[];
}

/** A style of command line. */
export interface Frontend {
  /** As CMAKE_<LANG>_COMPILER_FRONTEND_VARIANT names it. Platforms add their flags to `GNU`. */
  readonly variant: Bytes;
  /** Asked in order, until one succeeds. */
  questions(language: Language, call: Call): Question[];
  /** What is wrong with a compiler that gave this answer, as the rest of a sentence about it. */
  objection?(answer: Bytes, id: Bytes): { readonly text: Bytes; readonly isFatal: boolean } | undefined;
  /** The target's ABI, the linker, and what the compiler adds to every command. Saved with the compiler. */
  targetFacts?(build: FirstBuild): Variables;
}

export interface Family {
  /** CMAKE_<LANG>_COMPILER_ID. Families may share one if they differ in their languages or their frontend. */
  readonly id: Bytes;
  readonly frontend: Frontend;
  /** A program whose name matches is asked this family's questions first. */
  readonly programs?: RegExp;
  compiles(language: Language): boolean;
  /** The version, default standard and other facts in an answer; undefined if it is another family's. */
  identify(answer: Bytes, language: Language): Variables | undefined;
  /** Programs by the end of their CMAKE_<LANG>_COMPILER_ variable. They may carry a version. */
  readonly companions?: Readonly<Record<string, Bytes>>;
  /** Programs that it prefers to those of binutils, by the end of their CMAKE_ variable, and since which version. */
  readonly tools?: Readonly<Record<string, readonly [name: Bytes, since?: Bytes]>>;
  /** Programs that take the place of all of binutils, by the end of their CMAKE_ variable. */
  readonly binutils?: Readonly<Record<string, readonly Bytes[]>>;
  /** Saved with the compiler, also when a toolchain file dictates its identity. */
  facts?(language: Language): Variables;
  /** Its flags and rules. CMAKE_DEPFILE_FLAGS_{L} and CMAKE_{L}_DEPFILE_FORMAT say how it reports dependencies. */
  variables(compiler: Compiler, read: (variable: Bytes) => Bytes): Variables;
  /** What each build type adds to CMAKE_<LANG>_FLAGS_<CONFIG>_INIT. */
  readonly buildTypeFlags?: Readonly<Record<string, Bytes>>;
  /** The options that select a standard; undefined if this version does not know it. */
  standardOptions?(compiler: Compiler, level: Bytes): readonly [strict: Bytes, extended: Bytes] | undefined;
  /** The values of LINKER_TYPE that it can serve on Linux. */
  linkerTypes?(compiler: Compiler): Variables;
}

export function since(compiler: Compiler, version: Bytes): boolean {
  return compareVersions(compiler.version, version) >= 0;
}

/** The newest standard that a compiler knows, and the compile features of each. */
export function featureFacts(compiler: Compiler): Variables {
  const { family, language } = compiler;
  const facts: Record<string, Bytes> = {};
  const all: Bytes[] = [];
  for (const standard of language.standards ?? []) {
    const isKnown = family.standardOptions?.(compiler, standard.level) !== undefined;
    const features = isKnown && language.hasFeatures ? featuresOf(language.name, standard) : [];
    all.push(...features);
    facts[`CMAKE_{L}${standard.level}_COMPILE_FEATURES`] = features.join(';');
    facts['CMAKE_{L}_COMPILE_FEATURES'] = all.join(';');
    if (isKnown) facts['CMAKE_{L}_STANDARD_LATEST'] = standard.level;
  }
  return facts;
}

/** The options for each standard that a compiler knows. */
export function standardVariables(compiler: Compiler): Variables {
  const variables: Record<string, Bytes> = {};
  for (const { level, features } of compiler.language.standards ?? []) {
    const options = compiler.family.standardOptions?.(compiler, level);
    if (!options) continue;
    variables[`CMAKE_{L}${level}_STANDARD_COMPILE_OPTION`] = options[0];
    variables[`CMAKE_{L}${level}_EXTENSION_COMPILE_OPTION`] = options[1];
    if (features) variables[`CMAKE_{L}${level}_STANDARD__HAS_FULL_SUPPORT`] = 'ON';
  }
  return variables;
}
