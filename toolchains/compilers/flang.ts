// LLVM's Flang.

import { when } from '../variables';
import { CLANG } from './clang';
import { FORTRAN_OPTIONS, fortranDriver, PREPROCESS } from './common/fortran';
import { type Family, since } from './family';

export const FLANG: Family = {
  id: 'LLVMFlang',
  ...fortranDriver('__flang__', ['__flang_major__', '__flang_minor__', '__flang_patchlevel__']),
  tools: CLANG.tools,
  linkerTypes: CLANG.linkerTypes,
  buildTypeFlags: { DEBUG: '-O0 -g', RELEASE: '-O3', RELWITHDEBINFO: '-O2 -g' },
  variables: (compiler) => ({
    ...FORTRAN_OPTIONS,
    CMAKE_Fortran_PREPROCESS_SOURCE: `${PREPROCESS} > <PREPROCESSED_SOURCE>`,
    CMAKE_Fortran_POSTPROCESS_FLAG: '-ffixed-line-length-72',
    CMAKE_Fortran_SUBMODULE_SEP: '-',
    CMAKE_Fortran_SUBMODULE_EXT: '.mod',
    CMAKE_Fortran_VERBOSE_FLAG: '-v',
    CMAKE_Fortran_COMPILE_OPTIONS_PIC: '-fPIC',
    CMAKE_Fortran_COMPILE_OPTIONS_PIE: '-fPIE',
    CMAKE_Fortran_COMPILE_OPTIONS_TARGET: '--target=',
    CMAKE_SHARED_LIBRARY_Fortran_FLAGS: '-fPIC',
    CMAKE_SHARED_LIBRARY_CREATE_Fortran_FLAGS: '-shared',
    ...when(since(compiler, '17'), {
      CMAKE_Fortran_COMPILE_OPTIONS_IPO: '-flto',
      _CMAKE_Fortran_IPO_SUPPORTED_BY_CMAKE: 'YES',
      _CMAKE_Fortran_IPO_MAY_BE_SUPPORTED_BY_COMPILER: 'YES',
    }),
  }),
};
