// FindBLAS and FindLAPACK: tries each vendor's libraries until one links.

import { type Bytes, lower, upper } from '../../../base/bytes';
import { UserError } from '../../../diagnostics/errors';
import { type Finder, listNames } from '../finder';

/** A value of BLA_VENDOR, and the libraries that make it up. */
type Vendor = readonly [name: Bytes, libraries: string];

const BLAS_VENDORS: readonly Vendor[] = [
  ['Intel10_32', 'mkl_intel mkl_intel_thread mkl_core iomp5'],
  ['Intel10_64lp', 'mkl_intel_lp64 mkl_intel_thread mkl_core iomp5'],
  ['Intel10_64lp_seq', 'mkl_intel_lp64 mkl_sequential mkl_core'],
  ['Intel', 'mkl'],
  ['Intel', 'mkl_ia32'],
  ['Intel', 'mkl_em64t'],
  ['Intel10_64_dyn', 'mkl_rt'],
  ['Goto', 'goto2'],
  ['FlexiBLAS', 'flexiblas'],
  ['OpenBLAS', 'openblas'],
  ['Arm', 'armpl_lp64'],
  ['FLAME', 'blis'],
  ['ATLAS', 'blas f77blas atlas'],
  ['PhiPACK', 'sgemm dgemm blas'],
  ['CXML', 'cxml'],
  ['DXML', 'dxml'],
  ['SunPerf', 'sunperf sunmath'],
  ['SCSL', 'scs'],
  ['SGIMATH', 'complib.sgimath'],
  ['IBMESSL', 'essl'],
  ['ACML', 'acml acml_mv'],
  ['ACML_MP', 'acml_mp acml_mv'],
  ['Apple', 'Accelerate'],
  ['NAS', 'vecLib'],
  ['EML', 'eml'],
  ['Fujitsu_SSL2', 'fjlapack'],
  ['Generic', 'blas'],
];

/** Variants that are tried only when they are asked for. */
const NAMED_VENDORS: readonly Vendor[] = [
  ['AOCL', 'blis'],
  ['AOCL_mt', 'blis-mt'],
  ['Arm_mp', 'armpl_lp64_mp'],
  ['EML_mt', 'eml_mt'],
  ['IBMESSL_SMP', 'esslsmp'],
  ['libblastrampoline', 'blastrampoline'],
  ['SCSL_mp', 'scs_mp'],
];

const LAPACK_VENDORS: readonly Vendor[] = [
  ['Intel', 'mkl_lapack'],
  ['Goto', 'goto2'],
  ['FlexiBLAS', 'flexiblas'],
  ['OpenBLAS', 'openblas'],
  ['Arm', 'armpl_lp64'],
  ['FLAME', 'flame'],
  ['SCSL', 'scs'],
  ['Apple', 'Accelerate'],
  ['NAS', 'vecLib'],
  ['Generic', 'lapack'],
  ['ATLAS', 'lapack'],
];

/** The files of all these libraries, if they exist and give `routine` together with `dependencies`. */
function tryLibraries(
  finder: Finder,
  names: readonly Bytes[],
  routine: Bytes,
  dependencies: readonly Bytes[],
): Bytes[] | undefined {
  const { cx, name: prefix } = finder;
  const where = {
    paths: [
      ...(finder.env('LD_LIBRARY_PATH')?.split(':') ?? []),
      ...cx.list('CMAKE_C_IMPLICIT_LINK_DIRECTORIES'),
      ...finder.settings('MKLROOT').flatMap((root) => [`${root}/lib/intel64`, `${root}/lib`]),
    ],
    static: cx.isTrue('BLA_STATIC'),
  };
  const keys = names.map((name) => name.replace(/[^A-Za-z0-9]/g, '_'));
  const files: Bytes[] = [];
  for (const [at, name] of names.entries()) {
    const file = finder.library(`${prefix}_${keys[at]}_LIBRARY`, [name], where);
    if (!file) return undefined;
    files.push(file);
  }
  const state = { CMAKE_REQUIRED_LIBRARIES: [...files, ...dependencies] };
  const result = [prefix, ...keys, 'WORKS'].join('_');
  return finder.check('FunctionExists', [`${routine}_`, result], state) ? files : undefined;
}

function fromPkgConfig(finder: Finder): Bytes[] | undefined {
  const { cx, name } = finder;
  if (!cx.isTrue('BLA_PREFER_PKGCONFIG')) return undefined;
  finder.pkgConfigHints(`PKGC_${name}`, finder.value(`BLA_PKGCONFIG_${upper(name)}`) ?? lower(name));
  return cx.isTrue(`PKGC_${name}_FOUND`) ? cx.list(`PKGC_${name}_LINK_LIBRARIES`) : undefined;
}

/** The package's own libraries: none if the compiler or `dependencies` have the routine, undefined if nothing does. */
function search(
  finder: Finder,
  vendors: readonly Vendor[],
  routine: Bytes,
  dependencies: readonly Bytes[],
): Bytes[] | undefined {
  const { cx } = finder;
  if (!finder.checkLanguage()) throw new UserError(`Find${finder.name} needs the language C or CXX to be enabled.`);
  if (cx.isTrue('BLA_F95') || cx.text('BLA_SIZEOF_INTEGER') === '8') {
    cx.warn(`tsmake's Find${finder.name} does not support BLA_F95 or 64-bit integers, and finds nothing with them.`);
    return undefined;
  }
  const wanted = finder.env('BLA_VENDOR') ?? finder.value('BLA_VENDOR') ?? 'All';
  cx.set('BLA_VENDOR', wanted);
  if (wanted !== 'All' && ![...BLAS_VENDORS, ...NAMED_VENDORS].some(([vendor]) => vendor === wanted)) {
    cx.warn(`tsmake's Find${finder.name} does not know the vendor "${wanted}".`);
  }
  let found = fromPkgConfig(finder);
  if (wanted === 'All' || dependencies.length > 0) found ??= tryLibraries(finder, [], routine, dependencies);
  for (const [vendor, libraries] of wanted === 'All' ? vendors : [...vendors, ...NAMED_VENDORS]) {
    if (found || (wanted !== 'All' && wanted !== vendor)) continue;
    const isIntel = vendor.startsWith('Intel');
    if (isIntel) finder.dependency('Threads');
    if (vendor === 'Generic' && wanted === 'All') finder.loadsOwnFile('nvpl');
    const runtime = isIntel ? [...cx.list('CMAKE_THREAD_LIBS_INIT'), '-lm', '-ldl'] : [];
    found = tryLibraries(finder, listNames(libraries), routine, [...runtime, ...dependencies])?.concat(runtime);
  }
  return found;
}

function publish(
  finder: Finder,
  own: readonly Bytes[] | undefined,
  dependencies: readonly Bytes[],
  target?: Bytes,
): void {
  const { name } = finder;
  const all = own && [...own, ...dependencies];
  finder.set({ [`${name}_LIBRARIES`]: all ?? '' });
  if (!finder.conclude(all?.length === 0 ? 'TRUE' : `${name}_LIBRARIES`)) return;
  finder.importInterface(`${name}::${name}`, { INTERFACE_LINK_LIBRARIES: [...(own ?? []), target] });
}

export function findBlas(finder: Finder): void {
  publish(finder, search(finder, BLAS_VENDORS, 'sgemm', []), []);
}

export function findLapack(finder: Finder): void {
  const blas = finder.dependency('BLAS') ? finder.cx.list('BLAS_LIBRARIES') : undefined;
  publish(finder, blas && search(finder, LAPACK_VENDORS, 'cheev', blas), blas ?? [], 'BLAS::BLAS');
}
