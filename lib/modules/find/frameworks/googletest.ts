// FindGTest: the package's own file if there is one, else its headers and libraries.

import { includeModule } from '../../../model/module-path';
import type { Finder } from '../finder';

/** Each library of GoogleTest: its variable, and the library that it needs. */
const LIBRARIES = {
  gtest: ['GTEST_LIBRARY', undefined],
  gtest_main: ['GTEST_MAIN_LIBRARY', 'GTest::gtest'],
  gmock: ['GMOCK_LIBRARY', 'GTest::gtest'],
  gmock_main: ['GMOCK_MAIN_LIBRARY', 'GTest::gmock'],
} as const;

function search(finder: Finder): boolean {
  const hints = finder.folders('$GTEST_ROOT GTEST_ROOT');
  const includeDir = finder.path('GTEST_INCLUDE_DIR', 'gtest/gtest.h', { hints, suffixes: ['include'] });
  for (const [name, [variable]] of Object.entries(LIBRARIES)) {
    finder.library(variable, name, { hints, suffixes: ['lib'] });
    finder.library(`${variable}_DEBUG`, `${name}d`, { hints, suffixes: ['lib'] });
  }
  if (!finder.conclude('GTEST_LIBRARY GTEST_INCLUDE_DIR GTEST_MAIN_LIBRARY')) return false;
  const threads = finder.dependency('Threads', 'QUIET') ? 'Threads::Threads' : undefined;
  for (const [name, [variable, dependency]] of Object.entries(LIBRARIES)) {
    const [file, debug] = [finder.value(variable), finder.value(`${variable}_DEBUG`)];
    const isMain = name.endsWith('_main');
    if (!file) continue;
    finder.importLibrary(`GTest::${name}`, file, {
      IMPORTED_CONFIGURATIONS: debug && 'RELEASE;DEBUG',
      IMPORTED_LOCATION_RELEASE: debug && file,
      IMPORTED_LOCATION_DEBUG: debug,
      IMPORTED_LINK_INTERFACE_LANGUAGES: 'CXX',
      INTERFACE_INCLUDE_DIRECTORIES: isMain ? undefined : includeDir,
      INTERFACE_LINK_LIBRARIES: [dependency, isMain ? undefined : threads],
    });
  }
  finder.set({ GTEST_INCLUDE_DIRS: includeDir });
  return true;
}

export function findGoogleTest(finder: Finder): void {
  includeModule(finder.cx, 'GoogleTest');
  const hasPackage = finder.loadsOwnFile();
  if (!(hasPackage ? finder.conclude([], { configMode: true, handleComponents: true }) : search(finder))) return;
  const [library, main] = (['gtest', 'gtest_main'] as const).map((name) => {
    const [file, debug] = [finder.value(LIBRARIES[name][0]), finder.value(`${LIBRARIES[name][0]}_DEBUG`)];
    return hasPackage ? `GTest::${name}` : debug ? `optimized;${file};debug;${debug}` : file;
  });
  finder.set({ GTEST_LIBRARIES: library, GTEST_MAIN_LIBRARIES: main, GTEST_BOTH_LIBRARIES: [library, main] });
  finder.importInterface('GTest::GTest', { INTERFACE_LINK_LIBRARIES: 'GTest::gtest' });
  finder.importInterface('GTest::Main', { INTERFACE_LINK_LIBRARIES: 'GTest::gtest_main' });
}
