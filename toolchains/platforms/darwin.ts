// macOS, through Clang and a linker for Mach-O.

import { type Lookup, type Variables, when } from '../variables';
import { UNIX_PATHS } from './linux';
import type { Platform } from './platform';

const PADDING = '-Wl,-headerpad_max_install_names';
const LINK = '<CMAKE_{L}_COMPILER> <LANGUAGE_COMPILE_FLAGS> <LINK_FLAGS> -o <TARGET>';
const LINK_LIBRARY = `${LINK} <SONAME_FLAG> <TARGET_INSTALLNAME_DIR><TARGET_SONAME> <OBJECTS> <LINK_LIBRARIES>`;

/** One feature of $<LINK_LIBRARY>. */
function feature(prefix: string, name: string, spelling: string, types = 'STATIC,SHARED'): Variables {
  return {
    [`${prefix}_LINK_LIBRARY_USING_${name}`]: spelling,
    [`${prefix}_LINK_LIBRARY_USING_${name}_SUPPORTED`]: 'TRUE',
    [`${prefix}_LINK_LIBRARY_${name}_ATTRIBUTES`]: `LIBRARY_TYPE=${types};DEDUPLICATION=DEFAULT;OVERRIDE=DEFAULT`,
  };
}

/** How a library or a framework is loaded: `needed`, `reexport` or `weak`. */
function loadFeatures(mode: string, libraryTypes?: string): Variables {
  const name = mode.toUpperCase();
  const library = `PATH{LINKER:-${mode}_library,<LIBRARY>}NAME{LINKER:-${mode}-l<LIBRARY>}`;
  return {
    ...feature('CMAKE', `${name}_FRAMEWORK`, `LINKER:-${mode}_framework,<LIBRARY>`),
    ...feature('CMAKE', `${name}_LIBRARY`, library, libraryTypes),
  };
}

function searchPaths(get: Lookup): Variables {
  const sdk = get('CMAKE_OSX_SYSROOT');
  const inSdk = (...folders: string[]): string[] => (sdk ? folders.map((folder) => sdk + folder) : []);
  const frameworks = ['/Library/Frameworks', '/Network/Library/Frameworks', '/System/Library/Frameworks'];
  const common = UNIX_PATHS.searchPaths(get);
  return {
    ...common,
    CMAKE_PLATFORM_IMPLICIT_LINK_DIRECTORIES: [
      ...inSdk('/usr/lib'),
      common.CMAKE_PLATFORM_IMPLICIT_LINK_DIRECTORIES,
    ].join(';'),
    CMAKE_PLATFORM_IMPLICIT_LINK_FRAMEWORK_DIRECTORIES: [...inSdk(frameworks[0], frameworks[2]), frameworks[2]].join(
      ';',
    ),
    CMAKE_SYSTEM_FRAMEWORK_PATH: ['~/Library/Frameworks', ...inSdk(...frameworks), ...frameworks].join(';'),
  };
}

export const DARWIN: Platform = {
  ...UNIX_PATHS,
  markers: { UNIX: '1', APPLE: '1', CMAKE_EFFECTIVE_SYSTEM_NAME: 'Apple' },
  choices: {
    CMAKE_OSX_ARCHITECTURES: ['CMAKE_OSX_ARCHITECTURES', 'The architectures to build for.'],
    CMAKE_OSX_DEPLOYMENT_TARGET: ['MACOSX_DEPLOYMENT_TARGET', 'The oldest macOS that is to run the result.'],
    CMAKE_OSX_SYSROOT: ['SDKROOT', 'The folder of the SDK.'],
  },
  variables: {
    ...UNIX_PATHS.variables,
    ...feature('CMAKE', 'FRAMEWORK', 'LINKER:-framework,<LIBRARY>'),
    ...loadFeatures('needed', 'SHARED'),
    ...loadFeatures('reexport'),
    ...loadFeatures('weak'),
    CMAKE_DL_LIBS: '',
    CMAKE_EXTRA_SHARED_LIBRARY_SUFFIXES: '.tbd;.so',
    CMAKE_FIND_LIBRARY_SUFFIXES: '.tbd;.dylib;.so;.a',
    CMAKE_PLATFORM_HAS_INSTALLNAME: '1',
    CMAKE_SHARED_LIBRARY_RUNTIME_C_FLAG: '-Wl,-rpath,',
    CMAKE_SHARED_LIBRARY_SONAME_C_FLAG: '-install_name',
    CMAKE_SHARED_LIBRARY_SUFFIX: '.dylib',
    CMAKE_SHARED_MODULE_SUFFIX: '.so',
  },
  defaults: { CMAKE_FIND_APPBUNDLE: 'FIRST', CMAKE_FIND_FRAMEWORK: 'FIRST' },
  prefixes(get) {
    const [before, after] = UNIX_PATHS.prefixes?.(get) ?? [[], []];
    const sdk = get('CMAKE_OSX_SYSROOT') && `${get('CMAKE_OSX_SYSROOT')}/usr`;
    const homebrew = get('CMAKE_SYSTEM_PROCESSOR') === 'arm64' ? '/opt/homebrew' : '';
    return [[sdk, homebrew, ...before].filter(Boolean), [...after, '/sw', '/opt/local']];
  },
  searchPaths,
  tools: {
    AR: ['ar'],
    STRIP: ['strip'],
    LINKER: ['ld'],
    INSTALL_NAME_TOOL: ['install_name_tool', 'llvm-install-name-tool'],
  },
  executableFormat: 'MACHO',
  driverVariables: ({ language, family }) => ({
    'CMAKE_{L}_FRAMEWORK_SEARCH_FLAG': '-F',
    'CMAKE_{L}_SYSROOT_FLAG': '-isysroot',
    'CMAKE_{L}_OSX_DEPLOYMENT_TARGET_FLAG': '-mmacosx-version-min=',
    ...when(family.id === 'Clang', { 'CMAKE_{L}_SYSTEM_FRAMEWORK_SEARCH_FLAG': '-iframework ' }),
    ...when(language.kind === 'compiler', {
      ...feature('CMAKE_{L}', 'FRAMEWORK', '-framework <LIBRARY>'),
      'CMAKE_{L}_LINK_LIBRARY_USING_WHOLE_ARCHIVE': 'LINKER:-force_load,<LIB_ITEM>',
      'CMAKE_{L}_LINK_LIBRARY_USING_WHOLE_ARCHIVE_SUPPORTED': 'TRUE',
      'CMAKE_{L}_LINK_LIBRARY_WHOLE_ARCHIVE_ATTRIBUTES': 'LIBRARY_TYPE=STATIC;DEDUPLICATION=YES;OVERRIDE=DEFAULT',
      'CMAKE_{L}_CREATE_SHARED_LIBRARY': LINK_LIBRARY,
      'CMAKE_{L}_CREATE_SHARED_MODULE': `${LINK} <OBJECTS> <LINK_LIBRARIES>`,
      'CMAKE_EXECUTABLE_CREATE_{L}_FLAGS': `-Wl,-search_paths_first ${PADDING}`,
      'CMAKE_SHARED_LIBRARY_CREATE_{L}_FLAGS': `-dynamiclib ${PADDING}`,
      'CMAKE_SHARED_MODULE_CREATE_{L}_FLAGS': `-bundle ${PADDING}`,
      'CMAKE_SHARED_MODULE_LOADER_{L}_FLAG': '-Wl,-bundle_loader,',
      'CMAKE_{L}_OSX_COMPATIBILITY_VERSION_FLAG': '-compatibility_version ',
      'CMAKE_{L}_OSX_CURRENT_VERSION_FLAG': '-current_version ',
      'CMAKE_{L}_LINK_OPTIONS_PIE': '-fPIE;-Xlinker;-pie',
      'CMAKE_{L}_LINK_OPTIONS_NO_PIE': '-Xlinker;-no_pie',
      'CMAKE_{L}_VERBOSE_LINK_FLAG': '-Wl,-v',
      'CMAKE_{L}_LINK_LIBRARIES_PROCESSING': 'ORDER=REVERSE;DEDUPLICATION=ALL',
      'CMAKE_{L}_USING_LINKER_SYSTEM': '-fuse-ld=ld',
      'CMAKE_{L}_USING_LINKER_APPLE_CLASSIC': '-fuse-ld=ld;LINKER:-ld_classic',
      'CMAKE_{L}_USING_LINKER_LLD': '-fuse-ld=lld',
      'CMAKE_{L}_USING_LINKER_MOLD': '-fuse-ld=mold',
      'CMAKE_{L}_USING_LINKER_SOLD': '-fuse-ld=sold',
    }),
  }),
};
