// The names under which Apple's loader looks for libraries, in the build tree and once installed.

import type { Bytes } from '../base/bytes';
import { basename, dirname, relative } from '../base/paths';
import { evaluateText } from '../genex/evaluate';
import type { Target } from '../model/target';
import { artifacts } from './artifacts';
import { importedProperty } from './imported';
import { directoryContext, type ResolverState } from './state';

const RUN_PATH = '@rpath/';

function usesRunPath({ properties }: Target): boolean {
  return !properties.has('MACOSX_RPATH') || properties.isOn('MACOSX_RPATH');
}

/** Before CMP0068, the switches that drop run paths also drop the folder of an install name. */
function isDropped({ policies, directory }: Target, isSkipped: boolean): boolean {
  return !policies.isNew('CMP0068') && (isSkipped || directory.isOn('CMAKE_SKIP_RPATH'));
}

function installedFolder(state: ResolverState, target: Target, installPrefix: Bytes): Bytes {
  const { directory, properties, backtrace } = target;
  const declared = properties.get('INSTALL_NAME_DIR');
  if (declared === undefined) return usesRunPath(target) ? RUN_PATH : '';
  if (isDropped(target, directory.isOn('CMAKE_SKIP_INSTALL_RPATH'))) return '';
  const folder = evaluateText(declared, { ...directoryContext(state, directory, backtrace, target), installPrefix });
  return folder && `${folder}/`;
}

function builtFolder(state: ResolverState, target: Target, folder: Bytes): Bytes {
  const { directory, policies, properties } = target;
  const isAsInstalled = properties.has('BUILD_WITH_INSTALL_NAME_DIR')
    ? properties.isOn('BUILD_WITH_INSTALL_NAME_DIR')
    : !policies.isNew('CMP0068') && properties.isOn('BUILD_WITH_INSTALL_RPATH');
  if (isAsInstalled) return installedFolder(state, target, directory.text('CMAKE_INSTALL_PREFIX'));
  if (isDropped(target, properties.isOn('SKIP_BUILD_RPATH'))) return '';
  return usesRunPath(target) ? RUN_PATH : `${folder}/`;
}

/** In the build tree, or with `installPrefix` once installed. Empty for a target without a soname. */
export function installName(state: ResolverState, target: Target, installPrefix?: Bytes): Bytes {
  const { sonameFile, bundle } = artifacts(state, target);
  if (!sonameFile) return '';
  if (!target.directory.isOn('CMAKE_PLATFORM_HAS_INSTALLNAME')) return basename(sonameFile);
  const folder = dirname(bundle?.folder ?? sonameFile);
  const start =
    installPrefix === undefined ? builtFolder(state, target, folder) : installedFolder(state, target, installPrefix);
  return start + relative(folder, sonameFile);
}

/** Whether the loader needs a run path to find the library. */
export function isFoundByRunPath(state: ResolverState, target: Target): boolean {
  const name = target.imported ? importedProperty(state, target, 'IMPORTED_SONAME') : installName(state, target);
  return name?.startsWith(RUN_PATH) ?? false;
}
