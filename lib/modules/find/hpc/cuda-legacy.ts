// FindCUDA: the toolkit as projects found it before CUDA was a language, and rules that run nvcc.

import { type Bytes, toCIdentifier, upper } from '../../../base/bytes';
import { basename, dirname, extension, relative } from '../../../base/paths';
import { splitShellWords } from '../../../base/shell';
import { UserError } from '../../../diagnostics/errors';
import { parseKeywords } from '../../../language/keywords';
import type { Context } from '../../../model/context';
import { type Finder, listNames } from '../finder';
import { toolkitRoot } from './cuda';

const CONFIGURATIONS = ['DEBUG', 'MINSIZEREL', 'RELEASE', 'RELWITHDEBINFO'] as const;

const SWITCHES: Readonly<Record<string, readonly [initial: boolean, help: string]>> = {
  ATTACH_VS_BUILD_RULE_TO_CUDA_FILE: [true, 'For Visual Studio only.'],
  BUILD_CUBIN: [false, 'Report what each kernel uses.'],
  BUILD_EMULATION: [false, 'For toolkits before 3.1 only.'],
  HOST_COMPILATION_CPP: [true, 'Compile host code as C++.'],
  PROPAGATE_HOST_FLAGS: [true, "Give the project's compiler flags to nvcc's host compiler."],
  SEPARABLE_COMPILATION: [false, 'Link device code across files.'],
  VERBOSE_BUILD: [false, 'Show what nvcc runs.'],
};

const LIBRARIES = `cublas cufft curand cusolver cusparse nppc nppial nppicc nppidei nppif nppig nppim nppist nppisu
  nppitc npps nvToolsExt OpenCL cudadevrt cudart_static`;

const ARGUMENTS = {
  STATIC: 'flag',
  SHARED: 'flag',
  MODULE: 'flag',
  WIN32: 'flag',
  MACOSX_BUNDLE: 'flag',
  EXCLUDE_FROM_ALL: 'flag',
  OPTIONS: 'list',
  DEBUG: 'list',
  MINSIZEREL: 'list',
  RELEASE: 'list',
  RELWITHDEBINFO: 'list',
} as const;

/** nvcc's option for each kind of output, and the file's extension. */
const FORMATS: Readonly<Record<string, readonly [option: Bytes, ending: Bytes]>> = {
  OBJ: ['-c', 'o'],
  PTX: ['-ptx', 'ptx'],
  CUBIN: ['-cubin', 'cubin'],
  FATBIN: ['-fatbin', 'fatbin'],
};

function nvccFlags(cx: Context, target: Bytes, args: readonly Bytes[]): Bytes[] {
  const parsed = parseKeywords(ARGUMENTS, args);
  const configuration = upper(cx.text('CMAKE_BUILD_TYPE'));
  const byConfiguration = CONFIGURATIONS.flatMap((each) => (each === configuration && parsed[each]) || []);
  const given = [...cx.list('CUDA_NVCC_FLAGS'), ...cx.list(`CUDA_NVCC_FLAGS_${configuration}`)];
  const language = cx.isTrue('CUDA_HOST_COMPILATION_CPP') ? 'CXX' : 'C';
  const projects = `${cx.text(`CMAKE_${language}_FLAGS`)} ${cx.text(`CMAKE_${language}_FLAGS_${configuration}`)}`;
  const host = cx.isTrue('CUDA_PROPAGATE_HOST_FLAGS') ? splitShellWords(projects) : [];
  const choosesHost = given.some((flag) => /^(?:-ccbin|--compiler-bindir)/.test(flag));
  const listed = (flag: Bytes, property: Bytes): Bytes => {
    if (!cx.hasTarget(target))
      return cx.directory.properties
        .list(property)
        .map((each) => flag + each)
        .join(';');
    const list = `$<TARGET_PROPERTY:${target},${property}>`;
    return `$<$<BOOL:${list}>:${flag}$<JOIN:${list},$<SEMICOLON>${flag}>>`;
  };
  return [
    ...(cx.isTrue('CUDA_HOST_COMPILER') && !choosesHost ? ['-ccbin', cx.text('CUDA_HOST_COMPILER')] : []),
    ...(parsed.SHARED || parsed.MODULE ? [`-D${toCIdentifier(target)}_EXPORTS`, '-Xcompiler=-fPIC'] : []),
    // nvcc itself must know the standard.
    ...host.map((flag) =>
      flag.startsWith('-std=') ? flag.replace('gnu', 'c') : `-Xcompiler=${flag.replaceAll(',', '\\,')}`,
    ),
    ...[...given, ...(parsed.OPTIONS ?? []), ...byConfiguration, '-DNVCC'],
    ...(cx.isTrue('CUDA_VERBOSE_BUILD') ? ['-v'] : []),
    ...(cx.isTrue('CUDA_BUILD_CUBIN') ? ['--resource-usage'] : []),
    ...cx.list('CUDA_NVCC_INCLUDE_DIRS_USER').map((folder) => `-I${folder}`),
    listed('-I', 'INCLUDE_DIRECTORIES'),
    listed('-D', 'COMPILE_DEFINITIONS'),
  ];
}

/** Adds a rule for each CUDA source among the arguments, and returns what they make. */
function wrapSources(cx: Context, target: Bytes, format: Bytes, args: readonly Bytes[]): Bytes[] {
  if (!Object.hasOwn(FORMATS, format)) throw new UserError(`The format is one of ${Object.keys(FORMATS).join(', ')}.`);
  const [whole, ending] = FORMATS[format];
  const option = format === 'OBJ' && cx.isTrue('CUDA_SEPARABLE_COMPILATION') ? '-dc' : whole;
  const flags = nvccFlags(cx, target, args);
  const sources = parseKeywords(ARGUMENTS, args).rest.filter((file) => extension(file) === 'cu');
  return sources.map((name) => {
    const source = cx.sourcePath(name);
    const inner = relative(cx.sourceDir, dirname(source)).replaceAll('..', '__');
    const own = format === 'OBJ' ? `CMakeFiles/${target}.dir/${inner}` : '.';
    const folder = cx.binaryPath(cx.text('CUDA_GENERATED_OUTPUT_DIR') || own);
    const output = `${folder}/${target}_generated_${basename(source)}.${ending}`;
    cx.invoke(
      'add_custom_command',
      ...['OUTPUT', output, 'COMMAND', cx.text('CMAKE_COMMAND'), '-E', 'make_directory', folder],
      ...[
        'COMMAND',
        cx.text('CUDA_NVCC_EXECUTABLE'),
        source,
        option,
        '-o',
        output,
        '-MD',
        '-MF',
        `${output}.d`,
        ...flags,
      ],
      ...['MAIN_DEPENDENCY', source, 'DEPFILE', `${output}.d`, 'COMMAND_EXPAND_LISTS', 'VERBATIM'],
    );
    return output;
  });
}

const deviceLinkFile = (cx: Context, target: Bytes): Bytes =>
  `${cx.binaryDir}/CMakeFiles/${target}.dir/${target}_intermediate_link.o`;

/** Joins the device code of objects that were compiled separably. */
function linkDeviceCode(cx: Context, output: Bytes, flags: readonly Bytes[], objects: readonly Bytes[]): void {
  const command = [cx.text('CUDA_NVCC_EXECUTABLE'), ...flags, '-dlink', ...objects, '-o', output];
  cx.invoke(
    'add_custom_command',
    'OUTPUT',
    output,
    'COMMAND',
    ...command,
    'DEPENDS',
    ...objects,
    'COMMAND_EXPAND_LISTS',
    'VERBATIM',
  );
}

function link(cx: Context, target: Bytes, variable: Bytes): void {
  cx.invoke('target_link_libraries', target, ...cx.list('CUDA_LINK_LIBRARIES_KEYWORD'), ...cx.list(variable));
}

function addTarget(cx: Context, command: Bytes, [target, ...args]: readonly Bytes[]): void {
  const { rest, seen } = parseKeywords(ARGUMENTS, args);
  const switches = seen.filter((keyword) => ARGUMENTS[keyword] === 'flag');
  const isShared = command === 'add_library' && cx.isTrue('BUILD_SHARED_LIBS') && !seen.includes('STATIC');
  cx.invoke('include_directories', ...cx.list('CUDA_INCLUDE_DIRS'));
  cx.invoke(command, target, ...switches, ...rest);
  const typed = isShared ? ['SHARED', ...args] : args;
  const objects = wrapSources(cx, target, 'OBJ', typed);
  if (cx.isTrue('CUDA_SEPARABLE_COMPILATION') && objects.length > 0) {
    linkDeviceCode(cx, deviceLinkFile(cx, target), nvccFlags(cx, target, typed), objects);
    objects.push(deviceLinkFile(cx, target));
  }
  cx.invoke('set_property', 'TARGET', target, 'APPEND', 'PROPERTY', 'SOURCES', ...objects);
  cx.invoke(
    'set_property',
    'TARGET',
    target,
    'PROPERTY',
    'LINKER_LANGUAGE',
    cx.isTrue('CUDA_HOST_COMPILATION_CPP') ? 'CXX' : 'C',
  );
  link(cx, target, 'CUDA_LIBRARIES');
  if (cx.isTrue('CUDA_SEPARABLE_COMPILATION')) link(cx, target, 'CUDA_cudadevrt_LIBRARY');
}

function defineCommands(finder: Finder): void {
  finder.define('cuda_add_executable', (args, { cx }) => addTarget(cx, 'add_executable', args));
  finder.define('cuda_add_library', (args, { cx }) => addTarget(cx, 'add_library', args));
  finder.define('cuda_add_cublas_to_target', ([target], { cx }) => link(cx, target, 'CUDA_CUBLAS_LIBRARIES'));
  finder.define('cuda_add_cufft_to_target', ([target], { cx }) => link(cx, target, 'CUDA_CUFFT_LIBRARIES'));
  finder.define('cuda_include_directories', (folders, caller) =>
    caller.set({ CUDA_NVCC_INCLUDE_DIRS_USER: [caller.value('CUDA_NVCC_INCLUDE_DIRS_USER'), ...folders] }),
  );
  finder.define('cuda_wrap_srcs', ([target, format, result, ...args], caller) =>
    caller.set({ [result]: wrapSources(caller.cx, target, format, args) }),
  );
  let calls = 0;
  for (const [format, [, ending]] of Object.entries(FORMATS)) {
    const command = format === 'OBJ' ? 'cuda_compile' : `cuda_compile_${ending}`;
    finder.define(command, ([result, ...args], caller) =>
      caller.set({ [result]: wrapSources(caller.cx, `${command}_${++calls}`, format, args) }),
    );
  }
  finder.define('cuda_select_nvcc_arch_flags', () => {
    throw new UserError('tsmake does not support choosing GPU architectures. Put -gencode options in CUDA_NVCC_FLAGS.');
  });
}

function declareSettings(finder: Finder): void {
  const { cx } = finder;
  const switches = {
    ...SWITCHES,
    '64_BIT_DEVICE_CODE': [cx.text('CMAKE_SIZEOF_VOID_P') === '8', 'Use 64-bit pointers.'] as const,
  };
  for (const [name, [initial, help]] of Object.entries(switches)) {
    cx.invoke('option', `CUDA_${name}`, help, initial ? 'ON' : 'OFF');
    cx.markAdvanced(`CUDA_${name}`);
  }
  for (const suffix of ['', ...CONFIGURATIONS.map((each) => `_${each}`)]) {
    finder.setting(`CUDA_NVCC_FLAGS${suffix}`, '', 'A list of options for nvcc.');
  }
  cx.setCache('CUDA_GENERATED_OUTPUT_DIR', '', 'PATH', 'Where to put what nvcc makes.');
  cx.markAdvanced('CUDA_GENERATED_OUTPUT_DIR');
  const host = finder.env('CUDAHOSTCXX') ?? finder.value('CMAKE_C_COMPILER') ?? cx.text('CMAKE_CXX_COMPILER');
  cx.setCache('CUDA_HOST_COMPILER', host, 'FILEPATH', 'The compiler that nvcc uses for host code.');
}

function findLibraries(finder: Finder, root: Bytes): void {
  const { cx } = finder;
  const where = { hints: [root], suffixes: ['lib64', 'lib'] };
  for (const name of listNames(LIBRARIES)) finder.library(`CUDA_${name}_LIBRARY`, name, where);
  finder.library('CUDA_cupti_LIBRARY', 'cupti', { ...where, hints: [`${root}/extras/CUPTI`] });
  finder.library('CUDA_CUDA_LIBRARY', 'cuda', where);
  const shared = finder.library('CUDA_CUDART_LIBRARY', 'cudart', where);
  const archive = finder.value('CUDA_cudart_static_LIBRARY');
  if (archive) cx.invoke('option', 'CUDA_USE_STATIC_CUDA_RUNTIME', 'Link the runtime statically.', 'ON');
  if (archive && cx.isTrue('CUDA_USE_STATIC_CUDA_RUNTIME')) {
    const threads = finder.checkLanguage() && finder.dependency('Threads') ? 'Threads::Threads' : undefined;
    finder.set({
      CUDA_LIBRARIES: [archive, threads, cx.text('CMAKE_DL_LIBS'), finder.library('CUDA_rt_LIBRARY', 'rt')],
    });
  } else finder.set({ CUDA_LIBRARIES: shared });
  finder.set({
    CUDA_CUBLAS_LIBRARIES: cx.text('CUDA_cublas_LIBRARY'),
    CUDA_CUFFT_LIBRARIES: cx.text('CUDA_cufft_LIBRARY'),
  });
}

export function findLegacyCuda(finder: Finder): void {
  const { cx } = finder;
  declareSettings(finder);
  const hints = finder.folders('CUDA_TOOLKIT_ROOT_DIR $CUDA_TOOLKIT_ROOT $CUDA_PATH $CUDA_BIN_PATH');
  const first = finder.locate('program', 'nvcc', { hints, paths: ['/usr/local/cuda'], suffixes: ['bin'] });
  const root = finder.value('CUDA_TOOLKIT_ROOT_DIR') ?? (first && toolkitRoot(finder, first));
  const nvcc = finder.program('CUDA_NVCC_EXECUTABLE', 'nvcc', { hints: [root], suffixes: ['bin'] });
  if (nvcc && root) {
    cx.setCache('CUDA_TOOLKIT_ROOT_DIR', root, 'PATH', 'The folder of the CUDA toolkit.', true);
    const version = /release ([0-9]+\.[0-9]+)/.exec(finder.askVersion([nvcc, '--version']) ?? '')?.[1];
    finder.setting('CUDA_VERSION', version ?? '', 'The version of the CUDA toolkit.');
    finder.setVersionParts(version, 'CUDA_VERSION_MAJOR CUDA_VERSION_MINOR');
    const headers = finder.path('CUDA_TOOLKIT_INCLUDE', 'device_functions.h', { hints: [root], suffixes: ['include'] });
    const hasHalves = cx.files.exists(`${headers}/cuda_fp16.h`);
    finder.set({ CUDA_VERSION_STRING: version, CUDA_INCLUDE_DIRS: headers, CUDA_HAS_FP16: hasHalves });
    findLibraries(finder, root);
  }
  finder.conclude('CUDA_TOOLKIT_ROOT_DIR CUDA_NVCC_EXECUTABLE CUDA_INCLUDE_DIRS CUDA_CUDART_LIBRARY');
  defineCommands(finder);
}
