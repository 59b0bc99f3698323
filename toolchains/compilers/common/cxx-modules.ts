// How GCC and Clang scan for C++ modules, and how they are told where compiled ones are.

import type { Bytes } from '../../../lib/base/bytes';
import { quoteForShell } from '../../../lib/base/shell';
import { type Variables, when } from '../../variables';
import { type Compiler, since } from '../family';

const START = '<CMAKE_CXX_COMPILER> <DEFINES> <INCLUDES> <FLAGS>';
const DEPFILE = '-MT <DYNDEP_FILE> -MD -MF <DEP_FILE>';

export function gccModuleVariables(compiler: Compiler): Variables {
  const output = '-fdeps-file=<DYNDEP_FILE> -fdeps-target=<OBJECT> -fdeps-format=p1689r5 -o <PREPROCESSED_SOURCE>';
  return when(compiler.language.name === 'CXX' && since(compiler, '14'), {
    CMAKE_CXX_SCANDEP_SOURCE: `${START} -E -x c++ <SOURCE> ${DEPFILE} -fmodules-ts ${output}`,
    CMAKE_CXX_MODULE_MAP_FORMAT: 'gcc',
    // -fdeps-format keeps modules out of the depfile, whose rules for them Ninja cannot read.
    CMAKE_CXX_MODULE_MAP_FLAG: '-fmodules-ts -fmodule-mapper=<MODULE_MAP_FILE> -MD -fdeps-format=p1689r5 -x c++',
    CMAKE_CXX_MODULE_BMI_ONLY_FLAG: '-fmodule-only',
  });
}

export function clangModuleVariables(compiler: Compiler, read: (variable: Bytes) => Bytes): Variables {
  if (compiler.language.name !== 'CXX' || !since(compiler, '16')) return {};
  const scanner = quoteForShell(
    read('CMAKE_CXX_COMPILER_CLANG_SCAN_DEPS') || 'CMAKE_CXX_COMPILER_CLANG_SCAN_DEPS-NOTFOUND',
  );
  // The scanner would look for Clang's own headers beside the program that it is given, which may be a wrapper.
  const resources = read('CMAKE_CXX_COMPILER_CLANG_RESOURCE_DIR');
  const compile = `${START} -x c++ -c -o <OBJECT>${resources && ` -resource-dir ${quoteForShell(resources)}`}`;
  return {
    CMAKE_CXX_SCANDEP_SOURCE: `${scanner} -format=p1689 -- ${compile} ${DEPFILE} <SOURCE> > <DYNDEP_FILE>.tmp && mv <DYNDEP_FILE>.tmp <DYNDEP_FILE>`,
    CMAKE_CXX_MODULE_MAP_FORMAT: 'clang',
    CMAKE_CXX_MODULE_MAP_FLAG: '@<MODULE_MAP_FILE>',
    CMAKE_CXX_COMPILE_BMI: `${START} -o <OBJECT> --precompile <SOURCE>`,
  };
}
