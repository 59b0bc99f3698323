// WebAssembly: for browsers and Node.js through Emscripten, and for WASI run-times.

import { when } from '../variables';
import { PLAIN_PLATFORM, type Platform } from './platform';

export const WASI: Platform = {
  ...PLAIN_PLATFORM,
  markers: { WASI: '1' },
  executableFormat: 'Unknown',
  driverVariables: () => ({}),
};

/** The toolchain file of emcmake brings a Platform/Emscripten.cmake, which takes the place of `variables`. */
export const EMSCRIPTEN: Platform = {
  ...PLAIN_PLATFORM,
  markers: { UNIX: '1', EMSCRIPTEN: '1' },
  variables: {
    CMAKE_DL_LIBS: '',
    CMAKE_EXECUTABLE_SUFFIX: '.js',
    CMAKE_SHARED_LIBRARY_SONAME_C_FLAG: '-Wl,-soname,',
    CMAKE_SHARED_LIBRARY_SUFFIX: '.wasm',
  },
  compilers: { C: ['emcc'], CXX: ['em++'] },
  tools: { AR: ['emar'], RANLIB: ['emranlib'] },
  executableFormat: 'Unknown',
  driverVariables: ({ language }) =>
    when(language.kind === 'compiler', {
      'CMAKE_{L}_PLATFORM_LINKER_ID': 'LLD',
      'CMAKE_{L}_LINK_LIBRARIES_PROCESSING': 'ORDER=REVERSE;DEDUPLICATION=ALL',
      'CMAKE_{L}_LINK_LIBRARY_USING_WHOLE_ARCHIVE': '-Wl,--whole-archive;<LINK_ITEM>;-Wl,--no-whole-archive',
      'CMAKE_{L}_LINK_LIBRARY_USING_WHOLE_ARCHIVE_SUPPORTED': 'TRUE',
      'CMAKE_{L}_LINK_LIBRARY_WHOLE_ARCHIVE_ATTRIBUTES': 'LIBRARY_TYPE=STATIC;DEDUPLICATION=YES;OVERRIDE=DEFAULT',
    }),
};
