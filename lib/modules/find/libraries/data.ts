// Libraries for XML, databases and other data.

import type { Bytes } from '../../../base/bytes';
import { dirname } from '../../../base/paths';
import { unique } from '../../../language/values/lists';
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
    staticSwitch: 'EXPAT_USE_STATIC_LIBS',
    onlyByConfiguration: true,
    properties: (finder) => ({ INTERFACE_COMPILE_DEFINITIONS: finder.value('EXPAT_USE_STATIC_LIBS') && 'XML_STATIC' }),
  },
  LibXml2: {
    header: 'libxml/xpath.h',
    headerSuffixes: 'libxml2',
    library: 'xml2 libxml2 libxml2_a',
    acceptsLibraries: true,
    staticSwitch: 'LibXml2_USE_STATIC_LIBS',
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
    results: ['LIBRARIES'],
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
    library: 'xerces-c xerces-c_3 xerces-c-3.3 xerces-c-3.2',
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
    complete: (finder, includeDir, library) =>
      finder.set({
        XalanC_INCLUDE_DIRS: unique([includeDir, finder.value('XercesC_INCLUDE_DIRS')]),
        XalanC_LIBRARIES: [library, finder.value('XercesC_LIBRARIES')],
      }),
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
    roots: 'PostgreSQL_ROOT $PostgreSQL_ROOT',
    version: ['pg_config.h', 'PG_VERSION'],
    versionAliases: 'PostgreSQL_VERSION_STRING',
    hasComponents: true,
    inspect(finder) {
      const suffixes = POSTGRESQL_INCLUDES.flatMap((suffix) => [suffix, `${suffix}/server`]);
      const types = finder.path('PostgreSQL_TYPE_INCLUDE_DIR', 'catalog/pg_type.h', {
        hints: finder.folders('PostgreSQL_ROOT $PostgreSQL_ROOT'),
        suffixes: [...suffixes, 'include/server'],
      });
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
    configScript: ['ODBC_CONFIG', 'odbc_config iodbc-config'],
  },
  GDAL: {
    header: 'gdal.h',
    headerSuffixes: 'include/gdal gdal',
    library: (finder) => [
      'gdal',
      ...finder.cx.list('GDAL_ADDITIONAL_LIBRARY_VERSIONS').map((each) => `gdal${each.replaceAll('.', '')}`),
      'gdal_i',
    ],
    roots: '$GDAL_DIR $GDAL_ROOT',
    configScript: ['GDAL_CONFIG', 'gdal-config', 'FindGDAL_SKIP_GDAL_CONFIG'],
    version: ['gdal_version.h', 'GDAL_VERSION_MAJOR GDAL_VERSION_MINOR GDAL_VERSION_REV'],
  },
  OpenSP: {
    prefix: 'OpenSP',
    header: 'ParserEventGeneratorKit.h',
    headerSuffixes: 'OpenSP opensp',
    library: 'osp opensp sp133',
    debugLibrary: 'ospd openspd sp133d',
    pkgConfig: ['PC_OpenSP', 'opensp'],
    version: ['config.h', 'SP_VERSION'],
    versionParts: 'OpenSP_VERSION_MAJOR OpenSP_VERSION_MINOR OpenSP_VERSION_PATCH',
    complete(finder, includeDir) {
      const isDefined = finder.extract(`${includeDir}/config.h`, /^#[ \t]*define[ \t]+(SP_MULTI_BYTE)\b/m);
      finder.cx.setCache('OpenSP_MULTI_BYTE', isDefined ? '1' : '', 'INTERNAL', 'Whether OpenSP has wide characters.');
    },
  },
  HSPELL: {
    header: 'hspell.h',
    library: 'hspell',
    libraryVariable: 'HSPELL_LIBRARIES',
    version: ['hspell.h', 'HSPELL_VERSION_MAJOR HSPELL_VERSION_MINOR'],
    versionAliases: 'HSPELL_VERSION_STRING',
    versionParts: 'HSPELL_VERSION_MAJOR HSPELL_VERSION_MINOR',
    results: [],
    targets: [],
  },
};
