// UseSWIG: libraries whose sources SWIG writes from interface files.

import { type Bytes, lower, upper } from '../../base/bytes';
import { basename, dirname } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { expectArguments, MANY, type Parsed, parseKeywords } from '../../language/keywords';
import { splitList } from '../../language/values/lists';
import { isOn } from '../../language/values/truth';
import type { Context } from '../../model/context';
import { defineFunctions, propertyOf } from '../standard/functions';

const OPTIONS = {
  TYPE: 'value',
  LANGUAGE: 'value',
  NO_PROXY: 'flag',
  DEBUG_POSTFIX: 'value',
  OUTPUT_DIR: 'value',
  OUTFILE_DIR: 'value',
  SOURCES: 'list',
} as const;

/** What follows the module's name in the files that SWIG writes for the target language. */
const SUPPORT_FILES: Readonly<Record<string, readonly Bytes[]>> = {
  python: ['.py'],
  java: ['.java', 'JNI.java'],
  csharp: ['.cs', 'PINVOKE.cs'],
  perl: ['.pm'],
  perl5: ['.pm'],
};

interface Library {
  readonly name: Bytes;
  readonly target: Bytes;
  readonly language: Bytes;
  readonly options: Parsed<typeof OPTIONS>;
  readonly hasProxy: boolean;
  /** For files of no interest to the project. */
  readonly workDir: Bytes;
  readonly outputDir: Bytes;
}

interface Wrapped {
  readonly wrapper: Bytes;
  readonly supportFiles: readonly Bytes[];
  readonly outputDir: Bytes;
}

const stem = (path: Bytes): Bytes => basename(path).replace(/\..*/, '');
const ofTarget = (target: Bytes, property: Bytes): Bytes => `$<TARGET_PROPERTY:${target},${property}>`;
const evaluated = (target: Bytes, property: Bytes): Bytes =>
  `$<TARGET_GENEX_EVAL:${target},${ofTarget(target, property)}>`;

/** Puts `flag` before each element of a list that is known only at generation. */
function eachWith(flag: Bytes, list: Bytes): Bytes {
  return `$<$<BOOL:${list}>:${flag}$<JOIN:${list},$<SEMICOLON>${flag}>>`;
}

function declaredModule(cx: Context, source: Bytes): Bytes {
  const text = cx.files.tryRead(cx.sourcePath(source)) ?? '';
  return /^[ \t]*%module[ \t]*(?:\(.*\))?[ \t]*"?(\w+)/m.exec(text)?.[1] ?? stem(source);
}

/** The options that tell the target language's code which library to load. */
function loadingFlags({ target, language, hasProxy }: Library, given: readonly Bytes[]): Bytes[] {
  const file = `$<TARGET_FILE_BASE_NAME:${target}>`;
  if (language === 'csharp' && !given.includes('-dllimport')) return ['-dllimport', file];
  if (language !== 'python' || !hasProxy || given.includes('-interface')) return [];
  return ['-interface', `$<TARGET_FILE_PREFIX:${target}>${file}`];
}

function configuredFlags(cx: Context, { target }: Library, property: (name: Bytes) => Bytes): Bytes[] {
  const forwards =
    property('USE_TARGET_INCLUDE_DIRECTORIES') || ofTarget(target, 'SWIG_USE_TARGET_INCLUDE_DIRECTORIES');
  return [
    ...cx.list('CMAKE_SWIG_FLAGS'),
    ...splitList(property('INCLUDE_DIRECTORIES')).map((folders) => eachWith('-I', folders)),
    eachWith('-I', evaluated(target, 'SWIG_INCLUDE_DIRECTORIES')),
    `$<$<BOOL:${forwards}>:${eachWith('-I', ofTarget(target, 'INCLUDE_DIRECTORIES'))}>`,
    eachWith('-D', evaluated(target, 'SWIG_COMPILE_DEFINITIONS')),
    ...splitList(property('COMPILE_DEFINITIONS')).map((definitions) => eachWith('-D', definitions)),
    evaluated(target, 'SWIG_COMPILE_OPTIONS'),
    ...splitList(property('COMPILE_OPTIONS')),
    ...splitList(property('SWIG_FLAGS')),
  ];
}

function wrap(cx: Context, library: Library, source: Bytes): Wrapped {
  const { name, target, language, options, workDir } = library;
  const property = (key: Bytes): Bytes => propertyOf(cx, ['SOURCE', source], key);
  const isCxx = isOn(property('CPLUSPLUS'));
  const outputDir = property('OUTPUT_DIR') || library.outputDir;
  const chosenDir = options.OUTFILE_DIR || cx.text('SWIG_OUTFILE_DIR') || options.OUTPUT_DIR;
  const wrapperDir =
    property('OUTFILE_DIR') || property('OUTPUT_DIR') || chosenDir || cx.text('CMAKE_SWIG_OUTDIR') || workDir;
  const wrapper = `${wrapperDir}/${stem(source)}${upper(language)}_wrap.${isCxx ? cx.text('SWIG_CXX_EXTENSION') : 'c'}`;
  const moduleName = property('SWIG_MODULE_NAME');
  const endings = library.hasProxy ? (SUPPORT_FILES[language] ?? []) : [];
  const supportFiles = endings.map((ending) => `${outputDir}/${moduleName || declaredModule(cx, source)}${ending}`);
  const tracks = isOn(property('USE_SWIG_DEPENDENCIES') || cx.text('SWIG_USE_SWIG_DEPENDENCIES'));
  const depfile = `${workDir}/${basename(source)}.d`;
  const configured = configuredFlags(cx, library, property);
  const flags = [
    `-${language}`,
    ...configured,
    ...['-outdir', outputDir],
    ...(isCxx ? ['-c++'] : []),
    ...(moduleName && cx.policy('CMP0086') ? ['-module', moduleName] : []),
    ...(options.NO_PROXY ? ['-noproxy'] : []),
    ...loadingFlags(library, configured),
    ...(tracks ? ['-MF', depfile, '-MD'] : []),
    ...[...new Set(splitList(propertyOf(cx, ['DIRECTORY'], 'INCLUDE_DIRECTORIES')))].map((each) =>
      eachWith('-I', each),
    ),
  ];
  const tool = ['COMMAND', cx.text('CMAKE_COMMAND'), '-E'];
  const input = cx.sourcePath(source);
  cx.invoke(
    'add_custom_command',
    ...['OUTPUT', wrapper, ...supportFiles],
    ...[...tool, 'make_directory', workDir, outputDir, dirname(wrapper)],
    ...[...tool, 'env', `SWIG_LIB=${cx.text('SWIG_DIR')}`, cx.text('SWIG_EXECUTABLE'), ...flags, '-o', wrapper, input],
    ...['MAIN_DEPENDENCY', input, 'DEPENDS', ...cx.list(`SWIG_MODULE_${name}_EXTRA_DEPS`)],
    ...[...splitList(property('DEPENDS')), ofTarget(target, 'SWIG_DEPENDS')],
    ...(tracks ? ['DEPFILE', depfile] : []),
    ...['COMMENT', `Wrapping ${source} for ${language}`, 'COMMAND_EXPAND_LISTS', 'VERBATIM'],
  );
  for (const key of ['INCLUDE_DIRECTORIES', 'COMPILE_DEFINITIONS', 'COMPILE_OPTIONS']) {
    const values = [property(`GENERATED_${key}`), evaluated(target, `SWIG_GENERATED_${key}`)].filter(Boolean);
    if (key === 'COMPILE_OPTIONS') values.reverse();
    cx.invoke('set_property', 'SOURCE', wrapper, 'PROPERTY', key, ...values);
  }
  return { wrapper, supportFiles, outputDir };
}

function describe(cx: Context, name: Bytes, options: Parsed<typeof OPTIONS>, language: Bytes): Library {
  const hasProxy = !options.NO_PROXY && !cx.list('CMAKE_SWIG_FLAGS').includes('-noproxy');
  const isStandard = cx.policy('CMP0078') || cx.text('UseSWIG_TARGET_NAME_PREFERENCE') === 'STANDARD';
  const target = !isStandard && language === 'python' && hasProxy ? `_${name}` : name;
  const workDir = `${cx.binaryDir}/CMakeFiles/${target}.dir`;
  const ownDir = cx.text('UseSWIG_MODULE_VERSION') === '2' ? `${workDir}/${language}.files` : cx.binaryDir;
  const outputDir = options.OUTPUT_DIR || cx.text('CMAKE_SWIG_OUTDIR') || ownDir;
  return { name, target, language, options, hasProxy, workDir, outputDir };
}

/** How the library's file name starts, for the language's loader to find it. Undefined keeps the platform's. */
function filePrefix(cx: Context, { name, target, language, hasProxy }: Library): Bytes | undefined {
  if (language === 'java' || language === 'fortran' || (language === 'csharp' && cx.policy('CMP0122')))
    return undefined;
  return language === 'python' && hasProxy && target === name ? '_' : '';
}

function addLibrary(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 1, MANY, 'swig_add_library(<name> LANGUAGE <language> SOURCES <file>...)');
  const options = parseKeywords(OPTIONS, args, 1);
  const { LANGUAGE, SOURCES, TYPE = 'MODULE', DEBUG_POSTFIX } = options;
  if (!LANGUAGE || !SOURCES?.length) throw new UserError('LANGUAGE and SOURCES are required.');
  const types = ['MODULE', 'SHARED', 'STATIC', 'USE_BUILD_SHARED_LIBS'];
  if (!types.includes(TYPE)) throw new UserError(`TYPE is one of ${types.join(', ')}, not "${TYPE}".`);
  if (!cx.isTrue('SWIG_EXECUTABLE')) throw new UserError('SWIG has not been found. Call find_package(SWIG) first.');
  const extensions = splitList(cx.text('SWIG_SOURCE_FILE_EXTENSIONS') || '.i');
  const interfaces = SOURCES.filter((source) => extensions.some((ending) => source.endsWith(ending)));
  if (interfaces.length === 0) throw new UserError(`None of the SOURCES ends in ${extensions.join(' or ')}.`);

  const library = describe(cx, args[0], options, lower(LANGUAGE));
  const { name, target } = library;
  const wrapped = interfaces.map((source) => wrap(cx, library, source));
  const generated = wrapped.flatMap(({ wrapper, supportFiles }) => [wrapper, ...supportFiles]);
  const others = SOURCES.filter((source) => !interfaces.includes(source));
  cx.invoke('add_library', target, ...(TYPE === 'USE_BUILD_SHARED_LIBS' ? [] : [TYPE]), ...generated, ...others);
  if (cx.project.traits.ordersWholeTargets)
    cx.invoke('add_custom_target', `${name}_swig_compilation`, 'DEPENDS', ...generated);
  const properties = {
    PREFIX: filePrefix(cx, library),
    NO_SONAME: TYPE === 'MODULE' ? 'ON' : undefined,
    DEBUG_POSTFIX: library.language === 'python' ? DEBUG_POSTFIX : undefined,
    SWIG_SUPPORT_FILES: wrapped.flatMap((each) => each.supportFiles).join(';') || undefined,
    SWIG_SUPPORT_FILES_DIRECTORY: [...new Set(wrapped.map((each) => each.outputDir))].join(';'),
  };
  for (const [key, value] of Object.entries(properties)) {
    if (value !== undefined) cx.invoke('set_target_properties', target, 'PROPERTIES', key, value);
  }
  cx.set(`SWIG_MODULE_${name}_REAL_NAME`, target);
  cx.set(`SWIG_MODULE_${name}_LANGUAGE`, upper(LANGUAGE));
  cx.set('swig_generated_file_fullname', wrapped[wrapped.length - 1].wrapper);
}

function addModule([name = '', language = '', ...sources]: readonly Bytes[], cx: Context): void {
  cx.advise('deprecated', 'Use swig_add_library() instead.');
  addLibrary([name, 'LANGUAGE', language, 'SOURCES', ...sources], cx);
}

function linkLibraries([name, ...items]: readonly Bytes[], cx: Context): void {
  const target = cx.text(`SWIG_MODULE_${name}_REAL_NAME`);
  if (target === '') throw new UserError(`swig_add_library() has made no module "${name}".`);
  cx.invoke('target_link_libraries', target, ...items);
}

export function useSwig(cx: Context): void {
  cx.set('SWIG_CXX_EXTENSION', 'cxx');
  defineFunctions(cx, { swig_add_library: addLibrary, swig_add_module: addModule, swig_link_libraries: linkLibraries });
}
