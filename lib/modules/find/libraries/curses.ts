// FindCurses: curses or ncurses, narrow or wide.

import type { Bytes } from '../../../base/bytes';
import { dirname } from '../../../base/paths';
import type { Finder } from '../finder';

/** Some systems keep ncurses' terminal functions in a library that must be named too. */
function extraLibrary(finder: Finder, library: Bytes, wide: Bytes): Bytes | undefined {
  const results = { cbreak: 'CURSES_NCURSES_HAS_CBREAK', nodelay: 'CURSES_NCURSES_HAS_NODELAY' };
  for (const [name, result] of Object.entries(results)) finder.startCheck('LibraryExists', [library, name, '', result]);
  if (Object.values(results).every((result) => finder.value(result))) return undefined;
  return finder.library('CURSES_EXTRA_LIBRARY', [`tinfo${wide}`, 'tinfo'], { hints: [dirname(library)] });
}

export function findCurses(finder: Finder): void {
  const { cx } = finder;
  const wide = cx.isTrue('CURSES_NEED_WIDE') ? 'w' : '';
  const name = `ncurses${wide}`;
  const plain = finder.library('CURSES_CURSES_LIBRARY', 'curses');
  const ncurses = finder.library('CURSES_NCURSES_LIBRARY', name);
  const usesNcurses = wide !== '' || cx.isTrue('CURSES_NEED_NCURSES') || (!!ncurses && !plain);
  if (usesNcurses && plain && finder.checkLanguage()) {
    finder.startCheck('LibraryExists', [plain, 'wsyncup', '', 'CURSES_CURSES_HAS_WSYNCUP']);
  }
  const library = usesNcurses ? ncurses : plain;
  const hints = [library && `${dirname(dirname(library))}/include`];
  const headers = usesNcurses ? [`${name}/ncurses.h`, `${name}/curses.h`, 'ncurses.h', 'curses.h'] : ['curses.h'];
  const includeDir = finder.path('CURSES_INCLUDE_PATH', headers, { hints });
  const extra = usesNcurses && library && finder.checkLanguage() ? extraLibrary(finder, library, wide) : undefined;
  const form = finder.library('CURSES_FORM_LIBRARY', `form${wide}`, { hints: [library && dirname(library)] });
  const present = {
    CURSES_H: 'curses.h',
    NCURSES_H: 'ncurses.h',
    NCURSES_NCURSES_H: `${name}/ncurses.h`,
    NCURSES_CURSES_H: `${name}/curses.h`,
  };
  for (const [key, header] of Object.entries(present)) {
    const [variable, file] = [`CURSES_HAVE_${key}`, `${includeDir}/${header}`];
    // The headers outside ncursesw's own folder may lack the wide functions.
    if (wide && !header.includes('/') && cx.files.exists(`${includeDir}/${name}`)) continue;
    if (cx.get(variable) === undefined) cx.set(variable, cx.files.exists(file) ? file : `${variable}-NOTFOUND`);
  }
  finder.pkgConfigHints('NCURSES', name);
  finder.set({
    CURSES_NEED_NCURSES: wide ? true : undefined,
    CURSES_USE_NCURSES: usesNcurses,
    CURSES_LIBRARY: finder.value('CURSES_LIBRARY') ?? library,
    FORM_LIBRARY: form,
    CURSES_INCLUDE_DIR: includeDir,
    CURSES_INCLUDE_DIRS: includeDir,
    CURSES_CFLAGS: finder.value('NCURSES_CFLAGS_OTHER'),
  });
  finder.set({ CURSES_LIBRARIES: [finder.value('CURSES_LIBRARY'), extra, form] });
  finder.conclude('CURSES_LIBRARY CURSES_INCLUDE_PATH');
}
