// The generators, and the traits in which they differ. Code asks for a trait, and never compares a generator's name.

import type { Bytes } from '../base/bytes';

export interface Traits {
  /** Its line in --help. */
  readonly summary: string;
  /** Whether one build folder has several configurations, each with its own build file and subfolders. */
  readonly multiConfig: boolean;
  /** The generator whose traits a check has, which is built in one configuration. */
  readonly checksWith: GeneratorName;
  /** The programs that run its files, in order of preference. The second has the usual name. */
  readonly tools: readonly Bytes[];
  /** The file that the tool starts from. As a goal, it configures again if that is due. */
  buildFile(config?: Bytes): Bytes;
  /** Makes the tool print each command. */
  readonly verboseOption: Bytes;
  /** Lets the tool run many jobs, where the user gave no number. */
  readonly parallelOptions: readonly Bytes[];
  /** The tool's command line starts with these. */
  readonly toolOptions: readonly Bytes[];
  /** Whether the tool prints a step's output as it comes, so that comments and progress in it are of use. */
  readonly streamsOutput: boolean;
  /** Whether CMAKE_COLOR_MAKEFILE colours its progress lines. */
  readonly coloursProgress: boolean;

  /** Whether compilers and linkers run in the top build folder, or in that of the target's directory. */
  readonly runsFrom: 'top' | 'directory';
  /** Whether it builds `foo.i` and `foo.s` on request and lists each target's flags in files, so that the plan should say how. */
  readonly wantsInspection: boolean;
  /** Whether objects that a target does not compile itself follow its own on the link line, or lead. */
  readonly linksOwnObjectsFirst: boolean;
  /** The variables with which a project asks it to link through a response file. */
  responseFileSwitches(language: Bytes): readonly Bytes[];
  /** Whether `$(NAME)` in a command or a definition is a variable of Make's, such as `$(MAKE)`. */
  readonly hasMakeVariables: boolean;
  /** Whether projects write link flags for a linker that no shell starts, so that `$ORIGIN` needs no quotes. */
  readonly linksWithoutShell: boolean;
  /** Whether it can order C++ sources by the modules that they import. */
  readonly scansCxxModules: boolean;
  /** By language, the first version of the tool that can order sources by their modules. */
  readonly ordersModulesSince: Readonly<Record<Bytes, Bytes | undefined>>;
  /** Whether it honours IMPLICIT_DEPENDS. */
  readonly scansImplicitDepends: boolean;
  /** Where the relative paths of a DEPFILE start under the old behaviour of CMP0116. */
  readonly oldDepfilesStartFrom: 'top' | 'directory';
  /** Whether `$<TARGET_OBJECTS>` spells out "." as the folder of a single configuration. */
  readonly namesConfigFolder: boolean;
  /** Whether projects count on a target to start only once those that it depends on are finished. */
  readonly ordersWholeTargets: boolean;
  /** Whether a step sees that a file has changed which an earlier step writes without declaring it. */
  readonly rereadsTimes: boolean;
  /** The syntax of the files in which the build notes which steps wait for which modules. */
  readonly dyndepFormat: 'ninja' | 'make';
  /** Whether projects count on every Fortran source to be preprocessed, whatever its extension. */
  readonly preprocessesFortran: boolean;
  /** The directory properties that name more for `clean` to remove. */
  readonly cleanProperties: readonly Bytes[];
}

export type GeneratorName = 'Ninja' | 'Ninja Multi-Config' | 'Unix Makefiles';

const NINJA: Traits = {
  summary: 'Generates build.ninja.',
  multiConfig: false,
  checksWith: 'Ninja',
  tools: ['ninja-build', 'ninja', 'samu'],
  buildFile: () => 'build.ninja',
  verboseOption: '-v',
  parallelOptions: [],
  toolOptions: [],
  streamsOutput: false,
  coloursProgress: false,
  runsFrom: 'top',
  wantsInspection: false,
  linksOwnObjectsFirst: false,
  responseFileSwitches: () => ['CMAKE_NINJA_FORCE_RESPONSE_FILE'],
  hasMakeVariables: false,
  linksWithoutShell: false,
  scansCxxModules: true,
  ordersModulesSince: { CXX: '1.11', Fortran: '1.10' },
  scansImplicitDepends: false,
  oldDepfilesStartFrom: 'top',
  namesConfigFolder: true,
  ordersWholeTargets: false,
  rereadsTimes: false,
  dyndepFormat: 'ninja',
  preprocessesFortran: true,
  cleanProperties: ['ADDITIONAL_CLEAN_FILES'],
};

export const GENERATORS: Readonly<Record<GeneratorName, Traits>> = {
  Ninja: NINJA,
  'Ninja Multi-Config': {
    ...NINJA,
    summary: 'Generates build-<Config>.ninja for each configuration.',
    multiConfig: true,
    buildFile: (config) => (config === undefined ? 'build.ninja' : `build-${config}.ninja`),
    namesConfigFolder: false,
  },
  'Unix Makefiles': {
    summary: 'Generates Makefiles for GNU Make.',
    multiConfig: false,
    checksWith: 'Unix Makefiles',
    tools: ['gmake', 'make'],
    buildFile: () => 'Makefile',
    verboseOption: 'VERBOSE=1',
    parallelOptions: ['-j'],
    // Make prefers a GNUmakefile or a makefile, which a project that is built in its source folder may have.
    toolOptions: ['-f', 'Makefile'],
    streamsOutput: true,
    coloursProgress: true,
    runsFrom: 'directory',
    wantsInspection: true,
    linksOwnObjectsFirst: true,
    responseFileSwitches: (language) =>
      ['OBJECTS', 'LIBRARIES'].map((what) => `CMAKE_${language}_USE_RESPONSE_FILE_FOR_${what}`),
    hasMakeVariables: true,
    linksWithoutShell: true,
    scansCxxModules: false,
    ordersModulesSince: {},
    scansImplicitDepends: true,
    oldDepfilesStartFrom: 'directory',
    namesConfigFolder: false,
    ordersWholeTargets: true,
    rereadsTimes: true,
    dyndepFormat: 'make',
    preprocessesFortran: false,
    cleanProperties: ['ADDITIONAL_CLEAN_FILES', 'ADDITIONAL_MAKE_CLEAN_FILES'],
  },
};

export const GENERATOR_NAMES = Object.keys(GENERATORS) as readonly GeneratorName[];
export const DEFAULT_GENERATOR: GeneratorName = 'Unix Makefiles';

/** The configuration that a file of this name is the build file of, if any. */
export function configurationOfBuildFile(name: Bytes): Bytes | undefined {
  return /^build-(.+)\.ninja$/.exec(name)?.[1];
}
