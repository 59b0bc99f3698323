// NVIDIA's nvcc, which leaves host code and linking to a host compiler.

import type { Bytes } from '../../lib/base/bytes';
import { normalize } from '../../lib/base/paths';
import { splitShellWords } from '../../lib/base/shell';
import { optionValues } from '../driver-output';
import { CXX } from '../languages/cxx';
import type { Variables } from '../variables';
import { CLANG } from './clang';
import { cudaLinkVariables, cudaTargetFacts } from './common/cuda';
import { CLASSIC_LINKERS } from './common/driver';
import { identityFacts, parseMacros } from './common/macros';
import { type Family, type Frontend, since } from './family';
import { GNU } from './gnu';

/** The words of a setting that nvcc prints with -v or --dryrun. */
export function nvccSetting(output: Bytes, name: Bytes): Bytes[] {
  return splitShellWords(new RegExp(`^#\\$ ${name}=(.*)`, 'm').exec(output)?.[1] ?? '');
}

export function toolkitIncludes(output: Bytes): Bytes[] {
  const words = [...nvccSetting(output, 'INCLUDES'), ...nvccSetting(output, 'SYSTEM_INCLUDES')];
  return [...optionValues(words, '-I'), ...optionValues(words, '-isystem')].map(normalize);
}

const FRONTEND: Frontend = {
  variant: '',
  // Last without the flags: with several architectures among them, nvcc will not preprocess.
  questions: (_, { command, flags }) =>
    [`${command} ${flags}`, command].map((start) => ({
      line: `${start} -v -E -Xcompiler=-dM,-v -x c++ empty.cu`,
      files: { 'empty.cu': '' },
    })),
  targetFacts: (build) => cudaTargetFacts(build, toolkitIncludes),
};

const VERSION_MACROS = ['MAJOR', 'MINOR', 'BUILD'].map((part) => `__CUDACC_VER_${part}__`);

function hostFacts(answer: Bytes): Variables {
  const host = [CLANG, GNU].find((family) => family.identify(answer, CXX));
  const version = host?.identify(answer, CXX)?.['CMAKE_{L}_COMPILER_VERSION'] ?? '';
  return {
    CMAKE_CUDA_HOST_COMPILER_ID: host?.id ?? '',
    CMAKE_CUDA_HOST_COMPILER_VERSION: version,
    'CMAKE_{L}_SIMULATE_ID': host?.id ?? '',
    'CMAKE_{L}_SIMULATE_VERSION': version.split('.').slice(0, 2).join('.'),
  };
}

const FIRST_WITH_STANDARD: Readonly<Record<Bytes, Bytes | undefined>> = {
  '03': '0',
  11: '0',
  14: '9',
  17: '11',
  20: '12',
};

export const NVCC: Family = {
  id: 'NVIDIA',
  frontend: FRONTEND,
  programs: /nvcc/,
  compiles: ({ name }) => name === 'CUDA',
  identify(answer, language) {
    const identity = identityFacts(language, VERSION_MACROS, parseMacros(answer));
    return identity && { ...identity, 'CMAKE_{L}_COMPILER_FRONTEND_VARIANT': '', ...hostFacts(answer) };
  },
  buildTypeFlags: {
    DEBUG: '-g',
    MINSIZEREL: '-O1 -DNDEBUG',
    RELEASE: '-O3 -DNDEBUG',
    RELWITHDEBINFO: '-O2 -g -DNDEBUG',
  },
  standardOptions(compiler, level) {
    const first = FIRST_WITH_STANDARD[level];
    return first && since(compiler, first) ? [`-std=c++${level}`, `-std=c++${level}`] : undefined;
  },
  variables(compiler, read) {
    const host = read('CMAKE_CUDA_HOST_COMPILER') && ' -ccbin=<CMAKE_CUDA_HOST_COMPILER>';
    const start = `<CMAKE_CUDA_COMPILER> -forward-unknown-to-host-compiler${host}`;
    const deviceLink = `${start} <LANGUAGE_COMPILE_FLAGS> <LINK_FLAGS> -Xcompiler=-fPIC -Wno-deprecated-gpu-targets -shared -dlink <OBJECTS> -o <TARGET> <LINK_LIBRARIES>`;
    const linker = '<CMAKE_CUDA_HOST_LINK_LAUNCHER>';
    return {
      ...cudaLinkVariables({ program: linker, library: `${linker} <CMAKE_SHARED_LIBRARY_CUDA_FLAGS>` }, read),
      ...CLASSIC_LINKERS,
      CMAKE_CUDA_USING_LINKER_MOLD: '-fuse-ld=mold',
      CMAKE_CUDA_COMPILE_OBJECT: `${start} <DEFINES> <INCLUDES> <FLAGS> -x cu <CUDA_COMPILE_MODE> <SOURCE> -o <OBJECT>`,
      CMAKE_CUDA_DEVICE_LINK_EXECUTABLE: deviceLink,
      CMAKE_CUDA_DEVICE_LINK_LIBRARY: deviceLink,
      CMAKE_CUDA_DEVICE_LINK_OPTIONS_IPO: '-dlto',
      CMAKE_CUDA_DEVICE_COMPILER_WRAPPER_FLAG: '-Xcompiler=',
      CMAKE_CUDA_DEVICE_COMPILER_WRAPPER_FLAG_SEP: ',',
      CMAKE_CUDA_DEVICE_LINKER_WRAPPER_FLAG: '-Xlinker=',
      CMAKE_CUDA_DEVICE_LINKER_WRAPPER_FLAG_SEP: ',',
      CMAKE_CUDA_RESPONSE_FILE_DEVICE_LINK_FLAG: '--options-file ',
      CMAKE_CUDA_LINKER_WRAPPER_FLAG: '-Wl,',
      CMAKE_CUDA_LINKER_WRAPPER_FLAG_SEP: ',',
      CMAKE_CUDA_LINK_WHAT_YOU_USE_FLAG: 'LINKER:--no-as-needed',
      CMAKE_CUDA_VERBOSE_FLAG: '-v',
      CMAKE_CUDA_VERBOSE_LINK_FLAG: '-v;-Wl,-v',
      CMAKE_CUDA_COMPILE_OPTIONS_PIC: '-Xcompiler=-fPIC',
      CMAKE_CUDA_COMPILE_OPTIONS_PIE: '-Xcompiler=-fPIE',
      CMAKE_CUDA_COMPILE_OPTIONS_VISIBILITY: '-Xcompiler=-fvisibility=',
      CMAKE_CUDA_COMPILE_OPTIONS_WARNING_AS_ERROR: '-Werror;all-warnings',
      CMAKE_DEPFILE_FLAGS_CUDA: '-MD -MT <DEP_TARGET> -MF <DEP_FILE>',
      CMAKE_INCLUDE_SYSTEM_FLAG_CUDA: '-isystem ',
      CMAKE_SHARED_LIBRARY_CUDA_FLAGS: '-fPIC',
      CMAKE_SHARED_LIBRARY_CREATE_CUDA_FLAGS: '-shared',
      _CMAKE_CUDA_IPO_SUPPORTED_BY_CMAKE: 'YES',
      _CMAKE_CUDA_IPO_MAY_BE_SUPPORTED_BY_COMPILER: since(compiler, '11.2') ? 'YES' : 'NO',
      _CMAKE_CUDA_RDC_FLAG: '-rdc=true',
      _CMAKE_CUDA_PTX_FLAG: '-ptx',
      _CMAKE_CUDA_CUBIN_FLAG: '-cubin',
      _CMAKE_CUDA_FATBIN_FLAG: '-fatbin',
      _CMAKE_CUDA_OPTIX_FLAG: since(compiler, '11.7') ? '-optix-ir' : undefined,
    };
  },
};
