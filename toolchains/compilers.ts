// The compiler families: how to recognise each, and the variables that spell its flags.

import type { Bytes } from '../lib/base/bytes';
import { compareVersions } from '../lib/language/values/truth';
import type { Language } from './languages';
import { type Variables, when } from './variables';

/** A compiler as it was detected. */
export interface Compiler {
  readonly language: Language;
  readonly family: Family;
  /** Its file name, without the folder. */
  readonly program: Bytes;
  /** Empty for an assembler. */
  readonly version: Bytes;
  /** The archiver and indexer that understand its link-time objects. */
  readonly ar: Bytes;
  readonly ranlib: Bytes;
}

/** The first version to take each spelling after -std=c or -std=gnu, newest first. */
type Spellings = readonly (readonly [since: Bytes, suffix: Bytes])[];

export interface Family {
  readonly id: Bytes;
  /** The macros that hold its version. The first one marks the family. */
  readonly versionMacros: readonly Bytes[];
  /** Matches what --version prints. */
  readonly banner: RegExp;
  /** By language and level. A standard that is not listed has always been spelled by its level. */
  readonly standards: Readonly<Record<string, Spellings>>;
  /** Programs by the end of their CMAKE_<LANG>_COMPILER_ variable. They may carry a version. */
  readonly companions: Readonly<Record<string, Bytes>>;
  /** Programs that it prefers to those of binutils, by the end of their CMAKE_ variable, and since which version. */
  readonly tools: Readonly<Record<string, readonly [name: Bytes, since?: Bytes]>>;
  /** Saved with the detected compiler. */
  facts(language: Language): Variables;
  variables(compiler: Compiler): Variables;
  /** The values of LINKER_TYPE that it can serve on Linux. */
  linkerTypes(compiler: Compiler): Variables;
}

/** What each build type adds to CMAKE_<LANG>_FLAGS_<CONFIG>_INIT. */
export const BUILD_TYPE_FLAGS: Readonly<Record<string, Bytes>> = {
  DEBUG: '-g',
  MINSIZEREL: '-Os -DNDEBUG',
  RELEASE: '-O3 -DNDEBUG',
  RELWITHDEBINFO: '-O2 -g -DNDEBUG',
};

const since = (compiler: Compiler, version: Bytes): boolean => compareVersions(compiler.version, version) >= 0;

/** What every driver with GCC's command line takes. */
function driverVariables({ language, ar, ranlib }: Compiler): Variables {
  const compile = '<CMAKE_{L}_COMPILER> <DEFINES> <INCLUDES> <FLAGS>';
  return {
    'CMAKE_{L}_VERBOSE_FLAG': '-v',
    'CMAKE_{L}_COMPILE_OPTIONS_PIC': '-fPIC',
    'CMAKE_{L}_COMPILE_OPTIONS_SYSROOT': '--sysroot=',
    'CMAKE_{L}_COMPILE_OPTIONS_WARNING_AS_ERROR': '-Werror',
    'CMAKE_{L}_COMPILE_OPTIONS_INVALID_PCH': '-Winvalid-pch',
    'CMAKE_{L}_CREATE_PREPROCESSED_SOURCE': `${compile} -E <SOURCE> > <PREPROCESSED_SOURCE>`,
    'CMAKE_{L}_CREATE_ASSEMBLY_SOURCE': `${compile} -S <SOURCE> -o <ASSEMBLY_SOURCE>`,
    'CMAKE_DEPFILE_FLAGS_{L}': '-MD -MT <DEP_TARGET> -MF <DEP_FILE>',
    'CMAKE_INCLUDE_SYSTEM_FLAG_{L}': '-isystem ',
    'CMAKE_SHARED_LIBRARY_{L}_FLAGS': '-fPIC',
    'CMAKE_SHARED_LIBRARY_CREATE_{L}_FLAGS': '-shared',
    ...when(language.kind === 'compiler', {
      'CMAKE_{L}_COMPILE_OPTIONS_EXPLICIT_LANGUAGE': `-x;${language.driverName}`,
      'CMAKE_{L}_COMPILE_OPTIONS_PIE': '-fPIE',
      'CMAKE_{L}_COMPILE_OPTIONS_VISIBILITY': '-fvisibility=',
      'CMAKE_{L}_LINK_OPTIONS_PIE': '-fPIE;-pie',
      'CMAKE_{L}_LINK_OPTIONS_NO_PIE': '-no-pie',
      'CMAKE_{L}_ARCHIVE_CREATE_IPO': `"${ar}" qc <TARGET> <LINK_FLAGS> <OBJECTS>`,
      'CMAKE_{L}_ARCHIVE_APPEND_IPO': `"${ar}" q <TARGET> <LINK_FLAGS> <OBJECTS>`,
      'CMAKE_{L}_ARCHIVE_FINISH_IPO': `"${ranlib}" <TARGET>`,
      '_CMAKE_{L}_IPO_SUPPORTED_BY_CMAKE': 'YES',
      '_CMAKE_{L}_IPO_MAY_BE_SUPPORTED_BY_COMPILER': 'YES',
      '_CMAKE_{L}_PIE_MAY_BE_SUPPORTED_BY_LINKER': 'YES',
    }),
    ...when(language.name === 'CXX', {
      CMAKE_CXX_COMPILE_OPTIONS_VISIBILITY_INLINES_HIDDEN: '-fvisibility-inlines-hidden',
    }),
  };
}

const CLASSIC_LINKERS: Variables = {
  'CMAKE_{L}_USING_LINKER_SYSTEM': '',
  'CMAKE_{L}_USING_LINKER_BFD': '-fuse-ld=bfd',
  'CMAKE_{L}_USING_LINKER_GOLD': '-fuse-ld=gold',
  'CMAKE_{L}_USING_LINKER_LLD': '-fuse-ld=lld',
};

/** GNU as, when it is run by itself and not through the driver. */
const BARE_ASSEMBLER: Variables = {
  'CMAKE_DEPFILE_FLAGS_{L}': '--MD <DEP_FILE>',
  'CMAKE_{L}_DEFINE_FLAG': '--defsym ',
  'CMAKE_{L}_LINK_EXECUTABLE': '<CMAKE_LINKER> <FLAGS> <LINK_FLAGS> <OBJECTS> -o <TARGET> <LINK_LIBRARIES>',
};

const GNU: Family = {
  id: 'GNU',
  versionMacros: ['__GNUC__', '__GNUC_MINOR__', '__GNUC_PATCHLEVEL__'],
  banner: /GNU assembler|GCC|Free Software Foundation/,
  standards: {
    C17: [['8.1', '17']],
    C23: [['9.1', '2x']],
    CXX17: [
      ['8', '++17'],
      ['5.1', '++1z'],
    ],
    CXX20: [
      ['11.1', '++20'],
      ['8', '++2a'],
    ],
    CXX23: [['11.1', '++23']],
    CXX26: [['14', '++26']],
  },
  companions: { AR: 'gcc-ar', RANLIB: 'gcc-ranlib' },
  tools: {},
  facts: ({ name }) => ({
    ...when(name === 'C', { CMAKE_COMPILER_IS_GNUCC: '1' }),
    ...when(name === 'CXX', { CMAKE_COMPILER_IS_GNUCXX: '1' }),
  }),
  variables: (compiler) => ({
    ...driverVariables(compiler),
    'CMAKE_{L}_LINKER_WRAPPER_FLAG': '-Wl,',
    'CMAKE_{L}_LINKER_WRAPPER_FLAG_SEP': ',',
    CMAKE_PCH_EXTENSION: '.gch',
    CMAKE_PCH_PROLOGUE: '#pragma GCC system_header',
    ...when(/(?:^|-)as$/.test(compiler.program), BARE_ASSEMBLER),
    ...when(compiler.language.kind === 'compiler', {
      'CMAKE_{L}_COMPILE_OPTIONS_COLOR_DIAGNOSTICS': '-fdiagnostics-color=always',
      'CMAKE_{L}_COMPILE_OPTIONS_COLOR_DIAGNOSTICS_OFF': '-fno-diagnostics-color',
      'CMAKE_{L}_COMPILE_OPTIONS_CREATE_PCH': `-x;${compiler.language.driverName}-header;-include;<PCH_HEADER>`,
      'CMAKE_{L}_COMPILE_OPTIONS_USE_PCH': '-include;<PCH_HEADER>',
      'CMAKE_{L}_COMPILE_OPTIONS_IPO': `${since(compiler, '10.1') ? '-flto=auto' : '-flto'};-fno-fat-lto-objects`,
    }),
  }),
  linkerTypes: (compiler) => ({
    ...CLASSIC_LINKERS,
    ...when(since(compiler, '12.1'), { 'CMAKE_{L}_USING_LINKER_MOLD': '-fuse-ld=mold' }),
    ...when(since(compiler, '16'), { 'CMAKE_{L}_USING_LINKER_WILD': '-fuse-ld=wild' }),
  }),
};

const CLANG: Family = {
  id: 'Clang',
  versionMacros: ['__clang_major__', '__clang_minor__', '__clang_patchlevel__'],
  banner: /clang version/,
  standards: {
    C17: [['6', '17']],
    C23: [
      ['18', '23'],
      ['9', '2x'],
    ],
    CXX17: [
      ['5', '++17'],
      ['3.5', '++1z'],
    ],
    CXX20: [
      ['11', '++20'],
      ['5', '++2a'],
    ],
    CXX23: [
      ['17', '++23'],
      ['12', '++2b'],
    ],
    CXX26: [['17', '++26']],
  },
  companions: { AR: 'llvm-ar', RANLIB: 'llvm-ranlib', CLANG_SCAN_DEPS: 'clang-scan-deps' },
  tools: {
    AR: ['llvm-ar'],
    RANLIB: ['llvm-ranlib'],
    STRIP: ['llvm-strip', '11'],
    LINKER: ['ld.lld'],
    NM: ['llvm-nm'],
    OBJDUMP: ['llvm-objdump', '9'],
    OBJCOPY: ['llvm-objcopy', '9'],
    READELF: ['llvm-readelf'],
    DLLTOOL: ['llvm-dlltool'],
    ADDR2LINE: ['llvm-addr2line'],
  },
  facts: () => ({ 'CMAKE_{L}_COMPILER_FRONTEND_VARIANT': 'GNU' }),
  variables: (compiler) => ({
    ...driverVariables(compiler),
    'CMAKE_{L}_LINKER_WRAPPER_FLAG': '-Xlinker; ',
    'CMAKE_{L}_COMPILE_OPTIONS_PIE': '-fPIE',
    'CMAKE_{L}_COMPILE_OPTIONS_VISIBILITY': '-fvisibility=',
    CMAKE_PCH_EXTENSION: '.pch',
    CMAKE_PCH_PROLOGUE: '#pragma clang system_header',
    ...(compiler.language.kind === 'assembler'
      ? {
          'CMAKE_{L}_COMPILE_OPTIONS_TARGET': '-target ',
          'CMAKE_{L}_COMPILE_OPTIONS_EXTERNAL_TOOLCHAIN': '-gcc-toolchain ',
          'CMAKE_{L}_COMPILE_OPTIONS_IPO': '-flto',
        }
      : {
          'CMAKE_{L}_COMPILE_OPTIONS_TARGET': '--target=',
          'CMAKE_{L}_COMPILE_OPTIONS_EXTERNAL_TOOLCHAIN': '--gcc-toolchain=',
          'CMAKE_{L}_COMPILE_OPTIONS_IPO': '-flto=thin',
          'CMAKE_{L}_COMPILE_OPTIONS_COLOR_DIAGNOSTICS': '-fcolor-diagnostics',
          'CMAKE_{L}_COMPILE_OPTIONS_COLOR_DIAGNOSTICS_OFF': '-fno-color-diagnostics',
          'CMAKE_{L}_COMPILE_OPTIONS_CREATE_PCH': `-Xclang;-emit-pch;-Xclang;-include;-Xclang;<PCH_HEADER>;-x;${compiler.language.driverName}-header`,
          'CMAKE_{L}_COMPILE_OPTIONS_USE_PCH':
            '-Xclang;-include-pch;-Xclang;<PCH_FILE>;-Xclang;-include;-Xclang;<PCH_HEADER>',
          'CMAKE_{L}_COMPILE_OPTIONS_INSTANTIATE_TEMPLATES_PCH': since(compiler, '11')
            ? '-fpch-instantiate-templates'
            : undefined,
        }),
  }),
  linkerTypes: () => ({
    ...CLASSIC_LINKERS,
    'CMAKE_{L}_USING_LINKER_MOLD': '-fuse-ld=mold',
    'CMAKE_{L}_USING_LINKER_WILD': '--ld-path=wild',
  }),
};

/** Clang also defines GCC's macros, so it comes first. */
export const FAMILIES: readonly Family[] = [CLANG, GNU];

export function familyNamed(id: Bytes): Family | undefined {
  return FAMILIES.find((family) => family.id === id);
}

/** What follows -std=c or -std=gnu for a standard, or undefined if this version does not know it. */
export function standardSuffix(family: Family, version: Bytes, language: Bytes, level: Bytes): Bytes | undefined {
  const spellings = family.standards[language + level];
  if (!spellings) return language === 'CXX' ? `++${level}` : level;
  return spellings.find(([first]) => compareVersions(version, first) >= 0)?.[1];
}
