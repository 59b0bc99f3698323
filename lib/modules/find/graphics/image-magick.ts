// FindImageMagick: its programs, and its three libraries.

import { type Bytes, upper } from '../../../base/bytes';
import { unique } from '../../../language/values/lists';
import type { Finder } from '../finder';

const HEADERS: Readonly<Record<string, string>> = {
  'Magick++': 'Magick++.h',
  MagickWand: 'wand/MagickWand.h MagickWand/MagickWand.h',
  MagickCore: 'magick/MagickCore.h MagickCore/MagickCore.h',
};
const USUAL_PROGRAMS = ['convert', 'mogrify', 'import', 'montage', 'composite'];

/** The name of a library holds the release and the depth of its pixels. */
const DEPTHS = ['64', '32', '16', '8'].flatMap((bits) => [`Q${bits}`, `Q${bits}HDRI`]);
const TAGS = ['', '-6', '-7', ...['-', '-6.', '-7.'].flatMap((release) => DEPTHS.map((depth) => release + depth))];

function findLibrary(finder: Finder, component: Bytes): boolean {
  const { cx } = finder;
  const [asked, prefix] = [`PC_${component}`, `ImageMagick_${component}`];
  const hinted = finder.pkgConfigHints(asked, component);
  const where = { hints: hinted.includes, suffixes: ['ImageMagick', 'ImageMagick-6', 'ImageMagick-7'], visible: true };
  const includeDir = finder.path(`${prefix}_INCLUDE_DIR`, HEADERS[component], where);
  const configDir = finder.path(
    `${prefix}_ARCH_INCLUDE_DIR`,
    'magick/magick-baseconfig.h MagickCore/magick-baseconfig.h',
    where,
  );
  const names = [...cx.list(`${asked}_LIBRARIES`).slice(0, 1), ...TAGS.map((tag) => component + tag)];
  const library = finder.library(`${prefix}_LIBRARY`, names, { hints: hinted.libraries, visible: true });
  if (!library || !includeDir) return false;
  const [includeDirs, options] = [unique([includeDir, configDir ?? includeDir]), cx.list(`${asked}_CFLAGS_OTHER`)];
  finder.set({
    [`${prefix}_INCLUDE_DIRS`]: includeDirs,
    [`${prefix}_LIBRARIES`]: library,
    [`${prefix}_COMPILE_OPTIONS`]: options,
    ImageMagick_INCLUDE_DIRS: unique([...cx.list('ImageMagick_INCLUDE_DIRS'), ...includeDirs]),
    ImageMagick_LIBRARIES: [...cx.list('ImageMagick_LIBRARIES'), library],
    ImageMagick_COMPILE_OPTIONS: [...cx.list('ImageMagick_COMPILE_OPTIONS'), ...options],
  });
  finder.importLibrary(`ImageMagick::${component}`, library, {
    INTERFACE_INCLUDE_DIRECTORIES: includeDirs,
    INTERFACE_COMPILE_OPTIONS: options,
  });
  return true;
}

function readVersion(finder: Finder): Bytes | undefined {
  const program = finder.value('ImageMagick_mogrify_EXECUTABLE');
  if (program) return /ImageMagick ([0-9][-0-9.]*)/.exec(finder.askVersion([program, '-version']) ?? '')?.[1];
  const headers = finder
    .folders('ImageMagick_INCLUDE_DIRS')
    .flatMap((folder) => [`${folder}/magick/version.h`, `${folder}/MagickCore/version.h`]);
  const header = headers.find((file) => finder.cx.files.isFile(file)) ?? '';
  const release = finder.macroVersion(header, 'MagickLibVersionText');
  return release && release + (finder.extract(header, /define MagickLibAddendum +"(.*)"/) ?? '');
}

export function findImageMagick(finder: Finder): void {
  const { cx } = finder;
  const folder = finder.path('ImageMagick_EXECUTABLE_DIR', 'mogrify', { suffixes: ['bin'], visible: true });
  const isLibrary = (component: Bytes): boolean => Object.hasOwn(HEADERS, component);
  const variableOf = (component: Bytes): Bytes =>
    `ImageMagick_${component}_${isLibrary(component) ? 'LIBRARY' : 'EXECUTABLE'}`;
  finder.setEach('ImageMagick_INCLUDE_DIRS ImageMagick_LIBRARIES ImageMagick_COMPILE_OPTIONS', '');
  for (const component of unique([...finder.components, ...USUAL_PROGRAMS])) {
    const file = `${folder}/${component}`;
    if (!isLibrary(component) && cx.files.isFile(file))
      finder.set({ [variableOf(component)]: finder.value(variableOf(component)) ?? file });
    const isFound = isLibrary(component) ? findLibrary(finder, component) : cx.isTrue(variableOf(component));
    finder.set({ [`ImageMagick_${component}_FOUND`]: isFound });
  }
  const olderNames = USUAL_PROGRAMS.map((name) => [`IMAGEMAGICK_${upper(name)}_EXECUTABLE`, variableOf(name)]);
  for (const [older, variable] of [...olderNames, ['IMAGEMAGICK_BINARY_PATH', 'ImageMagick_EXECUTABLE_DIR']]) {
    cx.setCache(
      older,
      cx.text(variable),
      variable.endsWith('DIR') ? 'PATH' : 'FILEPATH',
      `An older name for ${variable}.`,
    );
    cx.markAdvanced(older);
  }
  finder.setEach('ImageMagick_VERSION ImageMagick_VERSION_STRING', readVersion(finder));
  const required = [...finder.wanted(USUAL_PROGRAMS)].flatMap(([component, isRequired]) =>
    isRequired ? component : [],
  );
  const headers = required.filter(isLibrary).map((component) => `ImageMagick_${component}_INCLUDE_DIR`);
  finder.conclude([...required.map(variableOf), ...headers]);
}
