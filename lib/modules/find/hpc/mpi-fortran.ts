// The three ways in which Fortran reaches MPI: a header, and two modules.

import { type Bytes, trim } from '../../../base/bytes';
import type { Finder } from '../finder';
import { fortranConstant } from './fortran-constant';
import { builds, sourceArguments } from './languages';

/** Oldest first, with the statement that brings each in. */
const METHODS = { F77_HEADER: "include 'mpif.h'", F90_MODULE: 'use mpi', F08_MODULE: 'use mpi_f08' } as const;

type Method = keyof typeof METHODS;

const ALL_METHODS = Object.keys(METHODS) as Method[];

export function mpiProgram(method: Method, body = 'call MPI_Init(status)\ncall MPI_Finalize(status)'): Bytes {
  return `program probe\n${METHODS[method]}\ninteger status\n${body}\nend\n`;
}

export const PRINTS_LIBRARY_VERSION = `character(MPI_MAX_LIBRARY_VERSION_STRING) text
integer length
call MPI_Get_library_version(text, length, status)
print '(a)', text(:length)`;

/** A wrapper may name a library's folder for the modules, and none for the header. Gives the folders that there are. */
export function findFortranFolders(finder: Finder, hints: readonly Bytes[]): Bytes[] {
  const search = (variable: Bytes, names: string): Bytes[] => {
    const found = finder.path(variable, names, { hints, only: true }) ?? finder.path(variable, names, { hints });
    return found ? [found] : [];
  };
  const header = search('MPI_Fortran_F77_HEADER_DIR', 'mpif.h');
  return [...header, ...search('MPI_Fortran_MODULE_DIR', 'mpi.mod mpi_f08.mod')];
}

function askVersion(finder: Finder, method: Method, options: readonly Bytes[]): Bytes | undefined {
  const { cx } = finder;
  const memory = '_MPI_Fortran_VERSION';
  if (!cx.isTrue(memory)) {
    const tenths = fortranConstant(finder, METHODS[method], '10 * MPI_VERSION + MPI_SUBVERSION', options);
    cx.setCache(memory, tenths ? (tenths / 10).toFixed(1) : '', 'INTERNAL', 'The version of MPI in Fortran.');
  }
  return finder.value(memory);
}

function askCapabilities(finder: Finder, method: Method, options: readonly Bytes[]): void {
  const { cx } = finder;
  const variables = ['SUBARRAYS', 'ASYNCPROT'].map((what) => `MPI_Fortran_${method}_${what}`);
  if (cx.get(variables[0]) !== undefined) return;
  const body = "print '(2l1)', MPI_SUBARRAYS_SUPPORTED, MPI_ASYNC_PROTECTS_NONBLOCKING";
  const [status, output] = [`MPI_RUN_RESULT_Fortran_fortranparam_mpi_${method}`, '_MPI_Fortran_OUTPUT'];
  const source = sourceArguments('Fortran', mpiProgram(method, body));
  cx.invoke('try_run', status, `_MPI_Fortran_${method}_TELLS`, ...source, ...options, 'RUN_OUTPUT_VARIABLE', output);
  const answers = cx.text(status) === '0' ? trim(cx.text(output)) : '';
  for (const [at, variable] of variables.entries()) finder.set({ [variable]: answers[at] === 'T' });
}

/** Sets which methods work. Undefined if none does. */
export function tryFortranMethods(
  finder: Finder,
  options: readonly Bytes[],
): { readonly version: Bytes | undefined } | undefined {
  const working = ALL_METHODS.filter((method) =>
    builds(finder, 'Fortran', mpiProgram(method), `MPI_RESULT_Fortran_test_mpi_${method}`, ...options),
  );
  for (const method of ALL_METHODS) finder.set({ [`MPI_Fortran_HAVE_${method}`]: working.includes(method) });
  if (finder.value('MPI_DETERMINE_Fortran_CAPABILITIES'))
    for (const method of working) askCapabilities(finder, method, options);
  const method = working.at(-1);
  return method && { version: askVersion(finder, method, options) };
}
