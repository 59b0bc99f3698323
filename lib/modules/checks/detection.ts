// The modules behind project() and enable_language(), which some projects include themselves.

import { LANGUAGES } from '../../../toolchains/languages';
import { cacheFlags } from '../../enable/language-rules';
import { enableLanguages } from '../../enable/languages';
import { locateBinUtils } from '../../enable/locate';
import { command } from '../../language/declarations';
import type { Context, NativeModule, NativeModules } from '../../model/context';

const enabling =
  (...languages: string[]): NativeModule =>
  (cx) =>
    enableLanguages(cx, languages);

const initializeFlags = command<Context>(
  '<new entry> <help>',
  'Creates an entry for flags, and one for each build type, from their _INIT variables.',
  ([variable, help], cx) => cacheFlags(cx, variable, undefined, help.replace(/^Flags (?:for )?/, '')),
);

export const detectionModules: NativeModules = {
  CMakeFindBinUtils: (cx) => locateBinUtils(cx),
  CMakeInitializeConfigs: (cx) => cx.runtime.define('cmake_initialize_per_config_variable', initializeFlags),
  CMakeDetermineSystem: enabling(),
  ...Object.fromEntries(
    LANGUAGES.flatMap(({ name }) =>
      ['Determine', 'Test'].map((step) => [`CMake${step}${name}Compiler`, enabling(name)]),
    ),
  ),
};
