// Libraries for XML, databases and other data.

import type { Bytes } from '../../../base/bytes';
import { dirname } from '../../../base/paths';
import type { Finder } from '../finder';
import type { LibraryRows } from '../library-engine';

const POSTGRESQL_VERSIONS = ['18', '17', '16', '15', '14', '13', '12', '11', '10'];
const POSTGRESQL_INCLUDES = [
  'pgsql',
  'postgresql',
  ...POSTGRESQL_VERSIONS.flatMap((version) => [
    `postgresql${version}`,
    `postgresql/${version}`,
    `pgsql-${version}/include`,
  ]),
];

function findTool(finder: Finder, variable: Bytes, name: Bytes, target: Bytes): void {
  finder.importProgram(target, finder.program(variable, name));
}

export const DATA_LIBRARIES: LibraryRows = {
  EXPAT: {
    header: 'expat.h',
    library: 'expat expatw libexpat libexpatw',
    debugLibrary: 'expatd expatwd libexpatd libexpatwd',
    pkgConfig: ['PC_EXPAT', 'expat'],
    version: ['expat.h', 'XML_MAJOR_VERSION XML_MINOR_VERSION XML_MICRO_VERSION'],
    versionAliases: 'EXPAT_VERSION_STRING',
    onlyByConfiguration: true,
  },
  LibXml2: {
    header: 'libxml/xpath.h',
    headerSuffixes: 'libxml2',
    library: 'xml2 libxml2 libxml2_a',
    acceptsLibraries: true,
    pkgConfig: ['PC_LIBXML', 'libxml-2.0'],
    definitions: 'LIBXML2_DEFINITIONS',
    version: ['libxml/xmlversion.h', 'LIBXML_DOTTED_VERSION'],
    versionAliases: 'LIBXML2_VERSION_STRING',
    inspect(finder) {
      findTool(finder, 'LIBXML2_XMLLINT_EXECUTABLE', 'xmllint', 'LibXml2::xmllint');
      finder.set({ XMLLINT_EXECUTABLE: finder.cx.text('LIBXML2_XMLLINT_EXECUTABLE') });
    },
    complete(finder, includeDir, library) {
      // pkg-config's folders belong to this library only if it is the one that pkg-config means.
      const isSame = finder.cx.list('PC_LIBXML_LIBRARY_DIRS').includes(dirname(library));
      if (isSame) finder.set({ LIBXML2_INCLUDE_DIRS: [includeDir, ...finder.cx.list('PC_LIBXML_INCLUDE_DIRS')] });
    },
  },
  LibXslt: {
    header: 'libxslt/xslt.h',
    library: 'xslt libxslt',
    acceptsLibraries: true,
    pkgConfig: ['PC_LIBXSLT', 'libxslt'],
    definitions: 'LIBXSLT_DEFINITIONS',
    version: ['libxslt/xsltconfig.h', 'LIBXSLT_DOTTED_VERSION'],
    versionAliases: 'LIBXSLT_VERSION_STRING',
    inspect(finder) {
      const { includes, libraries } = finder.pkgConfigHints('PC_LIBXSLT_EXSLT', 'libexslt');
      const includeDir = finder.path('LIBXSLT_EXSLT_INCLUDE_DIR', 'libexslt/exslt.h', { hints: includes });
      const library = finder.library('LIBXSLT_EXSLT_LIBRARY', 'exslt libexslt', { hints: libraries });
      finder.set({ LIBXSLT_EXSLT_LIBRARIES: library });
      if (library) finder.importLibrary('LibXslt::LibExslt', library, { INTERFACE_INCLUDE_DIRECTORIES: includeDir });
      findTool(finder, 'LIBXSLT_XSLTPROC_EXECUTABLE', 'xsltproc', 'LibXslt::xsltproc');
    },
  },
  XercesC: {
    prefix: 'XercesC',
    header: 'xercesc/util/PlatformUtils.hpp',
    library: 'xerces-c xerces-c_3',
    debugLibrary: 'xerces-cd xerces-c_3D',
    version: ['xercesc/util/XercesVersion.hpp', 'XERCES_VERSION_MAJOR XERCES_VERSION_MINOR XERCES_VERSION_REVISION'],
  },
  XalanC: {
    prefix: 'XalanC',
    header: 'xalanc/XalanTransformer/XalanTransformer.hpp',
    library: 'Xalan-C xalan-c',
    debugLibrary: 'Xalan-CD xalan-cd',
    version: ['xalanc/Include/XalanVersion.hpp', 'XALAN_VERSION_MAJOR XALAN_VERSION_MINOR XALAN_VERSION_REVISION'],
    required: 'XercesC_FOUND',
    inspect: (finder) => finder.dependency('XercesC'),
    properties: () => ({ INTERFACE_LINK_LIBRARIES: 'XercesC::XercesC' }),
  },
  SQLite3: {
    prefix: 'SQLite3',
    header: 'sqlite3.h',
    library: 'sqlite3 sqlite',
    pkgConfig: ['PC_SQLite3', 'sqlite3'],
    version: ['sqlite3.h', 'SQLITE_VERSION'],
    targets: 'SQLite3::SQLite3 SQLite::SQLite3',
  },
  PostgreSQL: {
    prefix: 'PostgreSQL',
    header: 'libpq-fe.h',
    headerSuffixes: POSTGRESQL_INCLUDES,
    library: 'pq',
    librarySuffixes: POSTGRESQL_VERSIONS.flatMap((version) => [`postgresql${version}`, `pgsql-${version}/lib`]),
    debugLibrary: 'pqd',
    roots: 'PostgreSQL_ROOT',
    version: ['pg_config.h', 'PG_VERSION'],
    versionAliases: 'PostgreSQL_VERSION_STRING',
    hasComponents: true,
    inspect(finder) {
      const suffixes = POSTGRESQL_INCLUDES.flatMap((suffix) => [suffix, `${suffix}/server`]);
      const types = finder.path('PostgreSQL_TYPE_INCLUDE_DIR', 'catalog/pg_type.h', { suffixes });
      if (finder.components.includes('Server')) finder.set({ PostgreSQL_Server_FOUND: types !== undefined });
    },
    complete: (finder, includeDir, library) =>
      finder.set({
        PostgreSQL_INCLUDE_DIRS: [includeDir, finder.value('PostgreSQL_TYPE_INCLUDE_DIR')],
        PostgreSQL_LIBRARY_DIR: dirname(library),
        PostgreSQL_LIBRARY_DIRS: dirname(library),
      }),
  },
  ODBC: {
    header: 'sql.h',
    library: 'odbc iodbc unixodbc odbc32',
    librarySuffixes: 'odbc',
    inspect: (finder) => finder.program('ODBC_CONFIG', 'odbc_config iodbc-config'),
  },
  GDAL: {
    header: 'gdal.h',
    headerSuffixes: 'include/gdal gdal',
    library: 'gdal gdal_i',
    roots: 'GDAL_DIR GDAL_ROOT',
    version: ['gdal_version.h', 'GDAL_VERSION_MAJOR GDAL_VERSION_MINOR GDAL_VERSION_REV'],
    inspect: (finder) => finder.program('GDAL_CONFIG', 'gdal-config'),
  },
  Armadillo: {
    header: 'armadillo',
    library: 'armadillo',
    version: ['armadillo_bits/arma_version.hpp', 'ARMA_VERSION_MAJOR ARMA_VERSION_MINOR ARMA_VERSION_PATCH'],
    versionAliases: 'ARMADILLO_VERSION_STRING',
    versionParts: 'ARMADILLO_VERSION_MAJOR ARMADILLO_VERSION_MINOR ARMADILLO_VERSION_PATCH',
  },
  GSL: {
    header: 'gsl/gsl_sf.h',
    library: 'gsl',
    roots: 'GSL_ROOT_DIR',
    pkgConfig: ['GSL', 'gsl'],
    version: ['gsl/gsl_version.h', 'GSL_VERSION'],
    targets: 'GSL::gsl',
    required: 'GSL_CBLAS_LIBRARY',
    inspect(finder, includeDir, library) {
      const hints = [library && dirname(library)];
      if (includeDir) finder.setting('GSL_ROOT_DIR', dirname(includeDir), 'The prefix of GSL.');
      finder.library('GSL_CBLAS_LIBRARY', 'gslcblas cblas', { hints });
      finder.library('GSL_LIBRARY_DEBUG', 'gsld gsl', { hints });
      finder.library('GSL_CBLAS_LIBRARY_DEBUG', 'gslcblasd cblasd gslcblas cblas', { hints });
    },
    complete(finder, includeDir, library) {
      const cblas = finder.value('GSL_CBLAS_LIBRARY');
      finder.set({ GSL_LIBRARIES: [library, cblas] });
      finder.importLibrary('GSL::gslcblas', cblas, { INTERFACE_INCLUDE_DIRECTORIES: includeDir });
    },
    properties: () => ({ INTERFACE_LINK_LIBRARIES: 'GSL::gslcblas' }),
  },
  HSPELL: { header: 'hspell.h', library: 'hspell', libraryVariable: 'HSPELL_LIBRARIES', targets: [] },
};
