// The commands that come with FindMatlab.

import type { Bytes } from '../../../base/bytes';
import { basename, dirname } from '../../../base/paths';
import { quoteForShell } from '../../../base/shell';
import { UserError } from '../../../diagnostics/errors';
import { expectArguments, parseKeywords, parseStrictly } from '../../../language/keywords';
import type { Finder } from '../finder';

/** MATLAB exists for one kind of Linux. */
export const MATLAB_PLATFORM = 'glnxa64';
export const MEX_SUFFIX = 'mexa64';

/** Each run of versions: its major number, the year and half of its first release, and its first and last minor numbers. */
const SERIES = [
  [7, 2010.5, 11, 14],
  [8, 2012.5, 0, 6],
  [9, 2016, 0, 14],
] as const;

function releases({ cx }: Finder): [name: Bytes, version: Bytes][] {
  const named = (time: number): Bytes => `R${Math.floor(time)}${time % 1 ? 'b' : 'a'}`;
  const numbered = SERIES.flatMap(([major, start, first, last]) =>
    Array.from({ length: last - first + 1 }, (_, at): [Bytes, Bytes] => [
      named(start + at / 2),
      `${major}.${first + at}`,
    ]),
  );
  // From R2023b on, the version is the year and its half.
  const dated = Array.from({ length: 40 }, (_, at): [Bytes, Bytes] => {
    const time = 2023.5 + at / 2;
    return [named(time), `${Math.floor(time) - 2000}.${time % 1 ? 2 : 1}`];
  });
  const given = cx.list('MATLAB_ADDITIONAL_VERSIONS').map((pair) => pair.split('=') as [Bytes, Bytes]);
  return [...given, ...numbered, ...dated];
}

function translate(args: readonly Bytes[], finder: Finder, from: 0 | 1): void {
  expectArguments(args, 2, 2, `give the ${from ? 'version' : 'release name'} and a variable`);
  const wanted = from ? args[0].split('.').slice(0, 2).join('.') : args[0];
  const answer = releases(finder).find((pair) => pair[from] === wanted)?.[1 - from];
  if (!answer) finder.cx.warn(`The MATLAB release ${args[0]} is unknown. Add it to MATLAB_ADDITIONAL_VERSIONS.`);
  finder.set({ [args[1]]: answer ?? '' });
}

export function matlabVersionIn(finder: Finder, root: Bytes): Bytes | undefined {
  return finder.extract(`${root}/VersionInfo.xml`, /<version>([0-9.]+)</);
}

const MEX_OPTIONS = {
  NAME: 'value',
  OUTPUT_NAME: 'value',
  DOCUMENTATION: 'value',
  SRC: 'list',
  LINK_TO: 'list',
  EXECUTABLE: 'flag',
  MODULE: 'flag',
  SHARED: 'flag',
  R2017b: 'flag',
  R2018a: 'flag',
  EXCLUDE_FROM_ALL: 'flag',
  NO_IMPLICIT_LINK_TO_MATLAB_LIBRARIES: 'flag',
} as const;

function addMex(args: readonly Bytes[], { cx }: Finder): void {
  const parsed = parseKeywords(MEX_OPTIONS, args);
  const { NAME, OUTPUT_NAME = NAME ?? '', DOCUMENTATION, EXECUTABLE } = parsed;
  if (!NAME) throw new UserError('Give the NAME of the target.');
  const root = cx.text('Matlab_ROOT_DIR');
  const versionSource = [
    `${root}/extern/version/${cx.isTrue('CMAKE_C_COMPILER_LOADED') ? 'c_mexapi_version.c' : 'cpp_mexapi_version.cpp'}`,
  ].filter((file) => cx.files.exists(file));
  const rest = [
    ...(parsed.EXCLUDE_FROM_ALL ? ['EXCLUDE_FROM_ALL'] : []),
    ...(parsed.SRC ?? []),
    ...versionSource,
    ...(DOCUMENTATION ? [DOCUMENTATION] : []),
    ...parsed.rest,
  ];
  if (EXECUTABLE) cx.invoke('add_executable', NAME, ...rest);
  else cx.invoke('add_library', NAME, parsed.MODULE ? 'MODULE' : 'SHARED', ...rest);
  if (versionSource.length > 0)
    cx.invoke('set_source_files_properties', ...versionSource, 'PROPERTIES', 'COMPILE_OPTIONS', '-w');
  cx.invoke('target_include_directories', NAME, 'SYSTEM', 'PRIVATE', ...cx.list('Matlab_INCLUDE_DIRS'));
  const release = versionSource.length > 0 ? [`MATLAB_DEFAULT_RELEASE=${parsed.R2018a ? 'R2018a' : 'R2017b'}`] : [];
  cx.invoke('target_compile_definitions', NAME, 'PRIVATE', ...release, 'MATLAB_MEX_FILE');
  cx.invoke('target_compile_options', NAME, 'PRIVATE', '-fvisibility=default');
  const implicit = ['MatlabEngine', 'MatlabDataArray', 'mex', 'mx']
    .map((name) => `Matlab::${name}`)
    .filter((target) => cx.hasTarget(target));
  cx.invoke(
    'target_link_libraries',
    NAME,
    ...(parsed.NO_IMPLICIT_LINK_TO_MATLAB_LIBRARIES ? [] : implicit),
    ...(parsed.LINK_TO ?? []),
  );
  const exports = `${root}/extern/lib/${MATLAB_PLATFORM}/${versionSource.length > 0 ? 'c_exportsmexfileversion' : 'mexFunction'}.map`;
  const properties = {
    PREFIX: '',
    OUTPUT_NAME,
    SUFFIX: `.${cx.text('Matlab_MEX_EXTENSION')}`,
    DEFINE_SYMBOL: 'DLL_EXPORT_SYM=__attribute__((visibility("default")))',
    LINK_FLAGS: `-Wl,--as-needed ${quoteForShell(`-Wl,--version-script,${exports}`)}`,
  };
  cx.invoke('set_target_properties', NAME, 'PROPERTIES', ...Object.entries(properties).flat());
  if (!DOCUMENTATION) return;
  const copy = [
    cx.text('CMAKE_COMMAND'),
    '-E',
    'copy_if_different',
    cx.sourcePath(DOCUMENTATION),
    `$<TARGET_FILE_DIR:${NAME}>/${OUTPUT_NAME}.m`,
  ];
  cx.invoke('add_custom_command', 'TARGET', NAME, 'PRE_BUILD', 'COMMAND', ...copy, 'VERBATIM');
}

const TEST_OPTIONS = {
  NAME: 'value',
  UNITTEST_FILE: 'value',
  CUSTOM_TEST_COMMAND: 'value',
  UNITTEST_PRECOMMAND: 'value',
  TIMEOUT: 'value',
  WORKING_DIRECTORY: 'value',
  ADDITIONAL_PATH: 'list',
  MATLAB_ADDITIONAL_STARTUP_OPTIONS: 'list',
  TEST_ARGS: 'list',
  NO_UNITTEST_FRAMEWORK: 'flag',
} as const;

function addUnitTest(args: readonly Bytes[], { cx }: Finder): void {
  const parsed = parseStrictly(TEST_OPTIONS, args);
  const { NAME, UNITTEST_FILE, WORKING_DIRECTORY = cx.binaryDir, TIMEOUT = '180' } = parsed;
  if (!NAME || !UNITTEST_FILE) throw new UserError('Give NAME and UNITTEST_FILE.');
  if (!cx.isTrue('Matlab_MAIN_PROGRAM')) throw new UserError('Tests need the component MAIN_PROGRAM of Matlab.');
  const literal = (text: Bytes): Bytes => `'${text.replaceAll("'", "''")}'`;
  const script = basename(UNITTEST_FILE).replace(/\.m$/, '');
  const folders = [dirname(cx.sourcePath(UNITTEST_FILE)), ...(parsed.ADDITIONAL_PATH ?? [])];
  const run = parsed.NO_UNITTEST_FRAMEWORK ? script : `exit(any([runtests(${literal(script)}).Failed]))`;
  const statements = [
    `addpath(${folders.map(literal).join(', ')})`,
    parsed.UNITTEST_PRECOMMAND ?? [],
    parsed.CUSTOM_TEST_COMMAND ?? run,
  ];
  const options = ['-nosplash', '-nodesktop', '-nodisplay', ...(parsed.MATLAB_ADDITIONAL_STARTUP_OPTIONS ?? [])];
  const command = [cx.text('Matlab_MAIN_PROGRAM'), ...options, '-batch', statements.flat().join(', ')];
  cx.invoke(
    'add_test',
    'NAME',
    NAME,
    'COMMAND',
    ...command,
    'WORKING_DIRECTORY',
    WORKING_DIRECTORY,
    ...(parsed.TEST_ARGS ?? []),
  );
  cx.invoke('set_tests_properties', NAME, 'PROPERTIES', 'TIMEOUT', TIMEOUT);
}

function needsWindows(): never {
  throw new UserError('Only Windows has a registry.');
}

export const MATLAB_COMMANDS: Readonly<Record<string, (args: readonly Bytes[], finder: Finder) => void>> = {
  matlab_add_mex: addMex,
  matlab_add_unit_test: addUnitTest,
  matlab_get_version_from_release_name: (args, finder) => translate(args, finder, 0),
  matlab_get_release_name_from_version: (args, finder) => translate(args, finder, 1),
  matlab_get_version_from_matlab_run(args, finder) {
    expectArguments(args, 2, 2, 'matlab_get_version_from_matlab_run(<program> <variable>)');
    const program = finder.cx.files.realPath(args[0]) ?? args[0];
    finder.set({ [args[1]]: matlabVersionIn(finder, dirname(dirname(program))) ?? '' });
  },
  matlab_get_mex_suffix(args, finder) {
    expectArguments(args, 2, 2, 'matlab_get_mex_suffix(<root> <variable>)');
    finder.set({ [args[1]]: MEX_SUFFIX });
  },
  matlab_extract_all_installed_versions_from_registry: needsWindows,
  matlab_get_all_valid_matlab_roots_from_registry: needsWindows,
};
