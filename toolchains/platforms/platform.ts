// What describes a system, and what all systems start from.

import type { Bytes } from '../../lib/base/bytes';
import type { Compiler } from '../compilers/family';
import { type Lookup, type Variables, when } from '../variables';

export interface Platform {
  /** Set as soon as the system is known, after UNIX, WIN32 and their kin have been unset. */
  readonly markers: Variables;
  /** Cache entries, each with the environment variable that gives it its first value. */
  readonly choices?: Readonly<Record<string, readonly [environment: Bytes, help: Bytes]>>;
  /** Set over COMMON_VARIABLES. */
  readonly variables: Variables;
  /** Set unless the user has. */
  readonly defaults?: Variables;
  /** To look for before the usual ones, by language. */
  readonly compilers?: Readonly<Record<string, readonly Bytes[]>>;
  /** The same for the archiver and its kin, by the end of their CMAKE_ variable. */
  readonly tools?: Readonly<Record<string, readonly Bytes[]>>;
  /** Where the find commands look, before and after the installation prefixes. */
  prefixes?(get: Lookup): readonly [before: readonly Bytes[], after: readonly Bytes[]];
  /** Appended to the lists of those names. */
  searchPaths(get: Lookup): Variables;
  readonly globalProperties: Variables;
  readonly executableFormat: Bytes;
  /** Languages that are enabled along with any compiler. */
  readonly impliedLanguages: readonly Bytes[];
  /** Set over the compiler's own variables, for a compiler with GCC's command line. */
  driverVariables(compiler: Compiler, get: Lookup): Variables;
}

export const SYSTEM_MARKERS: readonly Bytes[] = ['UNIX', 'LINUX', 'WIN32', 'APPLE', 'BSD', 'CYGWIN', 'MSYS'];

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

/** The least that can be said of a system. A project's own Platform/<name>.cmake starts from it. */
export const PLAIN_PLATFORM: Platform = {
  markers: {},
  variables: {},
  searchPaths: () => ({}),
  globalProperties: {},
  executableFormat: 'ELF',
  impliedLanguages: [],
  driverVariables: ({ language }) =>
    when(language.kind === 'compiler', {
      'CMAKE_{L}_LINK_WHAT_YOU_USE_FLAG': 'LINKER:--no-as-needed',
      CMAKE_LINK_WHAT_YOU_USE_CHECK: 'ldd;-u;-r',
    }),
};
