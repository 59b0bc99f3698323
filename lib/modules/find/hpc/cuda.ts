// FindCUDAToolkit: which toolkit to use, and where its headers and libraries are.

import type { Bytes } from '../../../base/bytes';
import { dirname, normalize } from '../../../base/paths';
import { splitShellWords } from '../../../base/shell';
import type { Finder } from '../finder';
import { valuesOf } from '../flags';
import { importCudaLibraries } from './cuda-libraries';

const VERSION_FILES = {
  'version.json': /"cuda"\s*:\s*\{[^}]*"version"\s*:\s*"([0-9.]+)"/,
  'version.txt': /Version ([0-9.]+)/,
};

/** One of the settings that nvcc prints when asked to be verbose. */
function nvccSetting(finder: Finder, nvcc: Bytes, name: string): Bytes | undefined {
  const answer = finder.askVersion([nvcc, '--dryrun', '-E', '-x', 'cu', '/dev/null'], 'both');
  return new RegExp(`^#\\$ ${name}=(.*)`, 'm').exec(answer ?? '')?.[1];
}

/** The folders that nvcc gives the linker. */
function linkFolders(finder: Finder): Bytes[] {
  const known = finder.cx.list('CMAKE_CUDA_HOST_IMPLICIT_LINK_DIRECTORIES');
  if (known.length > 0) return [...known];
  const nvcc = finder.value('CUDAToolkit_NVCC_EXECUTABLE');
  const flags = splitShellWords((nvcc && nvccSetting(finder, nvcc, 'LIBRARIES')) ?? '');
  return valuesOf(flags, '-L').map(normalize);
}

/** nvcc may be a link or a script far from its toolkit. */
export function toolkitRoot(finder: Finder, nvcc: Bytes): Bytes | undefined {
  const top = nvccSetting(finder, nvcc, 'TOP');
  return finder.cx.files.realPath(top ?? dirname(dirname(nvcc)));
}

/** The usual link, or else a versioned folder if there is only one. */
function defaultPlaces({ cx }: Finder): Bytes[] {
  if (cx.files.exists('/usr/local/cuda')) return ['/usr/local/cuda'];
  const versioned = cx.files.listIfReadable('/usr/local').filter((name) => /^cuda-[0-9]+\.[0-9]+$/.test(name));
  return versioned.length === 1 ? [`/usr/local/${versioned[0]}`] : [];
}

function findRoot(finder: Finder): Bytes | undefined {
  const { cx } = finder;
  const nvccIn = (hints: readonly Bytes[], only: boolean): Bytes | undefined =>
    finder.program('CUDAToolkit_NVCC_EXECUTABLE', 'nvcc', {
      hints,
      only,
      paths: only ? [] : defaultPlaces(finder),
      suffixes: ['bin'],
    });
  const compiler = finder.value('CMAKE_CUDA_COMPILER') ?? splitShellWords(finder.env('CUDACXX') ?? '')[0];
  // Once CUDA is enabled, the toolkit is that of its compiler, which may be a wrapper or Clang.
  const enabled = finder.value('CMAKE_CUDA_COMPILER_TOOLKIT_ROOT');
  const compilerPath = (enabled && cx.host.which(`${enabled}/bin/nvcc`)) || (compiler && cx.host.which(compiler));
  const named = finder.folders(finder.value('CUDAToolkit_ROOT') ? 'CUDAToolkit_ROOT' : '$CUDAToolkit_ROOT');
  const chosen = (compilerPath && nvccIn([dirname(compilerPath)], true)) || (named.length > 0 && nvccIn(named, true));
  // A toolkit that the user has named is not replaced by another, even if it has no compiler.
  const nvcc = chosen || (named.length === 0 && nvccIn(finder.folders('$CUDA_PATH'), false));
  if (nvcc) return toolkitRoot(finder, nvcc);
  const hints = named.length > 0 ? named : [...finder.folders('$CUDA_PATH'), ...defaultPlaces(finder)];
  const file = finder.file('CUDAToolkit_SENTINEL_FILE', Object.keys(VERSION_FILES), { hints, only: true });
  return file && dirname(file);
}

function readVersion(finder: Finder, root: Bytes): Bytes | undefined {
  const nvcc = finder.value('CUDAToolkit_NVCC_EXECUTABLE');
  if (nvcc) return / V([0-9.]+)/.exec(finder.askVersion([nvcc, '--version']) ?? '')?.[1];
  return Object.entries(VERSION_FILES)
    .map(([name, pattern]) => finder.extract(`${root}/${name}`, pattern))
    .find((version) => version);
}

export function findCudaToolkit(finder: Finder): void {
  const { cx } = finder;
  const root = findRoot(finder);
  if (root) {
    finder.setVersion('CUDAToolkit', readVersion(finder, root));
    const processor = cx.text('CMAKE_SYSTEM_PROCESSOR');
    const targets = [processor, ...(processor === 'aarch64' ? ['sbsa'] : [])].map(
      (each) => `${root}/targets/${each}-linux`,
    );
    const target = targets.find((folder) => cx.files.isDirectory(folder));
    const places = {
      hints: [target, root],
      suffixes: ['include', 'lib64', 'lib'],
      options: ['CMAKE_FIND_ROOT_PATH_BOTH'],
    };
    const includeDir = finder.locate('path', 'cuda_runtime.h', places);
    const runtime = finder.library('CUDA_CUDART', 'cudart', places);
    cx.setCache('CUDAToolkit_BIN_DIR', `${root}/bin`, 'PATH', "The folder of the toolkit's programs.");
    cx.markAdvanced('CUDAToolkit_BIN_DIR');
    finder.set({
      CUDAToolkit_INCLUDE_DIRS:
        includeDir && [includeDir, `${includeDir}/cccl`].filter((folder) => cx.files.isDirectory(folder)),
      CUDAToolkit_LIBRARY_DIR: runtime && dirname(runtime),
      CUDAToolkit_LIBRARY_SEARCH_DIRS: runtime && [cx.files.realPath(dirname(runtime)), ...linkFolders(finder)],
      // Conda's nvcc takes the target's folder for its top.
      CUDAToolkit_LIBRARY_ROOT: root.replace(/\/targets\/[^/]+$/, ''),
      CUDAToolkit_TARGET_DIR: (cx.isTrue('CMAKE_CROSSCOMPILING') && target) || root,
    });
  }
  if (!finder.conclude('CUDAToolkit_INCLUDE_DIRS CUDA_CUDART CUDAToolkit_BIN_DIR') || !root) return;
  importCudaLibraries(finder, root);
  finder.importProgram(
    'CUDA::bin2c',
    finder.program('CUDA_bin2c_EXECUTABLE', 'bin2c', { hints: [`${root}/bin`], only: true, visible: true }),
  );
}
