// Packages that tsmake cannot use, though it can tell whether they are installed. An absent one needs no warning.

import type { Finder, Recipes } from './finder';

function hasQt(finder: Finder, major: string): boolean {
  const accept = (qmake: string): boolean =>
    finder.ask([qmake, '-query', 'QT_VERSION'])?.startsWith(`${major}.`) ?? false;
  const hints = finder.settings('QTDIR');
  const given = finder.value('QT_QMAKE_EXECUTABLE');
  if (given) return accept(given);
  finder.cx.setCache('QT_QMAKE_EXECUTABLE', 'NOTFOUND', 'FILEPATH', 'The qmake of the Qt to use.');
  return !!finder.locate('program', `qmake-qt${major} qmake${major} qmake`, { hints, suffixes: ['bin'], accept });
}

const header =
  (name: string, ...suffixes: string[]) =>
  (finder: Finder): boolean =>
    !!finder.locate('path', name, { suffixes });

const program =
  (names: string, roots?: string) =>
  (finder: Finder): boolean =>
    finder.settings(roots).length > 0 || !!finder.locate('program', names);

const onWindows = (finder: Finder): boolean => finder.cx.isTrue('WIN32');

const SIGNS: Readonly<Record<string, (finder: Finder) => boolean>> = {
  AVIFile: header('avifile.h', 'avifile/include', 'include/avifile'),
  Coin3D: header('Inventor/So.h'),
  EnvModules: program('lmod modulecmd', 'MODULESHOME'),
  GTK: header('gtk/gtk.h', 'gtk-1.2', 'gtk12'),
  HTMLHelp: onWindows,
  Ice: header('Ice/Ice.h'),
  Lua50: header('lua.h', 'lua50', 'lua5.0'),
  Matlab: program('matlab', 'Matlab_ROOT_DIR Matlab_ROOT'),
  MFC: onWindows,
  MPEG2: header('mpeg2dec/mpeg2.h'),
  OpenSP: header('OpenSP/ParserEventGeneratorKit.h'),
  Qt3: (finder) => hasQt(finder, '3'),
  Qt4: (finder) => hasQt(finder, '4'),
  QuickTime: header('QuickTime/QuickTime.h QuickTime.h'),
  SDL_sound: header('SDL_sound.h', 'SDL'),
  XMLRPC: program('xmlrpc-c-config'),
};

function reportMissing(finder: Finder): void {
  const { cx, name } = finder;
  if (SIGNS[name](finder)) {
    const advice = `A Find${name}.cmake in CMAKE_MODULE_PATH would be used.`;
    cx.warn(`${name} seems to be installed, but tsmake does not support it, so it counts as not found. ${advice}`);
  }
  finder.conclude(`${name}_SUPPORTED_INSTALLATION`);
}

export const UNSUPPORTED_RECIPES: Recipes = Object.fromEntries(Object.keys(SIGNS).map((name) => [name, reportMissing]));
