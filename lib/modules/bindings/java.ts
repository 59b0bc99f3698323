// UseJava: finding, installing, exporting and documenting jars.

import { type Bytes, lower } from '../../base/bytes';
import { absolute, basename, relative } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { expectArguments, MANY, parseKeywords, parseStrictly } from '../../language/keywords';
import { quoteArgument } from '../../language/syntax/quote';
import { splitList } from '../../language/values/lists';
import { isOn } from '../../language/values/truth';
import type { Context } from '../../model/context';
import { defineFunctions, propertyOf } from '../standard/functions';
import { addJar, jarFileOf } from './jar';

const PLACE = { DESTINATION: 'value', COMPONENT: 'value' } as const;
const EXPORT = { TARGETS: 'list', NAMESPACE: 'value', FILE: 'value' } as const;
const SEARCH = { NAMES: 'list', PATHS: 'list', VERSIONS: 'list', DOC: 'value' } as const;
const JAVADOC = {
  PACKAGES: 'list',
  FILES: 'list',
  SOURCEPATH: 'list',
  CLASSPATH: 'list',
  INSTALLPATH: 'value',
  DOCTITLE: 'value',
  WINDOWTITLE: 'value',
  AUTHOR: 'value',
  USE: 'value',
  VERSION: 'value',
} as const;

const given = (keyword: Bytes, value: Bytes | undefined): Bytes[] => (value ? [keyword, value] : []);

/** Installs the files that a property of the target names, and returns where to. */
function installListed(args: readonly Bytes[], cx: Context, property: Bytes): Bytes {
  const { DESTINATION, COMPONENT, rest } = parseKeywords(PLACE, args, 1);
  const destination = DESTINATION ?? rest[0];
  if (destination === undefined) throw new UserError('Expected <target> DESTINATION <folder> [COMPONENT <name>].');
  const files = splitList(propertyOf(cx, ['TARGET', args[0]], property));
  if (files.length === 0) throw new UserError(`add_jar() has given the target "${args[0]}" no ${property}.`);
  cx.invoke('install', 'FILES', ...files, 'DESTINATION', destination, ...given('COMPONENT', COMPONENT));
  return destination;
}

function installJar(args: readonly Bytes[], cx: Context): void {
  const destination = installListed(args, cx, 'INSTALL_FILES');
  cx.invoke('set_property', 'TARGET', args[0], 'PROPERTY', 'INSTALL_DESTINATION', destination);
}

/** `locate` gives a jar's path, which may be relative to the file. */
function importScript(targets: readonly Bytes[], namespace: Bytes, locate: (target: Bytes) => Bytes): Bytes {
  const blocks = targets.map((target) => {
    const name = quoteArgument(namespace + target);
    return `if(NOT TARGET ${name})
  get_filename_component(_jar ${quoteArgument(locate(target))} ABSOLUTE BASE_DIR "\${CMAKE_CURRENT_LIST_DIR}")
  add_library(${name} STATIC IMPORTED)
  set_target_properties(${name} PROPERTIES IMPORTED_LOCATION "\${_jar}" JAR_FILE "\${_jar}")
  unset(_jar)
endif()
`;
  });
  return ['# Imports jars. Written by tsmake.\n', ...blocks].join('\n');
}

function exportJars(args: readonly Bytes[], cx: Context): void {
  const { TARGETS, NAMESPACE = '', FILE } = parseStrictly(EXPORT, args);
  if (!TARGETS || !FILE) throw new UserError('TARGETS and FILE are required.');
  const script = importScript(TARGETS, NAMESPACE, (target) => jarFileOf(cx, target));
  cx.files.replaceIfDifferent(cx.binaryPath(FILE), script);
}

function installJarExports(args: readonly Bytes[], cx: Context): void {
  const { TARGETS, NAMESPACE = '', FILE, DESTINATION, COMPONENT } = parseStrictly({ ...EXPORT, ...PLACE }, args);
  if (!TARGETS || !FILE || !DESTINATION) throw new UserError('TARGETS, FILE and DESTINATION are required.');
  const prefix = cx.binaryPath(cx.text('CMAKE_INSTALL_PREFIX'));
  const script = importScript(TARGETS, NAMESPACE, (target) => {
    const folder = propertyOf(cx, ['TARGET', target], 'INSTALL_DESTINATION');
    if (folder === '') throw new UserError(`Call install_jar() for "${target}" before exporting it.`);
    return relative(absolute(DESTINATION, prefix), absolute(`${folder}/${basename(jarFileOf(cx, target))}`, prefix));
  });
  const file = `${cx.binaryDir}/CMakeFiles/JavaExports/${FILE}`;
  cx.files.replaceIfDifferent(file, script);
  cx.invoke('install', 'FILES', file, 'DESTINATION', DESTINATION, ...given('COMPONENT', COMPONENT));
}

function findJar(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 2, MANY, 'find_jar(<variable> NAMES <name>... [PATHS <folder>...] [VERSIONS <version>...])');
  const { NAMES = [], PATHS = [], VERSIONS = [], DOC, rest } = parseKeywords(SEARCH, args, 1);
  const names = [...rest, ...NAMES];
  const files = names.flatMap((name) => [...VERSIONS.map((version) => `${name}-${version}.jar`), `${name}.jar`]);
  const folders = ['/usr/share/java', '/usr/local/share/java', ...cx.list('Java_JAR_PATHS'), ...PATHS];
  const help = DOC ?? `The jar ${names.join(' or ')}.`;
  cx.invoke('find_file', args[0], 'NAMES', ...files, 'PATHS', ...folders, 'DOC', help, 'NO_DEFAULT_PATH');
}

function createJavadoc(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 3, MANY, 'create_javadoc(<name> (PACKAGES <package>... | FILES <file>...) [<option>...])');
  const [name] = args;
  const options = parseStrictly(JAVADOC, args, 1);
  const folder = `${cx.binaryDir}/javadoc/${name}`;
  cx.invoke(
    'add_custom_target',
    ...[`${name}_javadoc`, 'ALL', 'COMMAND', cx.text('Java_JAVADOC_EXECUTABLE'), '-d', folder],
    ...given('-sourcepath', options.SOURCEPATH?.join(':')),
    ...given('-classpath', options.CLASSPATH?.join(':')),
    ...given('-doctitle', options.DOCTITLE),
    ...given('-windowtitle', options.WINDOWTITLE),
    ...(['AUTHOR', 'USE', 'VERSION'] as const).filter((flag) => isOn(options[flag])).map((flag) => `-${lower(flag)}`),
    ...[...(options.FILES ?? []), ...(options.PACKAGES ?? []), 'WORKING_DIRECTORY', cx.sourceDir, 'VERBATIM'],
  );
  const destination = options.INSTALLPATH ?? `${cx.text('CMAKE_INSTALL_PREFIX')}/share/javadoc`;
  cx.invoke('install', 'DIRECTORY', folder, 'DESTINATION', destination);
}

export function useJava(cx: Context): void {
  defineFunctions(cx, {
    add_jar: addJar,
    create_javadoc: createJavadoc,
    create_javah: () => {
      throw new UserError('tsmake does not support javah, which JDK 10 removed. Use add_jar(GENERATE_NATIVE_HEADERS).');
    },
    export_jars: exportJars,
    find_jar: findJar,
    install_jar: installJar,
    install_jar_exports: installJarExports,
    install_jni_symlink: (args, caller) => void installListed(args, caller, 'JNI_SYMLINK'),
  });
}
