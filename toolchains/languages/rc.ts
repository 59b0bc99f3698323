// Windows resources.

import { basename } from '../../lib/base/paths';
import type { Lookup, Variables } from '../variables';
import type { Language } from './language';
import { COMPILE } from './rules';

/** llvm-rc cannot say which headers it read, so clang-cl preprocesses for it. */
function preprocessedByClang(get: Lookup): Variables {
  const compiler = `<CMAKE_${get('CMAKE_C_COMPILER_LOADED') ? 'C' : 'CXX'}_COMPILER>`;
  return {
    CMAKE_RC_COMPILE_OBJECT:
      `<CMAKE_COMMAND> -E compile_resource <SOURCE> <OBJECT> <CMAKE_RC_COMPILER> ++ ${compiler} ` +
      '++ <DEFINES> <INCLUDES> <FLAGS>',
    CMAKE_DEPFILE_FLAGS_RC: '-clang:-MD -clang:-MT<DEP_TARGET> -clang:-MF<DEP_FILE>',
  };
}

/** windres, or a program with the command line of Microsoft's rc, such as llvm-rc. */
function resourceRules(get: Lookup): Variables {
  const program = basename(get('CMAKE_RC_COMPILER'));
  return {
    CMAKE_RC_COMPILE_OBJECT: program.includes('windres')
      ? '<CMAKE_RC_COMPILER> -O coff <DEFINES> <INCLUDES> <FLAGS> <SOURCE> <OBJECT>'
      : `${COMPILE} /fo <OBJECT> <SOURCE>`,
    ...(get('MSVC') && program.includes('llvm-rc') ? preprocessedByClang(get) : {}),
    CMAKE_RC_OUTPUT_EXTENSION: program === 'windres' ? '.obj' : '.res',
    CMAKE_RC_FLAG_REGEX: '^[-/](D|I)',
    CMAKE_INCLUDE_FLAG_RC: '-I ',
  };
}

export const RC: Language = {
  name: 'RC',
  kind: 'untried',
  compilerEnv: 'RC',
  flagsEnv: 'RCFLAGS',
  programs: ['windres'],
  extension: 'rc',
  facts: { CMAKE_RC_SOURCE_FILE_EXTENSIONS: 'rc;RC' },
  defaults: resourceRules,
};
