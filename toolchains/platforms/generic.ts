// Bare metal: no operating system, and so no shared libraries.

import { PLAIN_PLATFORM, type Platform } from './platform';

export const GENERIC: Platform = {
  ...PLAIN_PLATFORM,
  searchPaths: () => ({
    CMAKE_SYSTEM_INCLUDE_PATH: '/include',
    CMAKE_SYSTEM_LIBRARY_PATH: '/lib',
    CMAKE_SYSTEM_PROGRAM_PATH: '/bin',
  }),
  globalProperties: { TARGET_SUPPORTS_SHARED_LIBS: 'FALSE' },
};

export const GENERIC_ELF: Platform = { ...GENERIC, variables: { CMAKE_EXECUTABLE_SUFFIX: '.elf' } };
