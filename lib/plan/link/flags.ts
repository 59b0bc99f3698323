// The flags and libraries with which a target is linked or archived.

import { type Bytes, upper } from '../../base/bytes';
import { concatMap } from '../../base/collections';
import { relative } from '../../base/paths';
import { joinShellWords, quoteForShell, splitShellWords } from '../../base/shell';
import { UserError } from '../../diagnostics/errors';
import { isOff, isOn } from '../../language/values/truth';
import type { TargetType } from '../../model/target';
import { exportsSymbols } from '../../model/target-kinds';
import type { Item, LinkItem } from '../../resolve/resolver';
import { expandToolPrefix } from '../../resolve/usage/options';
import { languageFlags } from '../compile/flags';
import { anonymous, joinFlags, quoteItems, type Settings, valuesOf } from '../settings';
import { allSymbolsFile, libraryVersionFlags, sourcesWithExtension } from './system-flags';

/** The variable with the user's flags for each type of target. */
export const LINKER_FLAGS: Partial<Record<TargetType, Bytes>> = {
  EXECUTABLE: 'CMAKE_EXE_LINKER_FLAGS',
  SHARED_LIBRARY: 'CMAKE_SHARED_LINKER_FLAGS',
  MODULE_LIBRARY: 'CMAKE_MODULE_LINKER_FLAGS',
};

/** Shell text for arguments that may have the LINKER: prefix. */
function spellForLinker({ directory }: Settings, language: Bytes, words: readonly Bytes[]): Bytes {
  return joinShellWords(concatMap(words, (word) => expandToolPrefix(word, 'LINKER', directory, language)));
}

function linkerOptions(settings: Settings, language: Bytes, variable: Bytes): Bytes {
  return spellForLinker(settings, language, settings.directory.list(variable));
}

/** Shell text from a variable and its per-configuration twin. With `requote`, LINKER: works in it. */
function userFlags(settings: Settings, language: Bytes, variable: Bytes, requote: boolean): Bytes {
  const text = settings.flags(variable);
  return requote ? spellForLinker(settings, language, splitShellWords(text)) : text;
}

function propertyFlags(settings: Settings, property: Bytes): Item[] {
  return concatMap(settings.perConfig(property), (name) => anonymous(settings.properties.get(name) ?? ''));
}

function executableFlags(settings: Settings, language: Bytes): Bytes {
  const { directory, properties } = settings;
  const subsystem = isOn(settings.evaluated('WIN32_EXECUTABLE')) ? 'WIN32' : 'CONSOLE';
  const exports = properties.isOn('ENABLE_EXPORTS');
  return joinFlags([
    directory.text(`CMAKE_${language}_CREATE_${subsystem}_EXE`),
    exports && directory.text(`CMAKE_EXE_EXPORTS_${language}_FLAG`),
    exports && directory.text(`CMAKE_SHARED_LIBRARY_LINK_${language}_FLAGS`),
  ]);
}

/** The flags that come from variables, before the target's own. */
function leadingFlags(settings: Settings, language: Bytes): Bytes {
  const { directory, target } = settings;
  const isExecutable = target.type === 'EXECUTABLE';
  const everyType = target.policies.isNew('CMP0210');
  const creation = target.type === 'MODULE_LIBRARY' ? 'SHARED_MODULE' : target.type;
  return joinFlags([
    directory.text(`CMAKE_${creation}_CREATE_${language}_FLAGS`),
    !everyType && isExecutable && directory.text(`CMAKE_${language}_LINK_FLAGS`),
    userFlags(settings, language, LINKER_FLAGS[target.type] ?? '', target.policies.isNew('CMP0181')),
    everyType && userFlags(settings, language, `CMAKE_${language}_LINK_FLAGS`, true),
    isExecutable && executableFlags(settings, language),
  ]);
}

/** The options that choose the linker. Where the build runs the linker itself, its path. */
export function chosenLinker(settings: Settings, language: Bytes): Bytes {
  const { directory, target } = settings;
  const type = settings.evaluated('LINKER_TYPE', language) || 'DEFAULT';
  const variable = `CMAKE_${language}_USING_LINKER_${type}`;
  if (directory.get(variable) !== undefined) return linkerOptions(settings, language, variable);
  if (type === 'DEFAULT') return '';
  const remedy = type === upper(type) ? 'this toolchain does not know it' : `${variable} is not set`;
  throw new UserError(`Target "${target.name}" has the LINKER_TYPE "${type}", but ${remedy}.`, target.backtrace);
}

function positionIndependenceFlags(settings: Settings, language: Bytes): Bytes {
  const { directory, resolver, target } = settings;
  if (target.type !== 'EXECUTABLE' || !target.policies.isNew('CMP0083')) return '';
  const wanted = resolver.positionIndependent(target);
  if (wanted === undefined) return '';
  const mode = wanted ? 'PIE' : 'NO_PIE';
  const supported = directory.isOn(`CMAKE_${language}_LINK_${mode}_SUPPORTED`);
  return supported ? settings.options(`CMAKE_${language}_LINK_OPTIONS_${mode}`) : '';
}

function warningFlags(settings: Settings, language: Bytes): Bytes {
  const { directory, properties, target } = settings;
  if (!properties.has('LINK_WARNING_AS_ERROR') || directory.isOn('CMAKE_LINK_NO_WARNING_AS_ERROR')) return '';
  const tools = properties.list('LINK_WARNING_AS_ERROR').flatMap((value) => {
    if (value === 'DRIVER' || value === 'LINKER') return [value];
    if (isOn(value)) return ['DRIVER', 'LINKER'];
    if (isOff(value)) return [];
    throw new UserError(
      `LINK_WARNING_AS_ERROR of target "${target.name}" holds "${value}". It takes a boolean, LINKER or DRIVER.`,
      target.backtrace,
    );
  });
  return joinFlags([
    tools.includes('DRIVER') && settings.options(`CMAKE_${language}_COMPILE_OPTIONS_WARNING_AS_ERROR`),
    tools.includes('LINKER') && linkerOptions(settings, language, `CMAKE_${language}_LINK_OPTIONS_WARNING_AS_ERROR`),
  ]);
}

/** The .def files that say what a DLL exports, on platforms whose linker reads them. */
export function moduleDefinitionFiles(settings: Settings): Bytes[] {
  const { directory, target } = settings;
  if (directory.get('CMAKE_LINK_DEF_FILE_FLAG') === undefined) return [];
  if (target.type === 'EXECUTABLE' && !exportsSymbols(target)) return [];
  return sourcesWithExtension(settings, 'def');
}

/** Shell text, for <LINK_FLAGS>. */
export function linkFlags(settings: Settings, language: Bytes): Item[] {
  const { directory, resolver, target } = settings;
  const options = quoteItems(resolver.linkOptions(target));
  if (target.type === 'STATIC_LIBRARY') {
    const fromVariables = settings.flags('CMAKE_STATIC_LINKER_FLAGS');
    return [...anonymous(fromVariables), ...propertyFlags(settings, 'STATIC_LIBRARY_FLAGS'), ...options];
  }
  const definitionFlag = directory.text('CMAKE_LINK_DEF_FILE_FLAG');
  const allSymbols = allSymbolsFile(resolver, target);
  const trailing = joinFlags([
    directory.get(`CMAKE_${language}_LINK_MODE`) !== 'LINKER' && chosenLinker(settings, language),
    positionIndependenceFlags(settings, language),
    warningFlags(settings, language),
    ...(allSymbols ? [allSymbols] : moduleDefinitionFiles(settings)).map(
      (file) => definitionFlag + quoteForShell(file),
    ),
    libraryVersionFlags(settings, language),
  ]);
  return [
    ...anonymous(leadingFlags(settings, language)),
    ...propertyFlags(settings, 'LINK_FLAGS'),
    ...options,
    ...anonymous(trailing),
  ];
}

/** However it was asked for, as far as the target's own flags show. */
function usesLinkTimeOptimization(settings: Settings, language: Bytes): boolean {
  const options = [...settings.resolver.compileOptions(settings.target, language), ...linkFlags(settings, language)];
  return [languageFlags(settings, language), ...valuesOf(options)].some((flags) => flags.includes('-flto'));
}

/**
 * The file in which the linker lists what it read, if it can be relied on to.
 * Under link-time optimization it lists temporary files, and the target would relink at every build.
 */
export function linkerDepfile(settings: Settings, language: Bytes): Bytes | undefined {
  const { directory, properties, resolver, target } = settings;
  const writes =
    target.type !== 'STATIC_LIBRARY' &&
    directory.isOn(`CMAKE_${language}_LINK_DEPENDS_USE_LINKER`) &&
    isOn(directory.get('CMAKE_LINK_DEPENDS_USE_LINKER') ?? 'ON') &&
    !properties.isOn('LINK_DEPENDS_NO_SHARED') &&
    !usesLinkTimeOptimization(settings, language);
  return writes ? `${resolver.objectDirectory(target)}/link.d` : undefined;
}

/** Flags that the build adds for its own purposes, and that editors are not told of. */
export function buildOnlyLinkFlags(settings: Settings, language: Bytes, cwd: Bytes): Bytes {
  const depfile = linkerDepfile(settings, language);
  const depfileFlags = depfile
    ? settings.directory
        .list(`CMAKE_${language}_LINKER_DEPFILE_FLAGS`)
        .map((flag) => flag.replace('<DEP_FILE>', () => relative(cwd, depfile)))
    : [];
  return joinFlags([
    settings.optimizesAtLinkTime(language) && settings.options(`CMAKE_${language}_LINK_OPTIONS_IPO`),
    spellForLinker(settings, language, depfileFlags),
    settings.properties.isOn('LINK_WHAT_YOU_USE') &&
      linkerOptions(settings, language, `CMAKE_${language}_LINK_WHAT_YOU_USE_FLAG`),
  ]);
}

/** The -F and -L options, as shell text. */
export function librarySearchFlags({ directory, resolver, target }: Settings, language: Bytes): Item[] {
  const flag = directory.get(`CMAKE_${language}_LIBRARY_PATH_FLAG`) ?? directory.text('CMAKE_LIBRARY_PATH_FLAG');
  const { directories } = resolver.linkLine(target);
  const frameworkFlag = directory.get(`CMAKE_${language}_FRAMEWORK_SEARCH_FLAG`);
  const frameworks = frameworkFlag ? resolver.frameworkFolders(target) : [];
  return [
    ...frameworks.flatMap((folder) => anonymous(frameworkFlag + quoteForShell(folder))),
    ...directories.map(({ value, backtrace }) => ({ value: flag + quoteForShell(value), backtrace })),
  ];
}

/** The libraries, between the options that tell the loader and the linker where shared ones are. */
export function libraryItems({ directory, resolver, target }: Settings, language: Bytes): LinkItem[] {
  const { items, buildRunPath, linkTimeRunPath } = resolver.linkLine(target);
  const kind = target.type === 'EXECUTABLE' ? 'EXECUTABLE' : 'SHARED_LIBRARY';
  const text = (value: Bytes): LinkItem[] => (value ? [{ kind: 'text', value, backtrace: undefined }] : []);
  const option = (name: Bytes, folders: Bytes): LinkItem[] => {
    const flag = folders && directory.text(`CMAKE_${kind}_${name}_${language}_FLAG`);
    return text(flag && flag + quoteForShell(folders));
  };
  const isJoined = directory.get(`CMAKE_${kind}_RUNTIME_${language}_FLAG_SEP`);
  return [
    ...concatMap(isJoined ? [buildRunPath] : buildRunPath.split(':'), (folders) => option('RUNTIME', folders)),
    ...items,
    ...option('RPATH_LINK', linkTimeRunPath),
    ...text(directory.text(`CMAKE_${language}_STANDARD_LIBRARIES`)),
  ];
}
