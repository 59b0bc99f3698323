// FindPython, FindPython2 and FindPython3, and the older FindPythonInterp and FindPythonLibs.

import { type Bytes, lower } from '../../../base/bytes';
import { dirname } from '../../../base/paths';
import { UserError } from '../../../diagnostics/errors';
import { expectArguments, MANY, parseKeywords } from '../../../language/keywords';
import { unique } from '../../../language/values/lists';
import type { Finder, Recipes } from '../finder';
import { selectConfigurations } from '../library-configurations';
import { describeInterviews, findInterpreter, interview, type Python, plausibleVersions } from './python-interpreter';

const COMPONENTS = [
  'Interpreter',
  'Compiler',
  'Development',
  'Development.Module',
  'Development.SABIModule',
  'Development.Embed',
  'NumPy',
];

interface Development {
  readonly includeDir: Bytes | undefined;
  readonly library: Bytes | undefined;
  readonly version: Bytes | undefined;
}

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

function headerVersion(finder: Finder, includeDir: Bytes | undefined): Bytes | undefined {
  return finder.macroVersion(`${includeDir}/patchlevel.h`, 'PY_MAJOR_VERSION PY_MINOR_VERSION PY_MICRO_VERSION');
}

function findDevelopment(finder: Finder, prefix: Bytes, major: Bytes, python: Python | undefined): Development {
  const { cx, name } = finder;
  const hints = finder.settings(`${name}_ROOT_DIR`);
  const versions = python ? [python.libraryVersion] : plausibleVersions(finder, major);
  const includeDir =
    finder.value(`${prefix}_INCLUDE_DIR`) ??
    (python && !cx.isTrue('CMAKE_CROSSCOMPILING')
      ? [python.include, python.baseInclude].find((folder) => cx.files.exists(`${folder}/Python.h`))
      : finder.locate('path', 'Python.h', {
          hints,
          suffixes: versions.flatMap((each) => [`include/python${each}`, `python${each}`]),
        }));
  const version = headerVersion(finder, includeDir);
  const release = python?.libraryVersion ?? version?.split('.').slice(0, 2).join('.');
  const staticSetting = cx.get(`${name}_USE_STATIC_LIBS`);
  const suffixes = staticSetting === undefined ? undefined : cx.isTrue(`${name}_USE_STATIC_LIBS`) ? '.a' : '.so';
  const where = {
    hints: [python?.libraryFolder, python?.staticFolder, ...hints, includeDir && dirname(dirname(includeDir))],
    suffixes: ['lib'],
  };
  const library =
    finder.value(`${prefix}_LIBRARY`) ??
    (release &&
      finder.with({ CMAKE_FIND_LIBRARY_SUFFIXES: suffixes }, () =>
        finder.locate('library', `python${release} python${release.replace('.', '')}`, where),
      ));
  return { includeDir: version && includeDir, library, version };
}

function publishInterpreter(finder: Finder, prefix: Bytes, python: Python): void {
  const flavour = /PyPy/.test(python.banner) ? 'PyPy' : /Anaconda/.test(python.banner) ? 'Anaconda' : 'Python';
  finder.set({
    [`${prefix}_EXECUTABLE`]: python.executable,
    [`${prefix}_INTERPRETER`]: python.executable,
    [`${prefix}_INTERPRETER_ID`]: flavour,
    [`${prefix}_STDLIB`]: python.stdlib,
    [`${prefix}_STDARCH`]: python.stdarch,
    [`${prefix}_SITELIB`]: python.sitelib,
    [`${prefix}_SITEARCH`]: python.sitearch,
  });
  for (const target of ['Interpreter', 'InterpreterMultiConfig'])
    finder.importProgram(`${prefix}::${target}`, python.executable);
}

function publishDevelopment(
  finder: Finder,
  prefix: Bytes,
  { includeDir, library }: Development,
  python: Python | undefined,
): void {
  const isFound = (component: Bytes): boolean => finder.cx.isTrue(`${prefix}_Development.${component}_FOUND`);
  const headers = { INTERFACE_INCLUDE_DIRECTORIES: includeDir };
  finder.set({ [`${prefix}_INCLUDE_DIRS`]: includeDir });
  for (const kind of ['Module', 'SABIModule']) if (isFound(kind)) finder.importInterface(`${prefix}::${kind}`, headers);
  if (!library || !isFound('Embed')) return;
  const isStatic = library.endsWith('.a');
  const system = isStatic ? python?.systemLibraries.split(' ').map((flag) => flag.replace(/^-l/, '')) : undefined;
  finder.set({
    [`${prefix}_LIBRARIES`]: library,
    [`${prefix}_LIBRARY_RELEASE`]: library,
    [`${prefix}_LIBRARY_DIRS`]: dirname(library),
    [`${prefix}_RUNTIME_LIBRARY_DIRS`]: isStatic ? undefined : dirname(library),
    [`${prefix}_LINK_OPTIONS`]: isStatic ? 'LINKER:-export-dynamic' : undefined,
  });
  const properties = {
    ...headers,
    INTERFACE_LINK_LIBRARIES: system,
    INTERFACE_LINK_OPTIONS: finder.value(`${prefix}_LINK_OPTIONS`),
  };
  finder.importLibrary(`${prefix}::Python`, library, properties, isStatic ? 'STATIC' : 'SHARED');
}

function findNumPy(finder: Finder, prefix: Bytes, python: Python): boolean {
  const script = 'import numpy; print(numpy.get_include()); print(numpy.__version__)';
  const [reported, version] = finder.ask([python.executable, '-c', script])?.split('\n') ?? [];
  const includeDir = finder.value(`${prefix}_NumPy_INCLUDE_DIR`) ?? reported;
  if (!includeDir) return false;
  finder.set({ [`${prefix}_NumPy_INCLUDE_DIRS`]: includeDir, [`${prefix}_NumPy_VERSION`]: version });
  finder.importInterface(`${prefix}::NumPy`, {
    INTERFACE_INCLUDE_DIRECTORIES: includeDir,
    INTERFACE_LINK_LIBRARIES: finder.cx.policy('CMP0201') ? undefined : `${prefix}::Module`,
  });
  return true;
}

const LIBRARY_OPTIONS = {
  STATIC: 'flag',
  SHARED: 'flag',
  MODULE: 'flag',
  WITH_SOABI: 'flag',
  USE_SABI: 'value',
} as const;

function addLibrary(prefix: Bytes, args: readonly Bytes[], { cx }: Finder): void {
  expectArguments(args, 1, MANY, `${prefix}_add_library(<name> [STATIC | SHARED | MODULE] <source>...)`);
  const [name] = args;
  const { STATIC, SHARED, WITH_SOABI, USE_SABI, rest } = parseKeywords(LIBRARY_OPTIONS, args, 1);
  const type = STATIC ? 'STATIC' : SHARED ? 'SHARED' : 'MODULE';
  const component = type !== 'MODULE' ? 'Embed' : USE_SABI ? 'SABIModule' : 'Module';
  const dependency = `${prefix}::${component === 'Embed' ? 'Python' : component}`;
  if (!cx.hasTarget(dependency))
    throw new UserError(`${dependency} is missing: find the component Development.${component} first.`);
  if (USE_SABI && !/^3(\.[0-9]+)?$/.test(USE_SABI)) throw new UserError('USE_SABI takes a version such as 3.8.');
  cx.invoke('add_library', name, type, ...rest);
  cx.invoke('target_link_libraries', name, 'PRIVATE', dependency);
  if (type !== 'MODULE') return;
  cx.invoke('set_property', 'TARGET', name, 'PROPERTY', 'PREFIX', '');
  if (USE_SABI) {
    const minor = Number(USE_SABI.split('.')[1] ?? 2)
      .toString(16)
      .padStart(2, '0');
    cx.invoke('target_compile_definitions', name, 'PRIVATE', `Py_LIMITED_API=0x03${minor}0000`);
  }
  const abi = WITH_SOABI ? cx.text(`${prefix}_${USE_SABI ? 'SOSABI' : 'SOABI'}`) : '';
  if (abi)
    cx.invoke('set_property', 'TARGET', name, 'PROPERTY', 'SUFFIX', `.${abi}${cx.text('CMAKE_SHARED_MODULE_SUFFIX')}`);
}

function findPython(finder: Finder, major: Bytes): void {
  const { cx, name } = finder;
  const prefix = name + cx.text(`${name}_ARTIFACTS_PREFIX`);
  const wanted = wantedComponents(finder);
  const develops = [...wanted.keys()].some((component) => component.startsWith('Development'));
  // Even when it is not asked for, an interpreter is the best guide to its headers and library.
  const given = finder.value(`${prefix}_EXECUTABLE`);
  const isGuide = !cx.isTrue('CMAKE_CROSSCOMPILING') && (!!given || !cx.isTrue(`${prefix}_INCLUDE_DIR`));
  const asksInterpreter = wanted.has('Interpreter') || isGuide;
  const python = asksInterpreter ? findInterpreter(finder, major, given, `_${prefix}_EXECUTABLE`, develops) : undefined;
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
  if (wanted.has('Development.Module') && wanted.has('Development.Embed') && !wanted.has('Development'))
    finder.set({ [`${prefix}_Development_FOUND`]: embeds });
  for (const component of COMPONENTS) {
    // What an earlier call found stays found.
    const isFound = wanted.has(component) ? !!found[component] : cx.isTrue(`${prefix}_${component}_FOUND`);
    for (const each of [name, prefix]) finder.set({ [`${each}_${component}_FOUND`]: isFound });
  }
  finder.set({
    [`${prefix}_VERSION`]: version,
    [`${prefix}_SOABI`]: python?.soabi,
    [`${prefix}_SOSABI`]: version?.startsWith('3') ? 'abi3' : undefined,
    [`${prefix}_FREE_THREADED`]: python && (python.freeThreaded === '1' ? 'ON' : 'OFF'),
  });
  finder.setVersionParts(
    version,
    ['MAJOR', 'MINOR', 'PATCH'].map((part) => `${prefix}_VERSION_${part}`),
  );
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
  const request = {
    [`${name}_FIND_COMPONENTS`]: [...wanted.keys()],
    ...Object.fromEntries(
      [...wanted].map(([component, isRequired]) => [`${name}_FIND_REQUIRED_${component}`, isRequired]),
    ),
  };
  const isFound = finder.with(request, () =>
    finder.conclude(required, { versionVariable: `${prefix}_VERSION`, handleComponents: true, reason }),
  );
  finder.set({ [`${prefix}_FOUND`]: isFound });
  if (hasHeaders) finder.define(`${lower(prefix)}_add_library`, (args, caller) => addLibrary(prefix, args, caller));
}

function legacyVersions(finder: Finder): Bytes[] {
  return plausibleVersions(finder, finder.cx.text(`${finder.name}_FIND_VERSION_MAJOR`));
}

function findPythonInterp(finder: Finder): void {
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

function findPythonLibs(finder: Finder): void {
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

export const PYTHON_RECIPES: Recipes = {
  Python: (finder) => findPython(finder, ''),
  Python2: (finder) => findPython(finder, '2'),
  Python3: (finder) => findPython(finder, '3'),
  PythonInterp: findPythonInterp,
  PythonLibs: findPythonLibs,
};
