// Bullet, DevIL, Aspell and XML-RPC: packages of a few libraries.

import { splitShellWords } from '../../../base/shell';
import type { Finder, Recipes } from '../finder';
import { valuesOf } from '../flags';

const BULLET_LIBRARIES = {
  DYNAMICS: 'BulletDynamics',
  COLLISION: 'BulletCollision',
  MATH: 'LinearMath',
  SOFTBODY: 'BulletSoftBody',
};

function findBullet(finder: Finder): void {
  const where = { hints: finder.folders('BULLET_ROOT'), suffixes: ['include/bullet', 'bullet', 'lib'] };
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
  const wanted = finder.wanted('ASPELL Executable');
  const required: string[] = [];
  if (wanted.has('ASPELL')) {
    const includeDir = finder.path('ASPELL_INCLUDE_DIR', 'aspell.h');
    const older = finder.path('ASPELL_PSPELL_INCLUDE_DIR', 'pspell.h', { suffixes: ['pspell'] });
    const library = finder.library('ASPELL_LIBRARY', 'aspell aspell-15 libaspell-15 libaspell');
    finder.set({ ASPELL_ASPELL_FOUND: !!includeDir && !!library });
    if (includeDir && library) finder.set({ ASPELL_INCLUDE_DIRS: [includeDir, older], ASPELL_LIBRARIES: library });
    if (wanted.get('ASPELL')) required.push('ASPELL_LIBRARY', 'ASPELL_INCLUDE_DIR');
  }
  const program = wanted.has('Executable') ? finder.program('ASPELL_EXECUTABLE', 'aspell') : undefined;
  const version = program && /Aspell ([0-9.]+)/.exec(finder.ask([program, '--version']) ?? '')?.[1];
  finder.set({ ASPELL_Executable_FOUND: !!program, ASPELL_VERSION: version });
  if (wanted.get('Executable')) required.push('ASPELL_EXECUTABLE');
  if (!finder.withComponents(wanted, () => finder.conclude(required, { handleComponents: true }))) return;
  const headers = { INTERFACE_INCLUDE_DIRECTORIES: finder.value('ASPELL_INCLUDE_DIRS') };
  if (finder.value('ASPELL_ASPELL_FOUND'))
    finder.importLibrary('ASPELL::ASPELL', finder.value('ASPELL_LIBRARY'), headers);
  finder.importProgram('ASPELL::Executable', program);
}

function findXmlRpc(finder: Finder): void {
  const script = finder.program('XMLRPC_C_CONFIG', 'xmlrpc-c-config', { visible: true });
  const [compile, link] = ['--cflags', '--libs'].map((option) =>
    splitShellWords((script && finder.ask([script, ...finder.components, option])) ?? ''),
  );
  const variables = valuesOf(link, '-l').map((name) => {
    finder.library(`XMLRPC_${name}_LIBRARY`, [name], { hints: valuesOf(link, '-L') });
    return `XMLRPC_${name}_LIBRARY`;
  });
  const libraries = variables.map((variable) => finder.value(variable));
  finder.set({ XMLRPC_INCLUDE_DIRS: valuesOf(compile, '-I'), XMLRPC_LIBRARIES: libraries });
  finder.conclude(['XMLRPC_C_CONFIG', 'XMLRPC_LIBRARIES', ...variables]);
}

export const TOOLKIT_RECIPES: Recipes = {
  ASPELL: findAspell,
  Bullet: findBullet,
  DevIL: findDevIl,
  XMLRPC: findXmlRpc,
};
