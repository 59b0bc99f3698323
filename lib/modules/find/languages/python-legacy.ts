// FindPythonInterp and FindPythonLibs, which FindPython has replaced.

import type { Bytes } from '../../../base/bytes';
import { dirname } from '../../../base/paths';
import { unique } from '../../../language/values/lists';
import type { Finder } from '../finder';
import { selectConfigurations } from '../library-configurations';
import { headerVersion } from './python-development';
import { interview, plausibleVersions } from './python-interpreter';

function legacyVersions(finder: Finder): Bytes[] {
  return plausibleVersions(finder, finder.cx.text(`${finder.name}_FIND_VERSION_MAJOR`));
}

export function findPythonInterp(finder: Finder): void {
  const { cx } = finder;
  const [major, minor] = cx.text('PythonInterp_FIND_VERSION').split('.');
  const requested = [minor === undefined ? [] : `${major}.${minor}`, major || []].flat();
  const versions = [
    ...requested,
    ...cx.list('Python_ADDITIONAL_VERSIONS'),
    '',
    ...legacyVersions(finder),
    major || '3',
  ];
  const names = versions.map((version) => `python${version}`);
  const program = finder.program('PYTHON_EXECUTABLE', unique(names));
  const version = program && interview(finder, program)?.version;
  finder.set({ PYTHON_VERSION_STRING: version?.replace(/\.0$/, '') });
  finder.setVersionParts(version, 'PYTHON_VERSION_MAJOR PYTHON_VERSION_MINOR PYTHON_VERSION_PATCH');
  finder.conclude('PYTHON_EXECUTABLE', { versionVariable: 'PYTHON_VERSION_STRING' });
}

export function findPythonLibs(finder: Finder): void {
  const { cx } = finder;
  const ofInterpreter = cx.isTrue('PYTHON_VERSION_MAJOR')
    ? [`${cx.text('PYTHON_VERSION_MAJOR')}.${cx.text('PYTHON_VERSION_MINOR')}`]
    : [];
  const names = [...cx.list('Python_ADDITIONAL_VERSIONS'), ...ofInterpreter, ...legacyVersions(finder)].flatMap(
    (version) => [`python${version}`, `python${version}m`],
  );
  const hints = [ofInterpreter.length > 0 ? `${dirname(dirname(cx.text('PYTHON_EXECUTABLE')))}/lib` : undefined];
  const library = finder.library('PYTHON_LIBRARY', names, { hints, options: ['NO_SYSTEM_ENVIRONMENT_PATH'] });
  const own = library?.match(/python[0-9.]*[0-9]m?/g)?.at(-1);
  const includeDir = finder.path('PYTHON_INCLUDE_DIR', 'Python.h', {
    hints: [library && `${dirname(dirname(library))}/include`],
    suffixes: own ? [own] : names,
  });
  finder.set({ PYTHON_LIBRARY_RELEASE: library, PYTHON_INCLUDE_DIRS: includeDir, PYTHON_INCLUDE_PATH: includeDir });
  selectConfigurations(cx, 'PYTHON');
  cx.set('PYTHON_FOUND', undefined);
  finder.set({ PYTHONLIBS_VERSION_STRING: headerVersion(finder, includeDir) });
  finder.conclude('PYTHON_LIBRARIES PYTHON_INCLUDE_DIRS', { versionVariable: 'PYTHONLIBS_VERSION_STRING' });
}
