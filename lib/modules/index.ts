// The standard modules that are written in TypeScript. Those in the CMake language are in ./cmake.

import type { Bytes } from '../base/bytes';
import type { NativeModule, NativeModules } from '../model/context';

/** A family is loaded only for a name that it could have, and that no earlier one has. */
const FAMILIES: readonly { readonly names: RegExp; readonly load: () => NativeModules }[] = [
  {
    names: /^(?:Platform|Compiler)\//,
    load: () => (require('./platforms') as typeof import('./platforms')).platformModules,
  },
  { names: /^(?!Find)/, load: () => (require('./checks') as typeof import('./checks')).checkModules },
  { names: /^(?!Find)/, load: () => (require('./standard') as typeof import('./standard')).standardModules },
  { names: /^(?:Bundle|Get)/, load: () => (require('./bundles') as typeof import('./bundles')).bundleModules },
  { names: /^/, load: () => (require('./find') as typeof import('./find')).findModules },
  { names: /^/, load: () => (require('./content') as typeof import('./content')).contentModules },
];

export function nativeModule(name: Bytes): NativeModule | undefined {
  return FAMILIES.find(({ names, load }) => names.test(name) && Object.hasOwn(load(), name))?.load()[name];
}

/** Files that the build adds to the Modules folder, since projects and other programs look for them there. */
export function generatedModuleFiles(): (readonly [name: string, text: string])[] {
  const { versionFileTemplates } = require('./standard/version-file') as typeof import('./standard/version-file');
  const loader = (name: string): string => `# This module is built into tsmake.\n__tsmake_module(${name})\n`;
  const names = FAMILIES.flatMap(({ load }) => Object.keys(load()));
  return [...names.map((name) => [`${name}.cmake`, loader(name)] as const), ...versionFileTemplates()];
}
