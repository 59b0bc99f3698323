// A directory's properties as projects read them: computed, stored or inherited.

import type { Bytes } from '../base/bytes';
import { unique } from '../language/values/lists';
import type { Directory } from './directory';
import { type DefinitionScope, isInherited } from './property-definitions';

/** Lists that always have a value, and that a subdirectory starts from. */
export const BUILD_SETTINGS: readonly Bytes[] = [
  'INCLUDE_DIRECTORIES',
  'COMPILE_DEFINITIONS',
  'COMPILE_OPTIONS',
  'LINK_OPTIONS',
  'LINK_DIRECTORIES',
];

function cacheNames({ project }: Directory): Bytes[] {
  return project.cache.entries().map(([name]) => name);
}

/** The sorted names of cache entries and of the given normal variables. */
export function variableNames(directory: Directory, normal: readonly Bytes[]): Bytes[] {
  return [...normal, ...cacheNames(directory)].sort();
}

const COMPUTED = new Map<Bytes, (directory: Directory) => readonly Bytes[]>([
  ['SOURCE_DIR', ({ sourceDir }) => [sourceDir]],
  ['BINARY_DIR', ({ binaryDir }) => [binaryDir]],
  ['PARENT_DIRECTORY', ({ parent }) => (parent ? [parent.sourceDir] : [])],
  ['SUBDIRECTORIES', ({ children }) => children.map((child) => child.sourceDir)],
  ['BUILDSYSTEM_TARGETS', ({ targets }) => unique(targets.map((target) => target.name))],
  ['IMPORTED_TARGETS', ({ ownImportedTargets }) => ownImportedTargets.map((target) => target.name)],
  ['TESTS', ({ tests }) => [...tests.keys()].sort()],
  ['CACHE_VARIABLES', cacheNames],
  ['VARIABLES', (directory) => variableNames(directory, directory.variables.names())],
]);

/** From the directory, else its nearest parent that has it, else the global scope. */
export function nearestProperty(directory: Directory, name: Bytes): Bytes | undefined {
  return (
    directory.properties.get(name) ??
    (directory.parent ? nearestProperty(directory.parent, name) : directory.project.properties.get(name))
  );
}

/** What an owner in `directory` shows for a property that it does not set itself. */
export function inheritedProperty(directory: Directory, scope: DefinitionScope, name: Bytes): Bytes | undefined {
  return isInherited(directory.project, scope, name) ? nearestProperty(directory, name) : undefined;
}

export function directoryProperty(directory: Directory, name: Bytes): Bytes | undefined {
  const computed = COMPUTED.get(name);
  if (computed) return computed(directory).join(';');
  const stored = directory.properties.get(name);
  return stored ?? (BUILD_SETTINGS.includes(name) ? '' : inheritedProperty(directory, 'DIRECTORY', name));
}
