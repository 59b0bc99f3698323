// SDL 1 and its companions.

import { type Bytes, upper } from '../../../base/bytes';
import type { Finder } from '../finder';
import type { LibraryRow, LibraryRows } from '../library-engine';

const HEADER_FOLDERS = ['SDL', 'SDL12', 'SDL11'].flatMap((folder) => [folder, `include/${folder}`]);

export function findSdl(finder: Finder): void {
  const { cx } = finder;
  const hints = finder.folders('$SDLDIR');
  const where = { hints, suffixes: ['lib'], visible: true };
  const includeDir = finder.path('SDL_INCLUDE_DIR', 'SDL.h', { ...where, suffixes: [...HEADER_FOLDERS, 'include'] });
  const library = finder.library('SDL_LIBRARY_TEMP', 'SDL SDL-1.1', where);
  const main = cx.isTrue('SDL_BUILDING_LIBRARY')
    ? undefined
    : finder.library('SDLMAIN_LIBRARY', 'SDLmain SDLmain-1.1', where);
  finder.dependency('Threads');
  if (library && !cx.isTrue('SDL_LIBRARY')) {
    const libraries = [main ?? [], library, cx.list('CMAKE_THREAD_LIBS_INIT')].flat().join(';');
    cx.setCache('SDL_LIBRARY', libraries, 'STRING', 'What to link for SDL.');
    cx.setCache('SDL_LIBRARY_TEMP', libraries, 'INTERNAL', '');
  }
  const version = finder.macroVersion(
    `${includeDir}/SDL_version.h`,
    'SDL_MAJOR_VERSION SDL_MINOR_VERSION SDL_PATCHLEVEL',
  );
  finder.setVersion('SDL', version);
  finder.set({ SDL_VERSION_STRING: version });
  if (!finder.conclude('SDL_LIBRARY SDL_INCLUDE_DIR')) return;
  finder.set({ SDL_INCLUDE_DIRS: includeDir, SDL_LIBRARIES: cx.text('SDL_LIBRARY') });
  finder.importInterface('SDL::SDL', {
    INTERFACE_INCLUDE_DIRECTORIES: includeDir,
    INTERFACE_LINK_LIBRARIES: cx.text('SDL_LIBRARY'),
  });
}

function companion(part: Bytes): LibraryRow {
  const [prefix, oldPrefix] = [`SDL_${upper(part)}`, `SDL${upper(part)}`];
  return {
    prefix,
    header: `SDL_${part}.h`,
    headerSuffixes: HEADER_FOLDERS,
    library: `SDL_${part}`,
    roots: `$${oldPrefix}DIR $SDLDIR`,
    version: [`SDL_${part}.h`, `${prefix}_MAJOR_VERSION ${prefix}_MINOR_VERSION ${prefix}_PATCHLEVEL`],
    versionAliases: `${prefix}_VERSION_STRING`,
    targets: [],
    complete: (finder, includeDir, library) =>
      finder.set({
        [`${oldPrefix}_FOUND`]: true,
        [`${oldPrefix}_INCLUDE_DIR`]: includeDir,
        [`${oldPrefix}_LIBRARY`]: library,
      }),
  };
}

/** The decoders that a static SDL_sound may need, by the name of each one's variable. */
const DECODERS = {
  MIKMOD: 'mikmod',
  MODPLUG: 'modplug',
  VORBIS: 'vorbisfile vorbis',
  SMPEG: 'smpeg',
  FLAC: 'FLAC',
  SPEEX: 'speex',
  OGG: 'ogg',
};

export const SDL_COMPANIONS: LibraryRows = {
  ...Object.fromEntries(['image', 'mixer', 'net', 'ttf'].map((part) => [`SDL_${part}`, companion(part)])),
  SDL_gfx: {
    ...companion('gfx'),
    header: 'SDL_gfxPrimitives.h',
    headerVariable: 'SDL_GFX_INCLUDE_DIRS',
    libraryVariable: 'SDL_GFX_LIBRARIES',
    version: ['SDL_gfxPrimitives.h', 'SDL_GFXPRIMITIVES_MAJOR SDL_GFXPRIMITIVES_MINOR SDL_GFXPRIMITIVES_MICRO'],
    visible: true,
    complete: (finder, includeDir, library) =>
      finder.importInterface('SDL::SDL_gfx', {
        INTERFACE_INCLUDE_DIRECTORIES: includeDir,
        INTERFACE_LINK_LIBRARIES: library,
      }),
  },
  SDL_sound: {
    ...companion('sound'),
    version: ['SDL_sound.h', 'SOUND_VER_MAJOR SOUND_VER_MINOR SOUND_VER_PATCH'],
    results: [],
    visible: true,
    complete(finder, _includeDir, library) {
      finder.setting('SDL_SOUND_EXTRAS', '', 'More to link for SDL_sound.');
      if (!finder.value('SDL_FOUND')) return;
      const where = { hints: finder.folders('$SDLSOUNDDIR $SDLDIR'), suffixes: ['lib'] };
      const needs = library.endsWith('.a') ? Object.entries(DECODERS) : [];
      const decoders = needs.map(([key, names]) => finder.library(`${key}_LIBRARY`, names, where));
      finder.set({ SDL_SOUND_LIBRARIES: [finder.value('SDL_SOUND_EXTRAS'), library, ...decoders] });
    },
  },
};
