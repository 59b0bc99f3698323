// Boost, GoogleTest and ICU: packages of several libraries.

import { type Bytes, lower, upper } from '../../../base/bytes';
import { dirname } from '../../../base/paths';
import { unique } from '../../../language/values/lists';
import { includeModule } from '../../../model/module-path';
import { type Finder, listNames, type Recipes } from '../finder';

const BOOST_ROOTS = 'BOOST_ROOT BOOSTROOT Boost_ROOT';

function setBoostVersion(finder: Finder, version: Bytes): void {
  const [major, minor, patch] = version.split('.').map(Number);
  const macro = String(major * 100000 + minor * 100 + patch);
  finder.setVersionParts(version, 'Boost_VERSION_MAJOR Boost_VERSION_MINOR Boost_VERSION_PATCH');
  finder.setVersionParts(version, 'Boost_MAJOR_VERSION Boost_MINOR_VERSION Boost_SUBMINOR_VERSION');
  finder.set({ Boost_VERSION_STRING: version, Boost_VERSION_MACRO: macro, Boost_VERSION_COUNT: '3' });
  finder.set({ Boost_LIB_VERSION: `${major}_${minor}${patch ? `_${patch}` : ''}` });
}

/** Gives projects that predate Boost's package files the variables that they expect. */
function describeBoostTargets(finder: Finder): void {
  const { cx } = finder;
  const propertyOf = (name: Bytes, property: Bytes): Bytes | undefined =>
    cx.directory.findTarget(`Boost::${name}`)?.properties.get(property);
  const includeDir = propertyOf('headers', 'INTERFACE_INCLUDE_DIRECTORIES');
  if (includeDir) cx.setCache('Boost_INCLUDE_DIR', includeDir, 'PATH', "The folder of Boost's headers.");
  const files = finder.components.flatMap((component) =>
    ['RELEASE', 'DEBUG'].flatMap((configuration) => {
      const file = propertyOf(component, `IMPORTED_LOCATION_${configuration}`);
      if (file) cx.setCache(`Boost_${upper(component)}_LIBRARY_${configuration}`, file, 'STRING', 'Path to a library.');
      return file ?? [];
    }),
  );
  finder.set({ Boost_LIBRARY_DIRS: unique(files.map(dirname)) });
}

function useBoostPackage(finder: Finder): boolean {
  const { cx } = finder;
  if (cx.isTrue('Boost_NO_BOOST_CMAKE')) return false;
  finder.loadsOwnFile('Boost', 'HINTS', ...finder.settings(BOOST_ROOTS));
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
    finder.set({ [`Boost_${component}_FOUND`]: found, [`Boost_${upper(component)}_FOUND`]: found });
  }
  describeBoostTargets(finder);
  if (cx.isTrue('Boost_VERSION')) setBoostVersion(finder, cx.text('Boost_VERSION'));
  finder.conclude([], { configMode: true, handleComponents: true });
  return true;
}

/** For a Boost without package files. Its libraries' dependencies on one another are not known. */
function searchBoost(finder: Finder): void {
  const { cx } = finder;
  const roots = finder.settings(BOOST_ROOTS);
  const options = cx.isTrue('Boost_NO_SYSTEM_PATHS') ? ['NO_CMAKE_SYSTEM_PATH', 'NO_SYSTEM_ENVIRONMENT_PATH'] : [];
  const hints = [...finder.settings('BOOST_INCLUDEDIR'), ...roots.flatMap((root) => [`${root}/include`, root])];
  const includeDir = finder.path('Boost_INCLUDE_DIR', 'boost/config.hpp', { hints, options });
  const macro = Number(finder.macroVersion(`${includeDir}/boost/version.hpp`, 'BOOST_VERSION'));
  if (macro)
    setBoostVersion(finder, [Math.floor(macro / 100000), Math.floor(macro / 100) % 1000, macro % 100].join('.'));
  finder.set({ Boost_VERSION: finder.value(cx.policy('CMP0093') ? 'Boost_VERSION_STRING' : 'Boost_VERSION_MACRO') });
  const where = {
    hints: [
      ...finder.settings('BOOST_LIBRARYDIR'),
      ...roots.flatMap((root) => [`${root}/lib`, `${root}/stage/lib`]),
      includeDir && `${includeDir}/../lib`,
    ],
    static: cx.isTrue('Boost_USE_STATIC_LIBS'),
    options,
  };
  const found = finder.components.filter((component) => {
    const [base, name] = [`Boost_${upper(component)}`, `boost_${component}`];
    const library = finder.libraryPair(base, [`${name}-mt`, name], [`${name}-mt-d`, `${name}-d`, name], where);
    finder.set({ [`${base}_FOUND`]: !!library, [`Boost_${component}_FOUND`]: !!library });
    return library;
  });
  if (!finder.conclude('Boost_INCLUDE_DIR', { versionVariable: 'Boost_VERSION_STRING', handleComponents: true }))
    return;
  const files = found.map((component) => cx.text(`Boost_${upper(component)}_LIBRARY_RELEASE`));
  const libraries = found.map((component) => finder.value(`Boost_${upper(component)}_LIBRARY`));
  finder.set({
    Boost_INCLUDE_DIRS: includeDir,
    Boost_LIBRARIES: libraries,
    Boost_LIBRARY_DIRS: unique(files.map(dirname)),
  });
  finder.importInterface('Boost::headers', { INTERFACE_INCLUDE_DIRECTORIES: includeDir });
  finder.importInterface('Boost::boost', { INTERFACE_LINK_LIBRARIES: 'Boost::headers' });
  for (const name of ['diagnostic_definitions', 'disable_autolinking']) finder.importInterface(`Boost::${name}`);
  finder.importInterface('Boost::dynamic_linking', { INTERFACE_COMPILE_DEFINITIONS: 'BOOST_ALL_DYN_LINK' });
  for (const component of found) {
    const threads = component === 'thread' && finder.dependency('Threads') ? 'Threads::Threads' : undefined;
    const properties = { INTERFACE_INCLUDE_DIRECTORIES: includeDir, INTERFACE_LINK_LIBRARIES: threads };
    finder.importPair(`Boost::${component}`, `Boost_${upper(component)}`, properties);
  }
}

/** Each library of GoogleTest: its variable, and the library that it needs. */
const GTEST_LIBRARIES = {
  gtest: ['GTEST_LIBRARY', undefined],
  gtest_main: ['GTEST_MAIN_LIBRARY', 'GTest::gtest'],
  gmock: ['GMOCK_LIBRARY', 'GTest::gtest'],
  gmock_main: ['GMOCK_MAIN_LIBRARY', 'GTest::gmock'],
} as const;

function searchGoogleTest(finder: Finder): boolean {
  const hints = finder.settings('GTEST_ROOT');
  const includeDir = finder.path('GTEST_INCLUDE_DIR', 'gtest/gtest.h', { hints, suffixes: ['include'] });
  for (const [name, [variable]] of Object.entries(GTEST_LIBRARIES)) {
    finder.library(variable, name, { hints, suffixes: ['lib'] });
    finder.library(`${variable}_DEBUG`, `${name}d`, { hints, suffixes: ['lib'] });
  }
  if (!finder.conclude('GTEST_LIBRARY GTEST_INCLUDE_DIR GTEST_MAIN_LIBRARY')) return false;
  const threads = finder.dependency('Threads', 'QUIET') ? 'Threads::Threads' : undefined;
  for (const [name, [variable, dependency]] of Object.entries(GTEST_LIBRARIES)) {
    const properties = { INTERFACE_INCLUDE_DIRECTORIES: includeDir, INTERFACE_LINK_LIBRARIES: dependency ?? threads };
    if (finder.value(variable)) finder.importLibrary(`GTest::${name}`, finder.value(variable), properties);
  }
  finder.set({ GTEST_INCLUDE_DIRS: includeDir });
  return true;
}

function findGoogleTest(finder: Finder): void {
  includeModule(finder.cx, 'GoogleTest');
  const hasPackage = finder.loadsOwnFile();
  if (!(hasPackage ? finder.conclude([], { configMode: true, handleComponents: true }) : searchGoogleTest(finder)))
    return;
  const library = hasPackage ? 'GTest::gtest' : finder.value('GTEST_LIBRARY');
  const main = hasPackage ? 'GTest::gtest_main' : finder.value('GTEST_MAIN_LIBRARY');
  finder.set({ GTEST_LIBRARIES: library, GTEST_MAIN_LIBRARIES: main, GTEST_BOTH_LIBRARIES: [library, main] });
  finder.importInterface('GTest::GTest', { INTERFACE_LINK_LIBRARIES: 'GTest::gtest' });
  finder.importInterface('GTest::Main', { INTERFACE_LINK_LIBRARIES: 'GTest::gtest_main' });
}

const ICU_PROGRAMS =
  'gencnval icuinfo genbrk icu-config genrb gendict derb pkgdata uconv gencfu makeconv gennorm2 genccode gensprep icupkg gencmn';
const ICU_SYNONYMS: Readonly<Record<string, Bytes>> = {
  data: 'dt',
  dt: 'data',
  i18n: 'in',
  in: 'i18n',
  test: 'tu',
  tu: 'test',
};

function findIcu(finder: Finder): void {
  const { cx } = finder;
  const hints = finder.settings('ICU_ROOT');
  const includeDir = finder.path('ICU_INCLUDE_DIR', 'unicode/utypes.h', { hints, suffixes: ['include'] });
  const version = finder.macroVersion(`${includeDir}/unicode/uvernum.h`, 'U_ICU_VERSION');
  for (const name of listNames(ICU_PROGRAMS))
    finder.program(`ICU_${upper(name)}_EXECUTABLE`, name, { hints, suffixes: ['bin', 'sbin'] });
  const dataFolders = [`lib/${cx.text('CMAKE_LIBRARY_ARCHITECTURE')}`, 'lib64', 'lib'].map(
    (folder) => `${folder}/icu/${version}`,
  );
  for (const name of ['Makefile.inc', 'pkgdata.inc'])
    finder.file(`ICU_${upper(name).replace('.', '_')}`, name, { hints, suffixes: dataFolders });
  const found = finder.components.filter((component) => {
    const names = [component, ICU_SYNONYMS[lower(component)] ?? []].flat().map((each) => `icu${each}`);
    const base = `ICU_${upper(component)}`;
    const library = finder.libraryPair(
      base,
      names,
      names.map((name) => `${name}d`),
      { hints, suffixes: ['lib'] },
    );
    for (const each of [base, `ICU_${component}`]) cx.set(`${each}_FOUND`, library ? 'ON' : 'OFF');
    return library;
  });
  const libraries = found.map((component) => finder.value(`ICU_${upper(component)}_LIBRARY`));
  finder.set({ ICU_VERSION: version, ICU_LIBRARY: libraries });
  if (!finder.conclude('ICU_INCLUDE_DIR', { handleComponents: true })) return;
  finder.set({ ICU_INCLUDE_DIRS: includeDir, ICU_LIBRARIES: libraries });
  for (const component of found) {
    const INTERFACE_LINK_LIBRARIES = component === 'uc' ? finder.value('CMAKE_DL_LIBS') : undefined;
    finder.importPair(`ICU::${component}`, `ICU_${upper(component)}`, {
      INTERFACE_INCLUDE_DIRECTORIES: includeDir,
      INTERFACE_LINK_LIBRARIES,
    });
  }
}

export const FRAMEWORK_RECIPES: Recipes = {
  Boost: (finder) => useBoostPackage(finder) || searchBoost(finder),
  GTest: findGoogleTest,
  ICU: findIcu,
};
