// FindOpenMP and FindOpenACC: the flag and the libraries with which each compiler understands their pragmas.

import { linkedLibraries } from '../../../../toolchains/driver-output';
import type { Bytes } from '../../../base/bytes';
import { normalize } from '../../../base/paths';
import { splitShellWords } from '../../../base/shell';
import { FatalError } from '../../../diagnostics/errors';
import type { Finder } from '../finder';
import { valuesOf } from '../flags';
import { fortranConstant } from './fortran-constant';
import { askCompiler, type ByLanguage, builds, findPart, isEnabled, macroValues, perLanguage } from './languages';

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

const OPENACC_VERSIONS: Readonly<Record<string, Bytes>> = { 201111: '1.0', 201306: '2.0', 201510: '2.5' };

const USES_OPENMP = '#include <omp.h>\nint main(void) { return omp_get_max_threads() < _OPENMP ? 0 : 1; }\n';
/** The ways in which Fortran reaches OpenMP's routines. */
const OMP_LIB = { HEADER: "include 'omp_lib.h'", MODULE: 'use omp_lib' };
const usesOmpLib = (statement: Bytes): Bytes =>
  `program probe\n${statement}\nprint *, _OPENMP, omp_get_max_threads()\nend\n`;
const OPENMP_PROGRAMS: ByLanguage<Bytes> = {
  C: USES_OPENMP,
  CXX: USES_OPENMP,
  CUDA: USES_OPENMP,
  Fortran: usesOmpLib('integer, external :: omp_get_max_threads'),
};

const USES_OPENACC = 'int main(void) { return _OPENACC ? 0 : 1; }\n';
const OPENACC_PROGRAMS: ByLanguage<Bytes> = { C: USES_OPENACC, CXX: USES_OPENACC, Fortran: 'print *, _OPENACC\nend\n' };

/** The options with which try_compile() builds with these flags. */
function optionsFor(finder: Finder, flags: Bytes): Bytes[] {
  const includes = `-DINCLUDE_DIRECTORIES=${finder.value(`${finder.name}_INCLUDE_DIR`) ?? ''}`;
  return ['CMAKE_FLAGS', `-DCOMPILE_DEFINITIONS:STRING=${flags}`, includes, 'LINK_OPTIONS', ...splitShellWords(flags)];
}

/** The first of the candidates with which the program builds. */
function workingFlags(finder: Finder, language: Bytes, program: Bytes, candidates: readonly Bytes[]) {
  return candidates.find((flags) =>
    builds(finder, language, program, `_${finder.name}_WORKS`, ...optionsFor(finder, flags)),
  );
}

/** Sets the date of the specification, which the macro holds, and the version that it stands for. */
function describeVersion(finder: Finder, language: Bytes, macro: Bytes, versions: typeof OPENMP_VERSIONS): void {
  const { cx, name } = finder;
  const flags = finder.value(`${name}_FLAGS`);
  if (flags && !cx.isTrue(`${name}_SPEC_DATE`)) {
    // Flang's macro is far behind its module.
    const inModule =
      name === 'OpenMP_Fortran' && fortranConstant(finder, OMP_LIB.MODULE, 'openmp_version', optionsFor(finder, flags));
    const date = inModule ? String(inModule) : macroValues(finder, language, [macro], splitShellWords(flags));
    cx.setCache(`${name}_SPEC_DATE`, date ?? '', 'INTERNAL', `The value of ${macro}.`);
  }
  finder.setVersion(name, versions[cx.text(`${name}_SPEC_DATE`)], 2);
}

/** Finds the libraries that the flags add to a link, and gives their names. */
function findRuntime(finder: Finder, language: Bytes, flags: Bytes): Bytes[] {
  const lines = askCompiler(finder, language, [...splitShellWords(flags), '-###']).split('\n');
  const link = splitShellWords(lines.findLast((line) => / "?-l/.test(line)) ?? '');
  const implicit = finder.cx.list(`CMAKE_${language}_IMPLICIT_LINK_LIBRARIES`);
  const names = linkedLibraries(link).filter(
    (library, at, all) =>
      all.lastIndexOf(library) === at && !implicit.includes(library) && !/^(c|gcc.*|\/.*)$/.test(library),
  );
  const hints = [
    ...valuesOf(link, '-L').map(normalize),
    ...finder.cx.list(`CMAKE_${language}_IMPLICIT_LINK_DIRECTORIES`),
  ];
  const where = { hints, only: true, options: ['CMAKE_FIND_ROOT_PATH_BOTH'] };
  for (const library of names) finder.library(`OpenMP_${library}_LIBRARY`, [library], where);
  return names;
}

function detectOpenMp(finder: Finder, language: Bytes): void {
  const { cx, name } = finder;
  const given = finder.value(`${name}_FLAGS`);
  if (given && (cx.get(`${name}_LIB_NAMES`) ?? 'NOTFOUND') !== 'NOTFOUND') return;
  const ofClang = cx.text(`CMAKE_${language}_COMPILER_ID`) === 'Clang' ? ['-fopenmp=libomp', '-fopenmp=libiomp5'] : [];
  const flags = workingFlags(finder, language, OPENMP_PROGRAMS[language], given ? [given] : [...ofClang, '-fopenmp']);
  const names = flags ? findRuntime(finder, language, flags).join(';') : 'NOTFOUND';
  cx.setCache(`${name}_FLAGS`, flags ?? 'NOTFOUND', 'STRING', `${language} compiler flags for OpenMP.`, true);
  cx.setCache(`${name}_LIB_NAMES`, names, 'STRING', `${language} libraries for OpenMP.`, true);
  cx.markAdvanced(`${name}_FLAGS`, `${name}_LIB_NAMES`);
}

function findOpenMpFor(finder: Finder, language: Bytes): void {
  const { cx, name } = finder;
  describeVersion(finder, language, '_OPENMP', OPENMP_VERSIONS);
  const flags = finder.value(`${name}_FLAGS`);
  const variables = flags ? cx.list(`${name}_LIB_NAMES`).map((library) => `OpenMP_${library}_LIBRARY`) : [];
  if (!finder.conclude([`${name}_FLAGS`, ...variables])) return;
  for (const [way, statement] of language === 'Fortran' ? Object.entries(OMP_LIB) : [])
    builds(finder, language, usesOmpLib(statement), `${name}_HAVE_OMPLIB_${way}`, ...optionsFor(finder, flags ?? ''));
  const libraries = variables.map((variable) => cx.text(variable));
  finder.set({ [`${name}_LIBRARIES`]: libraries, [`${name}_INCLUDE_DIRS`]: cx.text(`${name}_INCLUDE_DIR`) });
  finder.importInterface(`OpenMP::${name}`, {
    INTERFACE_COMPILE_OPTIONS: `$<$<COMPILE_LANGUAGE:${language}>:SHELL:${flags}>`,
    INTERFACE_INCLUDE_DIRECTORIES: finder.value(`${name}_INCLUDE_DIR`),
    INTERFACE_LINK_LIBRARIES: libraries,
  });
}

export function findOpenMp(finder: Finder): void {
  const languages = Object.keys(OPENMP_PROGRAMS);
  if (!languages.some((language) => isEnabled(finder, language)))
    throw new FatalError(`FindOpenMP needs one of the languages ${languages.join(', ')} to be enabled.`);
  for (const language of languages) if (isEnabled(finder, language)) findPart(finder, language, detectOpenMp);
  perLanguage(finder, languages, findOpenMpFor);
}

function findOpenAccFor(finder: Finder, language: Bytes): void {
  const { cx, name } = finder;
  const accelerator = finder.value('OpenACC_ACCEL_TARGET');
  const flag = cx.text(`CMAKE_${language}_COMPILER_ID`) === 'GNU' ? ['-fopenacc'] : [];
  const works = cx.get(`${name}_FLAGS`) ?? workingFlags(finder, language, OPENACC_PROGRAMS[language], flag);
  const flags = works && accelerator && !works.includes('-foffload=') ? `${works} -foffload=${accelerator}` : works;
  finder.set({ [`${name}_FLAGS`]: flags, [`${name}_OPTIONS`]: flags && splitShellWords(flags) });
  finder.with({ [`${name}_FLAGS`]: works }, () => describeVersion(finder, language, '_OPENACC', OPENACC_VERSIONS));
  if (!finder.conclude(`${name}_FLAGS`)) return;
  const options = `$<$<COMPILE_LANGUAGE:${language}>:SHELL:${flags}>`;
  finder.importInterface(`OpenACC::${name}`, { INTERFACE_COMPILE_OPTIONS: options, INTERFACE_LINK_OPTIONS: options });
}

export function findOpenAcc(finder: Finder): void {
  const languages = Object.keys(OPENACC_PROGRAMS).filter((language) => isEnabled(finder, language));
  for (const language of languages) findPart(finder, language, findOpenAccFor);
  finder.set({ OpenACC_FOUND: languages.some((language) => finder.value(`OpenACC_${language}_FOUND`)) });
  if (!finder.value('OpenACC_FOUND')) finder.conclude('OpenACC_FOUND');
}
