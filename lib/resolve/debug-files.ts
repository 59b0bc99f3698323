// The names of the PDB files in which Microsoft's tools keep debugging information.

import type { Bytes } from '../base/bytes';
import { dirname } from '../base/paths';
import type { FileName } from '../genex/context';
import { fullPath } from '../language/values/file-names';
import type { Target } from '../model/target';
import { isLinked } from '../model/target-kinds';
import { artifacts, mainFile } from './artifacts';
import { linkLanguage } from './sources/languages';
import { objectDirectory } from './sources/object-names';
import { evaluateProperty, type ResolverState } from './state';

function configured(state: ResolverState, target: Target, name: Bytes): Bytes | undefined {
  return evaluateProperty(state, target, `${name}_${state.upperConfig}`) || evaluateProperty(state, target, name);
}

function chosenFolder(state: ResolverState, target: Target, name: Bytes): Bytes | undefined {
  const { directory, properties } = target;
  const folder = configured(state, target, name);
  if (!folder) return undefined;
  const isExact = properties.has(`${name}_${state.upperConfig}`) || properties.get(name) !== folder;
  const path = fullPath(folder, directory.binaryDir, state.host);
  return state.project.traits.multiConfig && !isExact ? `${path}/${state.config}` : path;
}

/** Undefined if the target's linker writes none. */
export function linkerDebugFile(state: ResolverState, target: Target): FileName | undefined {
  if (target.imported || !isLinked(target)) return undefined;
  if (!target.directory.isOn(`CMAKE_${linkLanguage(state, target)}_LINKER_SUPPORTS_PDB`)) return undefined;
  const { prefix, ...main } = mainFile(state, target);
  const own = configured(state, target, 'PDB_NAME');
  const base = own || main.base;
  const postfix = own && !target.policies.isNew('CMP0202') ? '' : main.postfix;
  const folder = chosenFolder(state, target, 'PDB_OUTPUT_DIRECTORY') ?? dirname(artifacts(state, target).file);
  return { path: `${folder}/${prefix}${base}${postfix}.pdb`, prefix, base, postfix, suffix: '.pdb' };
}

/** A folder, with a slash at its end, leaves the name to the compiler. */
export function compilerDebugFile(state: ResolverState, target: Target): Bytes {
  const own = configured(state, target, 'COMPILE_PDB_NAME');
  const folder = chosenFolder(state, target, 'COMPILE_PDB_OUTPUT_DIRECTORY');
  if (own) return `${folder ?? target.directory.binaryDir}/${own}.pdb`;
  const [header] = state.additions.precompiledHeaders.get(target)?.values() ?? [];
  const namesake = header?.owner ?? (target.type === 'STATIC_LIBRARY' && !folder ? target : undefined);
  return `${folder ?? objectDirectory(state, target)}/${namesake ? `${namesake.name}.pdb` : ''}`;
}
