// The files in which the planner, the collator and install scripts pass on what they know of C++ modules.

import type { Bytes } from '../base/bytes';
import type { Project } from './project';
import type { FileSet, Target } from './target';

/** In a target's object folder. */
export const MODULE_FILES = {
  info: 'CXXCollate.json',
  dyndep: 'CXX.dd',
  /** For the collators of the targets that import from it. */
  manifest: 'CXXModules.json',
  /** Sets `_module_names`, `_module_sources` and `_module_files` to lists of the public modules. */
  listing: 'CXXModules.cmake',
  /** The same modules in the same order, in the format that CPS refers to (P3286). */
  metadata: 'CXX.modules.json',
} as const;

/** What the scanner found in the source of an object file. */
export const scanFileOf = (object: Bytes): Bytes => `${object}.ddi`;
/** Tells the compiler where compiled modules are. */
export const moduleMapOf = (object: Bytes): Bytes => `${object}.modmap`;

export function moduleSets(target: Target): FileSet[] {
  return target.fileSets.size === 0 ? [] : [...target.fileSets.values()].filter(({ type }) => type === 'CXX_MODULES');
}

export function providesModules(target: Target): boolean {
  return moduleSets(target).some(({ visibility }) => visibility !== 'PRIVATE');
}

/** As in CMake, a check does not get the modules of the targets that it takes from the calling project. */
export function providesModulesTo(project: Project, target: Target): boolean {
  return target.directory.project === project && providesModules(target);
}

/** The properties with which an imported target's modules are compiled, after IMPORTED_CXX_MODULES_. */
export const IMPORTED_MODULE_PROPERTIES = [
  'COMPILE_DEFINITIONS',
  'COMPILE_FEATURES',
  'COMPILE_OPTIONS',
  'INCLUDE_DIRECTORIES',
  'LINK_LIBRARIES',
] as const;
