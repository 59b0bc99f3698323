// A target's include directories in command-line order, and which of them are system directories.

import { languageNamed } from '../../../toolchains/languages';
import type { Bytes } from '../../base/bytes';
import { addIfNew, appendAll } from '../../base/collections';
import { memoize } from '../../base/memo';
import { dirname, isWithin, tidySlashes } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { toUnixSlashes } from '../../language/values/file-names';
import { bundleKind } from '../../model/bundles';
import type { Directory } from '../../model/directory';
import type { Target } from '../../model/target';
import { frameworkOf, linkedItems } from '../link/frameworks';
import { directLinks, linkClosure, reachableTargets } from '../link/items';
import type { IncludeDirectory, Item } from '../resolver';
import {
  evaluateEntries,
  isDeclared,
  perDirectory,
  propertyContext,
  type Query,
  type ResolverState,
  remembered,
  uniqueItems,
  wholeEntries,
} from '../state';
import { gather, missingFolders, PropertyReader } from './requirements';

export const realPath: Query<Bytes, Bytes> = remembered((state, path) => state.host.files.realPath(path) ?? path);

/** Tells the folders that the compiler searches by itself, which are given as a list. */
const implicitTest: Query<Bytes, (folder: Bytes) => boolean> = remembered((state, list) => {
  const folders = list.split(';').filter(Boolean).map(tidySlashes);
  // A compiler with a sysroot must not be handed the host's headers either.
  if (folders.some((folder) => folder.endsWith('/usr/include'))) folders.push('/usr/include');
  const real = new Set(folders.map((folder) => realPath(state, folder)));
  // The compiler reports CPATH among its own folders, but searches it as it does -I.
  for (const folder of state.host.variable('CPATH')?.split(':') ?? []) real.delete(realPath(state, folder));
  return memoize((folder) => real.has(realPath(state, folder)));
});

const isSystemTarget: Query<Target, boolean> = remembered(
  (_, { imported, properties }) => properties.isOn('SYSTEM') && !(imported && properties.isOn('IMPORTED_NO_SYSTEM')),
);

function systemFolders(state: ResolverState, target: Target, language: Bytes): Set<Bytes> {
  const folders = new Set<Bytes>();
  const add = (items: readonly Item[]): void => {
    for (const { value } of items) folders.add(toUnixSlashes(value, state.host));
  };
  if (target.systemIncludes.length > 0) {
    const frame = { target, property: 'SYSTEM_INCLUDE_DIRECTORIES', parent: undefined };
    add(evaluateEntries(wholeEntries(target.systemIncludes), propertyContext(state, target, frame, language)));
  }
  const anyMarked = isDeclared(state, 'INTERFACE_SYSTEM_INCLUDE_DIRECTORIES');
  if (!anyMarked && !isDeclared(state, 'SYSTEM')) return folders;
  const marked = PropertyReader.for(state, 'INTERFACE_SYSTEM_INCLUDE_DIRECTORIES', language);
  const all = PropertyReader.for(state, 'INTERFACE_INCLUDE_DIRECTORIES', language);
  const skipImported = target.properties.isOn('NO_SYSTEM_FROM_IMPORTED');
  for (const dependency of linkClosure(state, target, 'compile')) {
    if (anyMarked) add(marked.of(dependency, target));
    if (isSystemTarget(state, dependency) && !(skipImported && dependency.imported)) add(all.of(dependency, target));
  }
  return folders;
}

export function systemFrameworkFolders(state: ResolverState, target: Target): Bytes[] {
  const skipImported = target.properties.isOn('NO_SYSTEM_FROM_IMPORTED');
  return linkedItems(state, target)
    .filter((link) => link.target && isSystemTarget(state, link.target) && !(skipImported && link.target.imported))
    .flatMap((link) => frameworkOf(state, link)?.parent ?? []);
}

/** Linking to a framework also gives its headers. */
function linkedFrameworks(state: ResolverState, target: Target): Item[] {
  return directLinks(state, target, 'compile').flatMap((link) => {
    const framework = (!link.target || bundleKind(link.target)) && frameworkOf(state, link);
    return framework ? { value: `${framework.parent}/${framework.name}.framework`, backtrace: link.backtrace } : [];
  });
}

/** As in CMake, a missing folder is a fault only where the target first gets it from an imported library that it names. */
function checkImportedFolders(state: ResolverState, target: Target, language: Bytes): void {
  const missing = missingFolders(state, undefined);
  if (missing.size === 0) return;
  const own = PropertyReader.for(state, 'INCLUDE_DIRECTORIES', language).of(target, target);
  const inherited = PropertyReader.for(state, 'INTERFACE_INCLUDE_DIRECTORIES', language);
  const seen = new Set(own.map(({ value }) => value));
  for (const link of directLinks(state, target, 'compile')) {
    for (const owner of reachableTargets(state, target, [link], 'compile')) {
      for (const { value } of inherited.of(owner, target)) {
        if (!addIfNew(seen, value) || !link.target?.imported || !missing.has(value)) continue;
        const problem = `The imported target "${owner.name}" has the include directory "${value}", which does not exist.`;
        throw new UserError(`${problem} Its package may have been moved or only partly installed.`);
      }
    }
  }
}

function partition<T>(items: readonly T[], goesFirst: (item: T) => boolean): T[] {
  return [...items.filter(goesFirst), ...items.filter((item) => !goesFirst(item))];
}

function isInProject(path: Bytes, { project }: Directory): boolean {
  return isWithin(path, project.sourceDir) || isWithin(path, project.binaryDir);
}

interface IncludeVariables {
  readonly putsProjectFirst: boolean;
  readonly addsCurrent: boolean;
  readonly hasFrameworks: boolean;
  readonly implicit: Bytes;
  readonly standard: readonly Bytes[];
}

function includeVariables(directory: Directory, language: Bytes): IncludeVariables {
  return {
    putsProjectFirst: directory.isOn('CMAKE_INCLUDE_DIRECTORIES_PROJECT_BEFORE'),
    addsCurrent: directory.isOn('CMAKE_INCLUDE_CURRENT_DIR'),
    hasFrameworks: directory.isOn('APPLE'),
    implicit: languageNamed(language)?.needsImplicitFolders
      ? ''
      : directory.text(`CMAKE_${language}_IMPLICIT_INCLUDE_DIRECTORIES`),
    standard: directory.list(`CMAKE_${language}_STANDARD_INCLUDE_DIRECTORIES`).map(tidySlashes),
  };
}

export function includeDirectories(state: ResolverState, target: Target, language: Bytes): IncludeDirectory[] {
  const { directory, backtrace } = target;
  const { putsProjectFirst, addsCurrent, hasFrameworks, implicit, standard } = perDirectory(
    state,
    includeVariables,
    directory,
    language,
  );
  let items = gather(state, target, 'INCLUDE_DIRECTORIES', 'compile', language);
  checkImportedFolders(state, target, language);
  if (hasFrameworks) items = uniqueItems([...items, ...linkedFrameworks(state, target)]);
  if (putsProjectFirst) items = partition(items, ({ value }) => isInProject(value, directory));
  if (addsCurrent) {
    items = uniqueItems([
      { value: directory.binaryDir, backtrace },
      { value: directory.sourceDir, backtrace },
      ...items,
    ]);
  }
  const system = systemFolders(state, target, language);
  if (hasFrameworks) {
    const parents = systemFrameworkFolders(state, target);
    for (const { value } of items)
      if (value.endsWith('.framework') && parents.includes(dirname(value))) system.add(value);
  }
  const isImplicit = implicitTest(state, implicit);
  const first: IncludeDirectory[] = [];
  const last: IncludeDirectory[] = [];
  for (let at = 0; at < items.length; at++) {
    const { value } = items[at];
    if (isImplicit(value) || standard.includes(value)) continue;
    const isSystem = system.size > 0 && system.has(value);
    (isSystem ? last : first).push({ value, backtrace: items[at].backtrace, system: isSystem });
  }
  appendAll(first, last);
  for (const value of standard) first.push({ value, backtrace, system: true });
  return first;
}
