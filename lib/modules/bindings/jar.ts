// add_jar(): compiles Java sources, and packs the classes with resources.

import type { Bytes } from '../../base/bytes';
import { basename, dirname, extension, normalize } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { expectArguments, MANY, type Parsed, parseKeywords } from '../../language/keywords';
import type { Context } from '../../model/context';
import { propertyOf } from '../standard/functions';

const OPTIONS = {
  SOURCES: 'list',
  RESOURCES: 'list',
  INCLUDE_JARS: 'list',
  INCLUDE_MODULES: 'list',
  ENTRY_POINT: 'value',
  VERSION: 'value',
  MANIFEST: 'value',
  OUTPUT_NAME: 'value',
  OUTPUT_DIR: 'value',
  GENERATE_NATIVE_HEADERS: 'list',
} as const;

type Options = Parsed<typeof OPTIONS>;

interface Jar {
  readonly target: Bytes;
  readonly file: Bytes;
  /** The name without the version. The same as `file` if there is none. */
  readonly link: Bytes;
  readonly classDir: Bytes;
}

const isJava = (source: Bytes): boolean => extension(source) === 'java';
const isListing = (source: Bytes): boolean => source.startsWith('@');
const tool = (cx: Context, ...args: Bytes[]): Bytes[] => ['COMMAND', cx.text('CMAKE_COMMAND'), ...args];

/** Runs one of the steps of the build-time script. */
function classFiles(cx: Context, { classDir }: Jar, step: 'remove' | 'list'): Bytes[] {
  const pattern = `${classDir}/${cx.text('CMAKE_JAR_CLASSES_PREFIX')}/*.class`;
  const script = `${cx.project.installation.root}/Modules/JarClassFiles.cmake`;
  return tool(cx, `-DSTEP=${step}`, `-DFOLDER=${classDir}`, `-DPATTERN=${pattern}`, '-P', script);
}

export function jarFileOf(cx: Context, item: Bytes): Bytes {
  if (!cx.hasTarget(item)) return cx.sourcePath(item);
  const file = propertyOf(cx, ['TARGET', item], 'JAR_FILE');
  if (file === '') throw new UserError(`The target "${item}" is not a jar.`);
  return file;
}

/** Makes the interface library that offers the headers, and returns their folder. */
function addNativeHeaders(cx: Context, jar: Jar, [target, keyword, ...places]: readonly Bytes[]): Bytes {
  const { BUILD, INSTALL, rest } = parseKeywords({ BUILD: 'value', INSTALL: 'value' }, places);
  if (!target || (keyword && keyword !== 'DESTINATION')) {
    throw new UserError(
      'Expected GENERATE_NATIVE_HEADERS <target> [DESTINATION (<dir> | INSTALL <dir> [BUILD <dir>])].',
    );
  }
  const folder = cx.binaryPath(BUILD ?? rest[0] ?? `${jar.classDir}/native_headers`);
  cx.files.makeDirectory(folder);
  const own = INSTALL ? [`$<BUILD_INTERFACE:${folder}>`, `$<INSTALL_INTERFACE:${INSTALL}>`] : [folder];
  cx.invoke('add_library', target, 'INTERFACE');
  cx.invoke('target_include_directories', target, 'INTERFACE', ...own, ...cx.list('JNI_INCLUDE_DIRS'));
  cx.invoke('set_property', 'TARGET', target, 'PROPERTY', 'NATIVE_HEADERS_DIRECTORY', folder);
  cx.invoke('add_dependencies', target, jar.target);
  return folder;
}

/** Returns the file that stands for the classes. */
function compile(cx: Context, jar: Jar, sources: readonly Bytes[], options: Options): Bytes {
  const { target, classDir } = jar;
  const jars = (options.INCLUDE_JARS ?? []).map((item) => jarFileOf(cx, item));
  const modules = (options.INCLUDE_MODULES ?? []).map((item) => jarFileOf(cx, item));
  const files = sources.filter(isJava).map((source) => cx.sourcePath(source));
  const listings = sources.filter(isListing).map((source) => cx.sourcePath(source.slice(1)));
  const ownListing = `${classDir}/java_sources`;
  cx.files.replaceIfDifferent(ownListing, files.map((file) => `"${file.replace(/["\\]/g, '\\$&')}"\n`).join(''));
  const classPath = [...cx.list('CMAKE_JAVA_INCLUDE_PATH'), cx.sourceDir, dirname(jar.file), ...jars];
  const headers = options.GENERATE_NATIVE_HEADERS;
  const stamp = `${classDir}/java_compiled_${target}`;
  cx.invoke(
    'add_custom_command',
    ...['OUTPUT', stamp, ...classFiles(cx, jar, 'remove')],
    ...['COMMAND', cx.text('Java_JAVAC_EXECUTABLE'), ...cx.list('CMAKE_JAVA_COMPILE_FLAGS')],
    ...['-classpath', classPath.join(':'), ...(modules.length > 0 ? ['--module-path', modules.join(':')] : [])],
    ...['-d', classDir, ...(headers ? ['-h', addNativeHeaders(cx, jar, headers)] : [])],
    ...[ownListing, ...listings].map((listing) => `@${listing}`),
    ...tool(cx, '-E', 'touch', stamp),
    ...['DEPENDS', ...files, ownListing, ...listings, ...jars, ...modules],
    ...['WORKING_DIRECTORY', cx.sourceDir, 'COMMENT', `Compiling the classes of ${basename(jar.file)}`, 'VERBATIM'],
  );
  return stamp;
}

/** Each resource's file, by its name in the jar. */
function resourcesOf(cx: Context, sources: readonly Bytes[], declared: readonly Bytes[]): Map<Bytes, Bytes> {
  const plain = sources.filter((source) => !isJava(source) && !isListing(source));
  const resources = plain.filter((source) => !/^(?:|jar|war|ear|sar)$/.test(extension(source)));
  const pairs = resources.map((source): [Bytes, Bytes] => [source, source]);
  const { NAMESPACE: groups = [], rest } = parseKeywords({ NAMESPACE: 'lists' }, declared);
  if (rest.length > 0) throw new UserError('RESOURCES must start with NAMESPACE.');
  for (const [namespace, ...files] of groups) {
    for (const file of files) pairs.push([`${namespace}/${basename(file)}`, file]);
  }
  return new Map(pairs.map(([name, file]) => [normalize(`/${name}`).slice(1), cx.sourcePath(file)]));
}

function pack(cx: Context, jar: Jar, sources: readonly Bytes[], options: Options): void {
  const { file, link, classDir } = jar;
  const resources = resourcesOf(cx, sources, options.RESOURCES ?? []);
  const hasCode = sources.some((source) => isJava(source) || isListing(source));
  const classes = hasCode ? [compile(cx, jar, sources, options)] : [];
  const entry = options.ENTRY_POINT ?? cx.text('CMAKE_JAVA_JAR_ENTRY_POINT');
  const manifest = options.MANIFEST ? [cx.sourcePath(options.MANIFEST)] : [];
  const mode = `-cf${entry ? 'e' : ''}${options.MANIFEST ? 'm' : ''}`;
  cx.invoke(
    'add_custom_command',
    ...['OUTPUT', file, ...classFiles(cx, jar, 'list')],
    ...[...resources].flatMap(([name, source]) => tool(cx, '-E', 'copy_if_different', source, `${classDir}/${name}`)),
    ...['COMMAND', cx.text('Java_JAR_EXECUTABLE'), mode, file, ...(entry ? [entry] : []), ...manifest],
    ...[...resources.keys(), '@java_class_filelist'],
    ...(link === file ? [] : tool(cx, '-E', 'create_symlink', basename(file), link)),
    ...['DEPENDS', ...classes, ...resources.values(), ...manifest],
    ...['WORKING_DIRECTORY', classDir, 'COMMENT', `Packing ${basename(file)}`, 'VERBATIM'],
  );
}

export function addJar(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 1, MANY, 'add_jar(<target> [SOURCES] <source>... [<option>...])');
  if (!cx.isTrue('Java_JAR_EXECUTABLE')) throw new UserError('No JDK has been found. Call find_package(Java) first.');
  const [target] = args;
  const options = parseKeywords(OPTIONS, args, 1);
  const folder = cx.sourcePath(options.OUTPUT_DIR ?? (cx.text('CMAKE_JAVA_TARGET_OUTPUT_DIR') || cx.binaryDir));
  const base = `${folder}/${options.OUTPUT_NAME ?? (cx.text('CMAKE_JAVA_TARGET_OUTPUT_NAME') || target)}`;
  const version = options.VERSION ?? cx.text('CMAKE_JAVA_TARGET_VERSION');
  const classDir = `${cx.binaryDir}/CMakeFiles/${target}.dir`;
  const jar = { target, file: `${base}${version && `-${version}`}.jar`, link: `${base}.jar`, classDir };
  cx.files.makeDirectory(classDir);
  cx.invoke('add_custom_target', target, 'ALL', 'DEPENDS', jar.file);
  pack(cx, jar, [...(options.SOURCES ?? []), ...options.rest], options);
  const used = [...(options.INCLUDE_JARS ?? []), ...(options.INCLUDE_MODULES ?? [])];
  for (const item of used) if (cx.hasTarget(item)) cx.invoke('add_dependencies', target, item);
  cx.invoke(
    'set_target_properties',
    ...[target, 'PROPERTIES', 'JAR_FILE', jar.file, 'CLASSDIR', classDir],
    ...['INSTALL_FILES', [...new Set([jar.file, jar.link])].join(';')],
    ...(version && cx.isTrue('CMAKE_JNI_TARGET') ? ['JNI_SYMLINK', jar.link] : []),
  );
}
