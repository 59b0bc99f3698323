// FindPython, FindPython2 and FindPython3.

import { type Bytes, lower } from '../../../base/bytes';
import { FatalError } from '../../../diagnostics/errors';
import type { Finder, Recipes } from '../finder';
import { addLibrary, findDevelopment, givenPath, publishDevelopment } from './python-development';
import { describeInterviews, EMULATOR, findGuide, findInterpreter, type Python } from './python-interpreter';
import { findPythonInterp, findPythonLibs } from './python-legacy';

const COMPONENTS = [
  'Interpreter',
  'Compiler',
  'Development',
  'Development.Module',
  'Development.SABIModule',
  'Development.Embed',
  'NumPy',
];

/** Each component that is asked for or implied, and whether it is required. */
function wantedComponents(finder: Finder): Map<Bytes, boolean> {
  const wanted = new Map(finder.components.map((component) => [component, finder.isRequired(component)]));
  if (wanted.size === 0) wanted.set('Interpreter', true);
  const implications = {
    NumPy: ['Interpreter', ...(finder.cx.policy('CMP0201') ? [] : ['Development.Module'])],
    Development: ['Development.Module', 'Development.Embed'],
  };
  const given = new Map(wanted);
  for (const [component, implied] of Object.entries(implications).reverse()) {
    if (given.has(component))
      for (const each of implied) wanted.set(each, !!(wanted.get(each) || given.get(component)));
  }
  return wanted;
}

function publishInterpreter(finder: Finder, prefix: Bytes, python: Python): void {
  const flavour = /PyPy/.test(python.banner) ? 'PyPy' : /Anaconda/.test(python.banner) ? 'Anaconda' : 'Python';
  finder.set({
    [`${prefix}_EXECUTABLE`]: python.executable,
    // Only on Windows can the condition hold, for an interpreter built for debugging.
    [`${prefix}_INTERPRETER`]: `$<IF:$<AND:$<CONFIG:Debug>,$<BOOL:>,$<BOOL:>>,,${python.executable}>`,
    [`${prefix}_INTERPRETER_ID`]: flavour,
    [`${prefix}_STDLIB`]: python.stdlib,
    [`${prefix}_STDARCH`]: python.stdarch,
    [`${prefix}_SITELIB`]: python.sitelib,
    [`${prefix}_SITEARCH`]: python.sitearch,
  });
  for (const target of ['Interpreter', 'InterpreterMultiConfig'])
    finder.importProgram(`${prefix}::${target}`, python.executable);
}

function findNumPy(finder: Finder, prefix: Bytes, python: Python): boolean {
  const script = 'import numpy; print(numpy.get_include()); print(numpy.__version__)';
  const [reported, version] = finder.ask([...python.command, '-c', script])?.split('\n') ?? [];
  const includeDir = givenPath(finder, `${prefix}_NumPy_INCLUDE_DIR`) ?? reported;
  if (!includeDir) return false;
  finder.set({ [`${prefix}_NumPy_INCLUDE_DIRS`]: includeDir, [`${prefix}_NumPy_VERSION`]: version });
  finder.importInterface(`${prefix}::NumPy`, {
    INTERFACE_INCLUDE_DIRECTORIES: includeDir,
    INTERFACE_LINK_LIBRARIES: finder.cx.policy('CMP0201') ? undefined : `${prefix}::Module`,
  });
  return true;
}

/** The interpreter that was asked for, or else one that can tell where the headers and the library are. */
function choosePython(
  finder: Finder,
  prefix: Bytes,
  major: Bytes,
  wanted: ReadonlyMap<Bytes, boolean>,
): Python | undefined {
  const { cx, name } = finder;
  const develops = [...wanted.keys()].some((component) => component.startsWith('Development'));
  const isCross = cx.isTrue('CMAKE_CROSSCOMPILING');
  if (!wanted.has('Interpreter')) {
    const isNamed = ['INCLUDE_DIR', 'LIBRARY'].some((artifact) => givenPath(finder, `${prefix}_${artifact}`));
    return develops && !isCross && !isNamed ? findGuide(finder, major) : undefined;
  }
  const isForTarget = isCross && develops && cx.policy('CMP0190');
  if (isForTarget && !cx.isTrue('CMAKE_CROSSCOMPILING_EMULATOR')) {
    throw new FatalError(
      `When cross-compiling, the Interpreter of ${name} that goes with Development needs CMAKE_CROSSCOMPILING_EMULATOR (policy CMP0190).`,
    );
  }
  const host = isCross && cx.policy('CMP0190') ? (isForTarget ? 'ONLY' : 'NEVER') : undefined;
  const settings = {
    CMAKE_FIND_ROOT_PATH_MODE_PROGRAM: host,
    [EMULATOR]: isForTarget ? cx.text('CMAKE_CROSSCOMPILING_EMULATOR') : undefined,
  };
  return finder.with(settings, () =>
    findInterpreter(finder, major, givenPath(finder, `${prefix}_EXECUTABLE`), `_${prefix}_EXECUTABLE`, develops),
  );
}

function findPython(finder: Finder, major: Bytes): void {
  const { cx, name } = finder;
  const prefix = name + cx.text(`${name}_ARTIFACTS_PREFIX`);
  const wanted = wantedComponents(finder);
  const develops = [...wanted.keys()].some((component) => component.startsWith('Development'));
  const python = choosePython(finder, prefix, major, wanted);
  const development = develops ? findDevelopment(finder, prefix, major, python) : undefined;
  const [hasHeaders, embeds] = [!!development?.includeDir, !!development?.includeDir && !!development.library];
  const version = python?.version ?? development?.version;
  const found: Record<Bytes, boolean> = {
    Interpreter: !!python?.version.startsWith(major),
    Development: embeds,
    'Development.Embed': embeds,
    'Development.Module': hasHeaders,
    'Development.SABIModule': hasHeaders,
    NumPy: wanted.has('NumPy') && !!python && findNumPy(finder, prefix, python),
  };
  for (const component of COMPONENTS) {
    const isImplied =
      component === 'Development' && wanted.has('Development.Module') && wanted.has('Development.Embed');
    const isFound = (wanted.has(component) || isImplied) && !!found[component];
    finder.setEach([`${name}_${component}_FOUND`, `${prefix}_${component}_FOUND`], isFound);
  }
  finder.set({
    [`${prefix}_SOABI`]: python?.soabi,
    [`${prefix}_SOSABI`]: python ? python.stableAbi : version?.startsWith('3') ? 'abi3' : undefined,
    [`${prefix}_PyPy_VERSION`]: python?.pypyVersion || undefined,
    [`${prefix}_FREE_THREADED`]: python && (python.freeThreaded === '1' ? 'ON' : 'OFF'),
  });
  finder.setVersion(prefix, version);
  if (python && wanted.has('Interpreter')) publishInterpreter(finder, prefix, python);
  if (development && hasHeaders) publishDevelopment(finder, prefix, development, python);
  if (cx.isTrue(`${name}_ARTIFACTS_INTERACTIVE`)) {
    const artifacts = {
      EXECUTABLE: wanted.has('Interpreter') && python?.executable,
      LIBRARY: development?.library,
      INCLUDE_DIR: development?.includeDir,
    };
    for (const [key, value] of Object.entries(artifacts))
      if (value) cx.setCache(`${prefix}_${key}`, value, 'FILEPATH', `Python's ${lower(key)}`);
  }

  const required = [
    wanted.get('Interpreter') ? `${prefix}_EXECUTABLE` : [],
    wanted.get('Development.Module') || wanted.get('Development.Embed') ? `${prefix}_INCLUDE_DIRS` : [],
    wanted.get('Development.Embed') ? `${prefix}_LIBRARIES` : [],
  ].flat();
  const reason = python ? undefined : describeInterviews(finder);
  const verdict = { versionVariable: `${prefix}_VERSION`, handleComponents: true, reason };
  const isFound = finder.withComponents(wanted, () => finder.conclude(required, verdict));
  finder.set({ [`${prefix}_FOUND`]: isFound });
  if (hasHeaders) finder.define(`${lower(prefix)}_add_library`, (args, caller) => addLibrary(prefix, args, caller));
}

export const PYTHON_RECIPES: Recipes = {
  Python: (finder) => findPython(finder, ''),
  Python2: (finder) => findPython(finder, '2'),
  Python3: (finder) => findPython(finder, '3'),
  PythonInterp: findPythonInterp,
  PythonLibs: findPythonLibs,
};
