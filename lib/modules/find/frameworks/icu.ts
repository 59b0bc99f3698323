// FindICU: a library for each component, and ICU's programs.

import { type Bytes, lower, upper } from '../../../base/bytes';
import { type Finder, listNames } from '../finder';

const ICU_PROGRAMS =
  'gencnval icuinfo genbrk icu-config genrb gendict derb pkgdata uconv gencfu makeconv gennorm2 genccode gensprep icupkg gencmn';
const ICU_SYNONYMS: Readonly<Record<string, Bytes>> = {
  data: 'dt',
  dt: 'data',
  i18n: 'in',
  in: 'i18n',
};

export function findIcu(finder: Finder): void {
  const { cx } = finder;
  const hints = finder.folders('ICU_ROOT $ICU_ROOT');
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
    finder.setEach([`${base}_FOUND`, `ICU_${component}_FOUND`], library ? 'ON' : 'OFF');
    return library;
  });
  const libraries = found.map((component) => finder.value(`ICU_${upper(component)}_LIBRARY`));
  finder.set({ ICU_VERSION: version, ICU_LIBRARY: libraries });
  if (!finder.conclude('ICU_INCLUDE_DIR ICU_LIBRARY', { handleComponents: true })) return;
  finder.set({ ICU_INCLUDE_DIRS: includeDir, ICU_LIBRARIES: libraries });
  for (const component of found) {
    const INTERFACE_LINK_LIBRARIES = component === 'uc' ? finder.value('CMAKE_DL_LIBS') : undefined;
    finder.importPair(`ICU::${component}`, `ICU_${upper(component)}`, {
      INTERFACE_INCLUDE_DIRECTORIES: includeDir,
      INTERFACE_LINK_LIBRARIES,
      IMPORTED_LINK_INTERFACE_LANGUAGES: 'CXX',
    });
  }
}
