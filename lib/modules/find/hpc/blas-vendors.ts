// Which libraries make up each vendor's BLAS and LAPACK.

import type { Bytes } from '../../../base/bytes';

/** In a list of libraries, `[a|b]` stands for a with 32-bit integers and for b with 64-bit ones. */
export interface Vendor {
  /** A value of BLA_VENDOR. */
  readonly name: Bytes;
  readonly blas: string;
  /** Absent if the BLAS libraries have LAPACK too. */
  readonly lapack?: string;
  /** What LAPACK also links. */
  readonly lapackNeeds?: readonly Bytes[];
  readonly linkerFlags?: readonly Bytes[];
  /** Tried only when it is asked for by name. */
  readonly onRequest?: boolean;
}

const own = (name: Bytes, blas: string, onRequest = false): Vendor => ({ name, blas, lapack: blas, onRequest });
const mkl = (name: Bytes, layers: string, onRequest = false): Vendor => ({ name, blas: `mkl_${layers}`, onRequest });
const aocl = { lapack: 'flame', lapackNeeds: ['-fopenmp'] };
const fujitsuThreads = { linkerFlags: ['-Kopenmp'], onRequest: true };

/** In the order of search. */
export const VENDORS: readonly Vendor[] = [
  mkl('Intel10_32', 'intel mkl_intel_thread mkl_core iomp5'),
  mkl('Intel10_64lp', 'intel_[lp64|ilp64] mkl_intel_thread mkl_core iomp5'),
  mkl('Intel10_64lp_seq', 'intel_[lp64|ilp64] mkl_sequential mkl_core'),
  mkl('Intel10_64ilp', 'intel_ilp64 mkl_intel_thread mkl_core iomp5', true),
  mkl('Intel10_64ilp_seq', 'intel_ilp64 mkl_sequential mkl_core', true),
  ...['mkl', 'mkl_ia32', 'mkl_em64t'].map((blas) => ({ name: 'Intel', blas: `${blas} guide`, lapack: 'mkl_lapack' })),
  mkl('Intel10_64_dyn', 'rt'),
  own('Goto', 'goto2'),
  own('FlexiBLAS', 'flexiblas[|64]'),
  own('OpenBLAS', 'openblas[|64]'),
  own('Arm', 'armpl_[lp64|ilp64]'),
  own('Arm_mp', 'armpl_[lp64|ilp64]_mp', true),
  own('Arm_ilp64', 'armpl_ilp64', true),
  own('Arm_ilp64_mp', 'armpl_ilp64_mp', true),
  { name: 'FLAME', blas: 'blis[|64]', lapack: 'flame' },
  { name: 'AOCL', blas: 'blis', ...aocl },
  { name: 'AOCL_mt', blas: 'blis-mt', ...aocl, onRequest: true },
  { name: 'ATLAS', blas: 'blas f77blas atlas', lapack: 'lapack[|64]' },
  { name: 'PhiPACK', blas: 'sgemm dgemm blas' },
  { name: 'CXML', blas: 'cxml' },
  { name: 'DXML', blas: 'dxml' },
  { name: 'SunPerf', blas: 'sunperf sunmath', linkerFlags: ['-xlic_lib=sunperf'] },
  own('SCSL', 'scs[|_i8]'),
  own('SCSL_mp', 'scs[|_i8]_mp', true),
  { name: 'SGIMATH', blas: 'complib.sgimath' },
  { name: 'IBMESSL', blas: 'essl[|6464]' },
  { name: 'IBMESSL_SMP', blas: 'esslsmp[|6464]', onRequest: true },
  { name: 'ACML', blas: 'acml acml_mv' },
  { name: 'ACML_MP', blas: 'acml_mp acml_mv' },
  { name: 'ACML_GPU', blas: 'acml acml_mv CALBLAS', onRequest: true },
  own('Apple', 'Accelerate'),
  own('NAS', 'vecLib'),
  { name: 'EML', blas: 'eml[|_ilp64]' },
  { name: 'EML_mt', blas: 'eml[|_ilp64]_mt', onRequest: true },
  { name: 'Fujitsu_SSL2', blas: 'fjlapack[|_ilp64]' },
  { name: 'Fujitsu_SSL2SVE', blas: 'fjlapacksve[|_ilp64]', onRequest: true },
  { name: 'Fujitsu_SSL2BLAMP', blas: 'fjlapackex[|_ilp64]', ...fujitsuThreads },
  { name: 'Fujitsu_SSL2BLAMPSVE', blas: 'fjlapackexsve[|_ilp64]', ...fujitsuThreads },
  // Its libraries come from its package file.
  own('NVPL', ''),
  { name: 'NVHPC', blas: 'blas[|_ilp64]', lapack: 'lapack[|_ilp64]' },
  { name: 'libblastrampoline', blas: 'blastrampoline' },
  { name: 'Generic', blas: 'blas[|64]', lapack: 'lapack[|64]' },
];
