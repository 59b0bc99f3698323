// The text of an export as CMake code, which defines a project's targets as imported ones.

import { type Bytes, upper } from '../../../lib/base/bytes';
import { absolute, isAbsolute } from '../../../lib/base/paths';
import { UserError } from '../../../lib/diagnostics/errors';
import { quoteArgument } from '../../../lib/language/syntax/quote';
import type { ExportedTarget } from '../../../lib/model/install';
import { locatePrefix } from '../../../lib/model/locate-prefix';
import { indent, when } from '../../common/cmake-code';
import { quoteLate } from '../code';
import { builtModulesCode, modulesIndexOf } from '../cxx-modules';
import {
  type ExportedFileSet,
  type Exporting,
  exportedFileSets,
  interfaceProperties,
  linkDetails,
  locations,
  type PropertyValues,
} from './properties';

/** Only these two variables are left for the importing project to expand. */
function quote(value: Bytes): Bytes {
  return quoteArgument(value).replace(/\\(\$\{(?:_IMPORT_PREFIX|CMAKE_IMPORT_LIBRARY_SUFFIX)\})/g, '$1');
}

function quoteAll(values: Iterable<Bytes>): Bytes {
  return [...values].map(quote).join(' ');
}

function setProperties(name: Bytes, values: PropertyValues, suffix = ''): Bytes[] {
  if (values.size === 0) return [];
  const lines = [...values].map(([property, value]) => `${property}${suffix} ${quote(value)}`).sort();
  return [`set_target_properties(${name} PROPERTIES`, ...indent(lines), ')'];
}

function fileSetCode(name: Bytes, { fileSet, baseDirectories, files }: ExportedFileSet): Bytes[] {
  const bases = quoteAll(baseDirectories);
  const declaration = [
    `target_sources(${name} INTERFACE FILE_SET ${fileSet.name} TYPE ${fileSet.type} BASE_DIRS ${bases} FILES`,
    ...indent(files.map(quote)),
    ')',
  ];
  if (fileSet.type !== 'HEADERS') return declaration;
  return [
    'if(CMAKE_VERSION VERSION_LESS 3.23)',
    `  set_property(TARGET ${name} APPEND PROPERTY INTERFACE_INCLUDE_DIRECTORIES ${bases})`,
    'else()',
    ...indent(declaration),
    'endif()',
  ];
}

function definitionCode(job: Exporting, exported: ExportedTarget): Bytes[] {
  const { target, rules } = exported;
  const name = job.names.own(target);
  const lacksObjects =
    target.type === 'OBJECT_LIBRARY' && job.tree === 'install' && !rules.some((rule) => rule.kind === 'target');
  const kind = lacksObjects ? 'INTERFACE' : target.type.replace('_LIBRARY', '');
  return [
    kind === 'EXECUTABLE' ? `add_executable(${name} IMPORTED)` : `add_library(${name} ${kind} IMPORTED)`,
    ...setProperties(name, interfaceProperties(job, exported)),
    ...exportedFileSets(job, exported).flatMap((fileSet) => fileSetCode(name, fileSet)),
    '',
  ];
}

function configurationCode(job: Exporting): Bytes[] {
  const config = upper(job.resolver.config) || 'NOCONFIG';
  return job.file.set.targets.flatMap((exported) => {
    const files = locations(job, exported);
    if (files.size === 0) return [];
    const name = job.names.own(exported.target);
    const check = [
      `list(APPEND _cmake_import_check_targets ${name})`,
      `list(APPEND _cmake_import_check_files_for_${name} ${quoteAll(files.values())})`,
    ];
    return [
      `set_property(TARGET ${name} APPEND PROPERTY IMPORTED_CONFIGURATIONS ${config})`,
      ...setProperties(name, new Map([...files, ...linkDetails(job, exported.target)]), `_${config}`),
      ...(job.tree === 'install' ? check : []),
      '',
    ];
  });
}

/** A second inclusion does nothing. ROS's ament reads the names out of the `foreach` line, so its words are CMake's. */
function guardCode(names: readonly Bytes[]): Bytes {
  return `set(_export_known "")
set(_export_new "")
foreach(_cmake_expected_target IN ITEMS ${names.join(' ')})
  if(TARGET "\${_cmake_expected_target}")
    list(APPEND _export_known "\${_cmake_expected_target}")
  else()
    list(APPEND _export_new "\${_cmake_expected_target}")
  endif()
endforeach()
if(_export_known AND _export_new)
  message(FATAL_ERROR "Cannot import \${_export_new}: \${_export_known} of the same export came from elsewhere.")
elseif(_export_known)
  cmake_policy(POP)
  return()
endif()
`;
}

function dependenciesCode({ file, names }: Exporting): Bytes[] {
  if (!file.findsDependencies) return [];
  const used = [...names.outside].flatMap(
    (target) => target.properties.get('EXPORT_FIND_PACKAGE_NAME') || target.foundByPackage || [],
  );
  const calls = [...new Set([...file.set.dependencies.keys(), ...used])].flatMap((name) => {
    const { enabled = used.includes(name), extraArguments = [] } = file.set.dependencies.get(name) ?? {};
    return enabled ? `find_dependency(${quoteAll([name, ...extraArguments])})` : [];
  });
  // find_dependency() leaves the file when it fails, so it runs before anything that would have to be undone.
  return calls.length > 0 ? ['include(CMakeFindDependencyMacro)', ...calls, ''] : [];
}

function elsewhereCode(names: ReadonlySet<Bytes>): Bytes[] {
  if (names.size === 0) return [];
  return [
    `foreach(_export_target IN ITEMS ${[...names].join(' ')})
  if(TARGET "\${_export_target}")
    continue()
  endif()
  set(_export_problem "\${CMAKE_CURRENT_LIST_FILE} needs the target \${_export_target}, which is not imported yet.")
  if(NOT CMAKE_FIND_PACKAGE_NAME)
    message(FATAL_ERROR "\${_export_problem}")
  endif()
  set(\${CMAKE_FIND_PACKAGE_NAME}_FOUND FALSE)
  set(\${CMAKE_FIND_PACKAGE_NAME}_NOT_FOUND_MESSAGE "\${_export_problem}")
endforeach()
`,
  ];
}

function loadConfigurationsCode(stem: Bytes): Bytes {
  return `file(GLOB _export_parts "\${CMAKE_CURRENT_LIST_DIR}/${quoteArgument(stem).slice(1, -1)}-*.cmake")
foreach(_export_part IN LISTS _export_parts)
  include("\${_export_part}")
endforeach()
foreach(_export_target IN LISTS _cmake_import_check_targets)
  foreach(_export_part IN LISTS "_cmake_import_check_files_for_\${_export_target}")
    if(NOT EXISTS "\${_export_part}")
      message(FATAL_ERROR "The package is incomplete: \${_export_part} of the target \${_export_target} is missing.")
    endif()
  endforeach()
  unset("_cmake_import_check_files_for_\${_export_target}")
endforeach()
unset(_cmake_import_check_targets)
unset(_IMPORT_PREFIX)
`;
}

/** `body` has been worked out, so the job knows every target that it mentions. */
function mainText(job: Exporting, body: readonly Bytes[]): Bytes {
  const names = job.file.set.targets.map(({ target }) => job.names.own(target));
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  if (twice) throw new UserError(`The export holds the target "${twice}" more than once.`, job.file.backtrace);
  return [
    '# Imports the targets of a project. Written by tsmake.',
    '',
    ...dependenciesCode(job),
    'cmake_policy(PUSH)',
    'cmake_policy(VERSION 3.5...4.4)',
    guardCode(names),
    ...body,
    ...elsewhereCode(job.names.elsewhere),
    'cmake_policy(POP)\n',
  ].join('\n');
}

function definitionsCode(job: Exporting): Bytes[] {
  return job.file.set.targets.flatMap((exported) => definitionCode(job, exported));
}

export function builtExportText(jobs: readonly Exporting[]): Bytes {
  return mainText(jobs[0], [
    ...definitionsCode(jobs[0]),
    ...jobs.flatMap(configurationCode),
    ...jobs.flatMap(builtModulesCode),
  ]);
}

function prefixCode({ file }: Exporting, destination: Bytes): Bytes[] {
  const prefix = absolute(file.directory.text('CMAKE_INSTALL_PREFIX'), '/');
  const locate = isAbsolute(destination)
    ? `set(_IMPORT_PREFIX ${quoteArgument(prefix)})`
    : locatePrefix('_IMPORT_PREFIX', absolute(destination, prefix), prefix).slice(0, -1);
  return [locate, ...when('_IMPORT_PREFIX STREQUAL "/"', ['set(_IMPORT_PREFIX "")']), ''];
}

/** The text for a configuration is empty when no target has files. */
export function installedExportTexts(jobs: readonly Exporting[], destination: Bytes): [main: Bytes, parts: Bytes[]] {
  const [job] = jobs;
  const { path } = job.file;
  const definitions = definitionsCode(job);
  const parts = jobs.map(configurationCode);
  const heading = `# The files of one configuration, for ${path}. Written by tsmake.\n`;
  return [
    mainText(job, [
      ...prefixCode(job, destination),
      ...definitions,
      ...(job.file.modulesDirectory
        ? [`include(${quoteLate(`\${CMAKE_CURRENT_LIST_DIR}/${modulesIndexOf(job)}`)} OPTIONAL)`]
        : []),
      loadConfigurationsCode(path.replace(/\.cmake$/, '')),
    ]),
    parts.map((lines) => (lines.length > 0 ? [heading, ...lines].join('\n') : '')),
  ];
}
