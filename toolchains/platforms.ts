// The systems that can be built for, by CMAKE_SYSTEM_NAME.

import type { Bytes } from '../lib/host/bytes';
import type { Language } from './languages';
import { type Variables, when } from './variables';

export interface Platform {
  /** Set as soon as the system is known, after UNIX, WIN32 and their kin have been unset. */
  readonly markers: Variables;
  /** Set over COMMON_VARIABLES. */
  readonly variables: Variables;
  /** Where the find commands look, before and after the installation prefixes. */
  readonly prefixes: readonly [before: readonly Bytes[], after: readonly Bytes[]];
  /** Appended to the lists of those names. */
  readonly searchPaths: Variables;
  readonly globalProperties: Variables;
  readonly executableFormat: Bytes;
  /** Set over the compiler's own variables. */
  languageVariables(language: Language, compilerId: Bytes): Variables;
}

export const SYSTEM_MARKERS: readonly Bytes[] = ['UNIX', 'LINUX', 'WIN32', 'APPLE', 'BSD', 'CYGWIN', 'MSYS'];

/** What every platform starts from. */
export const COMMON_VARIABLES: Variables = {
  CMAKE_AUTOGEN_ORIGIN_DEPENDS: 'ON',
  CMAKE_AUTOMOC_COMPILER_PREDEFINES: 'ON',
  CMAKE_AUTOMOC_MACRO_NAMES: 'Q_OBJECT;Q_GADGET;Q_NAMESPACE;Q_NAMESPACE_EXPORT',
  CMAKE_CFG_INTDIR: '.',
  CMAKE_DL_LIBS: 'dl',
  CMAKE_EXECUTABLE_SUFFIX: '',
  CMAKE_FIND_LIBRARY_PREFIXES: 'lib',
  CMAKE_FIND_LIBRARY_SUFFIXES: '.so;.a',
  CMAKE_INCLUDE_FLAG_C: '-I',
  CMAKE_INSTALL_DEFAULT_COMPONENT_NAME: 'Unspecified',
  CMAKE_LIBRARY_PATH_FLAG: '-L',
  CMAKE_LIBRARY_PATH_TERMINATOR: '',
  CMAKE_LINK_LIBRARY_FLAG: '-l',
  CMAKE_LINK_LIBRARY_SUFFIX: '',
  CMAKE_LINK_LIBRARY_USING_DEFAULT_SUPPORTED: 'TRUE',
  CMAKE_SHARED_LIBRARY_CREATE_C_FLAGS: '-shared',
  CMAKE_SHARED_LIBRARY_C_FLAGS: '',
  CMAKE_SHARED_LIBRARY_LINK_C_FLAGS: '',
  CMAKE_SHARED_LIBRARY_PREFIX: 'lib',
  CMAKE_SHARED_LIBRARY_RUNTIME_C_FLAG: '',
  CMAKE_SHARED_LIBRARY_RUNTIME_C_FLAG_SEP: '',
  CMAKE_SHARED_LIBRARY_SUFFIX: '.so',
  CMAKE_STATIC_LIBRARY_PREFIX: 'lib',
  CMAKE_STATIC_LIBRARY_SUFFIX: '.a',
};

const LINK_TYPE_SWITCHES: Variables = Object.fromEntries(
  ['SHARED_LIBRARY', 'SHARED_MODULE', 'EXE'].flatMap((kind) => [
    [`CMAKE_${kind}_LINK_STATIC_C_FLAGS`, '-Wl,-Bstatic'],
    [`CMAKE_${kind}_LINK_DYNAMIC_C_FLAGS`, '-Wl,-Bdynamic'],
  ]),
);

const LINUX: Platform = {
  markers: { UNIX: '1', LINUX: '1' },
  variables: {
    ...LINK_TYPE_SWITCHES,
    CMAKE_EXE_EXPORTS_C_FLAG: '-Wl,--export-dynamic',
    CMAKE_LIBRARY_ARCHITECTURE_REGEX: '[a-z0-9_]+(-[a-z0-9_]+)?-linux-[a-z0-9_]*',
    CMAKE_LINK_GROUP_USING_RESCAN: 'LINKER:--start-group;LINKER:--end-group',
    CMAKE_LINK_GROUP_USING_RESCAN_SUPPORTED: 'TRUE',
    CMAKE_PLATFORM_USES_PATH_WHEN_NO_SONAME: '1',
    CMAKE_SHARED_LIBRARY_RPATH_LINK_C_FLAG: '-Wl,-rpath-link,',
    CMAKE_SHARED_LIBRARY_RPATH_ORIGIN_TOKEN: '$ORIGIN',
    CMAKE_SHARED_LIBRARY_RUNTIME_C_FLAG: '-Wl,-rpath,',
    CMAKE_SHARED_LIBRARY_RUNTIME_C_FLAG_SEP: ':',
    CMAKE_SHARED_LIBRARY_SONAME_C_FLAG: '-Wl,-soname,',
  },
  prefixes: [
    ['/usr/local', '/usr', '/'],
    ['/usr/X11R6', '/usr/pkg', '/opt'],
  ],
  searchPaths: {
    CMAKE_SYSTEM_INCLUDE_PATH: '/usr/include/X11',
    CMAKE_SYSTEM_LIBRARY_PATH: '/usr/lib/X11',
    CMAKE_PLATFORM_IMPLICIT_LINK_DIRECTORIES: '/lib;/lib32;/lib64;/usr/lib;/usr/lib32;/usr/lib64',
  },
  globalProperties: {
    TARGET_SUPPORTS_SHARED_LIBS: 'TRUE',
    FIND_LIBRARY_USE_LIB32_PATHS: 'TRUE',
    FIND_LIBRARY_USE_LIB64_PATHS: 'TRUE',
    FIND_LIBRARY_USE_LIBX32_PATHS: 'TRUE',
  },
  executableFormat: 'ELF',
  languageVariables: (language) => ({
    'CMAKE_{L}_PLATFORM_LINKER_ID': 'GNU',
    ...when(language.kind === 'compiler', {
      'CMAKE_SHARED_LIBRARY_LINK_{L}_FLAGS': '-rdynamic',
      'CMAKE_{L}_LINK_WHAT_YOU_USE_FLAG': 'LINKER:--no-as-needed',
      CMAKE_LINK_WHAT_YOU_USE_CHECK: 'ldd;-u;-r',
    }),
  }),
};

const GENERIC: Platform = {
  markers: {},
  variables: {},
  prefixes: [[], []],
  searchPaths: {
    CMAKE_SYSTEM_INCLUDE_PATH: '/include',
    CMAKE_SYSTEM_LIBRARY_PATH: '/lib',
    CMAKE_SYSTEM_PROGRAM_PATH: '/bin',
  },
  globalProperties: { TARGET_SUPPORTS_SHARED_LIBS: 'FALSE' },
  executableFormat: 'ELF',
  languageVariables: () => ({}),
};

export const PLATFORMS: ReadonlyMap<Bytes, Platform> = new Map([
  ['Linux', LINUX],
  ['Generic', GENERIC],
]);

/** For a system that the project describes in a Platform/<name>.cmake of its own. */
export const UNKNOWN_PLATFORM: Platform = {
  ...GENERIC,
  searchPaths: {},
  globalProperties: { TARGET_SUPPORTS_SHARED_LIBS: 'TRUE' },
};
