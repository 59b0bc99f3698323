// C.

import type { Language } from './language';
import { C_FAMILY_RULES, C_LINTERS, EMPTY_C_PROGRAM, NOT_COMPILED } from './rules';

export const C: Language = {
  name: 'C',
  kind: 'compiler',
  isDefault: true,
  compilerEnv: 'CC',
  flagsEnv: 'CFLAGS',
  programs: ['cc', 'gcc', 'clang'],
  extension: 'c',
  outranks: ['CXX'],
  driverName: 'c',
  emptyProgram: EMPTY_C_PROGRAM,
  standards: [
    { level: '90', published: 199409, features: 'function_prototypes' },
    { level: '99', published: 199901, features: 'restrict variadic_macros' },
    { level: '11', published: 201112, features: 'static_assert' },
    { level: '17', published: 201710 },
    { level: '23', published: Number.POSITIVE_INFINITY },
  ],
  hasFeatures: true,
  hasLinkTimeOptimization: true,
  headers: { extension: 'h', reads: [] },
  unitySuffix: 'c.c',
  linters: C_LINTERS,
  facts: {
    CMAKE_C_SOURCE_FILE_EXTENSIONS: 'c;m',
    CMAKE_C_IGNORE_EXTENSIONS: `h;H;${NOT_COMPILED}`,
    CMAKE_C_LINKER_PREFERENCE: '10',
  },
  defaults: () => C_FAMILY_RULES,
};
