// The targets of the CUDA toolkit's libraries.

import type { Bytes } from '../../../base/bytes';
import { unique } from '../../../language/values/lists';
import { type Finder, listNames } from '../finder';

const SYSTEM = 'cudart_static_deps';
const NPP = 'nppial nppicc nppicom nppidei nppif nppig nppim nppist nppisu nppitc npps';
const PROFILING = 'cupti cupti_static nvperf_host nvperf_host_static nvperf_target pcsamplingutil';

/** Each library comes after those that it needs. */
const LIBRARIES: Readonly<Record<string, string>> = {
  cuda_driver: SYSTEM,
  cudart: SYSTEM,
  cudart_static: SYSTEM,
  culibos: '',
  cudla: '',
  nvJitLink: '',
  nvJitLink_static: SYSTEM,
  nvfatbin: SYSTEM,
  nvfatbin_static: SYSTEM,
  cublasLt: '',
  cublasLt_static: `${SYSTEM} culibos`,
  cublas: 'cublasLt culibos',
  cublas_static: 'cublasLt_static culibos',
  cufft: '',
  cufft_static: `${SYSTEM} culibos`,
  cufft_static_nocallback: 'culibos',
  cufftw: 'cufft',
  cufftw_static: 'cufft_static',
  nvjpeg: '',
  nvjpeg_static: `${SYSTEM} culibos`,
  curand: '',
  curand_static: 'culibos',
  cusparse: 'nvJitLink',
  cusparse_static: 'nvJitLink_static culibos',
  cuFile: 'culibos',
  cuFile_static: 'culibos',
  cuFile_rdma: 'cuFile culibos',
  cuFile_rdma_static: 'cuFile_static culibos',
  cusolver_lapack_static: '',
  cusolver_metis_static: '',
  cusolver: 'cublas cusparse cublasLt',
  cusolver_static: 'cublas_static cusparse_static culibos cusolver_metis_static cublasLt_static cusolver_lapack_static',
  nvgraph: 'curand cusolver',
  nvgraph_static: 'curand_static cusolver_static',
  nppc: '',
  nppc_static: 'culibos',
  ...Object.fromEntries(listNames(NPP).flatMap((name) => ['', '_static'].map((kind) => [name + kind, `nppc${kind}`]))),
  ...Object.fromEntries(listNames(PROFILING).map((name) => [name, ''])),
  nvptxcompiler_static: SYSTEM,
  nvrtc_builtins: '',
  nvrtc_builtins_static: '',
  nvrtc: '',
  nvrtc_static: 'nvrtc_builtins_static nvptxcompiler_static',
  nvml: '',
  nvml_static: 'dl',
  nvToolsExt: '',
  nvtx3_interop: '',
  OpenCL: '',
  sanitizer: '',
  cufilt: '',
};

/** Where a file's name is not its target's. */
const FILE_NAMES: Readonly<Record<string, string>> = {
  cuda_driver: 'cuda',
  cusolver_metis_static: 'cusolver_metis_static metis_static',
  nvml: 'nvidia-ml',
  nvml_static: 'libnvidia-ml.a',
  nvtx3_interop: 'nvtx3interop',
  sanitizer: 'sanitizer-public',
};

export function importCudaLibraries(finder: Finder, root: Bytes): void {
  const { cx } = finder;
  const [libraryDir, includeDirs] = [cx.text('CUDAToolkit_LIBRARY_DIR'), cx.list('CUDAToolkit_INCLUDE_DIRS')];
  const headers = (...more: (Bytes | undefined)[]) => {
    const folders = unique([...includeDirs, ...more]);
    return { INTERFACE_INCLUDE_DIRECTORIES: folders, INTERFACE_SYSTEM_INCLUDE_DIRECTORIES: folders };
  };
  finder.importInterface('CUDA::toolkit', { ...headers(), INTERFACE_LINK_DIRECTORIES: libraryDir });
  finder.importInterface('CUDA::nvtx3', { ...headers(), INTERFACE_LINK_LIBRARIES: finder.value('CMAKE_DL_LIBS') });
  const threads = finder.checkLanguage() && finder.dependency('Threads') ? 'Threads::Threads' : undefined;
  const system = [threads, finder.value('CMAKE_DL_LIBS'), finder.library('CUDAToolkit_rt_LIBRARY', 'rt')];
  finder.importInterface(`CUDA::${SYSTEM}`, { INTERFACE_LINK_LIBRARIES: system });
  const profiling = finder.path('CUDAToolkit_CUPTI_INCLUDE_DIR', 'cupti.h', {
    hints: [`${root}/extras/CUPTI/include`, ...includeDirs],
    only: true,
  });
  // NVIDIA's HPC SDK keeps the mathematical libraries apart.
  const math = `${root}/../../math_libs/${cx.text('CUDAToolkit_VERSION_MAJOR')}.${cx.text('CUDAToolkit_VERSION_MINOR')}`;
  const mathHeaders = cx.files.realPath(`${math}/include`);
  const where = {
    hints: [`${root}/lib`, libraryDir, `${math}/lib64`, `${root}/extras/CUPTI/lib64`, `${root}/compute-sanitizer`],
    paths: [`${libraryDir}/stubs`],
  };
  for (const [name, needs] of Object.entries(LIBRARIES)) {
    if (name === 'nvToolsExt' && Number(cx.text('CUDAToolkit_VERSION_MAJOR')) > 12) continue;
    const names = FILE_NAMES[name] ?? name.replace('cuFile', 'cufile').replace('_builtins', '-builtins');
    const file = finder.library(`CUDA_${name}_LIBRARY`, names, where);
    if (!file) continue;
    const own =
      name === 'sanitizer'
        ? [profiling, `${root}/compute-sanitizer/include`]
        : [listNames(PROFILING).includes(name) ? profiling : mathHeaders];
    const targets = listNames(needs).map((each) => (each === 'dl' ? each : `CUDA::${each}`));
    const INTERFACE_LINK_LIBRARIES = targets.filter((target) => target === 'dl' || cx.hasTarget(target));
    const properties = { ...headers(...own), INTERFACE_LINK_LIBRARIES };
    // A stub is only for linking: its folder must stay out of the run path.
    const isStub = /\/stubs\/[^/]*\.so$/.test(file);
    if (isStub) finder.importLibrary(`CUDA::${name}`, undefined, { ...properties, IMPORTED_IMPLIB: file }, 'SHARED');
    else finder.importLibrary(`CUDA::${name}`, file, properties);
  }
}
