// Libraries for images, fonts and sound.

import type { Bytes } from '../../../base/bytes';
import { dirname } from '../../../base/paths';
import type { Finder } from '../finder';
import type { LibraryRow, LibraryRows } from '../library-engine';

const PNG_VERSIONS = ['', '18', '17', '16', '15', '14', '12'];

function mpeg(name: Bytes, dependencies: (finder: Finder) => Bytes[]): LibraryRow {
  return {
    header: 'mpeg2.h mpeg2dec/mpeg2.h',
    library: 'mpeg2',
    libraryVariable: `${name}_mpeg2_LIBRARY`,
    results: [],
    targets: [],
    inspect: (finder) => finder.library(`${name}_vo_LIBRARY`, 'vo'),
    complete: (finder, _includeDir, library) =>
      finder.set({ [`${name}_LIBRARIES`]: [library, finder.value(`${name}_vo_LIBRARY`), ...dependencies(finder)] }),
  };
}

/** Serves FindTIFF's names from the package file that libtiff installs. */
function useTiffPackage(finder: Finder): boolean {
  if (!finder.loadsOwnFile('Tiff')) return false;
  const target = ['TIFF::tiff', 'Tiff::tiff'].map((name) => finder.cx.directory.findTarget(name)).find((each) => each);
  if (!target) return false;
  const includeDirs = target.properties.get('INTERFACE_INCLUDE_DIRECTORIES');
  const version = finder.value('Tiff_VERSION');
  finder.set({ TIFF_INCLUDE_DIR: includeDirs, TIFF_INCLUDE_DIRS: includeDirs, TIFF_LIBRARIES: target.name });
  finder.set({ TIFF_VERSION: version, TIFF_VERSION_STRING: version });
  const cxx = ['TIFF::tiffxx', 'Tiff::tiffxx'].find((name) => finder.cx.hasTarget(name));
  if (finder.components.includes('CXX')) finder.set({ TIFF_CXX_FOUND: !!cxx, TIFF_LIBRARIES: [target.name, cxx] });
  if (!finder.conclude('Tiff_CONFIG', { handleComponents: true })) return true;
  finder.importInterface('TIFF::TIFF', { INTERFACE_LINK_LIBRARIES: target.name });
  if (cxx) finder.importInterface('TIFF::CXX', { INTERFACE_LINK_LIBRARIES: cxx });
  return true;
}

export const MEDIA_LIBRARIES: LibraryRows = {
  PNG: {
    header: 'png.h',
    headerVariable: 'PNG_PNG_INCLUDE_DIR',
    headerSuffixes: PNG_VERSIONS.map((version) => `include/libpng${version}`),
    library: PNG_VERSIONS.flatMap((version) => [`png${version}`, `libpng${version}`, `libpng${version}_static`]),
    debugLibrary: PNG_VERSIONS.flatMap((version) => [`png${version}d`, `libpng${version}d`]),
    version: ['png.h', 'PNG_LIBPNG_VER_STRING'],
    versionAliases: 'PNG_VERSION_STRING',
    prepare: (finder) => !finder.dependency('ZLIB') && !finder.conclude('PNG_LIBRARY PNG_PNG_INCLUDE_DIR ZLIB_FOUND'),
    complete(finder, includeDir, library) {
      const includeDirs = [includeDir, finder.value('ZLIB_INCLUDE_DIR')];
      finder.set({ PNG_INCLUDE_DIRS: includeDirs, PNG_INCLUDE_DIR: includeDirs });
      finder.set({ PNG_LIBRARIES: [library, finder.value('ZLIB_LIBRARY'), library.endsWith('.a') ? 'm' : undefined] });
    },
    properties: (finder) => ({
      INTERFACE_LINK_LIBRARIES: ['ZLIB::ZLIB', finder.cx.text('PNG_LIBRARY').endsWith('.a') ? 'm' : undefined],
    }),
  },
  JPEG: {
    header: 'jpeglib.h',
    library: 'jpeg jpeg-static libjpeg libjpeg-static',
    debugLibrary: 'jpegd jpeg-staticd libjpegd libjpeg-staticd',
    inspect(finder, includeDir) {
      if (!includeDir) return;
      const architecture = finder.cx.text('CMAKE_LIBRARY_ARCHITECTURE');
      const headers = ['jpeglib.h', 'jconfig.h', 'jconfig-64.h', `${architecture}/jconfig.h`];
      const versions = headers.map((header) => finder.macroVersion(`${includeDir}/${header}`, 'JPEG_LIB_VERSION'));
      finder.set({ JPEG_VERSION: versions.find((version) => version) });
    },
  },
  TIFF: {
    header: 'tiff.h',
    library: 'tiff libtiff tiff3 libtiff3',
    debugLibrary: 'tiffd libtiffd tiff3d libtiff3d',
    version: ['tiffvers.h', /TIFFLIB_VERSION_STR[ \t]+"LIBTIFF, Version ([0-9.]+)/],
    versionAliases: 'TIFF_VERSION_STRING',
    hasComponents: true,
    prepare: useTiffPackage,
    inspect(finder) {
      if (!finder.components.includes('CXX')) return;
      finder.set({ TIFF_CXX_FOUND: finder.libraryPair('TIFFXX', 'tiffxx', 'tiffxxd') !== undefined });
    },
    complete(finder, includeDir, library) {
      if (finder.value('TIFF_CXX_FOUND')) finder.set({ TIFF_LIBRARIES: [library, finder.value('TIFFXX_LIBRARY')] });
      finder.importPair('TIFF::CXX', 'TIFFXX', {
        INTERFACE_INCLUDE_DIRECTORIES: includeDir,
        INTERFACE_LINK_LIBRARIES: 'TIFF::TIFF',
      });
    },
  },
  GIF: {
    header: 'gif_lib.h',
    library: 'gif libgif ungif libungif giflib giflib4',
    roots: '$GIF_DIR',
    version: ['gif_lib.h', 'GIFLIB_MAJOR GIFLIB_MINOR GIFLIB_RELEASE'],
  },
  Jasper: {
    header: 'jasper/jasper.h',
    library: 'jasper libjasper',
    libraryVariable: 'JASPER_LIBRARIES',
    debugLibrary: 'jasperd',
    version: ['jasper/jas_config.h', 'JAS_VERSION'],
    versionAliases: 'JASPER_VERSION_STRING',
    inspect: (finder) => finder.dependency('JPEG', 'QUIET'),
    complete(finder) {
      const sought = finder.value('JASPER_LIBRARY');
      if (sought) finder.set({ JASPER_LIBRARIES: [sought, finder.value('JPEG_LIBRARIES')] });
    },
  },
  Freetype: {
    header: 'freetype/config/ftheader.h config/ftheader.h',
    headerVariable: 'FREETYPE_INCLUDE_DIR_freetype2',
    headerSuffixes: 'include/freetype2 freetype2',
    library: 'freetype libfreetype freetype219',
    debugLibrary: 'freetyped libfreetyped freetype219d',
    roots: '$FREETYPE_DIR',
    version: ['freetype/freetype.h freetype.h', 'FREETYPE_MAJOR FREETYPE_MINOR FREETYPE_PATCH'],
    versionAliases: 'FREETYPE_VERSION_STRING',
    required: 'FREETYPE_INCLUDE_DIR_ft2build',
    onlyByConfiguration: true,
    inspect(finder, includeDir) {
      const hints = includeDir ? [includeDir, dirname(includeDir)] : [];
      finder.path('FREETYPE_INCLUDE_DIR_ft2build', 'ft2build.h', { hints, suffixes: ['freetype2'] });
    },
    complete: (finder, includeDir) =>
      finder.set({ FREETYPE_INCLUDE_DIRS: [...new Set([finder.value('FREETYPE_INCLUDE_DIR_ft2build'), includeDir])] }),
  },
  Fontconfig: {
    prefix: 'Fontconfig',
    header: 'fontconfig/fontconfig.h',
    library: 'fontconfig',
    pkgConfig: ['PKG_FONTCONFIG', 'fontconfig'],
    definitions: 'Fontconfig_COMPILE_OPTIONS',
    version: ['fontconfig/fontconfig.h', 'FC_MAJOR FC_MINOR FC_REVISION'],
  },
  ALSA: {
    header: 'alsa/asoundlib.h',
    library: 'asound',
    version: ['alsa/version.h', 'SND_LIB_VERSION_STR'],
    versionAliases: 'ALSA_VERSION_STRING',
  },
  OpenAL: {
    header: 'al.h',
    headerSuffixes: 'include/AL include/OpenAL AL OpenAL',
    library: 'OpenAL al openal OpenAL32',
    roots: '$OPENALDIR',
    results: [],
  },
  MPEG: mpeg('MPEG', () => []),
  MPEG2: mpeg('MPEG2', (finder) => (finder.dependency('SDL') ? finder.cx.list('SDL_LIBRARY') : [])),
  Coin3D: {
    header: 'Inventor/So.h',
    headerVariable: 'COIN3D_INCLUDE_DIRS',
    library: 'Coin',
    libraryVariable: 'COIN3D_LIBRARIES',
    targets: [],
  },
};
