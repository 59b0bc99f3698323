// Objective-C.

import { C } from './c';
import type { Language } from './language';
import { C_FAMILY_RULES, EMPTY_C_PROGRAM } from './rules';

/** What Objective-C and Objective-C++ each take from the language that they extend. */
export function objective(base: Language) {
  const driverName = `objective-${base.driverName}`;
  const compile = `<CMAKE_{L}_COMPILER> <DEFINES> <INCLUDES> -x ${driverName} <FLAGS> -o <OBJECT> -c <SOURCE>`;
  return {
    name: `OBJ${base.name}`,
    kind: 'compiler',
    base,
    compilerEnv: `OBJ${base.name}`,
    flagsEnv: `OBJ${base.name}FLAGS`,
    driverName,
    emptyProgram: EMPTY_C_PROGRAM,
    standards: base.standards,
    linters: ['CLANG_TIDY'],
    linksPlainly: true,
    flagComplaint: /argument unused during compilation/,
    defaults: () => ({ ...C_FAMILY_RULES, 'CMAKE_{L}_COMPILE_OBJECT': compile }),
  } satisfies Partial<Language>;
}

export const OBJC: Language = {
  ...objective(C),
  programs: ['clang', 'cc', 'gcc'],
  extension: 'm',
  outranks: ['C', 'CXX', 'OBJCXX'],
  headers: { extension: 'objc.h', reads: ['C'] },
  unitySuffix: 'm.m',
  facts: {
    CMAKE_OBJC_SOURCE_FILE_EXTENSIONS: 'm',
    CMAKE_OBJC_IGNORE_EXTENSIONS: 'h;H;o;O',
    CMAKE_OBJC_LINKER_PREFERENCE: '5',
  },
};
