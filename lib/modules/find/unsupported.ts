// Modules that tsmake does not have: those for obsolete software, and those for other systems.

import { FatalError } from '../../diagnostics/errors';
import { BORROWING_ADVICE, borrowedModule } from '../../model/module-path';
import type { Finder, Recipes } from './finder';

/** Whether the software seems to be installed. */
type Sign = (finder: Finder) => boolean;

const qt =
  (...majors: string[]): Sign =>
  (finder) => {
    const accept = (qmake: string): boolean => majors.includes(finder.ask([qmake, '-query', 'QT_VERSION'])?.[0] ?? '');
    const given = finder.value('QT_QMAKE_EXECUTABLE');
    if (given) return accept(given);
    finder.cx.setCache('QT_QMAKE_EXECUTABLE', 'NOTFOUND', 'FILEPATH', 'The qmake of the Qt to use.');
    const names = [...majors.flatMap((major) => [`qmake-qt${major}`, `qmake${major}`]), 'qmake'];
    return !!finder.locate('program', names, { hints: finder.folders('$QTDIR'), suffixes: ['bin'], accept });
  };

const header =
  (name: string, ...suffixes: string[]): Sign =>
  (finder) =>
    !!finder.locate('path', name, { suffixes });

const program =
  (names: string): Sign =>
  (finder) =>
    !!finder.locate('program', names);

const OBSOLETE: Readonly<Record<string, Sign>> = {
  AVIFile: header('avifile.h', 'avifile/include', 'include/avifile'),
  CABLE: program('cable'),
  Dart: (finder) => finder.folders('DART_ROOT $DART_ROOT').length > 0,
  FLTK2: header('fltk/run.h'),
  GCCXML: program('gccxml'),
  GTK: header('gtk-1.2/gtk/gtk.h gtk12/gtk/gtk.h'),
  KDE3: program('kde-config'),
  KDE4: program('kde4-config'),
  Lua50: header('lua50/lua.h lua5.0/lua.h'),
  PHP4: program('php4'),
  Qt: qt('4', '3'),
  Qt3: qt('3'),
  Qt4: qt('4'),
  QuickTime: header('QuickTime/QuickTime.h QuickTime.h'),
  wxWindows: header('wx/wx.h', 'wx-2.4', 'wx-2.6'),
};

/** These exist only on Windows or macOS hosts, on which tsmake does not run. */
const ELSEWHERE = ['Cygwin', 'HTMLHelp', 'MFC', 'Msys', 'XCTest'];

/** Where the software is absent, a project that can do without it goes on as it would with CMake. */
function refuse(finder: Finder): void {
  const { cx, name } = finder;
  const borrowed = borrowedModule(cx, `Find${name}`);
  const reason = `tsmake does not have the obsolete module Find${name}.`;
  if (borrowed) cx.include(borrowed);
  else if (!OBSOLETE[name](finder)) finder.conclude(`${name}_INSTALLATION`, { reason });
  else {
    const without = `To build without ${name}, pass -DCMAKE_DISABLE_FIND_PACKAGE_${name}=ON.`;
    throw new FatalError(`${reason} ${name} seems to be installed.\n${BORROWING_ADVICE} ${without}`);
  }
}

export const UNSUPPORTED_RECIPES: Recipes = Object.fromEntries([
  ...Object.keys(OBSOLETE).map((name) => [name, refuse]),
  ...ELSEWHERE.map((name) => [name, (finder: Finder) => finder.conclude(`${name}_INSTALLATION`)]),
]);
