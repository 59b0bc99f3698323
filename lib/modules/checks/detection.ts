// The modules behind project() and enable_language(), which some projects include themselves.

import { LANGUAGES } from '../../../toolchains/languages';
import { cacheFlags, cacheSharedEntries } from '../../enable/language-rules';
import { enableLanguages } from '../../enable/languages';
import { locateBinUtils } from '../../enable/locate';
import { describeDialect, determineDialect } from '../../enable/project-languages';
import { command } from '../../language/declarations';
import type { Context, NativeModule, NativeModules } from '../../model/context';

const enabling =
  (...languages: string[]): NativeModule =>
  (cx) =>
    enableLanguages(cx, languages);

/** A module of ASM, on which a project's own assembler builds while ASM_DIALECT is set. */
const forDialect =
  (module: NativeModule): NativeModule =>
  (cx) =>
    (cx.get('ASM_DIALECT') ? module : enabling('ASM'))(cx);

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
  CMakeCommonLanguageInclude: cacheSharedEntries,
  CMakeDetermineASMCompiler: forDialect(determineDialect),
  CMakeASMInformation: forDialect(describeDialect),
  CMakeTestASMCompiler: forDialect((cx) => cx.set(`CMAKE_ASM${cx.text('ASM_DIALECT')}_COMPILER_WORKS`, '1')),
};
