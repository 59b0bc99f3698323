// What a target's type and platform say about what it does.

import type { Bytes } from '../base/bytes';
import type { Directory } from './directory';
import type { Target, TargetType } from './target';

export function isDllPlatform(directory: Directory): boolean {
  return directory.text('CMAKE_IMPORT_LIBRARY_SUFFIX') !== '';
}

/** An executable that plugins can link to. */
export function exportsSymbols(target: Target): boolean {
  return target.type === 'EXECUTABLE' && target.properties.isOn('ENABLE_EXPORTS');
}

/** A library that is loaded when a program runs. */
export function isDynamicLibrary(type: TargetType): boolean {
  return type === 'SHARED_LIBRARY' || type === 'MODULE_LIBRARY';
}

/** Whether the linker makes its file. */
export function isLinked({ type }: Target): boolean {
  return type === 'EXECUTABLE' || isDynamicLibrary(type);
}

export function compilesSources(target: Target): boolean {
  return !target.imported && (isLinked(target) || target.type === 'STATIC_LIBRARY' || target.type === 'OBJECT_LIBRARY');
}

/** Whether the build has a rule for it. An interface library has one only if it has files of its own. */
export function isBuilt(target: Target): boolean {
  if (target.imported) return false;
  if (target.type !== 'INTERFACE_LIBRARY' || target.properties.get('SOURCES')) return true;
  return [...target.fileSets.values()].some(({ visibility }) => visibility !== 'INTERFACE');
}

/** The target that a link item names. A program may share its name with a system library that is meant instead. */
export function findLinkable(directory: Directory, name: Bytes): Target | undefined {
  const target = directory.findTarget(name);
  return target?.type === 'EXECUTABLE' && !exportsSymbols(target) ? undefined : target;
}

export function hasBuildEvents({ buildEvents }: Target): boolean {
  return buildEvents.PRE_BUILD.length + buildEvents.PRE_LINK.length + buildEvents.POST_BUILD.length > 0;
}
