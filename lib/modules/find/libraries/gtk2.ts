// FindGTK2: the toolkit and the libraries that it is built on, each with a target.

import { type Bytes, upper } from '../../../base/bytes';
import { UserError } from '../../../diagnostics/errors';
import { unique } from '../../../language/values/lists';
import { type Finder, listNames } from '../finder';

/** A header in each folder that is needed, by its variable's name. */
const HEADERS = {
  GLIB: 'glib.h',
  GLIBCONFIG: 'glibconfig.h',
  GOBJECT: 'glib-object.h',
  ATK: 'atk/atk.h',
  GDK_PIXBUF: 'gdk-pixbuf/gdk-pixbuf.h',
  CAIRO: 'cairo.h',
  PANGO: 'pango/pango.h',
  GDK: 'gdk/gdk.h',
  GDKCONFIG: 'gdkconfig.h',
  GTK: 'gtk/gtk.h',
};
const OPTIONAL_HEADERS = { FONTCONFIG: 'fontconfig/fontconfig.h', HARFBUZZ: 'hb.h', X11: 'X11/Xlib.h' };

/** Each library comes after those that it needs. */
const LIBRARIES = {
  glib: 'glib-2.0',
  gobject: 'gobject-2.0',
  atk: 'atk-1.0',
  gio: 'gio-2.0',
  gthread: 'gthread-2.0',
  gmodule: 'gmodule-2.0',
  gdk_pixbuf: 'gdk_pixbuf-2.0',
  cairo: 'cairo',
  harfbuzz: 'harfbuzz',
  pango: 'pango-1.0',
  pangocairo: 'pangocairo-1.0',
  pangoft2: 'pangoft2-1.0',
  pangoxft: 'pangoxft-1.0',
  gdk: 'gdk-x11-2.0',
  gtk: 'gtk-x11-2.0',
};

const SUFFIXES = listNames('glib-2.0 gtk-2.0 gdk-pixbuf-2.0 atk-1.0 pango-1.0 cairo harfbuzz');

export function findGtk2(finder: Finder): void {
  const { cx } = finder;
  const other = finder.components.find((component) => component !== 'gtk');
  // Generated headers lie beside the libraries.
  const libraryDirs = ['/usr/local/lib', `/usr/lib/${cx.text('CMAKE_LIBRARY_ARCHITECTURE')}`, '/usr/lib64', '/usr/lib'];
  const where = {
    paths: [...cx.list('CMAKE_PREFIX_PATH').map((prefix) => `${prefix}/lib`), ...libraryDirs],
    suffixes: [...SUFFIXES, 'glib-2.0/include', 'gtk-2.0/include', ...cx.list('GTK2_ADDITIONAL_SUFFIXES')],
  };
  const folders = Object.entries({ ...HEADERS, ...OPTIONAL_HEADERS }).flatMap(
    ([part, header]) => finder.path(`GTK2_${part}_INCLUDE_DIR`, header, where) ?? [],
  );
  if (finder.dependency('Freetype', 'QUIET')) folders.push(...cx.list('FREETYPE_INCLUDE_DIRS'));
  const files = Object.entries(LIBRARIES).flatMap(([part, name]): [Bytes, Bytes][] => {
    const file = finder.libraryPair(`GTK2_${upper(part)}`, name, `${name}d`);
    return file ? [[`GTK2::${part}`, file]] : [];
  });
  const macros = 'GTK_MAJOR_VERSION GTK_MINOR_VERSION GTK_MICRO_VERSION';
  const version = finder.macroVersion(`${cx.text('GTK2_GTK_INCLUDE_DIR')}/gtk/gtkversion.h`, macros);
  finder.set({ GTK2_VERSION: version });
  finder.setVersionParts(version, 'GTK2_MAJOR_VERSION GTK2_MINOR_VERSION GTK2_PATCH_VERSION');
  const required = ['GTK2_GTK_LIBRARY', 'GTK2_GDK_LIBRARY', 'GTK2_GLIB_LIBRARY'];
  if (!finder.conclude([...required, ...Object.keys(HEADERS).map((part) => `GTK2_${part}_INCLUDE_DIR`)])) return;
  if (other) throw new UserError(`tsmake's FindGTK2 does not support the component ${other}. Use pkg_check_modules().`);

  const targets = files.map(([target]) => target);
  for (const [at, [target, file]] of files.entries()) {
    const needs = targets.slice(0, at).reverse();
    finder.importLibrary(target, file, {
      INTERFACE_INCLUDE_DIRECTORIES: unique(folders),
      INTERFACE_LINK_LIBRARIES: needs,
    });
  }
  const libraries = cx.isTrue('GTK2_USE_IMPORTED_TARGETS') ? targets : files.map(([, file]) => file);
  finder.set({ GTK2_INCLUDE_DIRS: unique(folders), GTK2_LIBRARIES: libraries, GTK2_TARGETS: targets });
}
