// The lists of the module files that targets make, and the removal of a file that none makes any more. The compiler would
// go on finding that, and could prefer it to one that has moved.

import type { Bytes } from '../../lib/base/bytes';
import { dirname } from '../../lib/base/paths';
import type { Files } from '../../lib/host/files';
import { unique } from '../../lib/language/values/lists';
import type { TextFile } from '../../lib/model/additions';
import type { FortranInfo, ModuleFolders } from '../../lib/plan/compile/fortran';
import type { MadeFile } from '../make/dyndep';

/** A module or a submodule that the build makes. */
export interface Provided extends MadeFile {
  readonly name: Bytes;
  readonly object: Bytes;
  /** The name for all Fortran objects of its target. */
  readonly objects: Bytes;
}

/** A file that a killed run has spoilt counts as missing. */
export function readJson<T>(files: Files, path: Bytes, missing: T): T {
  const text = files.tryRead(path);
  try {
    return text ? JSON.parse(text) : missing;
  } catch {
    return missing;
  }
}

/** A target's list also has the modules of the targets before it. */
function ownIn(list: Bytes, files: Files): Bytes[] {
  const provided = readJson<Provided[]>(files, list, []);
  return provided.filter(({ objects }) => dirname(objects) === dirname(list)).map(({ file }) => file);
}

/** Spares those that another target writes too. */
function removeModules(gone: readonly Bytes[], list: Bytes, folders: ModuleFolders, files: Files): void {
  const others = unique(gone.flatMap((file) => folders[dirname(file)] ?? [])).filter((other) => other !== list);
  const kept = new Set(others.flatMap((other) => ownIn(other, files)));
  for (const file of gone.filter((each) => !kept.has(each))) {
    files.remove(file);
    files.remove(file.replace(/\.mod$/, '.smod'));
  }
}

/** Removes what a target made before, and is not among `own`. */
export function removeStale(info: FortranInfo, own: readonly Provided[], folders: ModuleFolders, files: Files): void {
  const list = info.files.modules;
  const kept = new Set(own.map(({ file }) => file));
  const gone = ownIn(list, files).filter((file) => !kept.has(file));
  removeModules(gone, list, folders, files);
}

/** Removes what the targets made that have no Fortran any more. Call before the new ModuleFolders are written. */
export function removeModulesOfLostTargets({ path, content }: TextFile, files: Files): void {
  const folders: ModuleFolders = JSON.parse(content);
  const lists = new Set(Object.values(folders).flat());
  for (const list of Object.values(readJson<ModuleFolders>(files, path, {})).flat()) {
    if (lists.has(list)) continue;
    removeModules(ownIn(list, files), list, folders, files);
    files.remove(list);
  }
}
