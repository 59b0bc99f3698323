// FindArmadillo and FindGSL.

import { dirname } from '../../../base/paths';
import type { Finder } from '../finder';

/** The packages that Armadillo may be configured to use. */
const BACK_ENDS = ['LAPACK', 'BLAS', 'ARPACK', 'HDF5'];

export function findArmadillo(finder: Finder): void {
  const includeDir = finder.path('ARMADILLO_INCLUDE_DIR', 'armadillo');
  const header = `${includeDir}/armadillo_bits/arma_version.hpp`;
  const version = finder.macroVersion(header, 'ARMA_VERSION_MAJOR ARMA_VERSION_MINOR ARMA_VERSION_PATCH');
  finder.setEach('Armadillo_VERSION ARMADILLO_VERSION_STRING', version);
  finder.setVersionParts(version, 'ARMADILLO_VERSION_MAJOR ARMADILLO_VERSION_MINOR ARMADILLO_VERSION_PATCH');
  finder.setEach(
    'Armadillo_VERSION_NAME ARMADILLO_VERSION_NAME',
    finder.extract(header, /define ARMA_VERSION_NAME +"(.*)"/),
  );
  const uses = (feature: string): boolean =>
    !!finder.extract(
      `${includeDir}/armadillo_bits/config.hpp`,
      new RegExp(`^[ \\t]*#[ \\t]*define[ \\t]+(ARMA_USE_${feature})\\b`, 'm'),
    );
  // Its own library only passes calls on to those packages.
  const isWrapped = !includeDir || uses('WRAPPER');
  const direct = isWrapped ? [] : BACK_ENDS.filter(uses);
  for (const name of direct) finder.dependency(name, 'QUIET');
  const libraries = isWrapped
    ? [finder.library('ARMADILLO_LIBRARY', 'armadillo')]
    : direct.map((name) => finder.value(`${name}_LIBRARIES`));
  if (
    !finder.conclude([
      'ARMADILLO_INCLUDE_DIR',
      ...(isWrapped ? ['ARMADILLO_LIBRARY'] : direct.map((name) => `${name}_FOUND`)),
    ])
  )
    return;
  const includeDirs = [includeDir, direct.includes('HDF5') ? finder.value('HDF5_INCLUDE_DIRS') : undefined];
  finder.set({ ARMADILLO_INCLUDE_DIRS: includeDirs, ARMADILLO_LIBRARIES: libraries });
}

export function findGsl(finder: Finder): void {
  const { cx } = finder;
  const [root] = finder.folders('GSL_ROOT_DIR $GSL_ROOT_DIR');
  const hinted = root
    ? { includes: [`${root}/include`], libraries: [`${root}/lib`] }
    : finder.pkgConfigHints('GSL', 'gsl');
  const includeDir = finder.path('GSL_INCLUDE_DIR', 'gsl/gsl_sf.h', { hints: hinted.includes });
  const where = { hints: hinted.libraries, suffixes: ['Release', 'Debug'] };
  const [library, cblas] = [
    finder.library('GSL_LIBRARY', 'gsl', where),
    finder.library('GSL_CBLAS_LIBRARY', 'gslcblas cblas', where),
  ];
  const forDebug = { hints: hinted.libraries, suffixes: ['Debug'] };
  const debug = finder.library('GSL_LIBRARY_DEBUG', 'gsld gsl', forDebug);
  const cblasDebug = finder.library('GSL_CBLAS_LIBRARY_DEBUG', 'gslcblasd cblasd gslcblas cblas', forDebug);
  if (root && !cx.isTrue('GSL_VERSION'))
    finder.program('GSL_CONFIG_EXECUTABLE', 'gsl-config', { hints: [`${root}/bin`], visible: true });
  if (includeDir && !root) finder.setting('GSL_ROOT_DIR', dirname(includeDir), 'The prefix of GSL.');
  finder.set({ GSL_VERSION: finder.macroVersion(`${includeDir}/gsl/gsl_version.h`, 'GSL_VERSION') });
  if (!finder.conclude('GSL_INCLUDE_DIR GSL_LIBRARY GSL_CBLAS_LIBRARY')) return;
  finder.set({ GSL_INCLUDE_DIRS: includeDir, GSL_LIBRARIES: [library, cblas] });
  const properties = (release: string | undefined, other: string | undefined) => ({
    INTERFACE_INCLUDE_DIRECTORIES: includeDir,
    IMPORTED_LOCATION_DEBUG: other === release ? undefined : other,
  });
  finder.importLibrary('GSL::gslcblas', cblas, properties(cblas, cblasDebug));
  finder.importLibrary('GSL::gsl', library, {
    ...properties(library, debug),
    INTERFACE_LINK_LIBRARIES: 'GSL::gslcblas',
  });
}
