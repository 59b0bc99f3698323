// The run path of a linked target, in the build tree and once installed.

import type { Bytes } from '../../base/bytes';
import { dirname, isWithin, relative } from '../../base/paths';
import { splitList, unique } from '../../language/values/lists';
import type { Target } from '../../model/target';
import { artifacts } from '../artifacts';
import { linkLanguage } from '../sources/languages';
import { evaluateProperty, type ResolverState } from '../state';
import { directLinks } from './items';

/** Tells where a folder under the sysroot or the staging prefix is on the machine that runs the program. */
function onTargetMachine({ directory }: Target): (folder: Bytes) => Bytes {
  const sysroot = directory.get('CMAKE_SYSROOT_LINK') ?? directory.text('CMAKE_SYSROOT');
  const staging = directory.text('CMAKE_STAGING_PREFIX');
  return (folder) => {
    if (sysroot !== '' && isWithin(folder, sysroot)) return `/${relative(sysroot, folder)}`;
    if (staging === '' || !isWithin(folder, staging)) return folder;
    return directory.text('CMAKE_INSTALL_PREFIX') + folder.slice(staging.length);
  };
}

function installFolders(state: ResolverState, target: Target, libraryFolders: readonly Bytes[]): Bytes[] {
  if (target.directory.isOn('CMAKE_SKIP_INSTALL_RPATH')) return [];
  const declared = splitList(evaluateProperty(state, target, 'INSTALL_RPATH'));
  if (!target.properties.isOn('INSTALL_RPATH_USE_LINK_PATH')) return declared;
  const { sourceDir, binaryDir } = state.project;
  const outside = libraryFolders.filter((folder) => !isWithin(folder, sourceDir) && !isWithin(folder, binaryDir));
  return [...declared, ...outside.map(onTargetMachine(target))];
}

function buildFolders(state: ResolverState, target: Target, libraryFolders: readonly Bytes[]): Bytes[] {
  if (target.properties.isOn('SKIP_BUILD_RPATH')) return [];
  const declared = splitList(evaluateProperty(state, target, 'BUILD_RPATH'));
  if (declared.length === 0 && directLinks(state, target, 'link').length === 0) return [];
  const token = target.directory.text('CMAKE_SHARED_LIBRARY_RPATH_ORIGIN_TOKEN');
  const usesOrigin = token !== '' && target.properties.isOn('BUILD_RPATH_USE_ORIGIN');
  const move = onTargetMachine(target);
  const spelled = libraryFolders.map((folder) => {
    const moved = move(folder);
    if (moved !== folder || !usesOrigin || !isWithin(folder, state.project.binaryDir)) return moved;
    const way = relative(dirname(artifacts(state, target).file), folder);
    return way === '' ? token : `${token}/${way}${way.endsWith('..') ? '/' : ''}`;
  });
  return [...declared, ...spelled];
}

/** `libraryFolders` are those of the shared libraries that the target needs. */
export function runPaths(
  state: ResolverState,
  target: Target,
  libraryFolders: readonly Bytes[],
): [build: Bytes, install: Bytes] {
  const { directory, properties } = target;
  const kind = target.type === 'EXECUTABLE' ? 'EXECUTABLE' : 'SHARED_LIBRARY';
  const flag = `CMAKE_${kind}_RUNTIME_${linkLanguage(state, target)}_FLAG`;
  if (!directory.get(flag)) return ['', ''];
  const skipped = directory.isOn('CMAKE_SKIP_RPATH');
  const required = directory.list('CMAKE_PLATFORM_REQUIRED_RUNTIME_PATH');
  const join = (folders: typeof buildFolders): Bytes =>
    unique([...(skipped ? [] : folders(state, target, libraryFolders)), ...required]).join(':');
  const install = join(installFolders);
  if (properties.isOn('BUILD_WITH_INSTALL_RPATH')) return [install, install];
  const build = join(buildFolders);
  const rewritable = directory.get('CMAKE_EXECUTABLE_FORMAT') === 'ELF';
  if (skipped || !target.installed || !rewritable) return [build, install];
  // The trailing separator keeps the linker from sharing the string's end with a symbol's name.
  return [(build === '' ? '' : `${build}:`).padEnd(install.length, ':'), install];
}
