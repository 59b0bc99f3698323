// GCC, for Fortran.

import { FORTRAN_OPTIONS, fortranDriver, PREPROCESS } from './common/fortran';
import type { Family } from './family';
import { GNU } from './gnu';

export const GFORTRAN: Family = {
  id: 'GNU',
  ...fortranDriver('__GFORTRAN__', ['__GNUC__', '__GNUC_MINOR__', '__GNUC_PATCHLEVEL__']),
  companions: GNU.companions,
  linkerTypes: GNU.linkerTypes,
  buildTypeFlags: { DEBUG: '-g', MINSIZEREL: '-Os', RELEASE: '-O3', RELWITHDEBINFO: '-O2 -g' },
  facts: () => ({ CMAKE_COMPILER_IS_GNUG77: '1', 'CMAKE_{L}_COMPILER_FRONTEND_VARIANT': 'GNU' }),
  variables: (compiler, read) => ({
    ...GNU.variables(compiler, read),
    ...FORTRAN_OPTIONS,
    CMAKE_Fortran_PREPROCESS_SOURCE: `${PREPROCESS} -o <PREPROCESSED_SOURCE>`,
    CMAKE_Fortran_POSTPROCESS_FLAG: '-fpreprocessed',
    CMAKE_Fortran_SUBMODULE_SEP: '@',
    CMAKE_Fortran_SUBMODULE_EXT: '.smod',
    // It writes dependencies only when it preprocesses, and looks for modules only where -I says.
    'CMAKE_DEPFILE_FLAGS_{L}': undefined,
    'CMAKE_INCLUDE_SYSTEM_FLAG_{L}': undefined,
    'CMAKE_{L}_COMPILE_OPTIONS_EXPLICIT_LANGUAGE': undefined,
    'CMAKE_{L}_COMPILE_OPTIONS_CREATE_PCH': undefined,
    'CMAKE_{L}_COMPILE_OPTIONS_USE_PCH': undefined,
    'CMAKE_{L}_COMPILE_OPTIONS_INVALID_PCH': undefined,
    CMAKE_PCH_EXTENSION: undefined,
    CMAKE_PCH_PROLOGUE: undefined,
  }),
};
