// Compression and archive libraries.

import type { LibraryRows } from '../library-engine';

const LZMA_FUNCTIONS = {
  LIBLZMA_HAS_AUTO_DECODER: 'lzma_auto_decoder',
  LIBLZMA_HAS_EASY_ENCODER: 'lzma_easy_encoder',
  LIBLZMA_HAS_LZMA_PRESET: 'lzma_lzma_preset',
};

export const COMPRESSION_LIBRARIES: LibraryRows = {
  ZLIB: {
    header: 'zlib.h',
    library: 'z zlib zdll zlib1 zlibstatic zlibwapi zs',
    debugLibrary: 'zd zlibd zdlld zlibd1 zlib1d zlibstaticd',
    roots: 'ZLIB_ROOT',
    staticSwitch: 'ZLIB_USE_STATIC_LIBS',
    version: ['zlib.h', /^#define ZLIB_VERSION "([0-9.]*[0-9])/m],
    versionAliases: 'ZLIB_VERSION_STRING',
    versionParts: 'ZLIB_VERSION_MAJOR ZLIB_VERSION_MINOR ZLIB_VERSION_PATCH ZLIB_VERSION_TWEAK',
    onlyByConfiguration: true,
    inspect: (finder) =>
      finder.setVersionParts(finder.value('ZLIB_VERSION'), 'ZLIB_MAJOR_VERSION ZLIB_MINOR_VERSION ZLIB_PATCH_VERSION'),
  },
  BZip2: {
    header: 'bzlib.h',
    library: 'bz2 bzip2 libbz2 libbzip2',
    libraryVariable: 'BZIP2_LIBRARIES',
    debugLibrary: 'bz2d bzip2d libbz2d libbzip2d',
    version: ['bzlib.h', /libbzip2 version ([0-9][0-9.]*) of/],
    versionAliases: 'BZIP2_VERSION BZIP2_VERSION_STRING',
    onlyByConfiguration: true,
    complete(finder, includeDir, library) {
      if (!finder.checkLanguage()) return;
      const state = { CMAKE_REQUIRED_INCLUDES: includeDir, CMAKE_REQUIRED_LIBRARIES: library };
      finder.startCheck('SymbolExists', ['BZ2_bzCompressInit', 'bzlib.h', 'BZIP2_NEED_PREFIX'], state);
    },
  },
  LibLZMA: {
    header: 'lzma.h',
    library: 'lzma liblzma',
    debugLibrary: 'lzmad liblzmad',
    version: ['lzma/version.h', 'LZMA_VERSION_MAJOR LZMA_VERSION_MINOR LZMA_VERSION_PATCH'],
    versionAliases: 'LIBLZMA_VERSION LIBLZMA_VERSION_STRING',
    versionParts: 'LIBLZMA_VERSION_MAJOR LIBLZMA_VERSION_MINOR LIBLZMA_VERSION_PATCH',
    onlyByConfiguration: true,
    required: Object.keys(LZMA_FUNCTIONS),
    inspect(finder, _includeDir, library) {
      const file = finder.value('LIBLZMA_LIBRARY_RELEASE') ?? finder.value('LIBLZMA_LIBRARY_DEBUG') ?? library;
      if (!file) return;
      for (const [result, name] of Object.entries(LZMA_FUNCTIONS)) {
        finder.startCheck('LibraryExists', [file, name, '', result]);
      }
    },
  },
  LibArchive: {
    prefix: 'LibArchive',
    header: 'archive.h',
    library: 'archive libarchive',
    version: ['archive.h', /^#define[ \t]+ARCHIVE_VERSION_(?:ONLY_)?STRING[ \t]+"(?:libarchive )?([0-9.]+)/m],
  },
  PhysFS: {
    header: 'physfs.h',
    headerSuffixes: 'physfs',
    library: 'physfs',
    roots: '$PHYSFSDIR',
    results: [],
    targets: [],
    visible: true,
  },
};
