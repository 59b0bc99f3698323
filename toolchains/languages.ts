// The languages that can be enabled, and what is true of each whatever its compiler.

import type { Bytes } from '../lib/base/bytes';
import { basename } from '../lib/base/paths';
import { nasmObjectFormat } from './assemblers';
import type { Lookup, Variables } from './variables';

export interface Language {
  readonly name: Bytes;
  /**
   * A `compiler` is identified by its macros and then tried out, an `assembler` only by its --version text.
   * A `resources` compiler is not run before the build.
   */
  readonly kind: 'compiler' | 'assembler' | 'resources';
  /** The environment variables that name the compiler and its flags. */
  readonly compilerEnv: Bytes;
  readonly flagsEnv: Bytes;
  /** Languages whose compiler serves for this one too. */
  readonly borrowsFrom: readonly Bytes[];
  /** Programs to look for, best first. */
  readonly programs: readonly Bytes[];
  /** Projects enable it on every system, and have sources in it only where its program exists. */
  readonly mayLackProgram?: boolean;
  /** The extension of the sources that checks write. */
  readonly extension: Bytes;
  /** What the driver's -x option calls it. */
  readonly driverName: Bytes | undefined;
  /** Saved with the detected compiler. */
  readonly facts: Variables;
  /** Used where neither the platform nor the project has set them. */
  defaults(get: Lookup): Variables;
}

const COMPILE = '<CMAKE_{L}_COMPILER> <DEFINES> <INCLUDES> <FLAGS>';

const DRIVER_RULES: Variables = {
  'CMAKE_{L}_COMPILE_OBJECT': `${COMPILE} -o <OBJECT> -c <SOURCE>`,
  'CMAKE_{L}_LINK_EXECUTABLE': '<CMAKE_{L}_COMPILER> <FLAGS> <LINK_FLAGS> <OBJECTS> -o <TARGET> <LINK_LIBRARIES>',
  'CMAKE_{L}_LINK_MODE': 'DRIVER',
  'CMAKE_INCLUDE_FLAG_{L}': '-I',
};

const C_FAMILY_RULES: Variables = {
  ...DRIVER_RULES,
  'CMAKE_{L}_CREATE_SHARED_LIBRARY':
    '<CMAKE_{L}_COMPILER> <CMAKE_SHARED_LIBRARY_{L}_FLAGS> <LANGUAGE_COMPILE_FLAGS> <LINK_FLAGS> ' +
    '<SONAME_FLAG><TARGET_SONAME> -o <TARGET> <OBJECTS> <LINK_LIBRARIES>',
  'CMAKE_{L}_ARCHIVE_CREATE': '<CMAKE_AR> qc <TARGET> <LINK_FLAGS> <OBJECTS>',
  'CMAKE_{L}_ARCHIVE_APPEND': '<CMAKE_AR> q <TARGET> <LINK_FLAGS> <OBJECTS>',
  'CMAKE_{L}_ARCHIVE_FINISH': '<CMAKE_RANLIB> <TARGET>',
};

const NOT_COMPILED = 'o;O;obj;OBJ;def;DEF;rc;RC';

const ASSEMBLER_FACTS: Variables = {
  'CMAKE_{L}_IGNORE_EXTENSIONS': `h;H;${NOT_COMPILED}`,
  'CMAKE_{L}_LINKER_PREFERENCE': '0',
};

const ASSEMBLER_RULES: Variables = {
  'CMAKE_{L}_CREATE_STATIC_LIBRARY': '<CMAKE_AR> cr <TARGET> <LINK_FLAGS> <OBJECTS> ;<CMAKE_RANLIB> <TARGET>',
};

const GNU_AS_RULES: Variables = {
  ...ASSEMBLER_RULES,
  'CMAKE_{L}_SOURCE_FILE_EXTENSIONS': 's;asm',
  'CMAKE_{L}_COMPILE_OBJECT': '<CMAKE_{L}_COMPILER> <INCLUDES> <FLAGS> -o <OBJECT> <SOURCE>',
  'CMAKE_{L}_LINK_EXECUTABLE': '<CMAKE_LINKER> <FLAGS> <LINK_FLAGS> <OBJECTS> -o <TARGET> <LINK_LIBRARIES>',
  'CMAKE_INCLUDE_FLAG_{L}': '-I',
};

const MASM_RULES: Variables = {
  'CMAKE_{L}_SOURCE_FILE_EXTENSIONS': 'asm',
  'CMAKE_{L}_COMPILE_OBJECT': `${COMPILE} -c -Fo <OBJECT> <SOURCE>`,
  'CMAKE_{L}_CREATE_STATIC_LIBRARY': '<CMAKE_AR> <LINK_FLAGS> /out:<TARGET> <OBJECTS> ',
  'CMAKE_{L}_LINK_EXECUTABLE': DRIVER_RULES['CMAKE_{L}_LINK_EXECUTABLE'],
  'CMAKE_INCLUDE_FLAG_{L}': '-I',
};

function nasmRules(get: Lookup): Variables {
  const format = get('CMAKE_ASM_NASM_OBJECT_FORMAT') || nasmObjectFormat(get);
  return {
    ...ASSEMBLER_RULES,
    CMAKE_ASM_NASM_OBJECT_FORMAT: format,
    CMAKE_ASM_NASM_SOURCE_FILE_EXTENSIONS: 'nasm;asm',
    CMAKE_ASM_NASM_COMPILE_OBJECT: `<CMAKE_{L}_COMPILER> <DEFINES> <INCLUDES> -f ${format} <FLAGS> -o <OBJECT> <SOURCE>`,
    CMAKE_ASM_NASM_LINK_EXECUTABLE: '<CMAKE_LINKER> <LINK_FLAGS> <OBJECTS> -o <TARGET> <LINK_LIBRARIES>',
    CMAKE_INCLUDE_FLAG_ASM_NASM: '-I',
  };
}

/** windres, or a program with the command line of Microsoft's rc, such as llvm-rc. */
function resourceRules(get: Lookup): Variables {
  const program = basename(get('CMAKE_RC_COMPILER'));
  return {
    CMAKE_RC_COMPILE_OBJECT: program.includes('windres')
      ? '<CMAKE_RC_COMPILER> -O coff <DEFINES> <INCLUDES> <FLAGS> <SOURCE> <OBJECT>'
      : `${COMPILE} /fo <OBJECT> <SOURCE>`,
    CMAKE_RC_OUTPUT_EXTENSION: program === 'windres' ? '.obj' : '.res',
    CMAKE_RC_FLAG_REGEX: '^[-/](D|I)',
    CMAKE_INCLUDE_FLAG_RC: '-I ',
  };
}

export const LANGUAGES: readonly Language[] = [
  {
    name: 'C',
    kind: 'compiler',
    compilerEnv: 'CC',
    flagsEnv: 'CFLAGS',
    borrowsFrom: [],
    programs: ['cc', 'gcc', 'clang'],
    extension: 'c',
    driverName: 'c',
    facts: {
      CMAKE_C_SOURCE_FILE_EXTENSIONS: 'c;m',
      CMAKE_C_IGNORE_EXTENSIONS: `h;H;${NOT_COMPILED}`,
      CMAKE_C_LINKER_PREFERENCE: '10',
    },
    defaults: () => C_FAMILY_RULES,
  },
  {
    name: 'CXX',
    kind: 'compiler',
    compilerEnv: 'CXX',
    flagsEnv: 'CXXFLAGS',
    borrowsFrom: [],
    programs: ['c++', 'g++', 'clang++'],
    extension: 'cxx',
    driverName: 'c++',
    facts: {
      CMAKE_CXX_SOURCE_FILE_EXTENSIONS: 'C;M;c++;cc;cpp;cxx;mm;mpp;CPP;ixx;cppm;ccm;cxxm;c++m',
      CMAKE_CXX_IGNORE_EXTENSIONS: `inl;h;hpp;HPP;H;${NOT_COMPILED}`,
      CMAKE_CXX_LINKER_PREFERENCE: '30',
      CMAKE_CXX_LINKER_PREFERENCE_PROPAGATES: '1',
    },
    defaults: () => C_FAMILY_RULES,
  },
  {
    name: 'ASM',
    kind: 'assembler',
    compilerEnv: 'ASM',
    flagsEnv: 'ASMFLAGS',
    borrowsFrom: ['C', 'CXX'],
    programs: ['cc', 'gcc', 'clang'],
    extension: 'S',
    driverName: undefined,
    facts: ASSEMBLER_FACTS,
    defaults: () => ({ ...DRIVER_RULES, ...ASSEMBLER_RULES, CMAKE_ASM_SOURCE_FILE_EXTENSIONS: 's;S;asm' }),
  },
  {
    name: 'ASM_NASM',
    kind: 'assembler',
    compilerEnv: 'ASM_NASM',
    flagsEnv: 'ASM_NASMFLAGS',
    borrowsFrom: [],
    programs: ['nasm', 'yasm'],
    extension: 'nasm',
    driverName: undefined,
    facts: ASSEMBLER_FACTS,
    defaults: nasmRules,
  },
  {
    name: 'ASM-ATT',
    kind: 'assembler',
    compilerEnv: 'ASM-ATT',
    flagsEnv: 'ASM-ATTFLAGS',
    borrowsFrom: [],
    programs: ['gas', 'as'],
    extension: 's',
    driverName: undefined,
    facts: ASSEMBLER_FACTS,
    defaults: () => GNU_AS_RULES,
  },
  {
    name: 'ASM_MASM',
    kind: 'assembler',
    compilerEnv: 'ASM_MASM',
    flagsEnv: 'ASM_MASMFLAGS',
    borrowsFrom: [],
    programs: ['ml'],
    mayLackProgram: true,
    extension: 'asm',
    driverName: undefined,
    facts: ASSEMBLER_FACTS,
    defaults: () => MASM_RULES,
  },
  {
    name: 'RC',
    kind: 'resources',
    compilerEnv: 'RC',
    flagsEnv: 'RCFLAGS',
    borrowsFrom: [],
    programs: ['windres'],
    extension: 'rc',
    driverName: undefined,
    facts: { CMAKE_RC_SOURCE_FILE_EXTENSIONS: 'rc;RC' },
    defaults: resourceRules,
  },
];

export function languageNamed(name: Bytes): Language | undefined {
  return LANGUAGES.find((language) => language.name === name);
}

/** In order: a variable of a C-family language that is not set takes the value of the second. */
export const INHERITED: readonly (readonly [name: string, from: string])[] = [
  ...[
    'CMAKE_SHARED_LIBRARY_CREATE_{L}_FLAGS',
    'CMAKE_SHARED_LIBRARY_{L}_FLAGS',
    'CMAKE_SHARED_LIBRARY_LINK_{L}_FLAGS',
    'CMAKE_SHARED_LIBRARY_RUNTIME_{L}_FLAG',
    'CMAKE_SHARED_LIBRARY_RUNTIME_{L}_FLAG_SEP',
    'CMAKE_SHARED_LIBRARY_RPATH_LINK_{L}_FLAG',
    'CMAKE_SHARED_LIBRARY_SONAME_{L}_FLAG',
    'CMAKE_EXE_EXPORTS_{L}_FLAG',
    ...['SHARED_LIBRARY', 'SHARED_MODULE', 'EXE'].flatMap((kind) => [
      `CMAKE_${kind}_LINK_STATIC_{L}_FLAGS`,
      `CMAKE_${kind}_LINK_DYNAMIC_{L}_FLAGS`,
    ]),
  ].map((name) => [name, name.replace('{L}', 'C')] as const),
  ['CMAKE_EXECUTABLE_RUNTIME_{L}_FLAG', 'CMAKE_SHARED_LIBRARY_RUNTIME_{L}_FLAG'],
  ['CMAKE_EXECUTABLE_RUNTIME_{L}_FLAG_SEP', 'CMAKE_SHARED_LIBRARY_RUNTIME_{L}_FLAG_SEP'],
  ['CMAKE_EXECUTABLE_RPATH_LINK_{L}_FLAG', 'CMAKE_SHARED_LIBRARY_RPATH_LINK_{L}_FLAG'],
  ['CMAKE_SHARED_MODULE_{L}_FLAGS', 'CMAKE_SHARED_LIBRARY_{L}_FLAGS'],
  ['CMAKE_SHARED_MODULE_CREATE_{L}_FLAGS', 'CMAKE_SHARED_LIBRARY_CREATE_{L}_FLAGS'],
  ['CMAKE_{L}_CREATE_SHARED_MODULE', 'CMAKE_{L}_CREATE_SHARED_LIBRARY'],
];
