// Finds a package that is a header and a library, from a row of data.

import { type Bytes, upper } from '../../base/bytes';
import { type Finder, listNames, type Names, type Values } from './finder';

export interface LibraryRow {
  /** Of the variables, such as <prefix>_LIBRARY. The package's name in capitals by default. */
  readonly prefix?: Bytes;
  readonly header: Names;
  readonly headerSuffixes?: Names;
  /** Instead of <prefix>_INCLUDE_DIR. */
  readonly headerVariable?: Bytes;
  readonly library: Names;
  /** Instead of <prefix>_LIBRARY. A project that sets it spares the search. */
  readonly libraryVariable?: Bytes;
  /** Whether <prefix>_LIBRARIES, which older releases took as input, stands in for an unset <prefix>_LIBRARY. */
  readonly acceptsLibraries?: boolean;
  readonly librarySuffixes?: Names;
  /** With these, the release and the debug build are sought separately. */
  readonly debugLibrary?: Names;
  /** Variables, normal or of the environment, that name a prefix to try. */
  readonly roots?: Names;
  /** The variable prefix and the module with which pkg-config is asked for hints. */
  readonly pkgConfig?: readonly [prefix: Bytes, module: Bytes];
  /** The variable that gets pkg-config's other compile flags, which the target gets too. */
  readonly definitions?: Bytes;
  /** Headers to try, and the macros or the pattern that give the version. */
  readonly version?: readonly [headers: Names, source: string | RegExp];
  /** Variables besides <name>_VERSION that get the version. */
  readonly versionAliases?: Names;
  readonly versionParts?: Names;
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

export function findLibraryPackage(finder: Finder, row: LibraryRow): void {
  const { name, cx } = finder;
  if (row.prepare?.(finder)) return;
  const { prefix = upper(name), visible } = row;
  const { headerVariable = `${prefix}_INCLUDE_DIR`, libraryVariable = `${prefix}_LIBRARY` } = row;
  if (row.acceptsLibraries && cx.get(libraryVariable) === undefined) {
    finder.set({ [libraryVariable]: finder.value(`${prefix}_LIBRARIES`) });
  }
  const roots = finder.settings(row.roots);
  const hinted = row.pkgConfig && finder.pkgConfigHints(...row.pkgConfig);
  const includeDir = finder.path(headerVariable, row.header, {
    hints: [...roots, ...(hinted?.includes ?? [])],
    suffixes: [...listNames(row.headerSuffixes), ...(row.roots ? ['include'] : [])],
    visible,
  });
  const where = {
    hints: [...roots, ...(hinted?.libraries ?? [])],
    suffixes: [...listNames(row.librarySuffixes), ...(row.roots ? ['lib'] : [])],
    static: cx.isTrue(`${prefix}_USE_STATIC_LIBS`),
    visible,
  };
  const library = row.debugLibrary
    ? finder.libraryPair(prefix, row.library, row.debugLibrary, where, libraryVariable)
    : finder.library(libraryVariable, row.library, where);

  const fromHeader = includeDir && row.version && readVersion(finder, includeDir, row.version);
  const version = fromHeader ?? (row.pkgConfig && finder.value(`${row.pkgConfig[0]}_VERSION`));
  for (const variable of [`${name}_VERSION`, ...listNames(row.versionAliases)]) finder.set({ [variable]: version });
  finder.setVersionParts(version, row.versionParts ?? []);
  row.inspect?.(finder, includeDir, library);
  const required = [libraryVariable, headerVariable, ...listNames(row.required)];
  if (!finder.conclude(required, { handleComponents: row.hasComponents }) || !includeDir || !library) return;

  finder.set({ [`${prefix}_INCLUDE_DIRS`]: includeDir, [`${prefix}_LIBRARIES`]: library });
  const flags = row.definitions && row.pkgConfig && cx.text(`${row.pkgConfig[0]}_CFLAGS_OTHER`);
  if (row.definitions) finder.set({ [row.definitions]: flags || undefined });
  row.complete?.(finder, includeDir, library);
  const properties = {
    INTERFACE_INCLUDE_DIRECTORIES: cx.text(`${prefix}_INCLUDE_DIRS`),
    INTERFACE_COMPILE_OPTIONS: flags,
    ...row.properties?.(finder),
  };
  for (const target of listNames(row.targets ?? `${name}::${name}`)) {
    if (row.debugLibrary) finder.importPair(target, prefix, properties, !row.onlyByConfiguration);
    else finder.importLibrary(target, library, properties);
  }
}
