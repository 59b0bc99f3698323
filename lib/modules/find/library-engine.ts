// Finds a package that is a header and a library, from a row of data.

import { type Bytes, upper } from '../../base/bytes';
import { splitShellWords } from '../../base/shell';
import { type Finder, listNames, type Names, type Values } from './finder';
import { valuesOf } from './flags';

export interface LibraryRow {
  /** Of the variables, such as <prefix>_LIBRARY. The package's name in capitals by default. */
  readonly prefix?: Bytes;
  readonly header: Names;
  readonly headerSuffixes?: Names;
  /** Instead of <prefix>_INCLUDE_DIR. */
  readonly headerVariable?: Bytes;
  readonly library: Names | ((finder: Finder) => Names);
  /** Instead of <prefix>_LIBRARY. A project that sets it spares the search. */
  readonly libraryVariable?: Bytes;
  /** Whether <prefix>_LIBRARIES, which older releases took as input, stands in for an unset <prefix>_LIBRARY. */
  readonly acceptsLibraries?: boolean;
  readonly librarySuffixes?: Names;
  /** With these, the release and the debug build are sought separately. */
  readonly debugLibrary?: Names;
  /** Variables that name a prefix to try first. Those of the environment start with $. */
  readonly roots?: Names;
  /** Prefixes to try last. */
  readonly fallbacks?: readonly Bytes[];
  /** The variable with which a project asks for the static library. */
  readonly staticSwitch?: Bytes;
  /** The variable and the names of a script that prints flags for --cflags and --libs, which serve as hints. */
  readonly configScript?: readonly [variable: Bytes, names: Names, skipSwitch?: Bytes];
  /** The variable prefix and the module with which pkg-config is asked for hints. */
  readonly pkgConfig?: readonly [prefix: Bytes, module: Bytes];
  /** The variable that gets pkg-config's other compile flags, which the target gets too. */
  readonly definitions?: Bytes;
  /** Headers to try, and the macros or the pattern that give the version. */
  readonly version?: readonly [headers: Names, source: string | RegExp];
  /** Variables besides <name>_VERSION that get the version. */
  readonly versionAliases?: Names;
  readonly versionParts?: Names;
  /** Which of <prefix>_INCLUDE_DIRS and <prefix>_LIBRARIES it has: both by default. */
  readonly results?: readonly ('INCLUDE_DIRS' | 'LIBRARIES')[];
  /** <name>::<name> by default. */
  readonly targets?: Names;
  /** Whether the target has its location by configuration only. */
  readonly onlyByConfiguration?: boolean;
  /** Whether the cache entries are not marked as advanced. */
  readonly visible?: boolean;
  /** Runs first. Returning true means that it has settled the matter. */
  readonly prepare?: (finder: Finder) => boolean;
  /** Whether `inspect` sets <name>_<component>_FOUND. */
  readonly hasComponents?: boolean;
  /** Runs before the verdict, with what has been found. */
  readonly inspect?: (finder: Finder, includeDir: Bytes | undefined, library: Bytes | undefined) => void;
  /** More variables that must be true. */
  readonly required?: Names;
  /** Runs once the package is found and its variables are set. */
  readonly complete?: (finder: Finder, includeDir: Bytes, library: Bytes) => void;
  /** More properties for the target. */
  readonly properties?: (finder: Finder) => Values;
}

export type LibraryRows = Readonly<Record<string, LibraryRow>>;

function readVersion(
  finder: Finder,
  folder: Bytes,
  [headers, source]: NonNullable<LibraryRow['version']>,
): Bytes | undefined {
  for (const header of listNames(headers)) {
    const file = `${folder}/${header}`;
    const version = typeof source === 'string' ? finder.macroVersion(file, source) : finder.extract(file, source);
    if (version !== undefined) return version;
  }
  return undefined;
}

function flagHints(finder: Finder, row: LibraryRow): { includes: Bytes[]; libraries: Bytes[] } | undefined {
  if (!row.configScript) return row.pkgConfig && finder.pkgConfigHints(...row.pkgConfig);
  const [variable, names, skipSwitch] = row.configScript;
  const where = { hints: finder.folders(row.roots), suffixes: ['bin'] };
  const script = skipSwitch && finder.value(skipSwitch) ? undefined : finder.program(variable, names, where);
  const ask = (option: Bytes): Bytes[] => splitShellWords((script && finder.ask([script, option])) ?? '');
  return { includes: valuesOf(ask('--cflags'), '-I'), libraries: valuesOf(ask('--libs'), '-L') };
}

export function findLibraryPackage(finder: Finder, row: LibraryRow): void {
  const { name, cx } = finder;
  if (row.prepare?.(finder)) return;
  const { prefix = upper(name), visible } = row;
  const { headerVariable = `${prefix}_INCLUDE_DIR`, libraryVariable = `${prefix}_LIBRARY` } = row;
  if (row.acceptsLibraries && cx.get(libraryVariable) === undefined) {
    finder.set({ [libraryVariable]: finder.value(`${prefix}_LIBRARIES`) });
  }
  const roots = finder.folders(row.roots);
  const hinted = flagHints(finder, row);
  const includeDir = finder.path(headerVariable, row.header, {
    hints: [...roots, ...(hinted?.includes ?? [])],
    suffixes: [...listNames(row.headerSuffixes), ...(row.roots ? ['include'] : [])],
    paths: row.fallbacks,
    visible,
  });
  const where = {
    hints: [...roots, ...(hinted?.libraries ?? [])],
    suffixes: [...listNames(row.librarySuffixes), ...(row.roots ? ['lib'] : [])],
    paths: row.fallbacks,
    static: !!row.staticSwitch && cx.isTrue(row.staticSwitch),
    visible,
  };
  const names = typeof row.library === 'function' ? row.library(finder) : row.library;
  const library = row.debugLibrary
    ? finder.libraryPair(prefix, names, row.debugLibrary, where, libraryVariable)
    : finder.library(libraryVariable, names, where);

  const fromHeader = includeDir && row.version && readVersion(finder, includeDir, row.version);
  const version = fromHeader ?? (row.pkgConfig && finder.value(`${row.pkgConfig[0]}_VERSION`));
  finder.setEach([`${name}_VERSION`, ...listNames(row.versionAliases)], version);
  finder.setVersionParts(version, row.versionParts ?? []);
  row.inspect?.(finder, includeDir, library);
  const required = [libraryVariable, headerVariable, ...listNames(row.required)];
  if (!finder.conclude(required, { handleComponents: row.hasComponents }) || !includeDir || !library) return;

  for (const result of row.results ?? ['INCLUDE_DIRS', 'LIBRARIES'])
    finder.set({ [`${prefix}_${result}`]: result === 'LIBRARIES' ? library : includeDir });
  const flags = row.definitions && row.pkgConfig && cx.text(`${row.pkgConfig[0]}_CFLAGS_OTHER`);
  if (row.definitions) finder.set({ [row.definitions]: flags || undefined });
  row.complete?.(finder, includeDir, library);
  const properties = {
    INTERFACE_INCLUDE_DIRECTORIES: finder.value(`${prefix}_INCLUDE_DIRS`) ?? includeDir,
    INTERFACE_COMPILE_OPTIONS: flags,
    ...row.properties?.(finder),
  };
  for (const target of listNames(row.targets ?? `${name}::${name}`)) {
    if (row.debugLibrary) finder.importPair(target, prefix, properties, !row.onlyByConfiguration);
    else finder.importLibrary(target, library, properties);
  }
}
