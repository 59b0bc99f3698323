// FindBoost: serves the module's variables from Boost's package files, or else searches.

import { type Bytes, upper } from '../../../base/bytes';
import { dirname } from '../../../base/paths';
import { unique } from '../../../language/values/lists';
import type { Finder } from '../finder';
import { boostRoots, searchBoost, setBoostVersion } from './boost-search';

/** Gives projects that predate Boost's package files the variables that they expect. */
function describeBoostTargets(finder: Finder): void {
  const { cx } = finder;
  const propertyOf = (name: Bytes, property: Bytes): Bytes | undefined =>
    cx.directory.findTarget(`Boost::${name}`)?.properties.get(property);
  const includeDir = propertyOf('headers', 'INTERFACE_INCLUDE_DIRECTORIES');
  if (includeDir) cx.setCache('Boost_INCLUDE_DIR', includeDir, 'PATH', "The folder of Boost's headers.");
  const files = finder.components.flatMap((component) =>
    ['RELEASE', 'DEBUG'].flatMap((configuration) => {
      // Boost::python311 only stands for Boost::python.
      const file = propertyOf(component.replace(/(?<=python|numpy)[0-9]+$/, ''), `IMPORTED_LOCATION_${configuration}`);
      if (file) cx.setCache(`Boost_${upper(component)}_LIBRARY_${configuration}`, file, 'STRING', 'Path to a library.');
      return file ?? [];
    }),
  );
  finder.set({ Boost_LIBRARY_DIRS: unique(files.map(dirname)) });
}

function useBoostPackage(finder: Finder): boolean {
  const { cx } = finder;
  if (cx.isTrue('Boost_NO_BOOST_CMAKE')) return false;
  finder.loadsOwnFile(
    'Boost',
    'HINTS',
    ...boostRoots(finder),
    ...(cx.isTrue('Boost_NO_SYSTEM_PATHS') ? ['NO_CMAKE_SYSTEM_PATH', 'NO_SYSTEM_ENVIRONMENT_PATH'] : []),
  );
  cx.markAdvanced('Boost_DIR');
  // A package file that lacks a component still settles the matter.
  const file = cx.isTrue('Boost_DIR') ? cx.list('Boost_CONSIDERED_CONFIGS').at(-1) : undefined;
  if (!file) return false;
  cx.set('Boost_CONFIG', file);
  for (const component of finder.components) {
    const found =
      cx.get(`Boost_${component}_FOUND`) ??
      cx.get(`Boost_${upper(component)}_FOUND`) ??
      cx.get(`boost_${component}_FOUND`);
    const base = `Boost_${upper(component)}`;
    finder.setEach([`Boost_${component}_FOUND`, `${base}_FOUND`], found);
    if (cx.hasTarget(`Boost::${component}`))
      finder.setEach(
        [`${base}_LIBRARY`, `${base}_LIBRARIES`],
        finder.value(`${base}_LIBRARY`) ?? `Boost::${component}`,
      );
  }
  describeBoostTargets(finder);
  if (cx.isTrue('Boost_VERSION')) setBoostVersion(finder, cx.text('Boost_VERSION'));
  finder.conclude([], { configMode: true, handleComponents: true });
  return true;
}

export function findBoost(finder: Finder): void {
  if (!useBoostPackage(finder)) searchBoost(finder);
}
