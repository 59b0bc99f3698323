// FindGTK2: the toolkit, its C++ bindings and Glade, with the libraries that they are built on, each with a target.

import { type Bytes, upper } from '../../../base/bytes';
import { UserError } from '../../../diagnostics/errors';
import { unique } from '../../../language/values/lists';
import { type Finder, listNames } from '../finder';

/** A second header is a generated one, which lies beside the libraries. Among the needs, `fonts` is for headers only. */
type Part = readonly [library: Bytes, headers: string, needs: string];

const BASE = 'gobject glib';
const TEXT = 'giomm cairomm gio pangocairo cairo fonts';

/** The parts of each component, after those that they need. The last is the component's own. */
const COMPONENTS: Readonly<Record<string, Readonly<Record<string, Part>>>> = {
  gtk: {
    glib: ['glib-2.0', 'glib.h glibconfig.h', ''],
    gobject: ['gobject-2.0', 'glib-object.h', 'glib'],
    atk: ['atk-1.0', 'atk/atk.h', BASE],
    gio: ['gio-2.0', '', BASE],
    gthread: ['gthread-2.0', '', 'glib'],
    gmodule: ['gmodule-2.0', '', 'glib'],
    gdk_pixbuf: ['gdk_pixbuf-2.0', 'gdk-pixbuf/gdk-pixbuf.h', BASE],
    cairo: ['cairo', 'cairo.h', ''],
    harfbuzz: ['harfbuzz', 'hb.h', ''],
    pango: ['pango-1.0', 'pango/pango.h', `${BASE} harfbuzz`],
    pangocairo: ['pangocairo-1.0', '', `pango cairo ${BASE}`],
    pangoft2: ['pangoft2-1.0', '', `pango ${BASE} fonts`],
    pangoxft: ['pangoxft-1.0', '', `pangoft2 pango ${BASE} fonts`],
    gdk: ['gdk-x11-2.0', 'gdk/gdk.h gdkconfig.h', `pango gdk_pixbuf ${BASE} pangocairo cairo`],
    gtk: ['gtk-x11-2.0', 'gtk/gtk.h', `gdk atk pangoft2 pango gdk_pixbuf gthread ${BASE} gio pangocairo cairo`],
  },
  gtkmm: {
    'sigc++': ['sigc-2.0', 'sigc++/sigc++.h sigc++config.h', ''],
    glibmm: ['glibmm-2.4', 'glibmm.h glibmmconfig.h', 'gobject sigc++ glib'],
    giomm: ['giomm-2.4', 'giomm.h giommconfig.h', 'gio glibmm gobject sigc++ glib'],
    atkmm: ['atkmm-1.6', 'atkmm.h atkmmconfig.h', 'atk glibmm gobject sigc++ glib'],
    cairomm: ['cairomm-1.0', 'cairomm/cairomm.h cairommconfig.h', 'cairo sigc++ fonts'],
    pangomm: ['pangomm-1.4', 'pangomm.h pangommconfig.h', `glibmm sigc++ pango ${BASE} cairomm pangocairo cairo fonts`],
    gdkmm: [
      'gdkmm-2.4',
      'gdkmm.h gdkmmconfig.h',
      `pangomm gtk glibmm sigc++ gdk atk pangoft2 gdk_pixbuf pango ${BASE} ${TEXT}`,
    ],
    gtkmm: [
      'gtkmm-2.4',
      'gtkmm.h gtkmmconfig.h',
      `atkmm gdkmm pangomm gtk glibmm sigc++ gdk atk pangoft2 gdk_pixbuf pango gthread ${BASE} ${TEXT}`,
    ],
  },
  glade: { glade: ['glade-2.0', 'glade/glade.h', `gtk gdk atk gio pangoft2 gdk_pixbuf pango ${BASE} fonts`] },
  glademm: { glademm: ['glademm-2.4', 'libglademm.h libglademmconfig.h', 'gtkmm glade fonts'] },
};

const FOLDERS = `glib-2.0 gtk-2.0 gdk-pixbuf-2.0 atk-1.0 pango-1.0 cairo harfbuzz sigc++-2.0 glibmm-2.4 giomm-2.4 atkmm-1.6
  cairomm-1.0 pangomm-1.4 gdkmm-2.4 gtkmm-2.4 libglade-2.0 libglademm-2.4`;
const FEATURES_OF_SIGC =
  'alias_templates auto_type decltype deleted_functions noexcept nullptr right_angle_brackets rvalue_references variadic_templates';

function findHeader(finder: Finder, key: Bytes, header: Bytes): Bytes | undefined {
  const { cx } = finder;
  const prefixes = [...finder.folders('$GTKMM_BASEPATH CMAKE_PREFIX_PATH'), '/usr/local', '/usr'];
  const libraries = [`lib/${cx.text('CMAKE_LIBRARY_ARCHITECTURE')}`, 'lib64', 'lib', 'include'];
  return finder.path(`GTK2_${key}_INCLUDE_DIR`, [header], {
    paths: prefixes.flatMap((prefix) => libraries.map((folder) => `${prefix}/${folder}`)),
    suffixes: [
      ...listNames(FOLDERS).flatMap((folder) => [folder, `${folder}/include`]),
      ...cx.list('GTK2_ADDITIONAL_SUFFIXES'),
    ],
  });
}

export function findGtk2(finder: Finder): void {
  const { cx } = finder;
  const components = [...finder.wanted('gtk').keys()];
  const unknown = components.find((component) => !Object.hasOwn(COMPONENTS, component));
  if (unknown) throw new UserError(`GTK2 has no component ${unknown}, only ${Object.keys(COMPONENTS).join(', ')}.`);
  finder.dependency('Freetype', 'QUIET');
  const system = [findHeader(finder, 'FONTCONFIG', 'fontconfig/fontconfig.h'), findHeader(finder, 'X11', 'X11/Xlib.h')];
  const fonts = [...cx.list('FREETYPE_INCLUDE_DIRS'), ...system];
  const parts = components
    .flatMap((component) => Object.entries(COMPONENTS[component]))
    .map(([name, [library, headers, needs]]) => ({
      name,
      folders: listNames(headers).map((header, at) =>
        findHeader(finder, upper(name) + (at > 0 ? 'CONFIG' : ''), header),
      ),
      file: finder.libraryPair(`GTK2_${upper(name)}`, [library], [`${library}d`]),
      needs: listNames(needs),
    }))
    .filter(({ file }) => file);
  const macros = 'GTK_MAJOR_VERSION GTK_MINOR_VERSION GTK_MICRO_VERSION';
  const version = finder.macroVersion(`${cx.text('GTK2_GTK_INCLUDE_DIR')}/gtk/gtkversion.h`, macros);
  finder.set({ GTK2_VERSION: version });
  finder.setVersionParts(version, 'GTK2_MAJOR_VERSION GTK2_MINOR_VERSION GTK2_PATCH_VERSION');
  const own = components.flatMap((component) => [
    `GTK2_${upper(component)}_LIBRARY`,
    `GTK2_${upper(component)}_INCLUDE_DIR`,
  ]);
  const isFound = finder.conclude([
    ...own,
    ...(components.includes('gtk') ? ['GTK2_GLIBCONFIG_INCLUDE_DIR', 'GTK2_GDKCONFIG_INCLUDE_DIR'] : []),
  ]);
  finder.setEach(
    components.map((component) => `GTK2_${upper(component)}_FOUND`),
    isFound,
  );
  if (!isFound) return;

  for (const { name, folders, file, needs } of parts) {
    finder.importLibrary(`GTK2::${name}`, file, {
      INTERFACE_INCLUDE_DIRECTORIES: unique([...folders, ...(needs.includes('fonts') ? fonts : [])]),
      INTERFACE_LINK_LIBRARIES: needs.map((each) => `GTK2::${each}`).filter((target) => cx.hasTarget(target)),
      INTERFACE_COMPILE_FEATURES:
        name === 'sigc++' ? listNames(FEATURES_OF_SIGC).map((each) => `cxx_${each}`) : undefined,
    });
  }
  const targets = parts.map(({ name }) => `GTK2::${name}`);
  finder.set({
    GTK2_INCLUDE_DIRS: unique([...fonts, ...parts.flatMap(({ folders }) => folders)]),
    GTK2_LIBRARIES: cx.isTrue('GTK2_USE_IMPORTED_TARGETS') ? targets : parts.map(({ file }) => file),
    GTK2_TARGETS: targets,
    GTK2_DEFINITIONS: '',
  });
}
