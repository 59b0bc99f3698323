// Clang, with GCC's command line.

import { clangModuleVariables } from './common/cxx-modules';
import { CLASSIC_LINKERS, cDriver, driverVariables } from './common/driver';
import { CLANG_MACROS } from './common/macros';
import { type Family, since } from './family';

export const CLANG: Family = {
  id: 'Clang',
  ...cDriver({
    versionMacros: CLANG_MACROS,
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
      OBJC23: [['9', '2x']],
    },
  }),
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
  variables: (compiler, read) => ({
    ...driverVariables(compiler, read),
    ...clangModuleVariables(compiler, read),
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
