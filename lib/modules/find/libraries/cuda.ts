// FindCUDAToolkit: the headers and libraries of the toolkit that nvcc belongs to.

import type { Bytes } from '../../../base/bytes';
import { dirname } from '../../../base/paths';
import { type Finder, listNames } from '../finder';

const NPP = ['nppial', 'nppicc', 'nppicom', 'nppidei', 'nppif', 'nppig', 'nppim', 'nppist', 'nppisu', 'nppitc', 'npps'];

/** The libraries that also come as <name>_static, each with those that it needs. */
const PAIRED: Readonly<Record<string, string>> = {
  cublasLt: '',
  cublas: 'cublasLt',
  cufft: '',
  cufftw: 'cufft',
  cuFile: '',
  cuFile_rdma: 'cuFile',
  cupti: '',
  curand: '',
  nvJitLink: '',
  nvfatbin: '',
  cusparse: 'nvJitLink',
  cusolver: 'cublas cusparse',
  nvgraph: 'curand cusolver',
  nvjpeg: '',
  nvml: '',
  nvperf_host: '',
  nvrtc_builtins: '',
  nvrtc: 'nvrtc_builtins nvJitLink',
  nppc: '',
  ...Object.fromEntries(NPP.map((name) => [name, 'nppc'])),
};

const SINGLE = `culibos cuda_driver cudart cudart_static cudla cufilt cufft_static_nocallback cusolver_lapack_static
  cusolver_metis_static nvperf_target nvptxcompiler_static nvtx3_interop pcsamplingutil sanitizer OpenCL`;

/** Where a file's name is not its target's. */
const FILE_NAMES: Readonly<Record<string, string>> = {
  cuda_driver: 'cuda',
  cuFile: 'cufile',
  cuFile_rdma: 'cufile_rdma',
  nvml: 'nvidia-ml',
  nvrtc_builtins: 'nvrtc-builtins',
  nvtx3_interop: 'nvtx3interop',
  sanitizer: 'sanitizer-public',
};

function importLibraries(finder: Finder, root: Bytes, libraryDir: Bytes, includeDirs: readonly Bytes[]): void {
  const { cx } = finder;
  const headers = { INTERFACE_INCLUDE_DIRECTORIES: includeDirs, INTERFACE_SYSTEM_INCLUDE_DIRECTORIES: includeDirs };
  finder.importInterface('CUDA::toolkit', { ...headers, INTERFACE_LINK_DIRECTORIES: libraryDir });
  finder.importInterface('CUDA::nvtx3', { ...headers, INTERFACE_LINK_LIBRARIES: finder.value('CMAKE_DL_LIBS') });
  const threads = finder.checkLanguage() && finder.dependency('Threads') ? 'Threads::Threads' : undefined;
  const system = [threads, finder.value('CMAKE_DL_LIBS'), finder.library('CUDAToolkit_rt_LIBRARY', 'rt')];
  finder.importInterface('CUDA::cudart_static_deps', { INTERFACE_LINK_LIBRARIES: system });
  const where = {
    hints: [`${root}/lib`, libraryDir, `${root}/extras/CUPTI/lib64`],
    paths: [`${libraryDir}/stubs`],
  };
  const add = (name: Bytes, suffix: Bytes, dependencies: readonly Bytes[]): void => {
    const file = finder.library(`CUDA_${name}${suffix}_LIBRARY`, (FILE_NAMES[name] ?? name) + suffix, where);
    const targets = dependencies.map((each) => `CUDA::${each}`).filter((target) => cx.hasTarget(target));
    if (file)
      finder.importLibrary(`CUDA::${name}${suffix}`, file, {
        ...headers,
        INTERFACE_LINK_LIBRARIES: targets.join(';') || undefined,
      });
  };
  for (const name of listNames(SINGLE)) add(name, '', name.startsWith('cudart') ? ['cudart_static_deps'] : []);
  for (const [name, dependencies] of Object.entries(PAIRED)) {
    add(name, '', listNames(dependencies));
    add(name, '_static', [...listNames(dependencies).map((each) => `${each}_static`), 'culibos', 'cudart_static_deps']);
  }
}

/** nvcc may be a link or a script far from its toolkit, which it names when asked to be verbose. */
export function toolkitRoot(finder: Finder, nvcc: Bytes): Bytes | undefined {
  const top = /^#\$ TOP=(.*)/m.exec(finder.ask([nvcc, '--dryrun', '-E', '-x', 'cu', '/dev/null'], 'both') ?? '')?.[1];
  return finder.cx.files.realPath(top ?? dirname(dirname(nvcc)));
}

export function findCudaToolkit(finder: Finder): void {
  const { cx } = finder;
  const hints = finder.settings('CUDAToolkit_ROOT CUDA_PATH');
  const nvcc = finder.program('CUDAToolkit_NVCC_EXECUTABLE', 'nvcc', {
    hints,
    paths: ['/usr/local/cuda'],
    suffixes: ['bin'],
  });
  const root = nvcc && toolkitRoot(finder, nvcc);
  const version = nvcc && / V([0-9.]+)/.exec(finder.ask([nvcc, '--version']) ?? '')?.[1];
  finder.set({ CUDAToolkit_VERSION: version });
  finder.setVersionParts(version, 'CUDAToolkit_VERSION_MAJOR CUDAToolkit_VERSION_MINOR CUDAToolkit_VERSION_PATCH');
  if (root) {
    const places = {
      hints: [`${root}/targets/${cx.text('CMAKE_SYSTEM_PROCESSOR')}-linux`, root],
      suffixes: ['include', 'lib64', 'lib'],
    };
    const includeDir = finder.locate('path', 'cuda_runtime.h', places);
    const runtime = finder.library('CUDA_CUDART', 'cudart', places);
    cx.setCache('CUDAToolkit_BIN_DIR', `${root}/bin`, 'PATH', "The folder of the toolkit's programs.");
    cx.markAdvanced('CUDAToolkit_BIN_DIR');
    finder.set({
      CUDAToolkit_INCLUDE_DIRS:
        includeDir && [includeDir, `${includeDir}/cccl`].filter((folder) => cx.files.isDirectory(folder)),
      CUDAToolkit_LIBRARY_DIR: runtime && dirname(runtime),
      CUDAToolkit_LIBRARY_ROOT: root,
      CUDAToolkit_TARGET_DIR: root,
    });
  }
  if (!finder.conclude('CUDAToolkit_INCLUDE_DIRS CUDA_CUDART CUDAToolkit_NVCC_EXECUTABLE') || !root) return;
  importLibraries(finder, root, cx.text('CUDAToolkit_LIBRARY_DIR'), cx.list('CUDAToolkit_INCLUDE_DIRS'));
  finder.importProgram(
    'CUDA::bin2c',
    finder.program('CUDA_bin2c_EXECUTABLE', 'bin2c', { hints: [`${root}/bin`], visible: true }),
  );
}
