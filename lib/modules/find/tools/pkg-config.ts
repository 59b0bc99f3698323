// FindPkgConfig, with pkg_check_modules(), pkg_search_module() and pkg_get_variable().

import { type Bytes, trim, upper } from '../../../base/bytes';
import { splitShellWords } from '../../../base/shell';
import { libraryFolderSuffix } from '../../../commands/find/item-kinds';
import { environmentPaths } from '../../../commands/find/places';
import { FatalError, UserError } from '../../../diagnostics/errors';
import { command, type Declared } from '../../../language/declarations';
import { type Parsed, parseKeywords, parseStrictly } from '../../../language/keywords';
import { unique } from '../../../language/values/lists';
import type { Context } from '../../../model/context';
import { report } from '../../../model/messages';
import { Finder } from '../finder';
import { splitFlags } from '../flags';
import { PkgConfigProgram } from './pkg-config-program';

const OPTIONS = {
  REQUIRED: 'flag: Stops if it is not found.',
  QUIET: 'flag: Prints nothing unless it is required.',
  NO_CMAKE_PATH: 'flag: Skips CMAKE_PREFIX_PATH.',
  NO_CMAKE_ENVIRONMENT_PATH: 'flag: Skips the environment variable of that name.',
  IMPORTED_TARGET: 'flag: Makes the target PkgConfig::<prefix>.',
  GLOBAL: 'flag: Makes that target visible in every directory.',
} as const;
type Options = Parsed<typeof OPTIONS>;

const FLAG_RESULTS = [
  'LIBRARIES',
  'LIBRARY_DIRS',
  'LDFLAGS',
  'LDFLAGS_OTHER',
  'INCLUDE_DIRS',
  'CFLAGS',
  'CFLAGS_OTHER',
];
const MODULE_VARIABLES = ['prefix', 'includedir', 'libdir'];

/** The pkgconfig folders under CMake's own prefixes. */
function extraFolders(cx: Context, options: Partial<Options>): Bytes[] {
  if (cx.get('PKG_CONFIG_USE_CMAKE_PREFIX_PATH') !== undefined && !cx.isTrue('PKG_CONFIG_USE_CMAKE_PREFIX_PATH'))
    return [];
  const variables = ['CMAKE_PREFIX_PATH', 'CMAKE_FRAMEWORK_PATH', 'CMAKE_APPBUNDLE_PATH'];
  const prefixes = [
    ...(options.NO_CMAKE_PATH ? [] : variables.flatMap((variable) => cx.list(variable))),
    ...(options.NO_CMAKE_ENVIRONMENT_PATH ? [] : variables.flatMap((variable) => environmentPaths(cx, variable))),
  ];
  const architecture = cx.text('CMAKE_LIBRARY_ARCHITECTURE');
  const suffix = libraryFolderSuffix(cx);
  const libraries = [architecture && `lib/${architecture}`, suffix && `lib${suffix}`, 'lib', 'share'];
  return prefixes
    .flatMap((prefix) => libraries.flatMap((library) => (library ? [`${prefix}/${library}/pkgconfig`] : [])))
    .filter((folder) => cx.files.exists(folder));
}

function toolFor(cx: Context, options: Partial<Options>): PkgConfigProgram {
  return new PkgConfigProgram(cx, unique([...environmentPaths(cx, 'PKG_CONFIG_PATH'), ...extraFolders(cx, options)]));
}

function remember(cx: Context, variable: Bytes, values: readonly Bytes[]): void {
  cx.setCache(variable, values.join(';'), 'INTERNAL', '');
  // An earlier find_package() may have left a variable of this name, which would hide the answer.
  if (cx.scope.get(variable) !== undefined) cx.set(variable, undefined);
}

function rememberFlags(cx: Context, prefix: Bytes, linkFlags: Bytes[], compileFlags: Bytes[]): void {
  const [libraries, notLibraries] = splitFlags(linkFlags, '-l');
  const [folders, otherLinkFlags] = splitFlags(notLibraries, '-L');
  const [includes, notIncludes] = splitFlags(compileFlags, '-I');
  const [systemIncludes, otherFlags] = splitFlags(notIncludes, '-isystem');
  const results = [
    libraries,
    folders,
    linkFlags,
    otherLinkFlags,
    [...includes, ...systemIncludes],
    compileFlags,
    otherFlags,
  ];
  for (const [at, result] of FLAG_RESULTS.entries()) remember(cx, `${prefix}_${result}`, results[at]);
}

interface Spec {
  readonly module: Bytes;
  /** As pkg-config takes it. */
  readonly query: Bytes;
}

function parseSpec(text: Bytes): Spec {
  const match = /^(.*?)[ ]*(<=|>=|=|<|>)[ ]*(.*)$/.exec(text);
  return match ? { module: match[1], query: match.slice(1).join(' ') } : { module: text, query: text };
}

/** Asks about all the modules together, and keeps the answers. Returns pkg-config's complaints. */
function query(cx: Context, tool: PkgConfigProgram, prefix: Bytes, texts: readonly Bytes[], quiet: boolean): Bytes[] {
  for (const result of ['FOUND', 'MODULE_NAME', 'VERSION', ...MODULE_VARIABLES.map(upper)])
    remember(cx, `${prefix}_${result}`, []);
  for (const result of ['CFLAGS', 'CFLAGS_OTHER', 'LIBS', 'STATIC_CFLAGS']) remember(cx, `${prefix}_${result}`, []);
  const specs = texts.map(parseSpec);
  // Only --exists also looks at private requirements.
  const complaints = specs.flatMap(({ query }, at) => {
    const { status, stderr, failure } = tool.run('--print-errors', '--short-errors', '--exists', query);
    return status === 0 ? [] : [trim(stderr) || failure || `${texts[at]} was not found`];
  });
  if (complaints.length > 0) return complaints;

  const modules = specs.map((spec) => spec.module);
  const answers = tool.answers([
    ...modules.map((module) => ['--modversion', module]),
    ...[['--libs'], ['--cflags'], ['--static', '--libs'], ['--static', '--cflags']].map((mode) => [
      ...mode,
      ...modules,
    ]),
    ...modules.flatMap((module) => MODULE_VARIABLES.map((variable) => [`--variable=${variable}`, module])),
  ]);
  const versions = answers.splice(0, modules.length);
  const [libs, cflags, staticLibs, staticCflags, ...values] = answers.map((text) => splitShellWords(text));
  rememberFlags(cx, prefix, libs, cflags);
  rememberFlags(cx, `${prefix}_STATIC`, staticLibs, staticCflags);
  for (const [at, module] of modules.entries()) {
    const own = modules.length === 1 ? prefix : `${prefix}_${module}`;
    const version = trim(versions[at]).replaceAll('\n', ';');
    remember(cx, `${own}_MODULE_NAME`, [module]);
    remember(cx, `${own}_VERSION`, [version]);
    for (const variable of MODULE_VARIABLES) remember(cx, `${own}_${upper(variable)}`, values.shift() ?? []);
    if (!quiet) report(cx, 'STATUS', `  Found ${module}, version ${version}`);
  }
  remember(cx, `${prefix}_FOUND`, ['1']);
  return [];
}

/** Turns the -l flags into files, and makes the imported target. */
function publish(cx: Context, prefix: Bytes, options: Options): void {
  const finder = new Finder(cx, 'PkgConfig');
  const hints: Bytes[] = [];
  const libraries: Bytes[] = [];
  for (const flag of cx.list(`${prefix}_LDFLAGS`)) {
    const value = flag.slice(2);
    if (flag.startsWith('-L')) hints.push(value);
    if (!flag.startsWith('-l')) continue;
    const variable = `pkgcfg_lib_${prefix}_${value}`;
    const options = ['NO_DEFAULT_PATH'];
    libraries.push(finder.library(variable, [value], { hints, options }) ?? finder.library(variable, [value]) ?? value);
  }
  finder.set({ [`${prefix}_LINK_LIBRARIES`]: libraries });
  const target = `PkgConfig::${prefix}`;
  if (!options.IMPORTED_TARGET) return;
  finder.importInterface(target, {
    IMPORTED_GLOBAL: options.GLOBAL || undefined,
    INTERFACE_INCLUDE_DIRECTORIES: finder.value(`${prefix}_INCLUDE_DIRS`),
    INTERFACE_LINK_LIBRARIES: finder.value(`${prefix}_LINK_LIBRARIES`),
    INTERFACE_LINK_OPTIONS: finder.value(`${prefix}_LDFLAGS_OTHER`),
    INTERFACE_COMPILE_OPTIONS: finder.value(`${prefix}_CFLAGS_OTHER`),
  });
}

/** Looks the modules up, and returns why that failed, if it did. */
type Lookup = (cx: Context, tool: PkgConfigProgram, prefix: Bytes, options: Options) => Bytes | undefined;

const lookUpAll: Lookup = (cx, tool, prefix, { rest, QUIET }) => {
  if (!QUIET) report(cx, 'STATUS', `Checking for module${rest.length > 1 ? 's' : ''} '${rest.join(';')}'`);
  const complaints = query(cx, tool, prefix, rest, QUIET);
  if (!QUIET) for (const complaint of complaints) report(cx, 'STATUS', `  ${complaint}`);
  return complaints.length > 0
    ? `pkg-config cannot provide ${rest.join(', ')}:\n ${complaints.join('\n ')}`
    : undefined;
};

const lookUpFirst: Lookup = (cx, tool, prefix, { rest, QUIET }) => {
  if (!QUIET) report(cx, 'STATUS', `Checking for one of the modules '${rest.join(';')}'`);
  const found = rest.some((spec) => query(cx, tool, prefix, [spec], true).length === 0);
  return found ? undefined : `pkg-config knows none of ${rest.join(', ')}.`;
};

function checkModules(lookUp: Lookup, args: readonly Bytes[], cx: Context): void {
  const [prefix, ...others] = args.flatMap((arg) => arg.split(';')).filter((arg) => arg !== '');
  const options = parseKeywords(OPTIONS, others);
  if (options.GLOBAL && !options.IMPORTED_TARGET) throw new UserError('GLOBAL needs IMPORTED_TARGET.');
  const asked = `__pkg_config_arguments_${prefix}`;
  if (!cx.isTrue(`${prefix}_FOUND`) || cx.get(asked) !== others.join(';')) {
    const failure = cx.isTrue('PKG_CONFIG_EXECUTABLE')
      ? lookUp(cx, toolFor(cx, options), prefix, options)
      : 'The program pkg-config was not found. Install it, or set PKG_CONFIG_EXECUTABLE.';
    if (failure && options.REQUIRED) throw new FatalError(failure);
    if (failure) return;
    remember(cx, asked, others);
  }
  publish(cx, prefix, options);
}

const GET_VARIABLE = { DEFINE_VARIABLES: 'list <name=value>: Overrides variables of the .pc file.' } as const;

function getVariable(args: readonly Bytes[], cx: Context): void {
  const definitions = parseStrictly(GET_VARIABLE, args, 3).DEFINE_VARIABLES ?? [];
  const defines = definitions.map((definition) => `--define-variable=${definition}`);
  const { status, stdout } = toolFor(cx, {}).run(...defines, `--variable=${args[2]}`, args[1]);
  cx.set(args[0], status === 0 ? splitShellWords(stdout).join(';') : '');
}

export function findPkgConfig(finder: Finder): void {
  const { cx } = finder;
  const [fromEnvironment, ...extraArguments] = splitShellWords(finder.env('PKG_CONFIG') ?? '');
  if (fromEnvironment && !cx.isTrue('PKG_CONFIG_EXECUTABLE')) {
    cx.setCache(
      'PKG_CONFIG_EXECUTABLE',
      cx.host.which(fromEnvironment) ?? fromEnvironment,
      'FILEPATH',
      'pkg-config executable',
    );
  }
  const program = finder.program('PKG_CONFIG_EXECUTABLE', 'pkg-config pkgconf', { options: ['NAMES_PER_DIR'] });
  cx.setCache('PKG_CONFIG_ARGN', extraArguments.join(';'), 'STRING', 'Arguments to supply to pkg-config');
  cx.markAdvanced('PKG_CONFIG_ARGN');
  const version = program ? toolFor(cx, {}).version() : undefined;
  const isBroken = program !== undefined && version === undefined;
  if (isBroken) cx.set('PKG_CONFIG_EXECUTABLE', '');
  finder.set({ PkgConfig_VERSION: version, PKG_CONFIG_VERSION_STRING: version, PKG_CONFIG_VERSION: '1' });
  const found = finder.conclude('PKG_CONFIG_EXECUTABLE', {
    reason: isBroken ? `"${program} --version" failed.` : undefined,
  });
  finder.set({ PKG_CONFIG_FOUND: found });
  const checking = (help: string, lookUp: typeof lookUpAll): Declared<Context> =>
    command('<prefix> <requirement>...', help, OPTIONS, (args, caller) => checkModules(lookUp, args, caller));
  cx.runtime.define(
    'pkg_check_modules',
    checking('Sets <prefix>_ variables for all these .pc files together.', lookUpAll),
  );
  cx.runtime.define(
    'pkg_search_module',
    checking('Sets <prefix>_ variables for the first .pc file that is there.', lookUpFirst),
  );
  cx.runtime.define(
    'pkg_get_variable',
    command('<out> <requirement> <name>', 'Gives a variable of a .pc file.', GET_VARIABLE, getVariable),
  );
}
