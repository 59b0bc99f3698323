// FindHDF5: from its package file, the compiler itself, its compiler wrappers, or a plain search.

import type { Bytes } from '../../../base/bytes';
import { basename, dirname } from '../../../base/paths';
import { splitShellWords } from '../../../base/shell';
import { unique } from '../../../language/values/lists';
import { type Finder, listNames, type Where } from '../finder';
import { libraryFiles, valuesOf } from '../flags';
import { type ByLanguage, builds, isEnabled } from './languages';

interface Binding {
  /** What the names of its wrappers end in: h5cc, h5pcc and h5hlcc. */
  readonly wrapper: Bytes;
  readonly header: Bytes;
  /** Its own library, then those that this needs. */
  readonly libraries: string;
  readonly highLevel: string;
  readonly program?: Bytes;
}

const BINDINGS: ByLanguage<Binding> = {
  C: {
    wrapper: 'cc',
    header: 'hdf5.h',
    libraries: 'hdf5',
    highLevel: 'hdf5_hl hdf5',
    program: '#include <hdf5.h>\nint main(void) { return H5open() < 0; }\n',
  },
  CXX: {
    wrapper: 'c++',
    header: 'H5Cpp.h',
    libraries: 'hdf5_cpp hdf5',
    highLevel: 'hdf5_hl_cpp hdf5_hl hdf5_cpp hdf5',
    program: '#include <H5Cpp.h>\nint main() { H5::H5Library::open(); }\n',
  },
  Fortran: {
    wrapper: 'fc',
    header: 'hdf5.mod',
    libraries: 'hdf5_fortran hdf5',
    highLevel: 'hdf5_hl_fortran hdf5_hl hdf5_fortran hdf5',
  },
};

/** What one way of finding a binding gives. */
interface Found {
  readonly includeDirs: readonly Bytes[];
  readonly definitions?: readonly Bytes[];
  /** Files or targets, its own first. */
  readonly libraries: readonly Bytes[];
  /** Empty if it has none, or none was asked for. */
  readonly highLevel: readonly Bytes[];
  /** The compiler needs no flags. */
  readonly isBuiltIn?: boolean;
}

type Way = (finder: Finder, language: Bytes, wantsHighLevel: boolean) => Found | undefined;

const isStatic = ({ cx }: Finder): boolean => cx.isTrue('HDF5_USE_STATIC_LIBRARIES');
const ownName = (names: string): Bytes => listNames(names)[0];

/** A root that the user has named is the only place. */
function places(finder: Finder, ...suffixes: Bytes[]): Where {
  const hints = finder.folders('HDF5_ROOT $HDF5_ROOT');
  return { hints, suffixes, only: hints.length > 0 };
}

const fromPackage: Way = (finder, language, wantsHighLevel) => {
  const { cx } = finder;
  const kinds = isStatic(finder) ? ['-static', ''] : ['-shared', '', '-static'];
  const targetOf = (names: string): Bytes[] =>
    kinds
      .flatMap((kind) => [ownName(names) + kind, `hdf5::${ownName(names)}${kind}`])
      .filter((target) => cx.hasTarget(target))
      .slice(0, 1);
  const libraries = targetOf(BINDINGS[language].libraries);
  const highLevel = wantsHighLevel ? targetOf(BINDINGS[language].highLevel) : [];
  if (libraries.length === 0) return undefined;
  finder.set({
    [`HDF5_${language}_LIBRARY`]: finder.locationOf(libraries[0]),
    [`HDF5_${language}_HL_LIBRARY`]: highLevel[0] && finder.locationOf(highLevel[0]),
  });
  return { includeDirs: cx.list('HDF5_INCLUDE_DIR'), libraries, highLevel };
};

const fromCompiler: Way = (finder, language) => {
  const { cx } = finder;
  const { program } = BINDINGS[language];
  const memory = `HDF5_${language}_COMPILER_NO_INTERROGATE`;
  if (!program || !isEnabled(finder, language)) return undefined;
  if (cx.get(memory) === undefined ? !builds(finder, language, program, memory) : !cx.isTrue(memory)) return undefined;
  const variable = `HDF5_${language}_COMPILER_EXECUTABLE_NO_INTERROGATE`;
  cx.setCache(variable, cx.text(`CMAKE_${language}_COMPILER`), 'FILEPATH', "The compiler, which is HDF5's wrapper.");
  cx.markAdvanced(variable);
  return { includeDirs: [], libraries: [], highLevel: [], isBuiltIn: true };
};

const fromWrapper: Way = (finder, language, wantsHighLevel) => {
  const prefix = `HDF5_${language}`;
  const kinds = [...(wantsHighLevel ? ['hl'] : []), '', 'p'];
  if (finder.value('HDF5_PREFER_PARALLEL')) kinds.unshift(...kinds.splice(-1));
  const wrappers = kinds.map((kind) => `h5${kind}${BINDINGS[language].wrapper}`);
  const where = { ...places(finder, 'bin'), options: ['NAMES_PER_DIR'] };
  const wrapper = finder.program(`${prefix}_COMPILER_EXECUTABLE`, wrappers, where);
  const answer = wrapper && finder.ask([wrapper, '-show', isStatic(finder) ? '-noshlib' : '-shlib']);
  const flags = splitShellWords(answer ?? '').map((word) =>
    word.startsWith('/') ? word.replace(/\.so[.0-9]*$/, '.so') : word,
  );
  const files = libraryFiles(flags);
  const hints = [...valuesOf(flags, '-L'), ...files.map(dirname)];
  const names = unique(
    flags.flatMap((word) => /^(?:-l(.+)|\/.*\/lib([^/]+)\.(?:a|so))$/.exec(word)?.slice(1).join('') ?? []),
  );
  const locate = (name: Bytes): Bytes | undefined => {
    const isOwn = name.startsWith('hdf5');
    const where = { hints: [...hints, ...(places(finder).hints ?? []).map((root) => `${root}/lib`)], visible: true };
    return finder.library(`${prefix}_LIBRARY_${name}`, [name], { ...where, static: isOwn && isStatic(finder) });
  };
  const isHighLevel = (name: Bytes): boolean => /^hdf5.*hl/.test(name);
  const libraries = names.filter((name) => !isHighLevel(name)).map(locate);
  if (!libraries.every((file) => file !== undefined) || !libraries.some((file) => basename(file).includes('hdf5')))
    return undefined;
  const includeDirs = valuesOf(flags, '-I');
  // A wrapper need not name the folder that its own compiler searches anyway.
  const header =
    includeDirs.length > 0 ? [] : finder.locate('path', BINDINGS[language].header, places(finder, 'include'));
  return {
    includeDirs: [includeDirs, header ?? []].flat(),
    definitions: valuesOf(flags, '-D'),
    libraries,
    highLevel: wantsHighLevel ? names.filter(isHighLevel).flatMap((name) => locate(name) ?? []) : [],
  };
};

const fromSearch: Way = (finder, language, wantsHighLevel) => {
  const binding = BINDINGS[language];
  const kind = isStatic(finder) ? 'static' : 'shared';
  const locate = (names: string): Bytes[] => {
    const files = listNames(names).map((name) =>
      finder.libraryPair(`HDF5_${name}`, `${name} ${name}-${kind}`, `${name}d ${name}_D ${name}_debug`, {
        ...places(finder, 'lib', 'hdf5', 'hdf5/serial'),
        static: isStatic(finder),
      }),
    );
    return files.every((file) => file !== undefined) ? files : [];
  };
  const where = places(finder, 'include', `include/${kind}`, 'hdf5', 'hdf5/serial');
  const includeDir = finder.path(`HDF5_${language}_INCLUDE_DIR`, binding.header, where);
  const libraries = locate(binding.libraries);
  const highLevel = wantsHighLevel ? locate(binding.highLevel) : [];
  return includeDir && libraries.length > 0 ? { includeDirs: [includeDir], libraries, highLevel } : undefined;
};

function loadsPackage(finder: Finder): boolean {
  const { hints = [], only } = places(finder);
  const where = only ? ['HINTS', ...hints.flatMap((root) => root ?? []), 'NO_DEFAULT_PATH'] : [];
  const isLoaded = !finder.value('HDF5_NO_FIND_PACKAGE_CONFIG_FILE') && finder.loadsOwnFile('HDF5', ...where);
  if (!isLoaded) finder.cx.markAdvanced('HDF5_DIR');
  return isLoaded && fromPackage(finder, 'C', false) !== undefined;
}

/** The version, and whether it is parallel, as the headers say. */
function describeBuild(finder: Finder, all: readonly Found[]): void {
  const { cx } = finder;
  const implicit = all.some(({ isBuiltIn }) => isBuiltIn)
    ? cx.list(`CMAKE_${finder.checkLanguage()}_IMPLICIT_INCLUDE_DIRECTORIES`)
    : [];
  const header = [...all.flatMap(({ includeDirs }) => includeDirs), ...implicit]
    .flatMap((folder) => [`${folder}/H5pubconf-64.h`, `${folder}/H5pubconf.h`])
    .find((file) => cx.files.isFile(file));
  if (!header) return;
  const isParallel = finder.macroVersion(header, 'H5_HAVE_PARALLEL') === '1';
  const version = finder
    .macroVersion(header, 'H5_VERSION')
    ?.replace(/-patch/, '.')
    .replace(/-.*/, '');
  finder.set({ HDF5_VERSION: version, HDF5_IS_PARALLEL: isParallel });
}

function publishBinding(finder: Finder, language: Bytes, found: Found, wantsHighLevel: boolean): void {
  const prefix = `HDF5_${language}`;
  finder.set({
    [`${prefix}_INCLUDE_DIRS`]: found.includeDirs,
    [`${prefix}_DEFINITIONS`]: found.definitions?.map((each) => `-D${each}`),
    [`${prefix}_LIBRARIES`]: found.libraries,
    [`${prefix}_HL_LIBRARIES`]: wantsHighLevel ? found.highLevel : undefined,
  });
}

function importBinding(finder: Finder, language: Bytes, found: Found, wantsHighLevel: boolean): void {
  const usage = { INTERFACE_INCLUDE_DIRECTORIES: found.includeDirs, INTERFACE_COMPILE_DEFINITIONS: found.definitions };
  const add = (names: string, [item]: readonly Bytes[], properties = {}): void => {
    const target = `hdf5::${ownName(names)}`;
    if (found.isBuiltIn) finder.importInterface(target);
    else if (item)
      finder.importLibrary(
        target,
        finder.locationOf(item) ?? item.split(';').at(item.includes(';') ? 1 : 0),
        properties,
      );
  };
  add(BINDINGS[language].libraries, found.libraries, usage);
  if (wantsHighLevel) add(BINDINGS[language].highLevel, found.highLevel);
}

export function findHdf5(finder: Finder): void {
  const asked = finder.components.filter((component) => Object.hasOwn(BINDINGS, component));
  const wantsHighLevel = finder.components.includes('HL');
  const hasPackage = loadsPackage(finder);
  const ways = hasPackage ? [fromPackage] : [fromCompiler, fromWrapper, fromSearch];
  const bindings = new Map<Bytes, Found>();
  const implied = wantsHighLevel ? Object.keys(BINDINGS).filter((language) => isEnabled(finder, language)) : [];
  for (const language of [unique(asked), implied].find((list) => list.length > 0) ?? ['C']) {
    let found: Found | undefined;
    for (const way of ways) found ??= way(finder, language, wantsHighLevel);
    finder.set({ [`HDF5_${language}_FOUND`]: found !== undefined });
    if (!found) continue;
    bindings.set(language, found);
    publishBinding(finder, language, found, wantsHighLevel);
  }
  const all = [...bindings.values()];
  if (hasPackage)
    finder.set({ HDF5_IS_PARALLEL: finder.cx.get('HDF5_ENABLE_PARALLEL') ?? finder.cx.get('HDF5_PROVIDES_PARALLEL') });
  else describeBuild(finder, all);
  const diff = finder.program('HDF5_DIFF_EXECUTABLE', 'h5diff', places(finder, 'bin'));
  const includeDirs = unique(all.flatMap((found) => found.includeDirs));
  const definitions = unique(all.flatMap((found) => found.definitions ?? []));
  const libraries = all.flatMap((found) => found.libraries);
  finder.setEach('HDF5_INCLUDE_DIRS HDF5_INCLUDE_DIR', includeDirs);
  finder.set({ HDF5_LIBRARIES: libraries, HDF5_DEFINITIONS: definitions.map((each) => `-D${each}`) });
  if (wantsHighLevel) {
    const isThere = all.length > 0 && all.every((found) => found.isBuiltIn || found.highLevel.length > 0);
    finder.set({ HDF5_HL_LIBRARIES: all.flatMap((found) => found.highLevel), HDF5_HL_FOUND: isThere });
  }
  const isBuiltIn = all.length > 0 && all.every((found) => found.isBuiltIn);
  const required = isBuiltIn ? '_HDF5_SOURCE' : 'HDF5_LIBRARIES HDF5_INCLUDE_DIRS';
  const conclude = (): boolean => finder.conclude(required, { handleComponents: true });
  if (!finder.with({ _HDF5_SOURCE: 'Included by compiler wrappers' }, conclude)) return;
  finder.importInterface('HDF5::HDF5', {
    INTERFACE_INCLUDE_DIRECTORIES: includeDirs,
    INTERFACE_LINK_LIBRARIES: libraries,
    INTERFACE_COMPILE_DEFINITIONS: definitions,
  });
  for (const [language, found] of bindings) importBinding(finder, language, found, wantsHighLevel);
  finder.importProgram('hdf5::h5diff', diff);
}
