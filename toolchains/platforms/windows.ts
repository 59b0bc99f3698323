// Windows, and the rules for the MinGW-w64 builds of GCC and Clang. clang-cl brings its own.

import { dirname } from '../../lib/base/paths';
import { GROUP_RESCAN, linkTypeSwitches, wholeArchive } from '../linkers';
import { type Variables, when } from '../variables';
import { PLAIN_PLATFORM, type Platform } from './platform';

const IMAGE_VERSION = '-Wl,--major-image-version,<TARGET_VERSION_MAJOR>,--minor-image-version,<TARGET_VERSION_MINOR>';
const IMPORT_LIBRARY = '-Wl,--out-implib,<TARGET_IMPLIB>';
const STANDARD_LIBRARIES =
  '-lkernel32 -luser32 -lgdi32 -lwinspool -lshell32 -lole32 -loleaut32 -luuid -lcomdlg32 -ladvapi32';

/** Until a compiler is known, libraries are named as Microsoft's tools name them. */
const MINGW_NAMES: Variables = {
  ...GROUP_RESCAN,
  MINGW: '1',
  CMAKE_EXTRA_LINK_EXTENSIONS: '.lib',
  CMAKE_FIND_LIBRARY_PREFIXES: 'lib;',
  CMAKE_FIND_LIBRARY_SUFFIXES: '.dll.a;.a;.lib',
  CMAKE_GNULD_IMAGE_VERSION: IMAGE_VERSION,
  CMAKE_IMPORT_LIBRARY_PREFIX: 'lib',
  CMAKE_IMPORT_LIBRARY_SUFFIX: '.dll.a',
  CMAKE_LINK_DEF_FILE_FLAG: '',
  CMAKE_LINK_LIBRARY_SUFFIX: '',
  CMAKE_SHARED_LIBRARY_PREFIX: 'lib',
  CMAKE_SHARED_MODULE_PREFIX: 'lib',
  CMAKE_STATIC_LIBRARY_PREFIX: 'lib',
  CMAKE_STATIC_LIBRARY_SUFFIX: '.a',
  CMAKE_C_STANDARD_LIBRARIES_INIT: STANDARD_LIBRARIES,
  CMAKE_CXX_STANDARD_LIBRARIES_INIT: STANDARD_LIBRARIES,
};

const linkDll = (kind: string, options: string): string =>
  `<CMAKE_{L}_COMPILER> <CMAKE_${kind}_{L}_FLAGS> <LANGUAGE_COMPILE_FLAGS> <LINK_FLAGS> -o <TARGET> ${options} ` +
  '<OBJECTS> <LINK_LIBRARIES>';

const MINGW_RULES: Variables = {
  ...linkTypeSwitches('{L}'),
  ...wholeArchive('CMAKE'),
  'CMAKE_{L}_CREATE_SHARED_LIBRARY': linkDll('SHARED_LIBRARY', `${IMPORT_LIBRARY} ${IMAGE_VERSION}`),
  'CMAKE_{L}_CREATE_SHARED_MODULE': linkDll('SHARED_MODULE', IMAGE_VERSION),
  'CMAKE_{L}_LINK_EXECUTABLE': `<CMAKE_{L}_COMPILER> <FLAGS> <LINK_FLAGS> <OBJECTS> -o <TARGET> ${IMPORT_LIBRARY} ${IMAGE_VERSION} <LINK_LIBRARIES>`,
  'CMAKE_{L}_CREATE_WIN32_EXE': '-mwindows',
  'CMAKE_{L}_LINK_DEF_FILE_FLAG': '',
  'CMAKE_{L}_PLATFORM_LINKER_ID': 'GNU',
  'CMAKE_{L}_VERBOSE_LINK_FLAG': '-Wl,-v',
  'CMAKE_{L}_USING_LINKER_SYSTEM': '',
  'CMAKE_{L}_USING_LINKER_BFD': '-fuse-ld=bfd',
  'CMAKE_{L}_USING_LINKER_LLD': '-fuse-ld=lld',
  'CMAKE_{L}_RESPONSE_FILE_LINK_FLAG': '@',
  'CMAKE_{L}_USE_RESPONSE_FILE_FOR_INCLUDES': '1',
  'CMAKE_{L}_USE_RESPONSE_FILE_FOR_LIBRARIES': '1',
  'CMAKE_{L}_USE_RESPONSE_FILE_FOR_OBJECTS': '1',
  // All code on Windows can be relocated.
  'CMAKE_{L}_COMPILE_OPTIONS_PIC': '',
  'CMAKE_{L}_COMPILE_OPTIONS_PIE': '',
  'CMAKE_{L}_LINK_OPTIONS_PIE': '',
  'CMAKE_{L}_LINK_OPTIONS_NO_PIE': '',
  'CMAKE_SHARED_LIBRARY_{L}_FLAGS': '',
  '_CMAKE_{L}_PIE_MAY_BE_SUPPORTED_BY_LINKER': 'NO',
};

export const WINDOWS: Platform = {
  ...PLAIN_PLATFORM,
  markers: { WIN32: '1' },
  variables: {
    CMAKE_DL_LIBS: '',
    CMAKE_EXECUTABLE_SUFFIX: '.exe',
    CMAKE_EXTRA_LINK_EXTENSIONS: '.targets',
    CMAKE_FIND_LIBRARY_PREFIXES: ';lib',
    CMAKE_FIND_LIBRARY_SUFFIXES: '.dll.lib;.lib;.a',
    CMAKE_IMPORT_LIBRARY_PREFIX: '',
    CMAKE_IMPORT_LIBRARY_SUFFIX: '.lib',
    CMAKE_LINK_LIBRARY_SUFFIX: '.lib',
    CMAKE_SHARED_LIBRARY_PREFIX: '',
    CMAKE_SHARED_LIBRARY_SUFFIX: '.dll',
    CMAKE_STATIC_LIBRARY_PREFIX: '',
    CMAKE_STATIC_LIBRARY_SUFFIX: '.lib',
  },
  prefixes: () => [[], ['/']],
  searchPaths: (get) => {
    const installed = [get('CMAKE_INSTALL_PREFIX'), get('CMAKE_STAGING_PREFIX')].filter(Boolean);
    const folders = get('CMAKE_FIND_NO_INSTALL_PREFIX') ? [] : installed.map((prefix) => `${prefix}/bin`);
    return { CMAKE_SYSTEM_LIBRARY_PATH: [...folders, dirname(get('CMAKE_COMMAND')), '/bin'].join(';') };
  },
  executableFormat: 'Unknown',
  impliedLanguages: ['RC'],
  driverVariables: ({ language, family }, get) => ({
    // Only once: a project may change the names between enabling two languages.
    ...when(!get('CMAKE_GNULD_IMAGE_VERSION'), MINGW_NAMES),
    ...MINGW_RULES,
    ...when(language.name === 'CXX' && family.id === 'GNU', {
      CMAKE_CXX_COMPILE_OPTIONS_VISIBILITY_INLINES_HIDDEN: '-fno-keep-inline-dllexport',
    }),
  }),
};
