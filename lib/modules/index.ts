// The standard modules that are written in TypeScript. Those in the CMake language are in ./cmake.

import type { NativeModules } from '../commands/context';
import { checkModules } from './checks';
import { contentModules } from './content';
import { findModules } from './find';
import { standardModules } from './standard';

export const nativeModules: NativeModules = { ...checkModules, ...contentModules, ...findModules, ...standardModules };
