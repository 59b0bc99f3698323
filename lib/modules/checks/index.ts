// The Check* modules: which commands each defines.

import type { Bytes } from '../../base/bytes';
import { pureCommands } from '../../checks/lookahead/pure-commands';
import { command, type Declared } from '../../language/declarations';
import { compileArgument, evaluateText } from '../../language/eval/arguments';
import type { Context, NativeModule, NativeModules } from '../../model/context';
import type { Part } from '../../model/project';
import { detectionModules } from './detection';
import { checkCompilerFlag, checkCompilerFlagCommonPatterns, checkLinkerFlag } from './flags';
import { checkIncludeFile, checkIncludeFiles } from './headers';
import { checkCxxAcceptsFlag, legacyModules } from './legacy';
import { checkSourceCompiles, checkSourceRuns } from './sources';
import { popCheckState, pushCheckState, resetCheckState } from './state';
import { checkIpoSupported, checkLanguage, checkPieSupported } from './support';
import {
  checkCxxSymbolExists,
  checkFortranFunctionExists,
  checkFunctionExists,
  checkLibraryExists,
  checkPrototypeDefinition,
  checkStructHasMember,
  checkSymbolExists,
  checkVariableExists,
} from './symbols';
import { checkTypeSize, testBigEndian } from './type-size';

/** In CMake these are macros, which read escapes and references in their arguments a second time. Sources rely on it. */
function inLanguage(language: Bytes, general: Declared<Context>, extension?: Bytes): Declared<Context> {
  const [{ usage, help, keywords }] = general.declaration.forms;
  return command(usage.replace('<language> ', ''), help, keywords, (args, cx) => {
    const reread = (argument: Bytes): Bytes => {
      const text = cx.policy('CMP0219') ? argument.replaceAll('\\', '\\\\') : argument;
      return evaluateText(compileArgument({ text, quoting: 'quoted', line: cx.site?.line ?? 0 }, undefined), cx);
    };
    const byDefault = extension && !args.some((each) => /\bSRC_EXT\b/.test(each)) ? ['SRC_EXT', extension] : [];
    general([language, ...args.map(reread), ...byDefault], cx);
  });
}

const COMMANDS = {
  check_c_compiler_flag: inLanguage('C', checkCompilerFlag),
  check_c_source_compiles: inLanguage('C', checkSourceCompiles),
  check_c_source_runs: inLanguage('C', checkSourceRuns),
  check_compiler_flag: checkCompilerFlag,
  check_compiler_flag_common_patterns: checkCompilerFlagCommonPatterns,
  check_cxx_accepts_flag: checkCxxAcceptsFlag,
  check_cxx_compiler_flag: inLanguage('CXX', checkCompilerFlag),
  check_cxx_source_compiles: inLanguage('CXX', checkSourceCompiles),
  check_cxx_source_runs: inLanguage('CXX', checkSourceRuns),
  check_cxx_symbol_exists: checkCxxSymbolExists,
  check_function_exists: checkFunctionExists,
  check_include_file: checkIncludeFile('C'),
  check_include_file_cxx: checkIncludeFile('CXX'),
  check_include_files: checkIncludeFiles,
  check_ipo_supported: checkIpoSupported,
  check_language: checkLanguage,
  check_library_exists: checkLibraryExists,
  check_linker_flag: checkLinkerFlag,
  check_pie_supported: checkPieSupported,
  check_prototype_definition: checkPrototypeDefinition,
  check_source_compiles: checkSourceCompiles,
  check_source_runs: checkSourceRuns,
  check_struct_has_member: checkStructHasMember,
  check_symbol_exists: checkSymbolExists,
  check_type_size: checkTypeSize,
  check_variable_exists: checkVariableExists,
  check_fortran_compiler_flag: inLanguage('Fortran', checkCompilerFlag),
  check_fortran_function_exists: checkFortranFunctionExists,
  check_fortran_source_compiles: inLanguage('Fortran', checkSourceCompiles, 'F'),
  check_fortran_source_runs: inLanguage('Fortran', checkSourceRuns),
  check_objc_compiler_flag: inLanguage('OBJC', checkCompilerFlag),
  check_objc_source_compiles: inLanguage('OBJC', checkSourceCompiles),
  check_objc_source_runs: inLanguage('OBJC', checkSourceRuns),
  check_objcxx_compiler_flag: inLanguage('OBJCXX', checkCompilerFlag),
  check_objcxx_source_compiles: inLanguage('OBJCXX', checkSourceCompiles),
  check_objcxx_source_runs: inLanguage('OBJCXX', checkSourceRuns),
  cmake_check_compiler_flag: checkCompilerFlag,
  cmake_check_linker_flag: checkLinkerFlag,
  cmake_check_source_compiles: checkSourceCompiles,
  cmake_check_source_runs: checkSourceRuns,
  cmake_pop_check_state: popCheckState,
  cmake_push_check_state: pushCheckState,
  cmake_reset_check_state: resetCheckState,
  test_big_endian: testBigEndian,
} satisfies Record<string, Declared<Context>>;

type Name = keyof typeof COMMANDS;

/** A module is read once, so including it again does not undo a project's override of its command. */
const defined: Part<Set<Name>> = () => new Set();

/** Projects also use the commands that a module brings in for its own needs. */
function defining(...names: Name[]): NativeModule {
  return (cx) => {
    const done = cx.project.part(defined);
    for (const name of names.filter((each) => !done.has(each))) {
      done.add(name);
      cx.runtime.define(name, COMMANDS[name]);
      cx.project.part(pureCommands).add(COMMANDS[name]);
    }
  };
}

const TYPE_SIZE: Name[] = ['check_type_size', 'check_include_file', 'check_include_file_cxx'];
const PATTERNS = 'check_compiler_flag_common_patterns';

export const checkModules: NativeModules = {
  ...legacyModules,
  ...detectionModules,
  CMakeCheckCompilerFlagCommonPatterns: defining(PATTERNS),
  CMakePushCheckState: defining('cmake_push_check_state', 'cmake_pop_check_state', 'cmake_reset_check_state'),
  CheckCCompilerFlag: defining('check_c_compiler_flag', 'check_c_source_compiles', PATTERNS),
  CheckCSourceCompiles: defining('check_c_source_compiles'),
  CheckCSourceRuns: defining('check_c_source_runs'),
  CheckCXXCompilerFlag: defining('check_cxx_compiler_flag', 'check_cxx_source_compiles', PATTERNS),
  CheckCXXSourceCompiles: defining('check_cxx_source_compiles'),
  CheckCXXSourceRuns: defining('check_cxx_source_runs'),
  CheckCXXSymbolExists: defining('check_cxx_symbol_exists', 'check_symbol_exists'),
  CheckCompilerFlag: defining('check_compiler_flag', PATTERNS),
  CheckFunctionExists: defining('check_function_exists'),
  CheckIPOSupported: defining('check_ipo_supported'),
  CheckIncludeFile: defining('check_include_file'),
  CheckIncludeFileCXX: defining('check_include_file_cxx'),
  CheckIncludeFiles: defining('check_include_files'),
  CheckLanguage: defining('check_language'),
  CheckLibraryExists: defining('check_library_exists'),
  CheckLinkerFlag: defining('check_linker_flag', PATTERNS),
  CheckPIESupported: defining('check_pie_supported', PATTERNS),
  CheckPrototypeDefinition: defining('check_prototype_definition'),
  CheckSourceCompiles: defining('check_source_compiles'),
  CheckSourceRuns: defining('check_source_runs'),
  CheckStructHasMember: defining(
    'check_struct_has_member',
    'check_source_compiles',
    'check_c_source_compiles',
    'check_cxx_source_compiles',
  ),
  CheckSymbolExists: defining('check_symbol_exists'),
  CheckTypeSize: defining(...TYPE_SIZE),
  CheckVariableExists: defining('check_variable_exists'),
  CheckFortranCompilerFlag: defining('check_fortran_compiler_flag', 'check_fortran_source_compiles', PATTERNS),
  CheckFortranFunctionExists: defining('check_fortran_function_exists'),
  CheckFortranSourceCompiles: defining('check_fortran_source_compiles'),
  CheckFortranSourceRuns: defining('check_fortran_source_runs'),
  CheckOBJCCompilerFlag: defining('check_objc_compiler_flag'),
  CheckOBJCSourceCompiles: defining('check_objc_source_compiles'),
  CheckOBJCSourceRuns: defining('check_objc_source_runs'),
  CheckOBJCXXCompilerFlag: defining('check_objcxx_compiler_flag'),
  CheckOBJCXXSourceCompiles: defining('check_objcxx_source_compiles'),
  CheckOBJCXXSourceRuns: defining('check_objcxx_source_runs'),
  // Projects' own copies of the modules above build on these.
  'Internal/CheckCompilerFlag': defining('cmake_check_compiler_flag', 'cmake_check_source_compiles', PATTERNS),
  'Internal/CheckLinkerFlag': defining('cmake_check_linker_flag', 'cmake_check_source_compiles', PATTERNS),
  'Internal/CheckSourceCompiles': defining('cmake_check_source_compiles'),
  'Internal/CheckSourceRuns': defining('cmake_check_source_runs'),
  TestBigEndian: defining('test_big_endian', ...TYPE_SIZE),
  TestCXXAcceptsFlag: defining('check_cxx_accepts_flag'),
};
