// The properties that an exported target has in the project that imports it.

import { type Bytes, upper } from '../../../lib/base/bytes';
import { basename, isAbsolute, isWithin, normalize } from '../../../lib/base/paths';
import { UserError } from '../../../lib/diagnostics/errors';
import { hasGenex, splitOutsideGenex } from '../../../lib/genex/parse';
import { unique } from '../../../lib/language/values/lists';
import { bundleProperty } from '../../../lib/model/bundles';
import { IMPORTED_MODULE_PROPERTIES, providesModules } from '../../../lib/model/cxx-modules';
import type { Artifact, ExportedTarget, ExportFile } from '../../../lib/model/install';
import type { Entry } from '../../../lib/model/properties';
import type { FileSet, Target } from '../../../lib/model/target';
import { isDynamicLibrary } from '../../../lib/model/target-kinds';
import type { Resolver } from '../../../lib/resolve/resolver';
import { COMPATIBLE_LISTS } from '../../../lib/resolve/usage/compatible';
import { entriesOf } from '../../../lib/resolve/usage/requirements';
import { destinationUnder } from '../code';
import { installedName, objectsOf, placedFileSet, placedObjects } from '../target-rules';
import { IMPORT_PREFIX, renameLibraries, renameTargets, selectTree, type Tree } from './expressions';
import type { ExportNames } from './names';

/** One export file that is being written. */
export interface Exporting {
  readonly resolver: Resolver;
  readonly file: ExportFile;
  readonly tree: Tree;
  readonly names: ExportNames;
}

export type PropertyValues = Map<Bytes, Bytes>;

/** `paths` get the prefix; `checkedPaths` also must not lead into the project's own folders. */
type Content = 'text' | 'paths' | 'checkedPaths' | 'libraries';

const REQUIREMENTS: Readonly<Record<string, Content>> = {
  INTERFACE_AUTOMOC_MACRO_NAMES: 'text',
  INTERFACE_AUTOUIC_OPTIONS: 'text',
  INTERFACE_COMPILE_DEFINITIONS: 'text',
  INTERFACE_COMPILE_FEATURES: 'text',
  INTERFACE_COMPILE_OPTIONS: 'text',
  INTERFACE_INCLUDE_DIRECTORIES: 'checkedPaths',
  INTERFACE_LINK_DEPENDS: 'checkedPaths',
  INTERFACE_LINK_DIRECTORIES: 'checkedPaths',
  INTERFACE_LINK_LIBRARIES: 'libraries',
  INTERFACE_LINK_LIBRARIES_DIRECT: 'libraries',
  INTERFACE_LINK_LIBRARIES_DIRECT_EXCLUDE: 'libraries',
  INTERFACE_LINK_OPTIONS: 'text',
  INTERFACE_POSITION_INDEPENDENT_CODE: 'text',
  INTERFACE_PRECOMPILE_HEADERS: 'text',
  INTERFACE_SOURCES: 'checkedPaths',
  INTERFACE_SYSTEM_INCLUDE_DIRECTORIES: 'paths',
};

/** Properties that list the names of further requirements. */
const DECLARATIONS = [...COMPATIBLE_LISTS, 'TRANSITIVE_COMPILE_PROPERTIES', 'TRANSITIVE_LINK_PROPERTIES'];

function pathProblem(target: Target, path: Bytes): string | undefined {
  if (path.startsWith('$<') || path.startsWith(IMPORT_PREFIX)) return undefined;
  if (!isAbsolute(path)) return 'is relative';
  const { sourceDir, binaryDir } = target.directory.project;
  const prefix = normalize(target.directory.text('CMAKE_INSTALL_PREFIX'));
  const tidy = normalize(path);
  // CMake lets the top folder through when it ends in a slash, and projects depend on that.
  const strays = (folder: Bytes): boolean =>
    path !== `${folder}/` && isWithin(tidy, folder) && !(isWithin(tidy, prefix) && isWithin(prefix, folder));
  if (strays(binaryDir)) return 'lies in the build folder';
  return strays(sourceDir) ? 'lies in the source folder' : undefined;
}

/** An expression may span several entries, so only the directories in which they were made keep them apart. */
function joinByDirectory(entries: readonly Entry[]): Entry[] {
  const joined: Entry[] = [];
  for (const entry of entries) {
    const last = joined.at(-1);
    if (!last || last.directory !== entry.directory) joined.push(entry);
    else joined[joined.length - 1] = { ...last, value: `${last.value};${entry.value}` };
  }
  return joined;
}

function requirement({ tree, names }: Exporting, target: Target, entries: readonly Entry[], content: Content): Bytes {
  const texts = joinByDirectory(entries).map(({ value, directory }) => {
    const selected = selectTree(value, tree, content === 'paths' || content === 'checkedPaths');
    return (content === 'libraries' ? renameLibraries : renameTargets)(selected, names.renamer(target, directory));
  });
  return texts.filter(Boolean).join(';');
}

function checkInstalledPaths(target: Target, name: Bytes, value: Bytes): void {
  for (const path of splitOutsideGenex(value)) {
    const problem = pathProblem(target, path);
    if (!problem) continue;
    throw new UserError(
      `"${target.name}" cannot be installed with "${path}" in its ${name}: the path ${problem}. ` +
        'Use $<BUILD_INTERFACE:...> and $<INSTALL_INTERFACE:...>.',
      target.backtrace,
    );
  }
}

function addChosenProperties(target: Target, values: PropertyValues): void {
  for (const name of target.properties.list('EXPORT_PROPERTIES')) {
    const value = target.properties.get(name);
    const problem = /^(IMPORTED|INTERFACE)_/.test(name)
      ? 'is a reserved name'
      : hasGenex(value ?? '') && 'holds a generator expression';
    if (problem)
      throw new UserError(`${name} in the EXPORT_PROPERTIES of "${target.name}" ${problem}.`, target.backtrace);
    if (value !== undefined) values.set(name, value);
  }
}

/** An importer compiles the interfaces of C++ modules itself, and so needs what is private to the target too. */
function addModuleProperties(job: Exporting, target: Target, values: PropertyValues): void {
  for (const name of IMPORTED_MODULE_PROPERTIES) {
    const content = name === 'LINK_LIBRARIES' ? 'libraries' : name === 'INCLUDE_DIRECTORIES' ? 'paths' : 'text';
    const entries = entriesOf(target, name);
    if (entries.length > 0) values.set(`IMPORTED_CXX_MODULES_${name}`, requirement(job, target, entries, content));
  }
  const extensions = target.properties.get('CXX_EXTENSIONS');
  if (extensions !== undefined) values.set('CXX_EXTENSIONS', extensions);
  const site = { directory: target.directory, backtrace: target.backtrace, head: target };
  values.set('CXX_MODULE_STD', job.resolver.evaluate(target.properties.get('CXX_MODULE_STD') ?? '', site));
}

/** What holds for every configuration. */
export function interfaceProperties(job: Exporting, { target, includeDirectories }: ExportedTarget): PropertyValues {
  const { properties } = target;
  const values: PropertyValues = new Map();
  const linkable = target.type !== 'EXECUTABLE' || properties.isOn('ENABLE_EXPORTS');
  const declared = job.resolver.customRequirements(target).map((name) => `INTERFACE_${name}`);
  for (const name of new Set([...declared, ...Object.keys(REQUIREMENTS)])) {
    // CMake marks folders as system ones only in an installed package.
    if (job.tree === 'build' && name === 'INTERFACE_SYSTEM_INCLUDE_DIRECTORIES') continue;
    const content = REQUIREMENTS[name] ?? 'text';
    if (content === 'libraries' && !linkable) continue;
    const value = requirement(
      job,
      target,
      job.tree === 'build' ? entriesOf(target, name) : properties.entries(name),
      content,
    );
    if (job.tree === 'install' && content === 'checkedPaths') checkInstalledPaths(target, name, value);
    if (value !== '' || properties.get(name) === '') values.set(name, value);
  }
  const hasModules = providesModules(target);
  if (hasModules) addModuleProperties(job, target, values);
  if (job.tree === 'install' && includeDirectories.length > 0) {
    if (includeDirectories.some((folder) => /\$<CONFIG(URATION)?[:>]/.test(folder))) {
      throw new UserError(
        `The INCLUDES DESTINATION of "${target.name}" cannot depend on the configuration.`,
        job.file.backtrace,
      );
    }
    const site = { directory: target.directory, backtrace: job.file.backtrace, head: target };
    const given = job.resolver.evaluate(selectTree(includeDirectories.join(';'), 'install'), site);
    const folders = selectTree(`$<INSTALL_INTERFACE:${given}>`, 'install', true);
    for (const name of [
      'INTERFACE_INCLUDE_DIRECTORIES',
      ...(hasModules ? ['IMPORTED_CXX_MODULES_INCLUDE_DIRECTORIES'] : []),
    ])
      values.set(name, [values.get(name), folders].filter(Boolean).join(';'));
  }
  for (const name of [...DECLARATIONS, 'DEPRECATION', 'IMPORTED_NO_SYSTEM', 'SPDX_LICENSE']) {
    const value = properties.get(name);
    if (value) values.set(name, value);
  }
  if (target.type === 'EXECUTABLE' && linkable) values.set('ENABLE_EXPORTS', '1');
  const bundle = bundleProperty(target);
  if (bundle) values.set(bundle, '1');
  if (properties.isOn('EXPORT_NO_SYSTEM')) values.set('SYSTEM', '0');
  addChosenProperties(target, values);
  return values;
}

/** Where the target's files are, by the property that names them. */
export function locations({ resolver, tree }: Exporting, { target, rules }: ExportedTarget): PropertyValues {
  const values: PropertyValues = new Map();
  const place = (property: Bytes, artifact: Artifact, built: readonly Bytes[], installed: readonly Bytes[]): void => {
    const rule = rules.find((each) => each.kind === 'target' && each.artifact === artifact);
    const applies =
      rule &&
      (rule.configurations.length === 0 || rule.configurations.some((name) => upper(name) === upper(resolver.config)));
    if (tree === 'build') values.set(property, built.join(';'));
    else if (applies) {
      const folder = destinationUnder(resolver, rule, IMPORT_PREFIX);
      values.set(property, installed.map((path) => `${folder}/${path}`).join(';'));
    }
  };
  if (target.type === 'OBJECT_LIBRARY') {
    const installed = placedObjects(resolver, target).map(({ path }) => path);
    place('IMPORTED_OBJECTS', 'objects', objectsOf(resolver, target), installed);
  } else if (target.type !== 'INTERFACE_LIBRARY') {
    const { file, importLibrary } = resolver.artifacts(target);
    place('IMPORTED_LOCATION', 'main', [file], [installedName(resolver.artifacts(target))]);
    if (importLibrary) place('IMPORTED_IMPLIB', 'importLibrary', [importLibrary], [basename(importLibrary)]);
  }
  return values;
}

/** What a linker must know of the files. */
export function linkDetails({ resolver, names, tree }: Exporting, target: Target): PropertyValues {
  const values: PropertyValues = new Map();
  if (target.type === 'STATIC_LIBRARY') {
    values.set('IMPORTED_LINK_INTERFACE_LANGUAGES', resolver.languages(target).join(';'));
    const multiplicity = target.properties.get('LINK_INTERFACE_MULTIPLICITY');
    if (multiplicity) values.set('IMPORTED_LINK_INTERFACE_MULTIPLICITY', multiplicity);
  }
  // CMake takes these for ones that may hold managed code.
  if (target.type === 'MODULE_LIBRARY' || target.type === 'OBJECT_LIBRARY')
    values.set('IMPORTED_COMMON_LANGUAGE_RUNTIME', '');
  if (isDynamicLibrary(target.type)) {
    const { sonameFile, importLibrary } = resolver.artifacts(target);
    if (sonameFile)
      values.set('IMPORTED_SONAME', resolver.installName(target, tree === 'install' ? IMPORT_PREFIX : undefined));
    else if (!importLibrary) values.set('IMPORTED_NO_SONAME', 'TRUE');
  }
  if (target.type === 'SHARED_LIBRARY' || target.type === 'STATIC_LIBRARY') {
    const visible = resolver.interfaceLinks(target).map((link) => link.target);
    const hidden = resolver
      .directLinks(target)
      .flatMap((link) => (link.target?.type === 'SHARED_LIBRARY' && !visible.includes(link.target) ? link.target : []));
    const dependents = unique(hidden).map((library) => names.of(library, target));
    if (dependents.length > 0) values.set('IMPORTED_LINK_DEPENDENT_LIBRARIES', dependents.join(';'));
  }
  return values;
}

export interface ExportedFileSet {
  readonly fileSet: FileSet;
  readonly baseDirectories: readonly Bytes[];
  readonly files: readonly Bytes[];
}

export function exportedFileSets(
  { resolver, file, tree }: Exporting,
  { target, rules }: ExportedTarget,
): ExportedFileSet[] {
  const visible = [...target.fileSets.values()].filter((fileSet) => fileSet.visibility !== 'PRIVATE');
  return visible.map((fileSet) => {
    const rule = rules.find((each) => each.kind === 'fileSet' && each.name === fileSet.name);
    // The set of an export(TARGETS) has no name, and installs nothing.
    if (!rule && file.set.name) {
      throw new UserError(
        `The file set "${fileSet.name}" of "${target.name}" is exported but not installed.`,
        file.backtrace,
      );
    }
    const placed = placedFileSet(resolver, target, fileSet);
    if (!rule || tree === 'build') {
      return { ...resolver.fileSet(target, fileSet), fileSet, files: placed.map(({ source }) => source) };
    }
    const folder = destinationUnder(resolver, rule, IMPORT_PREFIX);
    return { fileSet, baseDirectories: [folder], files: placed.map(({ path }) => `${folder}/${path}`) };
  });
}
