// FindMatlab: the libraries of MATLAB or its runtime, with which extensions are built.

import type { Bytes } from '../../../base/bytes';
import { dirname } from '../../../base/paths';
import type { Finder } from '../finder';
import { MATLAB_COMMANDS, MATLAB_PLATFORM, MEX_SUFFIX, matlabVersionIn } from './matlab-commands';

/** Each library's key in variables, its name, and whether it is sought unasked. */
const LIBRARIES = [
  ['MEX', 'mex', true],
  ['MX', 'mx', true],
  ['ENGINE', 'MatlabEngine', true],
  ['DATAARRAY', 'MatlabDataArray', true],
  ['ENG', 'eng', false],
  ['MAT', 'mat', false],
] as const;
const PROGRAMS = { MAIN_PROGRAM: 'matlab', MEX_COMPILER: 'mex', MCC_COMPILER: 'mcc' };
const RESULTS = [
  'INCLUDE_DIRS',
  'SIMULINK_INCLUDE_DIR',
  ...Object.keys(PROGRAMS),
  ...LIBRARIES.map(([key]) => `${key}_LIBRARY`),
];

function findRoot(finder: Finder): Bytes {
  const { cx } = finder;
  const [given] = finder.folders('Matlab_ROOT_DIR Matlab_ROOT $Matlab_ROOT');
  const program = given ? undefined : finder.locate('program', 'matlab');
  const root = given ?? (program ? dirname(dirname(cx.files.realPath(program) ?? program)) : '');
  cx.setCache('Matlab_ROOT_DIR', root, 'PATH', 'Where MATLAB is installed.', !cx.isTrue('Matlab_ROOT_DIR'));
  if ((cx.get('Matlab_ROOT_DIR_LAST_CACHED') ?? root) !== root)
    for (const key of RESULTS) cx.invoke('unset', `Matlab_${key}`, 'CACHE');
  cx.setCache('Matlab_ROOT_DIR_LAST_CACHED', root, 'INTERNAL', 'The root that the results belong to.');
  return root;
}

export function findMatlab(finder: Finder): void {
  const { cx, components } = finder;
  const root = findRoot(finder);
  const within = (...folders: Bytes[]) => ({
    hints: root ? folders.map((folder) => `${root}/${folder}`) : [],
    only: true,
  });
  const binaries = [`bin/${MATLAB_PLATFORM}`, `extern/bin/${MATLAB_PLATFORM}`];
  if (finder.checkLanguage()) finder.dependency('Threads');
  finder.setEach('Matlab_VERSION Matlab_VERSION_STRING', matlabVersionIn(finder, root));
  finder.setting('Matlab_MEX_EXTENSION', MEX_SUFFIX, 'The suffix of MEX files.');
  const includeDirs = [finder.path('Matlab_INCLUDE_DIRS', 'mex.h', within('extern/include'))];
  if (components.includes('SIMULINK')) {
    includeDirs.push(finder.path('Matlab_SIMULINK_INCLUDE_DIR', 'simstruc.h', within('simulink/include')));
    finder.set({ Matlab_SIMULINK_FOUND: !!includeDirs[1], Matlab_INCLUDE_DIRS: includeDirs });
  }
  for (const [key, name] of Object.entries(PROGRAMS)) {
    if (components.includes(key))
      finder.set({ [`Matlab_${key}_FOUND`]: !!finder.program(`Matlab_${key}`, name, within('bin', binaries[0])) });
  }
  const libraries = LIBRARIES.filter(([key, , always]) => always || components.includes(`${key}_LIBRARY`)).map(
    ([key, name]) => {
      const file = finder.library(`Matlab_${key}_LIBRARY`, name, within(...binaries));
      finder.set({ [`Matlab_${key}_LIBRARY_FOUND`]: !!file });
      return { name, file };
    },
  );
  finder.set({
    Matlab_LIBRARIES: libraries.map(({ file }) => file),
    Matlab_BINARIES_DIR: `${root}/${binaries[0]}`,
    Matlab_EXTERN_LIBRARY_DIR: `${root}/extern/lib/${MATLAB_PLATFORM}`,
  });
  for (const [command, run] of Object.entries(MATLAB_COMMANDS)) finder.define(command, run);
  if (
    !finder.conclude('Matlab_ROOT_DIR Matlab_INCLUDE_DIRS Matlab_MEX_LIBRARY Matlab_MX_LIBRARY', {
      handleComponents: true,
    })
  )
    return;
  for (const { name, file } of libraries) {
    const needs = ['mex', 'eng', 'mat'].includes(name) ? 'Matlab::mx' : undefined;
    if (file)
      finder.importLibrary(`Matlab::${name}`, file, {
        INTERFACE_INCLUDE_DIRECTORIES: cx.text('Matlab_INCLUDE_DIRS'),
        INTERFACE_LINK_LIBRARIES: needs,
      });
  }
}
