// FindMPI: takes the flags from MPI's compiler wrappers.

import { type Bytes, lower } from '../../../base/bytes';
import { normalize } from '../../../base/paths';
import { splitShellWords } from '../../../base/shell';
import { loadOs } from '../../../host/system-facts';
import { unique } from '../../../language/values/lists';
import type { Finder } from '../finder';
import { builds, perLanguage, valuesOf } from './compiler-flags';

const USES_MPI =
  '#include <mpi.h>\nint main(int count, char **words) { return MPI_Init(&count, &words) + MPI_Finalize(); }\n';
const NO_MPI_CXX_BINDINGS = ['MPICH_SKIP_MPICXX', 'OMPI_SKIP_MPICXX', '_MPICC_H'];

function findMpiFor(finder: Finder, language: Bytes): void {
  const { cx, name } = finder;
  const wrapperNames = language === 'C' ? 'mpicc' : 'mpicxx mpiCC mpic++';
  const wrapper = finder.program(`${name}_COMPILER`, wrapperNames, {
    hints: finder.settings('MPI_HOME I_MPI_ROOT'),
    suffixes: ['bin'],
  });
  // Open MPI answers each question apart; MPICH and its kin show one whole command.
  const show = (option: Bytes): Bytes[] =>
    (wrapper ? splitShellWords(finder.ask([wrapper, option]) ?? finder.ask([wrapper, '-show']) ?? '') : []).filter(
      (word) => word.startsWith('-'),
    );
  const [compile, link] = [show('-showme:compile'), show('-showme:link')];
  if (language === 'CXX') cx.setCache('MPI_CXX_SKIP_MPICXX', 'OFF', 'BOOL', 'Leave out the C++ bindings of MPI-2.');
  const skipped = language === 'CXX' && cx.isTrue('MPI_CXX_SKIP_MPICXX') ? NO_MPI_CXX_BINDINGS : [];
  const keep = (key: Bytes, values: readonly Bytes[], separator = ';'): Bytes[] => {
    finder.setting(`${name}_${key}`, values.join(separator), `MPI's ${lower(key)} for ${language}.`);
    return cx.list(`${name}_${key}`);
  };
  const includes = [
    ...keep('COMPILER_INCLUDE_DIRS', valuesOf(compile, '-I').map(normalize)),
    ...keep('ADDITIONAL_INCLUDE_DIRS', []),
  ];
  const definitions = keep('COMPILE_DEFINITIONS', [...valuesOf(compile, '-D'), ...skipped]);
  const options = keep(
    'COMPILE_OPTIONS',
    compile.filter((flag) => /^-(pthread|fexceptions)$/.test(flag)),
  );
  const [linkFlags] = keep(
    'LINK_FLAGS',
    link.filter((flag) => /^-(Wl,|pthread)/.test(flag)),
    ' ',
  );
  const variables = keep('LIB_NAMES', valuesOf(link, '-l')).map((library) => {
    finder.library(`MPI_${library}_LIBRARY`, [library], { hints: valuesOf(link, '-L') });
    return `MPI_${library}_LIBRARY`;
  });
  const headerDir = finder.path(`${name}_HEADER_DIR`, 'mpi.h', { hints: includes });
  const libraries = variables.flatMap((variable) => finder.value(variable) ?? []);
  const includeDirs = unique([headerDir ?? [], includes].flat());
  const version = finder.macroVersion(`${headerDir}/mpi.h`, 'MPI_VERSION MPI_SUBVERSION');
  const buildOptions = [
    'CMAKE_FLAGS',
    `-DINCLUDE_DIRECTORIES=${includeDirs.join(';')}`,
    'LINK_LIBRARIES',
    ...libraries,
  ];
  finder.set({
    [`${name}_VERSION`]: version,
    [`${name}_WORKS`]: !!headerDir && builds(finder, language, USES_MPI, `_${name}_WORKS`, ...buildOptions),
    [`${name}_INCLUDE_DIRS`]: includeDirs,
    [`${name}_INCLUDE_PATH`]: includeDirs,
    [`${name}_LIBRARIES`]: libraries,
    [`${name}_COMPILE_FLAGS`]: [...options, ...definitions.map((each) => `-D${each}`)].join(' '),
    MPI_COMPILER: wrapper,
    MPI_INCLUDE_PATH: includeDirs,
    MPI_LIBRARIES: libraries,
    MPI_LIBRARY: libraries[0],
    MPI_EXTRA_LIBRARY: libraries.slice(1),
  });
  finder.setVersionParts(version, `${name}_VERSION_MAJOR ${name}_VERSION_MINOR`);
  if (!finder.conclude([...variables, `${name}_HEADER_DIR`, `${name}_WORKS`])) return;
  finder.importInterface(`MPI::${name}`, {
    INTERFACE_INCLUDE_DIRECTORIES: includeDirs,
    INTERFACE_COMPILE_DEFINITIONS: definitions,
    INTERFACE_COMPILE_OPTIONS: options,
    INTERFACE_LINK_OPTIONS: linkFlags && `SHELL:${linkFlags}`,
    INTERFACE_LINK_LIBRARIES: libraries,
  });
}

export function findMpi(finder: Finder): void {
  const launcher = finder.program('MPIEXEC_EXECUTABLE', 'mpiexec mpiexec.hydra mpirun srun', {
    hints: finder.settings('MPI_HOME I_MPI_ROOT'),
    suffixes: ['bin'],
  });
  finder.set({ MPIEXEC: launcher });
  const defaults = {
    MAX_NUMPROCS: String(loadOs().availableParallelism()),
    NUMPROC_FLAG: '-n',
    PREFLAGS: '',
    POSTFLAGS: '',
  };
  for (const [key, value] of Object.entries(defaults)) finder.setting(`MPIEXEC_${key}`, value, 'For running mpiexec.');
  finder.dependency('PkgConfig', 'QUIET');
  perLanguage(finder, findMpiFor);
  finder.cx.markAdvanced('MPI_CXX_SKIP_MPICXX');
}
