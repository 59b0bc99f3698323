// OpenGL with its helpers GLUT and GLEW, Vulkan, and SDL 1.

import { type Bytes, lower } from '../../../base/bytes';
import { unique } from '../../../language/values/lists';
import type { Finder, Recipes } from '../finder';

/** Each component of OpenGL: its header, its library, and the target that it needs. */
const GL_PARTS = {
  GLX: ['GL/glx.h', 'GLX', 'OpenGL::OpenGL'],
  EGL: ['EGL/egl.h', 'EGL', 'OpenGL::OpenGL'],
  GLES2: ['GLES2/gl2.h', 'GLESv2', undefined],
  GLES3: ['GLES3/gl3.h', 'GLESv3 GLESv2', undefined],
  GLU: ['GL/glu.h', 'GLU MesaGLU glu32', 'OpenGL::GL'],
} as const;

function prefersGlvnd(finder: Finder): boolean {
  const { cx } = finder;
  const preference = cx.text('OpenGL_GL_PREFERENCE');
  if (preference === 'GLVND' || preference === 'LEGACY') return preference === 'GLVND';
  const prefers = finder.components.length > 0 || cx.policy('CMP0072');
  cx.set('OpenGL_GL_PREFERENCE', prefers ? 'GLVND' : 'LEGACY');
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

function findOpenGl(finder: Finder): void {
  const { cx, components } = finder;
  const includeDir = finder.path('OPENGL_INCLUDE_DIR', 'GL/gl.h');
  const xmesa = finder.path('OPENGL_xmesa_INCLUDE_DIR', 'GL/xmesa.h');
  const where = { suffixes: ['libglvnd'] };
  const hasGlvnd = [
    finder.library('OPENGL_opengl_LIBRARY', 'OpenGL'),
    finder.library('OPENGL_glx_LIBRARY', 'GLX', where),
  ].every(Boolean);
  const wantsGlvnd = prefersGlvnd(finder);
  if (wantsGlvnd && hasGlvnd && !cx.isTrue('OPENGL_gl_LIBRARY')) cx.set('OPENGL_gl_LIBRARY', '');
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
  const required = embeddedOnly ? [] : [...(usesLegacy ? ['OPENGL_gl_LIBRARY'] : glvnd), 'OPENGL_INCLUDE_DIR'];
  if (!finder.conclude(required, { handleComponents: true })) return;

  const headers = { INTERFACE_INCLUDE_DIRECTORIES: includeDir };
  if (opengl) finder.importLibrary('OpenGL::OpenGL', opengl, headers);
  if (legacy) finder.importLibrary('OpenGL::GL', legacy, headers);
  else if (opengl && glx)
    finder.importInterface('OpenGL::GL', { ...headers, INTERFACE_LINK_LIBRARIES: 'OpenGL::OpenGL;OpenGL::GLX' });
  for (const { name, folder, library, dependency } of parts) {
    if (!folder || !library) continue;
    const INTERFACE_LINK_LIBRARIES = dependency && cx.hasTarget(dependency) ? dependency : undefined;
    finder.importLibrary(`OpenGL::${name}`, library, {
      INTERFACE_INCLUDE_DIRECTORIES: folder,
      INTERFACE_LINK_LIBRARIES,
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
  const isStatic = cx.isTrue('GLEW_USE_STATIC_LIBS') || !shared;
  const parts = ['MAJOR', 'MINOR', 'MICRO'].map((part) =>
    finder.extract(`${includeDir}/GL/glew.h`, new RegExp(`^VERSION_${part} ([0-9]+)`, 'm')),
  );
  const version = parts.includes(undefined) ? undefined : parts.join('.');
  finder.set({ GLEW_VERSION: version, GLEW_INCLUDE_DIRS: includeDir, GLEW_LIBRARIES: isStatic ? archive : shared });
  finder.setVersionParts(version, 'GLEW_VERSION_MAJOR GLEW_VERSION_MINOR GLEW_VERSION_MICRO');
  if (!finder.conclude('GLEW_INCLUDE_DIRS GLEW_LIBRARIES')) return;
  const properties = {
    INTERFACE_INCLUDE_DIRECTORIES: includeDir,
    INTERFACE_COMPILE_DEFINITIONS: isStatic ? 'GLEW_STATIC' : undefined,
  };
  for (const target of ['GLEW::GLEW', isStatic ? 'GLEW::glew_s' : 'GLEW::glew']) {
    finder.importPair(target, isStatic ? 'GLEW_STATIC' : 'GLEW_SHARED', properties, false);
  }
}

const VULKAN_PROGRAMS = { glslc: 'Vulkan_GLSLC_EXECUTABLE', glslangValidator: 'Vulkan_GLSLANG_VALIDATOR_EXECUTABLE' };
const VULKAN_LIBRARIES: readonly Bytes[] = ['shaderc_combined', 'SPIRV-Tools', 'glslang', 'volk'];

function findVulkan(finder: Finder): void {
  const hints = (folder: Bytes): Bytes[] => finder.settings('VULKAN_SDK').map((sdk) => `${sdk}/${folder}`);
  const includeDir = finder.path('Vulkan_INCLUDE_DIR', 'vulkan/vulkan.h', { hints: hints('include') });
  const library = finder.library('Vulkan_LIBRARY', 'vulkan vulkan-1', { hints: hints('lib') });
  const header = `${includeDir}/vulkan/vulkan_core.h`;
  const release = finder.extract(header, /VK_HEADER_VERSION_COMPLETE VK_MAKE_\w+\((?:0, )?([0-9]+, [0-9]+),/);
  const version = release && `${release.replace(', ', '.')}.${finder.macroVersion(header, 'VK_HEADER_VERSION')}`;
  finder.set({ Vulkan_VERSION: version, Vulkan_INCLUDE_DIRS: includeDir, Vulkan_LIBRARIES: library });
  for (const [name, variable] of Object.entries(VULKAN_PROGRAMS)) {
    const program = finder.program(variable, name, { hints: hints('bin') });
    finder.set({ [`Vulkan_${name}_FOUND`]: !!program });
    finder.importProgram(`Vulkan::${name}`, program);
  }
  const headers = { INTERFACE_INCLUDE_DIRECTORIES: includeDir };
  for (const name of finder.components.filter((component) => VULKAN_LIBRARIES.includes(component))) {
    const file = finder.library(`Vulkan_${name}_LIBRARY`, name, { hints: hints('lib') });
    finder.set({ [`Vulkan_${name}_FOUND`]: !!file });
    if (file) finder.importLibrary(`Vulkan::${name}`, file, headers);
  }
  const components = { Vulkan_FIND_COMPONENTS: unique([...finder.components, ...Object.keys(VULKAN_PROGRAMS)]) };
  if (!finder.with(components, () => finder.conclude('Vulkan_LIBRARY Vulkan_INCLUDE_DIR', { handleComponents: true })))
    return;
  finder.importInterface('Vulkan::Headers', headers);
  finder.importLibrary('Vulkan::Vulkan', library, headers);
}

function findSdl(finder: Finder): void {
  const { cx } = finder;
  const where = { hints: finder.settings('SDLDIR'), suffixes: ['SDL', 'include/SDL', 'include', 'lib'], visible: true };
  const includeDir = finder.path('SDL_INCLUDE_DIR', 'SDL.h', where);
  const library = finder.locate('library', 'SDL SDL-1.1', where);
  const main = cx.isTrue('SDL_BUILDING_LIBRARY')
    ? undefined
    : finder.library('SDLMAIN_LIBRARY', 'SDLmain SDLmain-1.1', where);
  finder.dependency('Threads');
  if (library) {
    const libraries = [main ?? [], library, cx.list('CMAKE_THREAD_LIBS_INIT')].flat();
    cx.setCache('SDL_LIBRARY', libraries.join(';'), 'STRING', 'What to link for SDL.');
  }
  const version = finder.macroVersion(
    `${includeDir}/SDL_version.h`,
    'SDL_MAJOR_VERSION SDL_MINOR_VERSION SDL_PATCHLEVEL',
  );
  finder.set({ SDL_VERSION: version, SDL_VERSION_STRING: version });
  finder.setVersionParts(version, 'SDL_VERSION_MAJOR SDL_VERSION_MINOR SDL_VERSION_PATCH');
  if (!finder.conclude('SDL_LIBRARY SDL_INCLUDE_DIR')) return;
  finder.set({ SDL_INCLUDE_DIRS: includeDir, SDL_LIBRARIES: cx.text('SDL_LIBRARY') });
  finder.importInterface('SDL::SDL', {
    INTERFACE_INCLUDE_DIRECTORIES: includeDir,
    INTERFACE_LINK_LIBRARIES: cx.text('SDL_LIBRARY'),
  });
}

export const GRAPHICS_RECIPES: Recipes = {
  GLEW: findGlew,
  GLUT: findGlut,
  OpenGL: (finder) => (finder.value('WIN32') ? findOpenGlOnWindows : findOpenGl)(finder),
  SDL: findSdl,
  Vulkan: findVulkan,
};
