// FindHDF5: the variables and targets of the bindings that are asked for.

import type { Bytes } from '../../../base/bytes';
import { unique } from '../../../language/values/lists';
import type { Finder } from '../finder';
import { BINDINGS, type Found, fromCompiler, fromPackage, fromSearch, fromWrapper, ownName, places } from './hdf5-ways';
import { isEnabled } from './languages';

function loadsPackage(finder: Finder): boolean {
  const { hints = [], only } = places(finder);
  const where = only ? ['HINTS', ...hints.flatMap((root) => root ?? []), 'NO_DEFAULT_PATH'] : [];
  const isLoaded = !finder.value('HDF5_NO_FIND_PACKAGE_CONFIG_FILE') && finder.loadsOwnFile('HDF5', ...where);
  if (!isLoaded) finder.cx.markAdvanced('HDF5_DIR');
  return isLoaded && fromPackage(finder, 'C', false) !== undefined;
}

/** The version, and whether it is parallel, as the headers say. */
function describeBuild(finder: Finder, bindings: ReadonlyMap<Bytes, Found>): void {
  const { cx } = finder;
  const all = [...bindings.values()];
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
  for (const [language, { isSearched }] of bindings)
    if (!isSearched) finder.set({ [`HDF5_${language}_VERSION`]: version });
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
  else describeBuild(finder, bindings);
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
