// write_basic_package_version_file(): the file that tells find_package() whether a version will do.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { command } from '../../language/declarations';
import { configureText } from '../../language/eval/substitute';
import { parseWithoutStrays } from '../../language/keywords';
import { oneOf } from '../../language/usage';
import type { Context } from '../../model/context';

function sameMajor(majorPattern: string): string {
  return `if(PACKAGE_VERSION MATCHES "^(${majorPattern})")
  set(series_start "\${CMAKE_MATCH_1}")
  math(EXPR series_end "\${CMAKE_MATCH_1} + 1")
endif()
`;
}

function sameMinor(majorPattern: string): string {
  return `if(PACKAGE_VERSION MATCHES "^(${majorPattern})[.]([0-9]+)")
  set(series_start "\${CMAKE_MATCH_1}.\${CMAKE_MATCH_2}")
  math(EXPR next_minor "\${CMAKE_MATCH_2} + 1")
  set(series_end "\${CMAKE_MATCH_1}.\${next_minor}")
endif()
`;
}

const NEW_ENOUGH = `if(PACKAGE_VERSION VERSION_GREATER_EQUAL "\${PACKAGE_FIND_VERSION}")
  set(PACKAGE_VERSION_COMPATIBLE TRUE)
endif()
if(PACKAGE_FIND_VERSION_RANGE AND (PACKAGE_VERSION VERSION_GREATER PACKAGE_FIND_VERSION_MAX
    OR (PACKAGE_FIND_VERSION_RANGE_MAX STREQUAL "EXCLUDE" AND PACKAGE_VERSION VERSION_EQUAL PACKAGE_FIND_VERSION_MAX)))
  set(PACKAGE_VERSION_COMPATIBLE FALSE)
endif()
`;

/** `series` is code that sets the bounds of the releases that are compatible with this one. */
function withinSeries(series: string): string {
  return `${NEW_ENOUGH}
# The request must lie in this release's series.
unset(series_start)
${series}if(NOT DEFINED series_start OR "\${PACKAGE_FIND_VERSION}" VERSION_LESS series_start)
  set(PACKAGE_VERSION_COMPATIBLE FALSE)
elseif(PACKAGE_FIND_VERSION_RANGE AND (PACKAGE_FIND_VERSION_MAX VERSION_GREATER series_end
    OR (PACKAGE_FIND_VERSION_RANGE_MAX STREQUAL "INCLUDE" AND PACKAGE_FIND_VERSION_MAX VERSION_EQUAL series_end)))
  set(PACKAGE_VERSION_COMPATIBLE FALSE)
endif()
`;
}

/** For the modes that accept one release alone. `same` is a condition. */
function onlyIf(same: string): string {
  return `if(PACKAGE_FIND_VERSION_RANGE)
  message(AUTHOR_WARNING "This package does not take version ranges: only the lower end counts.")
endif()
if(${same})
  set(PACKAGE_VERSION_COMPATIBLE TRUE)
endif()
`;
}

function samePatch(): string {
  return `foreach(version PACKAGE_VERSION PACKAGE_FIND_VERSION)
  string(REGEX REPLACE "^0*([0-9]+[.])0*([0-9]+[.])0*([0-9]+).*" "\\\\1\\\\2\\\\3" patch_of_\${version} "\${\${version}}")
endforeach()
${onlyIf('patch_of_PACKAGE_VERSION STREQUAL patch_of_PACKAGE_FIND_VERSION')}`;
}

const COMPATIBILITY_TESTS: Readonly<Record<string, () => string>> = {
  AnyNewerVersion: () => NEW_ENOUGH,
  SameMajorVersion: () => withinSeries(sameMajor('[0-9]+')),
  SameMinorVersion: () => withinSeries(sameMinor('[0-9]+')),
  SemanticVersion: () => withinSeries(sameMajor('0*[1-9][0-9]*') + sameMinor('0+')),
  SamePatchVersion: samePatch,
  ExactVersion: samePatch,
  SameFullVersion: () => onlyIf('PACKAGE_VERSION STREQUAL PACKAGE_FIND_VERSION'),
};

const ARCHITECTURE_TEST = `
# Binaries for one pointer size are of no use with another.
if("@CMAKE_SIZEOF_VOID_P@" GREATER 0 AND CMAKE_SIZEOF_VOID_P AND NOT CMAKE_SIZEOF_VOID_P EQUAL "@CMAKE_SIZEOF_VOID_P@")
  math(EXPR bits "@CMAKE_SIZEOF_VOID_P@ * 8")
  string(APPEND PACKAGE_VERSION " (\${bits}bit)")
  set(PACKAGE_VERSION_UNSUITABLE TRUE)
endif()
`;

function template(compatibility: string, anyArchitecture: boolean): Bytes {
  return `# Tells find_package() whether this package will do.

set(PACKAGE_VERSION "@CVF_VERSION@")
set(PACKAGE_VERSION_COMPATIBLE FALSE)

${COMPATIBILITY_TESTS[compatibility]()}
if(NOT PACKAGE_FIND_VERSION_RANGE AND PACKAGE_VERSION STREQUAL "\${PACKAGE_FIND_VERSION}")
  set(PACKAGE_VERSION_COMPATIBLE TRUE)
  set(PACKAGE_VERSION_EXACT TRUE)
endif()
${anyArchitecture ? '' : ARCHITECTURE_TEST}`;
}

/** Files for CMAKE_ROOT/Modules, by name: some projects configure them directly. */
export function versionFileTemplates(): [name: string, text: Bytes][] {
  return Object.keys(COMPATIBILITY_TESTS).map((mode) => [`BasicConfigVersion-${mode}.cmake.in`, template(mode, false)]);
}

const OPTIONS = {
  VERSION: "value <version>: In place of the project's.",
  COMPATIBILITY: `value ${oneOf(Object.keys(COMPATIBILITY_TESTS))}: Which requests it meets.`,
  ARCH_INDEPENDENT: 'flag: It suits any size of pointer.',
} as const;

function write(args: readonly Bytes[], cx: Context): void {
  const options = parseWithoutStrays(OPTIONS, args, 1);
  const { COMPATIBILITY = '' } = options;
  if (!Object.hasOwn(COMPATIBILITY_TESTS, COMPATIBILITY)) {
    throw new UserError(`COMPATIBILITY must be one of ${Object.keys(COMPATIBILITY_TESTS).join(', ')}.`);
  }
  const version = options.VERSION || cx.text('PROJECT_VERSION');
  if (!version) throw new UserError('The package has no version. Give a VERSION here or in project().');
  const text = template(COMPATIBILITY, options.ARCH_INDEPENDENT).replace('@CVF_VERSION@', () => version);
  const path = cx.binaryPath(args[0]);
  cx.files.replaceIfDifferent(path, configureText(cx, text, { atOnly: true, escapeQuotes: false }));
  cx.project.configureOutputs.add(path);
}

export const writeVersionFile = command(
  '<file>',
  'Writes the file that tells find_package() whether a version will do.',
  OPTIONS,
  write,
);
