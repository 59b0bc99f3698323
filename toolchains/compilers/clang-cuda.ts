// Clang as a compiler of CUDA. It takes headers, libraries and the device linker from NVIDIA's toolkit.

import { CXX } from '../languages/cxx';
import { CLANG } from './clang';
import { cudaLinkVariables, cudaTargetFacts } from './common/cuda';
import type { Family } from './family';

/** For the toolkit's link.stub, which registers the linked device code. */
const STUB_MACROS =
  '-D__CUDA_INCLUDE_COMPILER_INTERNAL_HEADERS__ -D__NV_EXTRA_INITIALIZATION= -D__NV_EXTRA_FINALIZATION= ' +
  '-DREGISTERLINKBINARYFILE=<REGISTER_FILE> -DFATBINFILE=<FATBINARY>';

export const CLANG_CUDA: Family = {
  ...CLANG,
  frontend: {
    variant: 'GNU',
    questions: (_, { command, flags }) =>
      [`${command} ${flags}`, command].map((start) => ({
        line: `${start} -v -dM -E -x c++ empty.cu`,
        files: { 'empty.cu': '' },
      })),
    targetFacts: cudaTargetFacts,
  },
  programs: /clang/,
  compiles: ({ name }) => name === 'CUDA',
  standardOptions: (compiler, level) => CLANG.standardOptions?.({ ...compiler, language: CXX }, level),
  variables: (compiler, read) => ({
    ...CLANG.variables(compiler, read),
    ...cudaLinkVariables(
      {
        program: '<CMAKE_CUDA_COMPILER> <FLAGS>',
        library: '<CMAKE_CUDA_COMPILER> <CMAKE_SHARED_LIBRARY_CUDA_FLAGS> <LANGUAGE_COMPILE_FLAGS>',
      },
      read,
    ),
    CMAKE_CUDA_COMPILE_OBJECT:
      '<CMAKE_CUDA_COMPILER> <DEFINES> <INCLUDES> <FLAGS> -x cuda <CUDA_COMPILE_MODE> <SOURCE> -o <OBJECT>',
    CMAKE_CUDA_DEVICE_LINK_COMPILE: `<CMAKE_CUDA_COMPILER> <FLAGS> <LINK_FLAGS> ${STUB_MACROS} -x cuda -c <SOURCE> -o <OBJECT>`,
    CMAKE_CUDA_DEVICE_LINKER_WRAPPER_FLAG: '-Xlinker; ',
    'CMAKE_{L}_COMPILE_OPTIONS_EXPLICIT_LANGUAGE': undefined,
    'CMAKE_{L}_COMPILE_OPTIONS_CREATE_PCH': undefined,
    'CMAKE_{L}_COMPILE_OPTIONS_IPO': undefined,
    '_CMAKE_{L}_IPO_SUPPORTED_BY_CMAKE': 'NO',
    _CMAKE_CUDA_RDC_FLAG: '-fgpu-rdc',
    _CMAKE_CUDA_PTX_FLAG: '--cuda-device-only -S',
  }),
};
