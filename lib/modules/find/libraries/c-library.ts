// Iconv, Intl and Backtrace: parts of glibc that other systems keep in libraries of their own.

import { type Bytes, upper } from '../../../base/bytes';
import { report } from '../../../model/messages';
import type { Finder, Recipes } from '../finder';

interface Facility {
  readonly header: Bytes;
  readonly library: string;
  readonly expression: Bytes;
  /** The macro that holds the version, one byte for each part. */
  readonly versionMacro: Bytes;
  readonly versionLength: number;
  readonly quietCheck?: boolean;
}

function findFacility(finder: Finder, facility: Facility): void {
  const { cx, name } = finder;
  const [includeVariable, libraryVariable, builtIn] = ['INCLUDE_DIR', 'LIBRARY', 'IS_BUILT_IN'].map(
    (each) => `${name}_${each}`,
  );
  if (
    !cx.isTrue('WIN32') &&
    [includeVariable, libraryVariable, builtIn].every((variable) => cx.get(variable) === undefined)
  ) {
    const source = `#include <${facility.header}>\nint main(void) { return ${facility.expression}; }\n`;
    finder.compiles(source, builtIn, { CMAKE_REQUIRED_QUIET: facility.quietCheck ?? finder.quiet });
  }
  let [includeDir, library]: (Bytes | undefined)[] = [];
  if (!cx.isTrue(builtIn)) {
    includeDir = finder.path(includeVariable, facility.header, { suffixes: ['gnu-libiconv'] });
    library = finder.library(libraryVariable, facility.library, { options: ['NAMES_PER_DIR'] });
    const pattern = new RegExp(`define[ \\t]+${facility.versionMacro}[ \\t]+0x([0-9A-Fa-f]+)`);
    const packed = includeDir && finder.extract(`${includeDir}/${facility.header}`, pattern);
    const bytes = packed?.padStart(2 * facility.versionLength, '0').match(/../g);
    const version = bytes?.map((byte) => Number.parseInt(byte, 16)).join('.');
    finder.set({ [`${name}_VERSION`]: version });
    finder.setVersionParts(
      version,
      ['MAJOR', 'MINOR', 'PATCH'].slice(0, facility.versionLength).map((part) => `${name}_VERSION_${part}`),
    );
  }
  const shown = `_${upper(name)}_SOURCE`;
  const required = cx.isTrue(builtIn) ? [shown] : [libraryVariable, includeVariable];
  if (!finder.with({ [shown]: 'built in to C library' }, () => finder.conclude(required))) return;
  finder.set({ [`${name}_INCLUDE_DIRS`]: [includeDir], [`${name}_LIBRARIES`]: [library] });
  finder.importInterface(`${name}::${name}`, {
    INTERFACE_INCLUDE_DIRECTORIES: [includeDir],
    INTERFACE_LINK_LIBRARIES: [library],
  });
}

function findBacktrace(finder: Finder): void {
  const { cx } = finder;
  cx.setCache('Backtrace_HEADER', 'execinfo.h', 'STRING', 'The header that declares backtrace().');
  const header = cx.text('Backtrace_HEADER');
  const includeDir = finder.path('Backtrace_INCLUDE_DIR', [header]);
  if (cx.get('Backtrace_LIBRARY') === undefined) {
    const args = ['backtrace', header, '_Backtrace_SYM_FOUND'];
    if (finder.check('SymbolExists', args, { CMAKE_REQUIRED_INCLUDES: includeDir })) {
      if (!finder.quiet) report(cx, 'STATUS', 'backtrace facility detected in default set of libraries');
      cx.setCache('Backtrace_LIBRARY', '', 'FILEPATH', 'The library that has backtrace(); empty for the C library.');
    }
  }
  const builtIn = cx.isTrue('_Backtrace_SYM_FOUND');
  const library = builtIn ? finder.value('Backtrace_LIBRARY') : finder.library('Backtrace_LIBRARY', 'execinfo');
  cx.markAdvanced('Backtrace_HEADER', 'Backtrace_LIBRARY');
  finder.set({ Backtrace_INCLUDE_DIRS: includeDir, Backtrace_LIBRARIES: library });
  if (!finder.conclude(builtIn ? 'Backtrace_INCLUDE_DIR' : 'Backtrace_LIBRARY Backtrace_INCLUDE_DIR')) return;
  finder.importInterface('Backtrace::Backtrace', {
    INTERFACE_INCLUDE_DIRECTORIES: includeDir,
    INTERFACE_LINK_LIBRARIES: library,
  });
}

export const C_LIBRARY_RECIPES: Recipes = {
  Backtrace: findBacktrace,
  Iconv: (finder) =>
    findFacility(finder, {
      header: 'iconv.h',
      library: 'iconv libiconv',
      expression: 'iconv_close(iconv_open("UTF-8", "ASCII"))',
      versionMacro: '_LIBICONV_VERSION',
      versionLength: 2,
    }),
  Intl: (finder) =>
    findFacility(finder, {
      header: 'libintl.h',
      library: 'intl libintl',
      expression: '*gettext("a") + *dgettext("b", "c") + *dcgettext("d", "e", 0)',
      versionMacro: 'LIBINTL_VERSION',
      versionLength: 3,
      quietCheck: true,
    }),
};
