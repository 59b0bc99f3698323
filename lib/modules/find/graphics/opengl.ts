// OpenGL, with its helpers GLUT and GLEW.

import { lower } from '../../../base/bytes';
import { unique } from '../../../language/values/lists';
import type { Finder, Recipes } from '../finder';

/** Each component of OpenGL: its header, its library, and the target that it needs. */
const GL_PARTS = {
  GLX: ['GL/glx.h', 'GLX', 'OpenGL::OpenGL'],
  GLES2: ['GLES2/gl2.h', 'GLESv2', undefined],
  GLES3: ['GLES3/gl3.h', 'GLESv3 GLESv2', undefined],
  EGL: ['EGL/egl.h', 'EGL', 'OpenGL::OpenGL'],
  GLU: ['GL/glu.h', 'GLU MesaGLU glu32', 'OpenGL::GL'],
} as const;

function prefersGlvnd(finder: Finder): boolean {
  const { cx } = finder;
  const preference = cx.text('OpenGL_GL_PREFERENCE');
  if (preference === 'GLVND' || preference === 'LEGACY') return preference === 'GLVND';
  const prefers = finder.components.length > 0 || cx.policy('CMP0072');
  finder.set({ OpenGL_GL_PREFERENCE: prefers ? 'GLVND' : 'LEGACY' });
  return prefers;
}

function findOpenGlOnWindows(finder: Finder): void {
  finder.cx.setCache('OPENGL_gl_LIBRARY', 'opengl32', 'STRING', 'OpenGL library for win32');
  finder.cx.setCache('OPENGL_glu_LIBRARY', 'glu32', 'STRING', 'GLU library for win32');
  const [gl, glu] = [finder.value('OPENGL_gl_LIBRARY'), finder.value('OPENGL_glu_LIBRARY')];
  finder.set({
    OPENGL_LIBRARIES: [gl, glu],
    OPENGL_LIBRARY: [gl, glu],
    OpenGL_OpenGL_FOUND: true,
    OPENGL_GLU_FOUND: 'YES',
  });
  finder.cx.markAdvanced('OPENGL_gl_LIBRARY', 'OPENGL_glu_LIBRARY');
  finder.conclude('OPENGL_gl_LIBRARY');
  finder.importInterface('OpenGL::GL', { IMPORTED_LIBNAME: gl });
  finder.importInterface('OpenGL::GLU', { IMPORTED_LIBNAME: glu, INTERFACE_LINK_LIBRARIES: 'OpenGL::GL' });
}

function findOpenGlFramework(finder: Finder): void {
  const includeDir = finder.path('OPENGL_INCLUDE_DIR', 'OpenGL/gl.h');
  const [gl, glu] = ['gl', 'glu'].map((name) => finder.library(`OPENGL_${name}_LIBRARY`, 'OpenGL'));
  const libraries = [gl, glu];
  finder.set({
    OPENGL_INCLUDE_DIRS: includeDir,
    OPENGL_LIBRARIES: libraries,
    OPENGL_LIBRARY: libraries,
    OPENGL_GLU_FOUND: glu ? 'YES' : 'NO',
    OpenGL_OpenGL_FOUND: !!gl,
  });
  if (!finder.conclude('OPENGL_gl_LIBRARY OPENGL_INCLUDE_DIR')) return;
  finder.importLibrary('OpenGL::GL', gl, { INTERFACE_INCLUDE_DIRECTORIES: includeDir });
  finder.importLibrary('OpenGL::GLU', glu, { INTERFACE_LINK_LIBRARIES: 'OpenGL::GL' });
}

function findOpenGl(finder: Finder): void {
  const { cx, components } = finder;
  const includeDir = finder.path('OPENGL_INCLUDE_DIR', 'GL/gl.h');
  const xmesa = finder.path('OPENGL_xmesa_INCLUDE_DIR', 'GL/xmesa.h');
  const where = { suffixes: ['libglvnd'] };
  const hasGlvnd = [
    finder.library('OPENGL_opengl_LIBRARY', 'OpenGL'),
    finder.library('OPENGL_glx_LIBRARY', 'GLX', where),
  ].every(Boolean);
  const isUndecided = components.length === 0 && !cx.isTrue('OpenGL_GL_PREFERENCE') && !cx.isTrue('OPENGL_gl_LIBRARY');
  if (hasGlvnd && isUndecided)
    cx.warnIfUnset('CMP0072', 'the legacy libGL is preferred to GLVND. Set OpenGL_GL_PREFERENCE to choose.');
  const wantsGlvnd = prefersGlvnd(finder);
  if (wantsGlvnd && hasGlvnd) finder.set({ OPENGL_gl_LIBRARY: '' });
  const legacy = finder.library('OPENGL_gl_LIBRARY', 'GL MesaGL', where);
  if (!wantsGlvnd) finder.set({ OPENGL_opengl_LIBRARY: legacy, OPENGL_glx_LIBRARY: legacy });
  const parts = Object.entries(GL_PARTS).map(([name, [header, libraryNames, dependency]]) => {
    const folder = finder.path(`OPENGL_${name}_INCLUDE_DIR`, header);
    const library = finder.library(`OPENGL_${lower(name)}_LIBRARY`, libraryNames, where);
    if (name !== 'GLU') finder.set({ [`OpenGL_${name}_FOUND`]: !!folder && !!library });
    return { name, folder, library, dependency };
  });
  const [opengl, glx, glu] = ['opengl', 'glx', 'glu'].map((name) => finder.value(`OPENGL_${name}_LIBRARY`));
  const libraries = [...(legacy ? [legacy] : [opengl, glx]), glu];
  finder.set({
    OpenGL_OpenGL_FOUND: !!opengl,
    OPENGL_GLU_FOUND: glu && finder.value('OPENGL_GLU_INCLUDE_DIR') ? 'YES' : 'NO',
    OPENGL_XMESA_FOUND: xmesa ? 'YES' : 'NO',
    OPENGL_EGL_INCLUDE_DIRS: finder.value('OPENGL_EGL_INCLUDE_DIR'),
    OPENGL_INCLUDE_DIRS: unique([includeDir, finder.value('OPENGL_GLU_INCLUDE_DIR')]),
    OPENGL_INCLUDE_PATH: includeDir,
    OPENGL_LIBRARIES: libraries,
    OPENGL_LIBRARY: libraries,
  });
  const embeddedOnly =
    components.some((each) => each.startsWith('GLES')) && components.every((each) => /^(GLES|EGL)/.test(each));
  const glvnd = ['OPENGL_opengl_LIBRARY', ...(components.length === 0 ? ['OPENGL_glx_LIBRARY'] : [])];
  const usesLegacy = legacy && (components.length === 0 || !opengl);
  const desktop = [...(usesLegacy ? ['OPENGL_gl_LIBRARY'] : glvnd), 'OPENGL_INCLUDE_DIR'];
  const required = embeddedOnly
    ? components.filter((each) => finder.isRequired(each)).map((each) => `OPENGL_${lower(each)}_LIBRARY`)
    : desktop;
  if (!finder.conclude(required, { handleComponents: true })) return;

  const headers = { INTERFACE_INCLUDE_DIRECTORIES: includeDir };
  if (opengl) finder.importLibrary('OpenGL::OpenGL', opengl, headers);
  if (legacy) finder.importLibrary('OpenGL::GL', legacy, headers);
  else if (opengl && glx)
    finder.importInterface('OpenGL::GL', { ...headers, INTERFACE_LINK_LIBRARIES: 'OpenGL::OpenGL;OpenGL::GLX' });
  const embedded = ['GLES3', 'GLES2'].filter((each) => components.includes(each));
  for (const { name, folder, library, dependency } of parts) {
    if (!folder || !library) continue;
    const needs = [...(name === 'EGL' ? embedded.map((each) => `OpenGL::${each}`) : []), dependency];
    finder.importLibrary(`OpenGL::${name}`, library, {
      INTERFACE_INCLUDE_DIRECTORIES: folder,
      INTERFACE_LINK_LIBRARIES: needs.find((target) => target && cx.hasTarget(target)),
    });
  }
}

function findGlut(finder: Finder): void {
  const hinted = finder.pkgConfigHints('PC_GLUT', 'glut');
  const includeDir = finder.path('GLUT_INCLUDE_DIR', 'GL/glut.h', { hints: hinted.includes });
  const library = finder.library('GLUT_glut_LIBRARY', 'glut freeglut', { hints: hinted.libraries });
  const helpers = ['Xmu', 'Xi'].filter((name) => finder.library(`GLUT_${name}_LIBRARY`, name));
  if (!finder.conclude('GLUT_glut_LIBRARY GLUT_INCLUDE_DIR')) return;
  const files = helpers.map((name) => finder.value(`GLUT_${name}_LIBRARY`));
  finder.set({ GLUT_INCLUDE_DIRS: includeDir, GLUT_LIBRARIES: [library, ...files] });
  for (const [at, name] of helpers.entries()) finder.importLibrary(`GLUT::${name}`, files[at]);
  finder.importLibrary('GLUT::GLUT', library, {
    INTERFACE_INCLUDE_DIRECTORIES: includeDir,
    INTERFACE_LINK_LIBRARIES: helpers.map((name) => `GLUT::${name}`),
  });
}

function findGlew(finder: Finder): void {
  const { cx } = finder;
  if (finder.loadsOwnFile()) {
    const target = cx.directory.findTarget('GLEW::GLEW');
    finder.set({
      GLEW_INCLUDE_DIRS: target?.properties.get('INTERFACE_INCLUDE_DIRECTORIES'),
      GLEW_LIBRARIES: target?.name,
    });
    finder.conclude('GLEW_CONFIG');
    return;
  }
  const includeDir = finder.path('GLEW_INCLUDE_DIR', 'GL/glew.h');
  const shared = finder.libraryPair('GLEW_SHARED', 'GLEW glew glew32', 'GLEWd glewd glew32d');
  const archive = finder.libraryPair('GLEW_STATIC', 'GLEW glew glew32s', 'GLEWds glewd glewds glew32ds', {
    static: true,
  });
  const isStatic = cx.isTrue('GLEW_USE_STATIC_LIBS') || (!shared && !!archive);
  const parts = ['MAJOR', 'MINOR', 'MICRO'].map((part) =>
    finder.extract(`${includeDir}/GL/glew.h`, new RegExp(`^VERSION_${part} ([0-9]+)`, 'm')),
  );
  const version = parts.includes(undefined) ? undefined : parts.join('.');
  finder.set({ GLEW_VERSION: version, GLEW_INCLUDE_DIRS: includeDir, GLEW_LIBRARIES: isStatic ? archive : shared });
  finder.setVersionParts(version, 'GLEW_VERSION_MAJOR GLEW_VERSION_MINOR GLEW_VERSION_MICRO');
  if (!finder.conclude('GLEW_INCLUDE_DIRS GLEW_LIBRARIES')) return;
  const properties = { INTERFACE_INCLUDE_DIRECTORIES: includeDir };
  for (const target of ['GLEW::GLEW', isStatic ? 'GLEW::glew_s' : 'GLEW::glew']) {
    finder.importPair(target, isStatic ? 'GLEW_STATIC' : 'GLEW_SHARED', properties, false);
  }
}

export const OPENGL_RECIPES: Recipes = {
  GLEW: findGlew,
  GLUT: findGlut,
  OpenGL: (finder) =>
    (finder.value('WIN32') ? findOpenGlOnWindows : finder.value('APPLE') ? findOpenGlFramework : findOpenGl)(finder),
};
