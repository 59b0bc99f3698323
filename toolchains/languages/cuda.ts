// CUDA.

import type { Language } from './language';
import { C_FAMILY_RULES, EMPTY_C_PROGRAM, NOT_COMPILED } from './rules';

export const CUDA: Language = {
  name: 'CUDA',
  kind: 'compiler',
  compilerEnv: 'CUDACXX',
  flagsEnv: 'CUDAFLAGS',
  programs: ['nvcc'],
  rootEnv: 'CUDA_PATH',
  extension: 'cu',
  emptyProgram: EMPTY_C_PROGRAM,
  standards: [
    { level: '03', published: 199711 },
    { level: '11', published: 201103 },
    { level: '14', published: 201402 },
    { level: '17', published: 201703 },
    { level: '20', published: 202002 },
    { level: '23', published: 202302 },
    { level: '26', published: Number.POSITIVE_INFINITY },
  ],
  standardsFrom: 'CXX',
  hasFeatures: true,
  hasLinkTimeOptimization: true,
  unitySuffix: 'cu.cu',
  flagComplaint: /nvcc (?:fatal|warning) *: .*(?:[Uu]nknown|ignored)/,
  facts: {
    CMAKE_CUDA_SOURCE_FILE_EXTENSIONS: 'cu',
    CMAKE_CUDA_IGNORE_EXTENSIONS: `inl;h;hpp;HPP;H;${NOT_COMPILED}`,
    CMAKE_CUDA_LINKER_PREFERENCE: '15',
    CMAKE_CUDA_LINKER_PREFERENCE_PROPAGATES: '1',
    CMAKE_CUDA_HOST_COMPILER_ENV_VAR: 'CUDAHOSTCXX',
  },
  defaults: () => C_FAMILY_RULES,
};

/** The target properties that have device code written in place of an object file, each with that file's extension. */
export const DEVICE_OUTPUTS = { PTX: '.ptx', CUBIN: '.cubin', FATBIN: '.fatbin', OPTIX: '.optixir' } as const;
