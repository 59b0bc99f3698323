// FindBLAS and FindLAPACK: tries each vendor's libraries until one links.

import { type Bytes, lower, toCIdentifier } from '../../../base/bytes';
import { FatalError } from '../../../diagnostics/errors';
import { splitList } from '../../../language/values/lists';
import { isOff } from '../../../language/values/truth';
import { type Finder, listNames } from '../finder';
import { VENDORS, type Vendor } from './blas-vendors';
import { isEnabled } from './languages';

const ROUTINES: Readonly<Record<string, Bytes>> = { BLAS: 'sgemm', LAPACK: 'cheev' };
const MKL_FOLDERS = ['compiler/lib', 'mkl/lib', 'lib'].flatMap((lib) => [lib, `${lib}/intel64_lin`, `${lib}/intel64`]);

interface Found {
  /** What to link, in order, with what it builds on. */
  readonly libraries: readonly Bytes[];
  readonly linkerFlags?: readonly Bytes[];
}

const isMkl = ({ name }: Vendor): boolean => name.startsWith('Intel');
const hasWideIntegers = ({ cx }: Finder): boolean => cx.text('BLA_SIZEOF_INTEGER') === '8';

/** The language in which the routines are called. */
function callerLanguage(finder: Finder): Bytes | undefined {
  return isEnabled(finder, 'Fortran') ? 'Fortran' : finder.checkLanguage();
}

/** MKL has layers of its own for gfortran, which returns complex numbers in another way. */
function forGfortran(name: Bytes): Bytes {
  return name === 'iomp5'
    ? 'gomp'
    : name.replace(/^mkl_intel_thread/, 'mkl_gnu_thread').replace(/^mkl_intel/, 'mkl_gf');
}

function namesOf(finder: Finder, pattern: string): readonly Bytes[] {
  const names = listNames(pattern.replace(/\[(.*?)\|(.*?)\]/g, hasWideIntegers(finder) ? '$2' : '$1'));
  return finder.value('CMAKE_Fortran_COMPILER_ID') === 'GNU' ? names.map(forGfortran) : names;
}

/** The files of all these libraries, if all exist. */
function findFiles(finder: Finder, vendor: Vendor, names: readonly Bytes[]): Bytes[] | undefined {
  const { cx } = finder;
  const roots = isMkl(vendor)
    ? finder.folders('$MKLROOT').flatMap((root) => [root, root.replace(/\/mkl\/*$/, '')])
    : [];
  const where = {
    paths: [...roots, ...finder.folders(`$LD_LIBRARY_PATH CMAKE_${callerLanguage(finder)}_IMPLICIT_LINK_DIRECTORIES`)],
    suffixes: isMkl(vendor) ? MKL_FOLDERS : [],
    options: ['NAMES_PER_DIR'],
  };
  // An archive is preferred, as the libraries of the system that it needs may be shared ones only.
  const suffixes = cx.isTrue('BLA_STATIC') ? ['.a', ...cx.list('CMAKE_FIND_LIBRARY_SUFFIXES')] : undefined;
  const files: Bytes[] = [];
  for (const name of names) {
    const variable = `${finder.name}_${toCIdentifier(name)}_LIBRARY`;
    const file = finder.with({ CMAKE_FIND_LIBRARY_SUFFIXES: suffixes }, () => finder.library(variable, [name], where));
    if (!file) return undefined;
    files.push(file);
  }
  // MKL's archives need one another.
  return isMkl(vendor) && suffixes && files.length > 1 ? ['-Wl,--start-group', ...files, '-Wl,--end-group'] : files;
}

function links(finder: Finder, names: readonly Bytes[], found: Found, routine = ROUTINES[finder.name]): boolean {
  const result = [finder.name, ...names.map(toCIdentifier), 'WORKS'].join('_');
  const state = { CMAKE_REQUIRED_LIBRARIES: [...(found.linkerFlags ?? []), ...found.libraries] };
  if (callerLanguage(finder) === 'Fortran') return finder.check('FortranFunctionExists', [routine, result], state);
  return finder.check('FunctionExists', [`${routine}_`, result], state);
}

function tryLibraries(
  finder: Finder,
  vendor: Vendor,
  pattern: string,
  needs: readonly Bytes[],
  routine?: Bytes,
): Found | undefined {
  const names = namesOf(finder, pattern);
  const files = findFiles(finder, vendor, names);
  const found = files && { libraries: [...files, ...needs], linkerFlags: vendor.linkerFlags };
  return found && links(finder, names, found, routine) ? found : undefined;
}

function mklRuntime(finder: Finder): Bytes[] {
  if (!finder.checkLanguage()) return ['-lpthread', '-lm', '-ldl'];
  if (!finder.value('Threads_FOUND')) finder.dependency('Threads');
  return [...finder.cx.list('CMAKE_THREAD_LIBS_INIT'), '-lm', '-ldl'];
}

function fromNvpl(finder: Finder): Found | undefined {
  const { cx } = finder;
  if (!finder.loadsOwnFile('nvpl')) return undefined;
  const model = lower(cx.text('BLA_THREAD'));
  const integers = hasWideIntegers(finder)
    ? ['ilp64']
    : cx.text('BLA_SIZEOF_INTEGER') === '4'
      ? ['lp64']
      : ['lp64', 'ilp64'];
  const file = integers
    .flatMap((size) =>
      (model === 'seq' || model === 'omp' ? [model] : ['omp', 'seq']).map((threads) => `${size}_${threads}`),
    )
    .map((variant) => finder.locationOf(`nvpl::${lower(finder.name)}_${variant}`))
    .find((each) => each);
  return file ? { libraries: [file] } : undefined;
}

function tryBlas(finder: Finder, vendor: Vendor): Found | undefined {
  if (vendor.name === 'NVPL') return fromNvpl(finder);
  return tryLibraries(finder, vendor, vendor.blas, isMkl(vendor) ? mklRuntime(finder) : []);
}

function tryLapack(finder: Finder, vendor: Vendor, blas: readonly Bytes[]): Found | undefined {
  if (vendor.name === 'NVPL') {
    const found = fromNvpl(finder);
    return found && { libraries: [...found.libraries, ...blas] };
  }
  // The reference LAPACK is written in Fortran, and its archive does not say so.
  const isArchive = vendor.lapack?.startsWith('lapack') && finder.cx.isTrue('BLA_STATIC');
  const needs = isMkl(vendor) ? mklRuntime(finder) : isArchive ? ['-lgfortran', '-lm'] : (vendor.lapackNeeds ?? []);
  return tryLibraries(finder, vendor, vendor.lapack ?? '', [...blas, ...needs]);
}

/** Only MKL has the interfaces for Fortran 95. */
function tryFortran95(finder: Finder, vendor: Vendor, blas: readonly Bytes[]): Found | undefined {
  const size = /^mkl_intel(\S*)/.exec(vendor.blas)?.[1];
  if (size === undefined) return undefined;
  const pattern = `mkl_${lower(finder.name)}95${size} ${blas.length > 0 ? '' : vendor.blas}`;
  return tryLibraries(finder, vendor, pattern, [...blas, ...mklRuntime(finder)], `${ROUTINES[finder.name]}_f95`);
}

/** The vendors that the user allows. */
function candidates(finder: Finder): readonly Vendor[] {
  const { cx, name } = finder;
  if (!callerLanguage(finder)) throw new FatalError(`Find${name} needs the language C, CXX or Fortran to be enabled.`);
  const choices = { BLA_SIZEOF_INTEGER: ['4', '8', 'ANY'], BLA_THREAD: ['SEQ', 'OMP', 'ANY'] };
  for (const [variable, values] of Object.entries(choices)) {
    if (!values.includes(cx.text(variable) || 'ANY'))
      throw new FatalError(`${variable} must be one of ${values.join(', ')}.`);
  }
  const wanted = finder.value('BLA_VENDOR') ?? finder.env('BLA_VENDOR') ?? 'All';
  finder.set({ BLA_VENDOR: wanted });
  return VENDORS.filter((vendor) => (wanted === 'All' ? !vendor.onRequest : vendor.name === wanted));
}

/** What the user has named, or what pkg-config does if it is preferred. */
function given(finder: Finder, blas: readonly Bytes[]): Found | undefined {
  const { cx, name } = finder;
  const named = cx.cache.entry(`${name}_LIBRARIES`)?.value;
  if (cx.isTrue('BLA_PREFER_PKGCONFIG')) {
    finder.pkgConfigHints(`PKGC_${name}`, finder.value(`BLA_PKGCONFIG_${name}`) ?? lower(name));
    if (cx.isTrue(`PKGC_${name}_FOUND`)) return { libraries: [...cx.list(`PKGC_${name}_LINK_LIBRARIES`), ...blas] };
  }
  return named && !isOff(named) ? { libraries: splitList(named) } : undefined;
}

function search(finder: Finder, blas: readonly Bytes[], attempt: typeof tryLapack): Found | undefined {
  const vendors = candidates(finder);
  const isFortran95 = finder.cx.isTrue('BLA_F95');
  let found = given(finder, blas);
  // A compiler such as Cray's links them unasked.
  const mayBeImplicit = !found && blas.length === 0 && !isFortran95 && finder.cx.text('BLA_VENDOR') === 'All';
  if (mayBeImplicit && links(finder, [], { libraries: [] })) return { libraries: [] };
  for (const vendor of vendors) found ??= (isFortran95 ? tryFortran95 : attempt)(finder, vendor, blas);
  return found;
}

function publish(finder: Finder, found: Found | undefined, blas?: readonly Bytes[], reason?: Bytes): void {
  const { cx, name } = finder;
  const variable = `${name}${cx.isTrue('BLA_F95') ? '95' : ''}_LIBRARIES`;
  finder.setEach([`${name}_LIBRARIES`, variable], found?.libraries ?? false);
  finder.set({ [`${name}_LINKER_FLAGS`]: found?.linkerFlags ?? '' });
  const vendor = cx.text('BLA_VENDOR');
  const isKnown = vendor === 'All' || VENDORS.some((each) => each.name === vendor);
  const verdict = { reason: reason ?? (isKnown ? undefined : `There is no BLA_VENDOR "${vendor}".`) };
  const required = found?.libraries.length === 0 ? '_BLA_SOURCE' : variable;
  const isFound = finder.with({ _BLA_SOURCE: 'implicitly linked' }, () => finder.conclude(required, verdict));
  if (cx.isTrue('BLA_F95')) finder.set({ [`${name}95_FOUND`]: isFound });
  if (!found) return;
  finder.importInterface(`${name}::${name}`, {
    INTERFACE_LINK_LIBRARIES: [...found.libraries.filter((item) => !blas?.includes(item)), blas && 'BLAS::BLAS'],
    INTERFACE_LINK_OPTIONS: found.linkerFlags,
  });
}

export function findBlas(finder: Finder): void {
  publish(finder, search(finder, [], tryBlas));
}

export function findLapack(finder: Finder): void {
  const blas = finder.dependency('BLAS') ? finder.cx.list('BLAS_LIBRARIES') : undefined;
  publish(finder, blas && search(finder, blas, tryLapack), blas, blas ? undefined : 'BLAS was not found.');
}
