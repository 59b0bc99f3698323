// FreeBSD and NetBSD.

import { linkTypeSwitches, wholeArchive } from '../linkers';
import { type Variables, when } from '../variables';
import { ELF_VARIABLES, UNIX_PATHS } from './linux';
import { PLAIN_PLATFORM, type Platform } from './platform';

/** `linker` describes the system's own linker, until a first build has shown which one is used. */
function bsd(name: string, variables: Variables, linker: Variables): Platform {
  return {
    ...UNIX_PATHS,
    markers: { UNIX: '1', BSD: name },
    variables: { ...ELF_VARIABLES, ...variables, CMAKE_DL_LIBS: '' },
    driverVariables: (compiler, get) => ({
      ...PLAIN_PLATFORM.driverVariables(compiler, get),
      ...when(compiler.language.kind === 'compiler', {
        ...compiler.family.linkerTypes?.(compiler),
        ...wholeArchive('CMAKE'),
        ...linker,
      }),
    }),
  };
}

export const FREEBSD = bsd(
  'FreeBSD',
  { ...linkTypeSwitches('C'), CMAKE_PLATFORM_USES_PATH_WHEN_NO_SONAME: '1' },
  { 'CMAKE_{L}_PLATFORM_LINKER_ID': 'LLD', 'CMAKE_{L}_LINK_LIBRARIES_PROCESSING': 'ORDER=REVERSE;DEDUPLICATION=ALL' },
);

export const NETBSD = bsd('NetBSD', {}, { 'CMAKE_{L}_PLATFORM_LINKER_ID': 'GNU' });
