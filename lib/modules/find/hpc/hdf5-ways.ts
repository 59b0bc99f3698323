// The ways to find a binding of HDF5: its package file, the compiler itself, a compiler wrapper, or a plain search.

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

export const BINDINGS: ByLanguage<Binding> = {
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
    program: 'use hdf5\ninteger status\ncall h5open_f(status)\nend\n',
  },
};

/** What one way of finding a binding gives. */
export interface Found {
  readonly includeDirs: readonly Bytes[];
  readonly definitions?: readonly Bytes[];
  /** Files or targets, its own first. */
  readonly libraries: readonly Bytes[];
  /** Empty if it has none, or none was asked for. */
  readonly highLevel: readonly Bytes[];
  /** The compiler needs no flags. */
  readonly isBuiltIn?: boolean;
  /** No compiler or wrapper has vouched for it. */
  readonly isSearched?: boolean;
}

type Way = (finder: Finder, language: Bytes, wantsHighLevel: boolean) => Found | undefined;

const isStatic = ({ cx }: Finder): boolean => cx.isTrue('HDF5_USE_STATIC_LIBRARIES');
export const ownName = (names: string): Bytes => listNames(names)[0];

/** A root that the user has named is the only place. */
export function places(finder: Finder, ...suffixes: Bytes[]): Where {
  const hints = finder.folders('HDF5_ROOT $HDF5_ROOT');
  return { hints, suffixes, only: hints.length > 0 };
}

export const fromPackage: Way = (finder, language, wantsHighLevel) => {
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

export const fromCompiler: Way = (finder, language) => {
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

export const fromWrapper: Way = (finder, language, wantsHighLevel) => {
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
  // Not in CMake's manual, but it leaves them set.
  finder.set({
    [`${prefix}_LIBRARY_DIRS`]: unique(hints),
    [`${prefix}_LIBRARY_NAMES`]: names.filter((name) => !isHighLevel(name)),
    [`${prefix}_HL_LIBRARY_NAMES`]: names.filter(isHighLevel),
  });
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

export const fromSearch: Way = (finder, language, wantsHighLevel) => {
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
  return includeDir && libraries.length > 0
    ? { includeDirs: [includeDir], libraries, highLevel, isSearched: true }
    : undefined;
};
