// wxWidgets, ImageMagick, Bullet, DevIL and Aspell.

import { type Bytes, upper } from '../../../base/bytes';
import { splitShellWords } from '../../../base/shell';
import { unique } from '../../../language/values/lists';
import type { Finder, Recipes } from '../finder';
import { valuesOf } from './compiler-flags';

function findWxWidgets(finder: Finder): void {
  const { cx, components } = finder;
  const names = [...finder.settings('WX_CONFIG'), 'wx-config', 'wx-config-3.2', 'wx-config-3.0'];
  const config = finder.program('wxWidgets_CONFIG_EXECUTABLE', names, {
    options: ['ONLY_CMAKE_FIND_ROOT_PATH'],
    visible: true,
  });
  finder.program('wxWidgets_wxrc_EXECUTABLE', [...finder.settings('WXRC_CMD'), 'wxrc'], { visible: true });
  if (config) cx.setCache('wxWidgets_USE_DEBUG', 'OFF', 'BOOL', 'Use the debug build of wxWidgets.');
  const builds = ['debug', 'static'].filter((build) => cx.isTrue(`wxWidgets_USE_${upper(build)}`));
  const selection = [...cx.list('wxWidgets_CONFIG_OPTIONS'), ...builds.map((build) => `--${build}=yes`)];
  const ask = (...args: readonly Bytes[]): Bytes[] =>
    splitShellWords((config && finder.ask([config, ...selection, ...args])) ?? '');
  const required = components.filter((component) => finder.isRequired(component));
  const optional = components.filter((component) => !required.includes(component));
  const libraries = ask('--libs', ...required, ...(optional.length > 0 ? ['--optional-libs', ...optional] : []));
  const flags = ask('--cxxflags');
  for (const component of components) {
    // wx-config lists a library for any name that it is given, and none for one that has become part of another.
    const flag = libraries.find((each) => each.startsWith('-l') && each.includes(`_${component}-`));
    const isThere = flag
      ? !!finder.locate('library', [flag.slice(2)], { hints: valuesOf(libraries, '-L') })
      : libraries.length > 0 &&
        (component === 'base' ||
          required.includes(component) ||
          libraries.some((each) => each.includes(`_${component}-`)));
    finder.set({ [`wxWidgets_${component}_FOUND`]: isThere });
  }
  const [version] = ask('--version');
  const [includeDirs, definitions, folders] = [valuesOf(flags, '-I'), valuesOf(flags, '-D'), valuesOf(libraries, '-L')];
  const options = flags.filter((flag) => !/^-[ID]/.test(flag));
  finder.set({ wxWidgets_VERSION: version, wxWidgets_VERSION_STRING: version, wxWidgets_USE_FILE: 'UsewxWidgets' });
  finder.set({ wxWidgets_INCLUDE_DIRS: includeDirs, wxWidgets_DEFINITIONS: definitions, wxWidgets_CXX_FLAGS: options });
  finder.set({ wxWidgets_LIBRARIES: libraries, wxWidgets_LIBRARY_DIRS: folders });
  finder.setVersionParts(version, 'wxWidgets_VERSION_MAJOR wxWidgets_VERSION_MINOR wxWidgets_VERSION_PATCH');
  if (!finder.conclude('wxWidgets_LIBRARIES wxWidgets_INCLUDE_DIRS', { handleComponents: true })) return;
  finder.importInterface('wxWidgets::wxWidgets', {
    INTERFACE_INCLUDE_DIRECTORIES: includeDirs,
    INTERFACE_COMPILE_DEFINITIONS: definitions,
    INTERFACE_COMPILE_OPTIONS: options,
    INTERFACE_LINK_DIRECTORIES: folders,
    INTERFACE_LINK_LIBRARIES: libraries,
  });
}

const MAGICK_LIBRARIES = ['Magick++', 'MagickWand', 'MagickCore'];

/** The names of ImageMagick's libraries and folders hold its version and build options, so pkg-config is asked. */
function findMagickLibrary(finder: Finder, component: Bytes): boolean {
  const { cx } = finder;
  const [asked, prefix] = [`PC_${component}`, `ImageMagick_${component}`];
  const { libraries } = finder.pkgConfigHints(asked, component);
  const library = finder.library(`${prefix}_LIBRARY`, [cx.list(`${asked}_LIBRARIES`)[0] ?? component], {
    hints: libraries,
  });
  const includeDirs = cx.list(`${asked}_INCLUDE_DIRS`).filter((folder) => folder.includes('Magick'));
  if (!library || includeDirs.length === 0) return false;
  const options = cx.list(`${asked}_CFLAGS_OTHER`);
  for (const [key, values] of Object.entries({
    INCLUDE_DIRS: includeDirs,
    LIBRARIES: [library],
    COMPILE_OPTIONS: options,
  })) {
    finder.set({
      [`${prefix}_${key}`]: values,
      [`ImageMagick_${key}`]: unique([...cx.list(`ImageMagick_${key}`), ...values]),
    });
  }
  finder.set({ ImageMagick_VERSION: finder.value('ImageMagick_VERSION') ?? finder.value(`${asked}_VERSION`) });
  finder.importLibrary(`ImageMagick::${component}`, library, {
    INTERFACE_INCLUDE_DIRECTORIES: includeDirs,
    INTERFACE_COMPILE_OPTIONS: options,
  });
  return true;
}

function findImageMagick(finder: Finder): void {
  const components = finder.components.length > 0 ? finder.components : ['mogrify'];
  const hints = [finder.path('ImageMagick_EXECUTABLE_DIR', 'mogrify', { suffixes: ['bin'], visible: true })];
  const required = components.flatMap((component) => {
    const isLibrary = MAGICK_LIBRARIES.includes(component);
    const variable = `ImageMagick_${component}_${isLibrary ? 'LIBRARY' : 'EXECUTABLE'}`;
    const program = isLibrary ? undefined : finder.program(variable, [component], { hints });
    const version = program && /ImageMagick ([0-9][-0-9.]*)/.exec(finder.ask([program, '-version']) ?? '')?.[1];
    finder.set({
      [`ImageMagick_${component}_FOUND`]: isLibrary ? findMagickLibrary(finder, component) : !!program,
      ImageMagick_VERSION: version,
    });
    return finder.components.length === 0 || finder.isRequired(component) ? variable : [];
  });
  for (const tool of ['composite', 'convert', 'import', 'mogrify', 'montage']) {
    const program = finder.cx.text(`ImageMagick_${tool}_EXECUTABLE`);
    finder.cx.setCache(`IMAGEMAGICK_${upper(tool)}_EXECUTABLE`, program, 'FILEPATH', 'An older name for the program.');
  }
  finder.set({ ImageMagick_VERSION_STRING: finder.value('ImageMagick_VERSION') });
  finder.conclude(required, { handleComponents: true });
}

const BULLET_LIBRARIES = {
  DYNAMICS: 'BulletDynamics',
  COLLISION: 'BulletCollision',
  MATH: 'LinearMath',
  SOFTBODY: 'BulletSoftBody',
};

function findBullet(finder: Finder): void {
  const where = { hints: finder.settings('BULLET_ROOT'), suffixes: ['include/bullet', 'bullet', 'lib'] };
  const includeDir = finder.path('BULLET_INCLUDE_DIR', 'btBulletCollisionCommon.h', { ...where, visible: true });
  const variables = Object.entries(BULLET_LIBRARIES).map(([key, name]) => {
    finder.library(`BULLET_${key}_LIBRARY`, name, where);
    finder.library(`BULLET_${key}_LIBRARY_DEBUG`, `${name}_Debug ${name}_d`, where);
    return `BULLET_${key}_LIBRARY`;
  });
  if (!finder.conclude([...variables, 'BULLET_INCLUDE_DIR'])) return;
  finder.set({
    BULLET_INCLUDE_DIRS: includeDir,
    BULLET_LIBRARIES: variables.map((variable) => finder.value(variable)),
  });
}

function findDevIl(finder: Finder): void {
  const includeDir = finder.path('IL_INCLUDE_DIR', 'il.h', { suffixes: ['IL'], visible: true });
  const layers = ['IL', 'ILU', 'ILUT'];
  const files = layers.map((name) => finder.library(`${name}_LIBRARIES`, name, { visible: true }));
  finder.set({
    DevIL_VERSION: finder.macroVersion(`${includeDir}/il.h`, 'IL_VERSION')?.split('').join('.'),
    DevIL_ILUT_FOUND: !!files[2],
  });
  const found = finder.conclude('IL_LIBRARIES ILU_LIBRARIES IL_INCLUDE_DIR');
  finder.set({ IL_FOUND: found });
  for (const [at, name] of layers.entries()) {
    const below = at > 0 ? `DevIL::${layers[at - 1]}` : undefined;
    const properties = {
      INTERFACE_INCLUDE_DIRECTORIES: below ? undefined : includeDir,
      INTERFACE_LINK_LIBRARIES: below,
    };
    if (found && files[at]) finder.importLibrary(`DevIL::${name}`, files[at], properties);
  }
}

function findAspell(finder: Finder): void {
  const components = finder.components.length > 0 ? finder.components : ['ASPELL', 'Executable'];
  const includeDir = finder.path('ASPELL_INCLUDE_DIR', 'aspell.h');
  const library = finder.library('ASPELL_LIBRARY', 'aspell aspell-15 libaspell-15 libaspell');
  const program = components.includes('Executable') ? finder.program('ASPELL_EXECUTABLE', 'aspell') : undefined;
  const version = program && /Aspell ([0-9.]+)/.exec(finder.ask([program, '--version']) ?? '')?.[1];
  finder.set({
    ASPELL_ASPELL_FOUND: !!includeDir && !!library,
    ASPELL_Executable_FOUND: !!program,
    ASPELL_VERSION: version,
  });
  const required = finder.components.length > 0 ? [] : 'ASPELL_LIBRARY ASPELL_INCLUDE_DIR ASPELL_EXECUTABLE';
  if (!finder.conclude(required, { handleComponents: true })) return;
  finder.set({ ASPELL_INCLUDE_DIRS: includeDir, ASPELL_LIBRARIES: library });
  if (library) finder.importLibrary('ASPELL::ASPELL', library, { INTERFACE_INCLUDE_DIRECTORIES: includeDir });
  finder.importProgram('ASPELL::Executable', program);
}

export const TOOLKIT_RECIPES: Recipes = {
  ASPELL: findAspell,
  Bullet: findBullet,
  DevIL: findDevIl,
  ImageMagick: findImageMagick,
  wxWidgets: findWxWidgets,
};
