// Finds Python's headers and library, makes their targets, and builds extension modules.

import type { Bytes } from '../../../base/bytes';
import { basename, dirname, isAbsolute } from '../../../base/paths';
import { UserError } from '../../../diagnostics/errors';
import { expectArguments, MANY, parseKeywords } from '../../../language/keywords';
import { compareVersions } from '../../../language/values/truth';
import type { Finder } from '../finder';
import { abiSuffixes, type Python, plausibleVersions } from './python-interpreter';

export interface Development {
  readonly includeDir: Bytes | undefined;
  readonly library: Bytes | undefined;
  readonly version: Bytes | undefined;
}

export function headerVersion(finder: Finder, includeDir: Bytes | undefined): Bytes | undefined {
  return finder.macroVersion(`${includeDir}/patchlevel.h`, 'PY_MAJOR_VERSION PY_MINOR_VERSION PY_MICRO_VERSION');
}

/** An artifact that the user has named. */
export function givenPath(finder: Finder, variable: Bytes): Bytes | undefined {
  const path = finder.value(variable);
  return path && isAbsolute(path) ? path : undefined;
}

/** Each release is a version with the letters of its ABI, such as 3.7m. */
function findLibrary(
  finder: Finder,
  releases: readonly Bytes[],
  hints: readonly (Bytes | undefined)[],
): Bytes | undefined {
  const { cx, name } = finder;
  const names = releases.flatMap((release) => [
    `python${release}`,
    `python${release.replace('.', '')}`,
    `pypy${release}-c`,
  ]);
  const isChosen = cx.get(`${name}_USE_STATIC_LIBS`) !== undefined;
  const suffixes = isChosen ? (cx.isTrue(`${name}_USE_STATIC_LIBS`) ? '.a' : '.so') : undefined;
  const architecture = cx.text('CMAKE_LIBRARY_ARCHITECTURE');
  const archives =
    releases.length > 1 ? [] : [`lib/python${/[0-9.]*/.exec(releases[0])}/config-${releases[0]}-${architecture}`];
  const where = { hints, suffixes: ['lib', ...archives], options: ['NAMES_PER_DIR', 'NO_SYSTEM_ENVIRONMENT_PATH'] };
  return finder.with({ CMAKE_FIND_LIBRARY_SUFFIXES: suffixes }, () => finder.locate('library', names, where));
}

/** Takes what the user has named, else what the interpreter knows, else the first library with the headers near it. */
export function findDevelopment(finder: Finder, prefix: Bytes, major: Bytes, python: Python | undefined): Development {
  const roots = finder.folders(`${finder.name}_ROOT_DIR $${finder.name}_ROOT_DIR`);
  const reported = [python?.include, python?.baseInclude];
  // When cross-compiling, what an interpreter reports counts only under the target's root.
  const isCross = finder.cx.isTrue('CMAKE_CROSSCOMPILING');
  const ofPython = isCross ? undefined : reported.find((folder) => finder.cx.files.exists(`${folder}/Python.h`));
  let includeDir = givenPath(finder, `${prefix}_INCLUDE_DIR`) ?? ofPython;
  const withAbis = (versions: readonly Bytes[]): Bytes[] =>
    versions.flatMap((each) => abiSuffixes(finder).map((abi) => each + abi));
  const ofHeaders = headerVersion(finder, includeDir)?.split('.').slice(0, 2).join('.');
  const releases = python
    ? [python.libraryVersion]
    : withAbis(ofHeaders ? [ofHeaders] : plausibleVersions(finder, major));
  const hints = [python?.libraryFolder, python?.staticFolder, ...roots, includeDir && dirname(dirname(includeDir))];
  const library = givenPath(finder, `${prefix}_LIBRARY`) ?? findLibrary(finder, releases, hints);
  if (!python || isCross) {
    const release = library && /python([0-9]\.[0-9]+[a-z]*)/.exec(basename(library))?.[1];
    includeDir ??= finder.locate('path', 'Python.h', {
      hints: [...reported, library?.replace(/\/lib(?:64)?\/.*/, ''), ...roots],
      suffixes: (release ? [release] : releases).flatMap((each) => [`include/python${each}`, `python${each}`]),
    });
  }
  const version = headerVersion(finder, includeDir);
  return { includeDir: version && includeDir, library, version };
}

export function publishDevelopment(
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
  const system = isStatic ? python?.systemLibraries.split(' ').filter((flag) => flag.startsWith('-l')) : undefined;
  finder.set({
    [`${prefix}_LIBRARIES`]: library,
    [`${prefix}_LIBRARY_RELEASE`]: library,
    [`${prefix}_LIBRARY_DIRS`]: dirname(library),
    [`${prefix}_RUNTIME_LIBRARY_DIRS`]: isStatic ? undefined : dirname(library),
  });
  const properties = {
    ...headers,
    INTERFACE_LINK_LIBRARIES: system,
    IMPORTED_LINK_INTERFACE_LANGUAGES: 'C',
  };
  finder.importLibrary(`${prefix}::Python`, library, properties, isStatic ? 'STATIC' : 'SHARED');
}

const LIBRARY_OPTIONS = {
  STATIC: 'flag',
  SHARED: 'flag',
  MODULE: 'flag',
  WITH_SOABI: 'flag',
  USE_SABI: 'value',
} as const;

export function addLibrary(prefix: Bytes, args: readonly Bytes[], { cx }: Finder): void {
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
  const postfix = cx.get(`${prefix}_DEBUG_POSTFIX`);
  if (postfix) cx.invoke('set_property', 'TARGET', name, 'PROPERTY', 'DEBUG_POSTFIX', postfix);
  if (USE_SABI) {
    const minor = Number(USE_SABI.split('.')[1] ?? 2)
      .toString(16)
      .padStart(2, '0');
    const isFreeThreaded =
      cx.isTrue(`${prefix}_FREE_THREADED`) && compareVersions(cx.text(`${prefix}_VERSION`), '3.15') >= 0;
    cx.invoke(
      'target_compile_definitions',
      name,
      'PRIVATE',
      `${isFreeThreaded ? 'Py_TARGET_ABI3T' : 'Py_LIMITED_API'}=0x03${minor}0000`,
    );
  }
  const abi = WITH_SOABI ? cx.text(`${prefix}_${USE_SABI ? 'SOSABI' : 'SOABI'}`) : '';
  if (abi)
    cx.invoke('set_property', 'TARGET', name, 'PROPERTY', 'SUFFIX', `.${abi}${cx.text('CMAKE_SHARED_MODULE_SUFFIX')}`);
}
