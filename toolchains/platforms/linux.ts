// Linux, and the layout of folders that it shares with other Unix systems.

import { GROUP_RESCAN, linkTypeSwitches, wholeArchive } from '../linkers';
import { type Variables, when } from '../variables';
import { PLAIN_PLATFORM, type Platform } from './platform';

export const UNIX_PATHS: Platform = {
  ...PLAIN_PLATFORM,
  variables: { UNIX: '1' },
  prefixes: () => [
    ['/usr/local', '/usr', '/'],
    ['/usr/X11R6', '/usr/pkg', '/opt'],
  ],
  searchPaths: () => ({
    CMAKE_SYSTEM_INCLUDE_PATH: '/usr/include/X11',
    CMAKE_SYSTEM_LIBRARY_PATH: '/usr/lib/X11',
    CMAKE_PLATFORM_IMPLICIT_LINK_DIRECTORIES: '/lib;/lib32;/lib64;/usr/lib;/usr/lib32;/usr/lib64',
  }),
  globalProperties: {
    FIND_LIBRARY_USE_LIB32_PATHS: 'TRUE',
    FIND_LIBRARY_USE_LIB64_PATHS: 'TRUE',
    FIND_LIBRARY_USE_LIBX32_PATHS: 'TRUE',
  },
};

/** What the systems with ELF files have in common. */
export const ELF_VARIABLES: Variables = {
  ...UNIX_PATHS.variables,
  ...GROUP_RESCAN,
  CMAKE_EXE_EXPORTS_C_FLAG: '-Wl,--export-dynamic',
  CMAKE_SHARED_LIBRARY_RPATH_LINK_C_FLAG: '-Wl,-rpath-link,',
  CMAKE_SHARED_LIBRARY_RPATH_ORIGIN_TOKEN: '$ORIGIN',
  CMAKE_SHARED_LIBRARY_RUNTIME_C_FLAG: '-Wl,-rpath,',
  CMAKE_SHARED_LIBRARY_RUNTIME_C_FLAG_SEP: ':',
  CMAKE_SHARED_LIBRARY_SONAME_C_FLAG: '-Wl,-soname,',
};

export const LINUX: Platform = {
  ...UNIX_PATHS,
  markers: { UNIX: '1', LINUX: '1' },
  variables: {
    ...ELF_VARIABLES,
    ...linkTypeSwitches('C'),
    CMAKE_LIBRARY_ARCHITECTURE_REGEX: '[a-z0-9_]+(-[a-z0-9_]+)?-linux-[a-z0-9_]*',
    CMAKE_PLATFORM_USES_PATH_WHEN_NO_SONAME: '1',
  },
  driverVariables: (compiler, get) => ({
    ...PLAIN_PLATFORM.driverVariables(compiler, get),
    'CMAKE_{L}_PLATFORM_LINKER_ID': 'GNU',
    ...when(compiler.language.kind === 'compiler', {
      ...compiler.family.linkerTypes?.(compiler),
      ...wholeArchive('CMAKE'),
      'CMAKE_SHARED_LIBRARY_LINK_{L}_FLAGS': compiler.language.linksPlainly ? undefined : '-rdynamic',
      'CMAKE_{L}_VERBOSE_LINK_FLAG': '-Wl,-v',
    }),
  }),
};
