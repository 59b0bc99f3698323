// What a target's properties say to moc and to uic.

import type { Bytes } from '../../base/bytes';
import { absolute, extension } from '../../base/paths';
import { ignoringUserErrors, UserError } from '../../diagnostics/errors';
import type { Reporter } from '../../diagnostics/reporter';
import { compileRegex } from '../../language/regex';
import { splitList, unique } from '../../language/values/lists';
import type { Autogen, MocInfo, UicInfo } from '../../model/autogen-info';
import type { Directory } from '../../model/directory';
import type { Target } from '../../model/target';
import type { Resolver } from '../../resolve/resolver';
import type { Layout } from './layout';
import { HEADER_EXTENSIONS, isSkipped } from './scanned-files';

/** An include can lead to a header or a form that the target does not list, so all of the directory's count. */
function directorySettings({ sources }: Directory): Pick<MocInfo & UicInfo, 'MOC_SKIP' | 'UIC_SKIP' | 'UIC_UI_FILES'> {
  const headers = [...sources].filter(([path]) => HEADER_EXTENSIONS.includes(extension(path)));
  const forms = [...sources].filter(([path]) => extension(path) === 'ui');
  return {
    MOC_SKIP: headers.flatMap(([path, { properties }]) => (isSkipped(properties, 'moc') ? [path] : [])),
    UIC_SKIP: forms.flatMap(([path, { properties }]) => (isSkipped(properties, 'uic') ? [path] : [])),
    UIC_UI_FILES: forms.flatMap(([path, { properties }]) =>
      properties.has('AUTOUIC_OPTIONS') ? [[path, properties.list('AUTOUIC_OPTIONS')]] : [],
    ),
  };
}

function evaluateList(resolver: Resolver, head: Target, text: Bytes): Bytes[] {
  return splitList(resolver.evaluate(text, { directory: head.directory, backtrace: head.backtrace, head }));
}

function chosenIncludes(resolver: Resolver, target: Target): Bytes[] | undefined {
  const text = target.properties.get('AUTOMOC_INCLUDE_DIRECTORIES');
  if (text === undefined) return undefined;
  const folders = evaluateList(resolver, target, text);
  const stray = folders.find((folder) => !folder.startsWith('/'));
  if (stray === undefined) return unique(folders);
  const problem = `AUTOMOC_INCLUDE_DIRECTORIES of target "${target.name}" has "${stray}". Give an absolute path.`;
  throw new UserError(problem, target.backtrace);
}

function dependFilters({ backtrace, name, properties }: Target): MocInfo['MOC_DEPEND_FILTERS'] {
  const words = properties.list('AUTOMOC_DEPEND_FILTERS');
  const patterns = words.filter((_, at) => at % 2 === 1);
  const unsound = patterns.find((pattern) => !ignoringUserErrors(() => compileRegex(pattern)));
  if (words.length % 2 === 0 && unsound === undefined) return patterns.map((pattern, at) => [words[2 * at], pattern]);
  const problem = `AUTOMOC_DEPEND_FILTERS of target "${name}" must be pairs of a keyword and a regular expression.`;
  throw new UserError(unsound === undefined ? problem : `${problem} This is not one:\n  ${unsound}`, backtrace);
}

export function mocSettings(
  resolver: Resolver,
  target: Target,
  program: Bytes,
  layout: Layout,
  reporter: Reporter,
): Autogen['moc'] {
  const { directory, properties } = target;
  const isRelaxed = directory.isOn('CMAKE_AUTOMOC_RELAXED_MODE');
  if (isRelaxed) {
    const advice =
      'CMAKE_AUTOMOC_RELAXED_MODE is deprecated. Include moc_<header>.cpp or <source>.moc, and turn it off.';
    reporter.advise('author', advice, target.backtrace);
  }
  const wantsPredefines = properties.isOn('AUTOMOC_COMPILER_PREDEFINES');
  return {
    QT_MOC_EXECUTABLE: program,
    MOC_COMPILATION_FILE: layout.compilation,
    MOC_DEPEND_FILTERS: dependFilters(target),
    MOC_INCLUDES: chosenIncludes(resolver, target),
    MOC_MACRO_NAMES: unique(evaluateList(resolver, target, '$<TARGET_PROPERTY:AUTOMOC_MACRO_NAMES>')),
    MOC_OPTIONS: properties.list('AUTOMOC_MOC_OPTIONS'),
    MOC_PATH_PREFIX: properties.isOn('AUTOMOC_PATH_PREFIX'),
    MOC_PREDEFS_CMD: wantsPredefines ? directory.list('CMAKE_CXX_COMPILER_PREDEFINES_COMMAND') : [],
    MOC_PREDEFS_FILE: layout.predefines,
    MOC_RELAXED_MODE: isRelaxed,
    MOC_SKIP: resolver.derived(directorySettings, directory, '').MOC_SKIP,
  };
}

export function uicSettings(resolver: Resolver, target: Target, program: Bytes): UicInfo {
  const { directory, properties } = target;
  const { UIC_SKIP, UIC_UI_FILES } = resolver.derived(directorySettings, directory, '');
  return {
    QT_UIC_EXECUTABLE: program,
    UIC_OPTIONS: evaluateList(resolver, target, resolver.agreedString(target, 'AUTOUIC_OPTIONS') ?? ''),
    UIC_SEARCH_PATHS: properties.list('AUTOUIC_SEARCH_PATHS').map((folder) => absolute(folder, directory.sourceDir)),
    UIC_SKIP,
    UIC_UI_FILES,
  };
}
