// FindX11: Xlib, XCB and their extensions.

import type { Bytes } from '../../../base/bytes';
import { dirname } from '../../../base/paths';
import { unique } from '../../../language/values/lists';
import { type Finder, listNames } from '../finder';

/** The library is absent where the part is only a header. */
type Part = readonly [header: Bytes, library?: Bytes, dependencies?: string];

const extension = (name: Bytes): Bytes => `X11/extensions/${name}.h`;

const XCB_EXTENSIONS = `composite damage dpms dri2 dri3 glx present randr record render res screensaver shape shm sync
  xf86dri xfixes xinerama xinput xkb xtest xv xvmc`;
const XCB_UTILITIES = 'cursor errors ewmh icccm image keysyms util xrm';

function parts(): Record<string, Part> {
  const xcb = (name: Bytes, header: Bytes): [Bytes, Part] => [`xcb_${name}`, [`xcb/${header}.h`, `xcb-${name}`, 'xcb']];
  return {
    X11: ['X11/X.h', 'X11'],
    ICE: ['X11/ICE/ICE.h', 'ICE'],
    SM: ['X11/SM/SM.h', 'SM'],
    Xaccessrules: [extension('XKBrules')],
    Xaccessstr: [extension('XKBstr')],
    Xau: ['X11/Xauth.h', 'Xau'],
    Xaw: ['X11/Xaw/Intrinsic.h X11/Xaw/XawInit.h', 'Xaw', 'Xext Xmu Xt Xpm X11'],
    Xcomposite: [extension('Xcomposite'), 'Xcomposite', 'X11'],
    Xcursor: ['X11/Xcursor/Xcursor.h', 'Xcursor', 'Xrender Xfixes X11'],
    Xdamage: [extension('Xdamage'), 'Xdamage', 'Xfixes X11'],
    Xdbe: [extension('Xdbe')],
    Xdmcp: ['X11/Xdmcp.h', 'Xdmcp'],
    Xext: [extension('Xext'), 'Xext', 'X11'],
    Xfixes: [extension('Xfixes'), 'Xfixes', 'X11'],
    Xft: ['X11/Xft/Xft.h', 'Xft', 'Xrender X11 Fontconfig::Fontconfig Freetype::Freetype'],
    Xi: [extension('XInput'), 'Xi', 'Xext X11'],
    Xinerama: [extension('Xinerama'), 'Xinerama', 'Xext X11'],
    Xkb: [extension('XKB')],
    Xkblib: ['X11/XKBlib.h'],
    Xlib: ['X11/Xlib.h'],
    Xmu: ['X11/Xmu/Xmu.h', 'Xmu', 'Xt Xext X11'],
    Xpm: ['X11/xpm.h', 'Xpm', 'X11'],
    Xpresent: [extension('Xpresent'), 'Xpresent', 'X11 Xext Xfixes Xrandr'],
    Xrandr: [extension('Xrandr'), 'Xrandr', 'Xrender Xext X11'],
    Xrender: [extension('Xrender'), 'Xrender', 'X11'],
    XRes: [extension('XRes'), 'XRes', 'Xext X11'],
    Xshape: [extension('shape')],
    XShm: [extension('XShm')],
    Xss: [extension('scrnsaver'), 'Xss', 'Xext X11'],
    XSync: [extension('sync')],
    Xt: ['X11/Intrinsic.h', 'Xt', 'ICE SM X11'],
    Xtst: [extension('XTest'), 'Xtst', 'Xi Xext X11'],
    Xutil: ['X11/Xutil.h'],
    Xv: [extension('Xvlib'), 'Xv', 'Xext X11'],
    Xxf86misc: [extension('xf86misc'), 'Xxf86misc', 'X11 Xext'],
    Xxf86vm: [extension('xf86vmode'), 'Xxf86vm', 'X11 Xext'],
    dpms: [extension('dpms')],
    xkbcommon: ['xkbcommon/xkbcommon.h', 'xkbcommon'],
    xkbcommon_X11: ['xkbcommon/xkbcommon-x11.h', 'xkbcommon-x11', 'X11 xkbcommon'],
    xkbfile: [extension('XKBfile'), 'xkbfile', 'X11'],
    xcb: ['xcb/xcb.h', 'xcb'],
    X11_xcb: ['X11/Xlib-xcb.h', 'X11-xcb', 'xcb X11'],
    xcb_render_util: ['xcb/xcb_renderutil.h', 'xcb-render-util', 'xcb'],
    ...Object.fromEntries(listNames(XCB_EXTENSIONS).map((name) => xcb(name, name))),
    ...Object.fromEntries(listNames(XCB_UTILITIES).map((name) => xcb(name, `xcb_${name}`))),
  };
}

const FORMER_NAMES = {
  XTest: 'Xtst',
  Xinput: 'Xi',
  Xkbfile: 'xkbfile',
  Xscreensaver: 'Xss',
  xf86misc: 'Xxf86misc',
  xf86vmode: 'Xxf86vm',
  Xaccess: 'Xaccessstr',
};

/** These have no X11_<name>_FOUND, so they are no components. */
const WITHOUT_RESULT = ['X11', 'Xaccessrules', 'Xaccessstr', 'Xkblib', 'Xlib'];

const PREFIXES = ['/usr/pkg/xorg', '/usr/X11R6', '/usr/X11R7', '/usr/openwin', '/opt/X11'];

/** Projects read the results of these checks, though on Linux the C library has it all. */
function checkLinking(finder: Finder, libraries: readonly Bytes[]): void {
  if (!finder.checkLanguage()) return;
  const folder = finder.cx.text('X11_LIBRARY_DIR');
  finder.startCheck('LibraryExists', [libraries.join(';'), 'XOpenDisplay', folder, 'X11_LIB_X11_SOLO']);
  for (const name of ['gethostbyname', 'connect', 'remove', 'shmat']) {
    finder.startCheck('FunctionExists', [name, `CMAKE_HAVE_${name.toUpperCase()}`]);
  }
  const needsIce = ['ICE', 'IceConnectionNumber', folder, 'CMAKE_LIB_ICE_HAS_ICECONNECTIONNUMBER'];
  if (finder.value('X11_ICE_FOUND') && finder.check('LibraryExists', needsIce)) {
    finder.set({ X11_X_PRE_LIBS: [finder.value('X11_SM_LIB'), finder.value('X11_ICE_LIB')] });
  }
}

export function findX11(finder: Finder): void {
  const { cx } = finder;
  const found = Object.entries(parts()).flatMap(([name, [header, libraryName, dependencies]]) => {
    const includeDir = finder.path(`X11_${name}_INCLUDE_PATH`, header, {
      paths: PREFIXES.map((prefix) => `${prefix}/include`),
    });
    const library =
      libraryName &&
      finder.library(`X11_${name}_LIB`, libraryName, { paths: PREFIXES.map((prefix) => `${prefix}/lib`) });
    if (!includeDir || (libraryName && !library)) return [];
    if (name === 'Xft' && !(finder.dependency('Freetype', 'QUIET') && finder.dependency('Fontconfig', 'QUIET')))
      return [];
    if (!WITHOUT_RESULT.includes(name)) finder.set({ [`X11_${name}_FOUND`]: true });
    return [{ name, includeDir, library, dependencies }];
  });
  for (const [former, name] of Object.entries(FORMER_NAMES)) {
    for (const suffix of ['FOUND', 'INCLUDE_PATH', 'LIB'])
      finder.set({ [`X11_${former}_${suffix}`]: cx.get(`X11_${name}_${suffix}`) });
  }
  if (found.some(({ name }) => name === 'Xaccessstr')) finder.set({ X11_Xaccess_FOUND: true });
  finder.set({ X11_INCLUDE_DIR: unique(found.map((part) => part.includeDir)) });
  if (!finder.conclude('X11_X11_INCLUDE_PATH X11_X11_LIB', { handleComponents: true })) return;

  const libraries = [cx.text('X11_X11_LIB'), finder.value('X11_Xext_LIB') ?? []].flat();
  finder.set({ X11_LIBRARY_DIR: dirname(libraries[0]), X11_X_EXTRA_LIBS: '' });
  checkLinking(finder, libraries);
  finder.set({ X11_LIBRARIES: [finder.value('X11_X_PRE_LIBS'), ...libraries] });
  for (const { name, includeDir, library, dependencies } of found) {
    const targets = listNames(dependencies).map((each) => (each.includes('::') ? each : `X11::${each}`));
    // XCB's extensions get their folder from XCB.
    const properties = {
      INTERFACE_INCLUDE_DIRECTORIES: name.startsWith('xcb_') ? undefined : includeDir,
      INTERFACE_LINK_LIBRARIES: dependencies && targets,
    };
    if (library) finder.importLibrary(`X11::${name}`, library, properties);
    else if (name === 'Xkb' || name === 'Xutil') {
      finder.importInterface(`X11::${name}`, { ...properties, INTERFACE_LINK_LIBRARIES: 'X11::X11' });
    }
  }
}
