// What nvcc and Clang share as compilers of CUDA.

import type { Bytes } from '../../../lib/base/bytes';
import { quoteForShell } from '../../../lib/base/shell';
import { splitList } from '../../../lib/language/values/lists';
import type { Variables } from '../../variables';
import type { FirstBuild } from '../family';
import { implicitFacts } from './implicit';
import { abiFacts, parseMacros } from './macros';

const STATIC_RUNTIME = ['cudadevrt', 'cudart_static', 'rt', 'pthread', 'dl'];

/** The headers that the host's compiler searches show in the answer, since a compile by nvcc does not list them. */
export function cudaTargetFacts(build: FirstBuild, ownFolders: (output: Bytes) => Bytes[] = () => []): Variables {
  const macros = parseMacros(build.answer);
  const excludedLibraries = [...build.excludedLibraries, ...STATIC_RUNTIME, 'cudart'];
  const output = `${build.answer}\n${build.output}`;
  const implicit = implicitFacts({ ...build, output, excludedLibraries }, macros.has('__ELF__'));
  const own = ownFolders(build.answer);
  const folders = splitList(implicit['CMAKE_{L}_IMPLICIT_INCLUDE_DIRECTORIES']).filter((each) => !own.includes(each));
  return {
    ...abiFacts(macros),
    ...implicit,
    'CMAKE_{L}_IMPLICIT_INCLUDE_DIRECTORIES': folders.join(';'),
    // As in CMake, the linker is not asked what it read.
    'CMAKE_{L}_LINKER_DEPFILE_SUPPORTED': 'FALSE',
  };
}

/** `linker` is the start of a rule that links, up to its flags. */
export function cudaLinkVariables(linker: { program: Bytes; library: Bytes }, read: (name: Bytes) => Bytes): Variables {
  const folders = splitList(read('CMAKE_CUDA_HOST_IMPLICIT_LINK_DIRECTORIES'));
  const libraries = ['<LINK_LIBRARIES>', ...folders.map((folder) => `-L${quoteForShell(folder)}`)].join(' ');
  return {
    CMAKE_CUDA_LINK_EXECUTABLE: `${linker.program} <LINK_FLAGS> <OBJECTS> -o <TARGET> ${libraries}`,
    CMAKE_CUDA_CREATE_SHARED_LIBRARY: `${linker.library} <LINK_FLAGS> <SONAME_FLAG><TARGET_SONAME> -o <TARGET> <OBJECTS> ${libraries}`,
    CMAKE_CUDA_COMPILER_HAS_DEVICE_LINK_PHASE: 'TRUE',
    CMAKE_CUDA_RUNTIME_LIBRARY_LINK_OPTIONS_STATIC: STATIC_RUNTIME.join(';'),
    CMAKE_CUDA_RUNTIME_LIBRARY_LINK_OPTIONS_SHARED: 'cudadevrt;cudart',
    CMAKE_CUDA_RUNTIME_LIBRARY_LINK_OPTIONS_NONE: '',
    _CMAKE_CUDA_WHOLE_FLAG: '-c',
  };
}
