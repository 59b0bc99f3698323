// FindFLTK: the package's own file if there is one, else its headers and libraries.

import { lower } from '../../../base/bytes';
import type { Finder } from '../finder';

/** In link order, each with the switch that leaves it out. */
const OPTIONAL_PARTS = { IMAGES: 'FLTK_SKIP_IMAGES', FORMS: 'FLTK_SKIP_FORMS', GL: 'FLTK_SKIP_OPENGL' };

export function findFltk(finder: Finder): void {
  const { cx } = finder;
  const hasOpenGl = !cx.isTrue('FLTK_SKIP_OPENGL') && finder.dependency('OpenGL');
  const hasX11 = finder.dependency('X11');
  const math = finder.library('FLTK_MATH_LIBRARY', 'm', { visible: true });
  const hints = finder.folders('FLTK_DIR $FLTK_DIR');
  const hasPackage = finder.loadsOwnFile();
  const parts = [...Object.entries(OPTIONAL_PARTS).flatMap(([part, skip]) => (cx.isTrue(skip) ? [] : part)), 'BASE'];
  const libraries = parts.map((part) => {
    const name = part === 'BASE' ? 'fltk' : `fltk_${lower(part)}`;
    if (!hasPackage) return finder.libraryPair(`FLTK_${part}`, name, `${name}d`, { hints, suffixes: ['lib'] });
    const target = [`fltk::${name.replace('fltk_', '')}`, name].find((each) => cx.hasTarget(each));
    finder.set({ [`FLTK_${part}_LIBRARY`]: target });
    return target ?? '';
  });
  if (hasPackage) finder.set({ FLTK_INCLUDE_DIR: [finder.value('FLTK_DIR'), finder.value('FLTK_INCLUDE_DIRS')] });
  else {
    const fluid = finder.program('FLTK_FLUID_EXECUTABLE', 'fluid', { hints, suffixes: ['bin'], visible: true });
    finder.path('FLTK_INCLUDE_DIR', 'FL/Fl.h FL/Fl.H', { hints, suffixes: ['include', 'fltk'], visible: true });
    finder.set({ FLTK_WRAP_UI: fluid && '1' });
  }
  const system = [hasOpenGl ? cx.text('OPENGL_gl_LIBRARY') : '', hasX11 ? cx.text('X11_LIBRARIES') : '', math];
  finder.setEach('FLTK_LIBRARIES FLTK_LIBRARY', libraries.includes(undefined) ? '' : [...libraries, ...system]);
  finder.conclude(`FLTK_LIBRARIES FLTK_INCLUDE_DIR ${cx.isTrue('FLTK_SKIP_FLUID') ? '' : 'FLTK_FLUID_EXECUTABLE'}`);
}
