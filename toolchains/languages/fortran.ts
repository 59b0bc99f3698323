// Fortran.

import type { Language } from './language';
import { C_FAMILY_RULES, COMPILE, NOT_COMPILED } from './rules';

export const FORTRAN: Language = {
  name: 'Fortran',
  kind: 'compiler',
  compilerEnv: 'FC',
  flagsEnv: 'FFLAGS',
  programs: ['f95', 'flang', 'gfortran', 'flang-new'],
  programsByFamily: { GNU: ['gfortran'] },
  extension: 'F90',
  // This is a program in fixed form and in free form.
  emptyProgram: '      program empty\n      end\n',
  hasLinkTimeOptimization: true,
  needsImplicitFolders: true,
  flagComplaint: /is valid for [^\n]* but not for Fortran|argument unused during compilation/,
  facts: {
    CMAKE_Fortran_SOURCE_FILE_EXTENSIONS: 'f;F;fpp;FPP;f77;F77;f90;F90;for;For;FOR;f95;F95;f03;F03;f08;F08',
    CMAKE_Fortran_IGNORE_EXTENSIONS: `h;H;${NOT_COMPILED}`,
    CMAKE_Fortran_LINKER_PREFERENCE: '20',
    CMAKE_Fortran_COMPILER_SUPPORTS_F90: '1',
  },
  defaults: () => ({
    ...C_FAMILY_RULES,
    CMAKE_Fortran_COMPILE_OBJECT: `${COMPILE} -c <SOURCE> -o <OBJECT>`,
    CMAKE_Fortran_LINK_EXECUTABLE: '<CMAKE_{L}_COMPILER> <LINK_FLAGS> <FLAGS> <OBJECTS> -o <TARGET> <LINK_LIBRARIES>',
    CMAKE_SHARED_LIBRARY_LINK_Fortran_FLAGS: '',
  }),
};
