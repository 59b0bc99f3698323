// Works out MPI's settings for a language, and keeps them in the cache: from the compiler, a wrapper or pkg-config.

import { type Bytes, lower } from '../../../base/bytes';
import { basename, dirname, isAbsolute, normalize } from '../../../base/paths';
import { splitShellWords } from '../../../base/shell';
import { unique } from '../../../language/values/lists';
import { type Finder, listNames } from '../finder';
import { libraryFiles, splitFlags, valuesOf } from '../flags';
import { type ByLanguage, builds } from './languages';
import { mpiProgram, PRINTS_LIBRARY_VERSION } from './mpi-fortran';

interface Binding {
  readonly wrappers: string;
  /** Those that come first with GCC. */
  readonly gnuWrappers: string;
  readonly pkgConfig: Bytes;
  readonly program: Bytes;
  /** Prints what MPI_Get_library_version() gives. */
  readonly versionProgram: Bytes;
}

const IN_C = {
  program:
    '#include <mpi.h>\nint main(int count, char **words) { return MPI_Init(&count, &words) + MPI_Finalize(); }\n',
  versionProgram: `#include <mpi.h>
#include <stdio.h>
static char text[MPI_MAX_LIBRARY_VERSION_STRING];
int main(void) { int length; return MPI_Get_library_version(text, &length) != MPI_SUCCESS || puts(text) < 0; }
`,
};

export const MPI_BINDINGS: ByLanguage<Binding> = {
  C: { wrappers: 'mpicc mpcc mpicc_r mpcc_r', gnuWrappers: 'mpigcc mpgcc', pkgConfig: 'mpi-c', ...IN_C },
  CXX: {
    wrappers: 'mpicxx mpiCC mpcxx mpCC mpic++ mpc++ mpicxx_r mpiCC_r',
    gnuWrappers: 'mpig++ mpg++ mpigxx',
    pkgConfig: 'mpi-cxx',
    ...IN_C,
  },
  Fortran: {
    wrappers: 'mpif95 mpif95_r mpf95 mpf95_r mpif90 mpif90_r mpf90 mpf90_r mpif77 mpif77_r mpf77 mpf77_r mpifc mpifort',
    gnuWrappers: 'mpigfortran mpgfortran mpigfortran_r mpgfortran_r mpig77 mpig77_r mpg77 mpg77_r',
    pkgConfig: 'mpi-fort',
    program: mpiProgram('F77_HEADER'),
    versionProgram: mpiProgram('F77_HEADER', PRINTS_LIBRARY_VERSION),
  },
};

interface Flags {
  readonly compile: readonly Bytes[];
  readonly link: readonly Bytes[];
}

/** What wrappers answer to, by family: Open MPI, MPICH, Cray, and any other. Those of one line are asked together. */
const QUESTIONS: readonly (readonly [compile: Bytes, link?: Bytes])[] = [
  ['-showme:compile', '-showme:link'],
  ['-compile-info', '-link-info'],
  ['--cray-print-opts=cflags', '--cray-print-opts=libs'],
  ['-show'],
  ['-showme'],
];

/** How a distribution built MPI, which a project should not inherit. */
const PACKAGING_OPTION = /^-f(?:stack-protector|(?:no-)?strict-aliasing|PI[CE]$|pi[ce]$|lto|fat-lto-objects)/;
const PACKAGING_LINK_FLAG = /^-Wl,(?:-z,(?:relro|now|noexecstack|pie)$|-L)/;

export function withSuffix(finder: Finder, names: string): Bytes[] {
  return listNames(names).map((name) => name + finder.cx.text('MPI_EXECUTABLE_SUFFIX'));
}

function interrogate(finder: Finder, wrapper: Bytes): Flags | undefined {
  const { cx, name } = finder;
  const extra = splitShellWords(cx.get(`${name}_COMPILER_FLAGS`) ?? cx.text('MPI_COMPILER_FLAGS'));
  for (const [compileOption, linkOption] of QUESTIONS) {
    const compile = finder.ask([wrapper, ...extra, compileOption]);
    const link = compile !== undefined && linkOption ? finder.ask([wrapper, ...extra, linkOption]) : compile;
    if (compile !== undefined && link) return { compile: splitShellWords(compile), link: splitShellWords(link) };
  }
  return undefined;
}

/** The wrapper that the user named, else the one beside the launcher, else any. */
function findWrapper(finder: Finder, language: Bytes): Bytes | undefined {
  const { cx, name } = finder;
  const variable = `${name}_COMPILER`;
  const given = finder.value(variable);
  if (given) {
    const path = isAbsolute(given) ? given : finder.locate('program', [given]);
    if (path && cx.scope.get(variable) === undefined)
      cx.setCache(variable, path, 'FILEPATH', `MPI's compiler for ${language}.`, true);
    else finder.set({ [variable]: path });
    cx.markAdvanced(variable);
    return path;
  }
  const { wrappers, gnuWrappers } = MPI_BINDINGS[language];
  const isGnu = cx.text(`CMAKE_${language}_COMPILER_ID`) === 'GNU';
  const names = withSuffix(finder, isGnu ? `${gnuWrappers} ${wrappers}` : wrappers);
  const launcher = finder.value('MPIEXEC_EXECUTABLE');
  const beside = launcher && isAbsolute(launcher) ? [dirname(launcher), dirname(dirname(launcher))] : [];
  const hints = [...beside, ...finder.folders('MPI_HOME $MPI_HOME $I_MPI_ROOT')];
  return (
    finder.program(variable, names, { hints, suffixes: ['bin', 'sbin'], only: true }) ?? finder.program(variable, names)
  );
}

function fromPkgConfig(finder: Finder, language: Bytes): Flags | undefined {
  const { cx, name } = finder;
  finder.pkgConfigHints(`${name}_PKG`, MPI_BINDINGS[language].pkgConfig);
  if (!cx.isTrue(`${name}_PKG_FOUND`)) return undefined;
  return { compile: cx.list(`${name}_PKG_CFLAGS`), link: cx.list(`${name}_PKG_LDFLAGS`) };
}

/** Keeps a value unless the user has given one. */
export function keep(finder: Finder, key: Bytes, values: readonly Bytes[], separator = ';'): void {
  const { cx, name } = finder;
  const variable = `${name}_${key}`;
  const help = `The ${lower(key).replaceAll('_', ' ')} of ${name}.`;
  cx.setCache(variable, cx.text(variable) || values.join(separator), 'STRING', help, !cx.isTrue(variable));
  cx.markAdvanced(variable);
}

/** Gives each file a variable MPI_<name>_LIBRARY, and returns the names. */
function nameFiles({ cx }: Finder, files: readonly Bytes[]): Bytes[] {
  return files.map((file) => {
    const name = basename(file).split('.')[0];
    cx.setCache(`MPI_${name}_LIBRARY`, file, 'FILEPATH', 'A library of MPI.');
    cx.markAdvanced(`MPI_${name}_LIBRARY`);
    return name;
  });
}

function keepFlags(finder: Finder, language: Bytes, { compile, link }: Flags, extraFiles: readonly Bytes[]): void {
  const { cx } = finder;
  const words = compile.map((flag) => flag.replace(/^-Wp,/, ''));
  const includeDirs = valuesOf(words, '-I').map((folder) => cx.files.realPath(folder) ?? normalize(folder));
  const definitions = valuesOf(words, '-D').filter((definition) => !definition.startsWith('_FORTIFY_SOURCE'));
  const options = words.filter((flag) => /^-(?:f|pthread$)/.test(flag) && !PACKAGING_OPTION.test(flag));
  keep(finder, 'COMPILER_INCLUDE_DIRS', unique(includeDirs));
  keep(finder, 'COMPILE_DEFINITIONS', definitions);
  keep(finder, 'COMPILE_OPTIONS', unique(options));

  const folders = [...valuesOf(link, '-L'), ...valuesOf(link, '-Wl,-L')];
  const [names] = splitFlags(link, '-l');
  const files = names.flatMap((name) => finder.library(`MPI_${name}_LIBRARY`, [name], { hints: folders }) ?? []);
  keep(finder, 'LIB_NAMES', [...nameFiles(finder, libraryFiles(link)), ...names, ...nameFiles(finder, extraFiles)]);
  const forLinker = link.filter(
    (flag, at) => (/^-(?:Wl,|Xlinker$)/.test(flag) || link[at - 1] === '-Xlinker') && !PACKAGING_LINK_FLAG.test(flag),
  );
  // A folder that gave no library may hold those that the others need.
  const used = [
    ...[...files, ...libraryFiles(link)].map(dirname),
    ...cx.list(`CMAKE_${language}_IMPLICIT_LINK_DIRECTORIES`),
  ];
  const unused = folders.filter((folder) => !used.includes(normalize(folder))).map((folder) => `-L${folder}`);
  const flags = [...forLinker, ...unused, ...(link.includes('-pthread') ? ['-pthread'] : [])];
  keep(
    finder,
    'LINK_FLAGS',
    flags.map((flag) => (flag.includes(' ') ? `"${flag}"` : flag)),
    ' ',
  );
}

/** The variable with the folder of the header, or for Fortran that of the modules if there is no header. */
export function headerVariable({ cx, name }: Finder): Bytes {
  if (name !== 'MPI_Fortran') return `${name}_HEADER_DIR`;
  return cx.isTrue(`${name}_F77_HEADER_DIR`) ? `${name}_F77_HEADER_DIR` : `${name}_MODULE_DIR`;
}

export function isBuiltIn({ cx, name }: Finder, language: Bytes): boolean {
  return cx.text(`${name}_COMPILER`) === cx.text(`CMAKE_${language}_COMPILER`) && !cx.isTrue(`${name}_LIB_NAMES`);
}

export function detectMpi(finder: Finder, language: Bytes): void {
  const { cx, name } = finder;
  if (cx.isTrue(`${name}_LIB_NAMES`) && cx.isTrue(headerVariable(finder))) return;
  const givenFiles = cx.isTrue(`${name}_LIB_NAMES`) ? [] : cx.list(`${name}_LIBRARIES`);
  const givenFolders = [...cx.list(`${name}_ADDITIONAL_INCLUDE_DIRS`), ...cx.list(`${name}_INCLUDE_PATH`)];
  if (givenFiles.length > 0 && givenFolders.length > 0) {
    keep(finder, 'ADDITIONAL_INCLUDE_DIRS', givenFolders);
    keep(finder, 'LIB_NAMES', nameFiles(finder, givenFiles));
    return;
  }
  const isPinned = cx.isTrue(`${name}_COMPILER`);
  const mayBeBuiltIn = (!isPinned || isBuiltIn(finder, language)) && !cx.isTrue('MPI_ASSUME_NO_BUILTIN_MPI');
  if (mayBeBuiltIn && builds(finder, language, MPI_BINDINGS[language].program, `_${name}_WORKS`)) {
    cx.setCache(`${name}_COMPILER`, cx.text(`CMAKE_${language}_COMPILER`), 'FILEPATH', 'The compiler has MPI.', true);
    cx.markAdvanced(`${name}_COMPILER`);
    return;
  }
  const skipsWrapper = cx.isTrue(
    cx.get('MPI_SKIP_COMPILER_WRAPPER') ? 'MPI_SKIP_COMPILER_WRAPPER' : 'MPI_GUESS_LIBRARY_NAME',
  );
  const wrapper = skipsWrapper ? undefined : findWrapper(finder, language);
  let flags = wrapper ? interrogate(finder, wrapper) : undefined;
  finder.set({ [`${name}_WRAPPER_FOUND`]: flags !== undefined });
  // Another implementation must not stand in for the one that was chosen.
  const isChosen = isPinned || cx.isTrue('MPI_EXECUTABLE_SUFFIX');
  if (!isChosen && !cx.isTrue('MPI_SKIP_GUESSING')) flags ??= fromPkgConfig(finder, language);
  if (flags) keepFlags(finder, language, flags, givenFiles);
  if (givenFolders.length > 0) keep(finder, 'ADDITIONAL_INCLUDE_DIRS', givenFolders);
}
