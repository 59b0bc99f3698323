// The standard modules that are written in TypeScript. Those in the CMake language are in ./cmake.

import type { NativeModules } from '../commands/context';
import { checkModules } from './checks';
import { contentModules } from './content';
import { findModules } from './find';
import { standardModules } from './standard';
import { versionFileTemplates } from './standard/version-file';

export const nativeModules: NativeModules = { ...checkModules, ...contentModules, ...findModules, ...standardModules };

/** Files that the build adds to the Modules folder, since projects and other programs look for them there. */
export function generatedModuleFiles(): (readonly [name: string, text: string])[] {
  const loader = (name: string): string => `# This module is built into tsmake.\n__tsmake_module(${name})\n`;
  return [...Object.keys(nativeModules).map((name) => [`${name}.cmake`, loader(name)] as const), ...versionFileTemplates()];
}
