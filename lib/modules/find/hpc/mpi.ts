// FindMPI: the launcher, and for each language a target made from the settings in the cache.

import { type Bytes, trim } from '../../../base/bytes';
import { splitShellWords } from '../../../base/shell';
import { loadOs } from '../../../host/system-facts';
import { unique } from '../../../language/values/lists';
import type { Finder } from '../finder';
import { builds, isEnabled, macroValues, perLanguage, sourceArguments } from './languages';
import { findFortranFolders, tryFortranMethods } from './mpi-fortran';
import { detectMpi, headerVariable, isBuiltIn, keep, MPI_BINDINGS, withSuffix } from './mpi-settings';

const USES_CXX_BINDINGS = '#include <mpi.h>\nint main() { MPI::Init(); MPI::Finalize(); }\n';
const NO_CXX_BINDINGS = ['MPICH_SKIP_MPICXX', 'OMPI_SKIP_MPICXX', '_MPICC_H'];
const VERSION_MACROS = ['MPI_VERSION', 'MPI_SUBVERSION'];
const FOR_NVCC = '$<$<COMPILE_LANG_AND_ID:CUDA,NVIDIA>:SHELL:-Xcompiler >';

interface Usage {
  readonly includeDirs: readonly Bytes[];
  readonly definitions: readonly Bytes[];
  readonly options: readonly Bytes[];
  readonly linkFlags: Bytes;
  readonly libraries: readonly Bytes[];
}

function libraryVariables({ cx, name }: Finder): Bytes[] {
  return cx.list(`${name}_LIB_NAMES`).map((library) => `MPI_${library}_LIBRARY`);
}

function gatherUsage(finder: Finder, language: Bytes): Usage {
  const { cx, name } = finder;
  for (const key of [
    'COMPILER_INCLUDE_DIRS',
    'ADDITIONAL_INCLUDE_DIRS',
    'COMPILE_DEFINITIONS',
    'COMPILE_OPTIONS',
    'LINK_FLAGS',
  ])
    keep(finder, key, []);
  if (language === 'CXX') {
    cx.setCache('MPI_CXX_SKIP_MPICXX', 'OFF', 'BOOL', 'Leave out the C++ bindings of MPI-2.');
    cx.markAdvanced('MPI_CXX_SKIP_MPICXX');
  }
  const skipped = language === 'CXX' && cx.isTrue('MPI_CXX_SKIP_MPICXX') ? NO_CXX_BINDINGS : [];
  const definitions = unique([...cx.list(`${name}_COMPILE_DEFINITIONS`), ...skipped]);
  finder.set({ [`${name}_COMPILE_DEFINITIONS`]: skipped.length > 0 ? definitions : undefined });
  const folders = [
    ...cx.list(`${name}_COMPILER_INCLUDE_DIRS`),
    ...cx.list(`${name}_ADDITIONAL_INCLUDE_DIRS`),
    ...cx.list(`${name}_ADDITIONAL_INCLUDE_VARS`).flatMap((each) => finder.value(`MPI_${each}_INCLUDE_DIR`) ?? []),
  ];
  // Another implementation's header must not come before this one's.
  const search = (only: boolean): Bytes | undefined =>
    finder.path(`${name}_HEADER_DIR`, 'mpi.h', { hints: folders, only });
  const find = () => (language === 'Fortran' ? findFortranFolders(finder, folders) : (search(true) ?? search(false)));
  const headerDir = isBuiltIn(finder, language) ? [] : find();
  return {
    includeDirs: unique([folders, headerDir ?? []].flat()),
    definitions,
    options: cx.list(`${name}_COMPILE_OPTIONS`),
    linkFlags: cx.text(`${name}_LINK_FLAGS`),
    libraries: libraryVariables(finder).flatMap((variable) => finder.value(variable) ?? []),
  };
}

/** Old scripts read these, which are those of C++ or else of C. */
function publishFormerNames(finder: Finder, { linkFlags, libraries }: Usage): void {
  const { cx, name } = finder;
  for (const key of ['INCLUDE_PATH', 'COMPILE_FLAGS', 'LIBRARIES', 'COMPILER'])
    finder.set({ [`MPI_${key}`]: cx.get(`${name}_${key}`) });
  finder.set({
    MPI_LINK_FLAGS: linkFlags,
    MPI_LIBRARY: libraries[0] ?? 'MPI_LIBRARY-NOTFOUND',
    MPI_EXTRA_LIBRARY: libraries.length > 1 ? libraries.slice(1) : 'MPI_EXTRA_LIBRARY-NOTFOUND',
  });
}

function publish(finder: Finder, { includeDirs, definitions, options, linkFlags, libraries }: Usage): void {
  const { name } = finder;
  const flags = [...options, ...definitions.map((each) => `-D${each}`)].join(' ');
  finder.setEach([`${name}_INCLUDE_DIRS`, `${name}_INCLUDE_PATH`], includeDirs);
  finder.set({ [`${name}_COMPILE_FLAGS`]: flags, [`${name}_LIBRARIES`]: libraries });
  finder.importInterface(`MPI::${name}`, {
    INTERFACE_INCLUDE_DIRECTORIES: includeDirs,
    INTERFACE_COMPILE_DEFINITIONS: definitions,
    INTERFACE_COMPILE_OPTIONS: options.map((flag) =>
      /^-(?:pthread|fexceptions)$/.test(flag) ? FOR_NVCC + flag : flag,
    ),
    INTERFACE_LINK_OPTIONS: linkFlags && `$<HOST_LINK:SHELL:${linkFlags.replaceAll(',', '$<COMMA>')}>`,
    INTERFACE_LINK_LIBRARIES: libraries,
  });
}

/** The options with which try_compile() builds a program that uses MPI. */
function buildOptions({ includeDirs, definitions, options, linkFlags, libraries }: Usage): Bytes[] {
  return [
    ...['CMAKE_FLAGS', `-DINCLUDE_DIRECTORIES=${includeDirs.join(';')}`],
    ...['COMPILE_DEFINITIONS', ...options, ...definitions.map((each) => `-D${each}`)],
    ...['LINK_OPTIONS', ...splitShellWords(linkFlags).map((flag) => `SHELL:"${flag}"`)],
    ...['LINK_LIBRARIES', ...libraries],
  ];
}

function askLibraryVersion(finder: Finder, language: Bytes, options: readonly Bytes[]): void {
  const { cx, name } = finder;
  const variable = `${name}_LIBRARY_VERSION_STRING`;
  if (cx.isTrue(variable)) return;
  const [status, built] = [`MPI_RUN_RESULT_${language}_libver_mpi_normal`, `_${name}_VERSION_BUILDS`];
  const source = sourceArguments(language, MPI_BINDINGS[language].versionProgram);
  cx.invoke('try_run', status, built, ...source, ...options, 'RUN_OUTPUT_VARIABLE', variable);
  finder.set({ [variable]: cx.isTrue(built) && cx.text(status) === '0' ? trim(cx.text(variable)) : 'NOTFOUND' });
}

function findMpiFor(finder: Finder, language: Bytes): void {
  const { cx, name } = finder;
  detectMpi(finder, language);
  const usage = gatherUsage(finder, language);
  publish(finder, usage);
  if (language !== 'Fortran') publishFormerNames(finder, usage);
  const required = isBuiltIn(finder, language)
    ? [`${name}_COMPILER`]
    : [...libraryVariables(finder), `${name}_LIB_NAMES`, headerVariable(finder)];
  const options = buildOptions(usage);
  const isComplete = required.every((variable) => cx.isTrue(variable));
  const fortran = isComplete && language === 'Fortran' ? tryFortranMethods(finder, options) : undefined;
  const works =
    language === 'Fortran'
      ? fortran !== undefined
      : isComplete && builds(finder, language, MPI_BINDINGS[language].program, `_${name}_WORKS`, ...options);
  finder.set({ [`${name}_WORKS`]: works });
  if (works) {
    const includes = usage.includeDirs.map((folder) => `-I${folder}`);
    const version =
      fortran?.version ??
      finder.macroVersion(`${cx.text(`${name}_HEADER_DIR`)}/mpi.h`, VERSION_MACROS) ??
      macroValues(finder, language, VERSION_MACROS, includes, '#include <mpi.h>\n');
    finder.setVersion(name, version, 2);
    if (cx.isTrue('MPI_DETERMINE_LIBRARY_VERSION')) askLibraryVersion(finder, language, options);
  }
  if (language === 'CXX') {
    const mayHave = works && !cx.isTrue('MPI_CXX_SKIP_MPICXX');
    finder.set({
      MPI_MPICXX_FOUND: mayHave && builds(finder, language, USES_CXX_BINDINGS, '_MPI_MPICXX_WORKS', ...options),
    });
  }
  finder.conclude([...required, `${name}_WORKS`]);
}

function findLauncher(finder: Finder): void {
  const { cx } = finder;
  const former = finder.value('MPIEXEC');
  if (former && !cx.isTrue('MPIEXEC_EXECUTABLE'))
    cx.setCache('MPIEXEC_EXECUTABLE', former, 'FILEPATH', "MPI's launcher.", true);
  const names = withSuffix(finder, 'mpiexec mpiexec.hydra mpiexec.mpd mpirun lamexec srun');
  const hints = finder.folders('MPI_HOME $MPI_HOME $I_MPI_ROOT');
  finder.program('MPIEXEC_EXECUTABLE', names, { hints, suffixes: ['bin', 'sbin'] });
  finder.set({ MPIEXEC: cx.text('MPIEXEC_EXECUTABLE') });
  const defaults = {
    MAX_NUMPROCS: String(loadOs().availableParallelism()),
    NUMPROC_FLAG: '-n',
    PREFLAGS: '',
    POSTFLAGS: '',
  };
  for (const [key, value] of Object.entries(defaults)) finder.setting(`MPIEXEC_${key}`, value, 'For running mpiexec.');
}

/** Users of old scripts name the wrapper and its files without a language. After one search, these names are results. */
function adoptFormerNames(finder: Finder, languages: readonly Bytes[]): void {
  const { cx } = finder;
  if (languages.some((language) => cx.get(`MPI_${language}_COMPILER_INCLUDE_DIRS`) !== undefined)) return;
  const given = {
    COMPILER: finder.value('MPI_COMPILER'),
    INCLUDE_PATH: finder.value('MPI_INCLUDE_PATH'),
    LIBRARIES: finder.value('MPI_LIBRARY') && [finder.value('MPI_LIBRARY'), finder.value('MPI_EXTRA_LIBRARY')],
  };
  for (const [key, value] of Object.entries(given)) {
    const variables = ['C', 'CXX'].map((language) => `MPI_${language}_${key}`);
    finder.setEach(
      variables.filter((variable) => !cx.isTrue(variable)),
      value,
    );
  }
}

export function findMpi(finder: Finder): void {
  const languages = Object.keys(MPI_BINDINGS);
  findLauncher(finder);
  adoptFormerNames(finder, languages);
  finder.dependency('PkgConfig', 'QUIET');
  const wanted = finder.wanted(languages.filter((language) => isEnabled(finder, language)));
  if (wanted.has('MPICXX') && !wanted.has('CXX')) wanted.set('CXX', !!wanted.get('MPICXX'));
  perLanguage(finder, languages, findMpiFor, wanted);
  // CMake's manual lists it, but CMake removes it.
  finder.cx.set('MPI_VERSION', undefined);
}
