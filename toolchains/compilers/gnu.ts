// GCC, for C and its relatives.

import { type Variables, when } from '../variables';
import { gccModuleVariables } from './common/cxx-modules';
import { CLASSIC_LINKERS, cDriver, driverVariables } from './common/driver';
import { type Family, since } from './family';

/** GNU as, when it is run by itself and not through the driver. */
const BARE_ASSEMBLER: Variables = {
  'CMAKE_DEPFILE_FLAGS_{L}': '--MD <DEP_FILE>',
  'CMAKE_{L}_DEFINE_FLAG': '--defsym ',
  'CMAKE_{L}_LINK_EXECUTABLE': '<CMAKE_LINKER> <FLAGS> <LINK_FLAGS> <OBJECTS> -o <TARGET> <LINK_LIBRARIES>',
};

export const GNU: Family = {
  id: 'GNU',
  ...cDriver({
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
  }),
  companions: { AR: 'gcc-ar', RANLIB: 'gcc-ranlib' },
  facts: ({ kind, compilerEnv }) => when(kind === 'compiler', { [`CMAKE_COMPILER_IS_GNU${compilerEnv}`]: '1' }),
  variables: (compiler, read) => ({
    ...driverVariables(compiler, read),
    ...gccModuleVariables(compiler),
    'CMAKE_{L}_LINKER_WRAPPER_FLAG': '-Wl,',
    'CMAKE_{L}_LINKER_WRAPPER_FLAG_SEP': ',',
    CMAKE_PCH_EXTENSION: '.gch',
    CMAKE_PCH_PROLOGUE: '#pragma GCC system_header',
    // Like CMake, which knows no default for these, this gives them no -std option.
    ...when(compiler.language.base !== undefined, { 'CMAKE_{L}_STANDARD_DEFAULT': '' }),
    ...when(compiler.language.base?.name === 'CXX', {
      'CMAKE_{L}_COMPILE_OPTIONS_VISIBILITY_INLINES_HIDDEN': '-fvisibility-inlines-hidden',
    }),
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
