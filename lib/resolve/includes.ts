// A target's include directories in command-line order, and which of them are system directories.

import type { Bytes } from '../host/bytes';
import { isWithin, tidySlashes } from '../host/paths';
import type { Directory } from '../model/directory';
import type { Target } from '../model/target';
import { linkClosure } from './link-items';
import { gather, PropertyReader } from './requirements';
import type { IncludeDirectory, Item } from './resolver';
import {
  evaluateEntries,
  isDeclared,
  propertyContext,
  type Query,
  remembered,
  type Session,
  uniqueItems,
  wholeEntries,
} from './session';

export const realPath: Query<Bytes, Bytes> = remembered((session, path) => session.host.files.realPath(path) ?? path);

/** The real paths of the folders that the compiler searches by itself, given as a list. */
const implicitFolders: Query<Bytes, ReadonlySet<Bytes>> = remembered((session, list) => {
  const folders = list.split(';').filter(Boolean).map(tidySlashes);
  // A compiler with a sysroot must not be handed the host's headers either.
  if (folders.some((folder) => folder.endsWith('/usr/include'))) folders.push('/usr/include');
  const real = new Set(folders.map((folder) => realPath(session, folder)));
  // The compiler reports CPATH among its own folders, but searches it as it does -I.
  for (const folder of session.host.env.get('CPATH')?.split(':') ?? []) real.delete(realPath(session, folder));
  return real;
});

const isSystemTarget: Query<Target, boolean> = remembered(
  (_, { imported, properties }) => properties.isOn('SYSTEM') && !(imported && properties.isOn('IMPORTED_NO_SYSTEM')),
);

function systemFolders(session: Session, target: Target, language: Bytes): Set<Bytes> {
  const folders = new Set<Bytes>();
  const add = (items: readonly Item[]): void => {
    for (const { value } of items) folders.add(tidySlashes(value));
  };
  if (target.systemIncludes.length > 0) {
    const frame = { target, property: 'SYSTEM_INCLUDE_DIRECTORIES', parent: undefined };
    add(evaluateEntries(wholeEntries(target.systemIncludes), propertyContext(session, target, frame, language)));
  }
  const anyMarked = isDeclared(session, 'INTERFACE_SYSTEM_INCLUDE_DIRECTORIES');
  if (!anyMarked && !isDeclared(session, 'SYSTEM')) return folders;
  const marked = PropertyReader.for(session, 'INTERFACE_SYSTEM_INCLUDE_DIRECTORIES', language);
  const all = PropertyReader.for(session, 'INTERFACE_INCLUDE_DIRECTORIES', language);
  const skipImported = target.properties.isOn('NO_SYSTEM_FROM_IMPORTED');
  for (const dependency of linkClosure(session, target, 'compile')) {
    if (anyMarked) add(marked.of(dependency, target));
    if (isSystemTarget(session, dependency) && !(skipImported && dependency.imported)) add(all.of(dependency, target));
  }
  return folders;
}

function partition<T>(items: readonly T[], goesFirst: (item: T) => boolean): T[] {
  return [...items.filter(goesFirst), ...items.filter((item) => !goesFirst(item))];
}

function isInProject(path: Bytes, { project }: Directory): boolean {
  return isWithin(path, project.sourceDir) || isWithin(path, project.binaryDir);
}

export function includeDirectories(session: Session, target: Target, language: Bytes): IncludeDirectory[] {
  const { directory, backtrace } = target;
  let items = gather(session, target, 'INCLUDE_DIRECTORIES', 'compile', language);
  if (directory.isOn('CMAKE_INCLUDE_DIRECTORIES_PROJECT_BEFORE')) {
    items = partition(items, ({ value }) => isInProject(value, directory));
  }
  if (directory.isOn('CMAKE_INCLUDE_CURRENT_DIR')) {
    items = uniqueItems([
      { value: directory.binaryDir, backtrace },
      { value: directory.sourceDir, backtrace },
      ...items,
    ]);
  }
  const implicit = implicitFolders(session, directory.text(`CMAKE_${language}_IMPLICIT_INCLUDE_DIRECTORIES`));
  const system = systemFolders(session, target, language);
  const standard = directory.list(`CMAKE_${language}_STANDARD_INCLUDE_DIRECTORIES`).map(tidySlashes);
  const first: IncludeDirectory[] = [];
  const last: IncludeDirectory[] = [];
  for (const item of items) {
    if (standard.includes(item.value) || implicit.has(realPath(session, item.value))) continue;
    const isSystem = system.has(item.value);
    (isSystem ? last : first).push({ value: item.value, backtrace: item.backtrace, system: isSystem });
  }
  return [...first, ...last, ...standard.map((value) => ({ value, backtrace, system: true }))];
}
