// FindOpenMP: the flag and the libraries with which each compiler does OpenMP.

import { linkedLibraries } from '../../../../toolchains/driver-output';
import type { Bytes } from '../../../base/bytes';
import { normalize } from '../../../base/paths';
import { splitShellWords } from '../../../base/shell';
import type { Finder } from '../finder';
import { builds, enabledLanguages, perLanguage, valuesOf } from './compiler-flags';

const OPENMP_VERSIONS: Readonly<Record<string, Bytes>> = {
  200203: '2.0',
  200505: '2.5',
  200805: '3.0',
  201107: '3.1',
  201307: '4.0',
  201511: '4.5',
  201611: '5.0',
  201811: '5.0',
  202011: '5.1',
  202111: '5.2',
  202411: '6.0',
};

const USES_OPENMP = '#include <omp.h>\nint main(void) { return omp_get_max_threads() < _OPENMP ? 0 : 1; }\n';

/** Runs the compiler of a language on an empty source. */
function askCompiler(finder: Finder, language: Bytes, ...args: readonly Bytes[]): Bytes {
  const { cx } = finder;
  const [target, sysroot] = [finder.value(`CMAKE_${language}_COMPILER_TARGET`), finder.value('CMAKE_SYSROOT')];
  const command = [
    cx.text(`CMAKE_${language}_COMPILER`),
    ...splitShellWords(`${cx.text(`CMAKE_${language}_COMPILER_ARG1`)} ${cx.text(`CMAKE_${language}_FLAGS`)}`),
    ...(target && cx.text(`CMAKE_${language}_COMPILER_ID`) === 'Clang' ? [`--target=${target}`] : []),
    ...(sysroot ? [`--sysroot=${sysroot}`] : []),
  ];
  return finder.ask([...command, ...args, '-x', language === 'C' ? 'c' : 'c++', '/dev/null'], 'both') ?? '';
}

/** Finds the flag, and the libraries that it adds to a link. */
function detectOpenMp(finder: Finder, language: Bytes): void {
  const { cx } = finder;
  const name = `OpenMP_${language}`;
  if (cx.isTrue(`${name}_FLAGS`) && (cx.get(`${name}_LIB_NAMES`) ?? 'NOTFOUND') !== 'NOTFOUND') return;
  const byDefault =
    cx.text(`CMAKE_${language}_COMPILER_ID`) === 'Clang' ? ['-fopenmp=libomp', '-fopenmp=libiomp5'] : [];
  const given = finder.value(`${name}_FLAGS`);
  const flags = (given ? [given] : [...byDefault, '-fopenmp']).find((candidate) =>
    builds(
      finder,
      language,
      USES_OPENMP,
      `_${name}_WORKS`,
      'CMAKE_FLAGS',
      `-DCOMPILE_DEFINITIONS:STRING=${candidate}`,
      'LINK_OPTIONS',
      ...splitShellWords(candidate),
    ),
  );
  let names: Bytes[] | undefined;
  if (flags) {
    const lines = askCompiler(finder, language, ...splitShellWords(flags), '-###').split('\n');
    const link = splitShellWords(lines.findLast((line) => / "?-l/.test(line)) ?? '');
    const implicit = cx.list(`CMAKE_${language}_IMPLICIT_LINK_LIBRARIES`);
    names = linkedLibraries(link).filter(
      (library, at, all) =>
        all.lastIndexOf(library) === at && !implicit.includes(library) && !/^(c|gcc.*|\/.*)$/.test(library),
    );
    const where = {
      hints: valuesOf(link, '-L').map(normalize),
      options: ['NO_DEFAULT_PATH', 'CMAKE_FIND_ROOT_PATH_BOTH'],
    };
    for (const library of names) finder.library(`OpenMP_${library}_LIBRARY`, [library], where);
  }
  cx.setCache(`${name}_FLAGS`, flags ?? 'NOTFOUND', 'STRING', `${language} compiler flags for OpenMP.`, true);
  cx.setCache(`${name}_LIB_NAMES`, names?.join(';') ?? 'NOTFOUND', 'STRING', `${language} libraries for OpenMP.`, true);
  cx.markAdvanced(`${name}_FLAGS`, `${name}_LIB_NAMES`);
}

function findOpenMpFor(finder: Finder, language: Bytes): void {
  const { cx, name } = finder;
  const flags = finder.value(`${name}_FLAGS`);
  if (flags && !cx.isTrue(`${name}_SPEC_DATE`)) {
    const macros = askCompiler(finder, language, ...splitShellWords(flags), '-dM', '-E');
    cx.setCache(
      `${name}_SPEC_DATE`,
      /define _OPENMP ([0-9]+)/.exec(macros)?.[1] ?? '',
      'INTERNAL',
      'The value of _OPENMP.',
    );
  }
  const version = OPENMP_VERSIONS[cx.text(`${name}_SPEC_DATE`)];
  finder.set({ [`${name}_VERSION`]: version });
  finder.setVersionParts(version, `${name}_VERSION_MAJOR ${name}_VERSION_MINOR`);
  const variables = flags ? cx.list(`${name}_LIB_NAMES`).map((library) => `OpenMP_${library}_LIBRARY`) : [];
  if (!finder.conclude([`${name}_FLAGS`, ...variables])) return;
  const libraries = variables.map((variable) => cx.text(variable));
  finder.set({ [`${name}_LIBRARIES`]: libraries, [`${name}_INCLUDE_DIRS`]: cx.text(`${name}_INCLUDE_DIR`) });
  finder.importInterface(`OpenMP::${name}`, {
    INTERFACE_COMPILE_OPTIONS: `$<$<COMPILE_LANGUAGE:${language}>:SHELL:${flags}>`,
    INTERFACE_INCLUDE_DIRECTORIES: finder.value(`${name}_INCLUDE_DIR`),
    INTERFACE_LINK_LIBRARIES: libraries,
  });
}

export function findOpenMp(finder: Finder): void {
  for (const language of enabledLanguages(finder)) detectOpenMp(finder, language);
  perLanguage(finder, findOpenMpFor);
}
