// The properties that a new target takes from CMAKE_<PROPERTY> variables.

import { LANGUAGES } from '../../../toolchains/languages';
import { type Bytes, upper } from '../../base/bytes';
import { configurationNames } from '../../model/configurations';
import type { Context } from '../../model/context';
import type { Part } from '../../model/project';
import type { Entry } from '../../model/properties';
import { propertyDefinitions } from '../../model/property-definitions';
import type { Target, TargetType } from '../../model/target';
import { isDynamicLibrary } from '../../model/target-kinds';

type Applies = (type: TargetType, imported: boolean) => boolean;

const always: Applies = () => true;
const notUtility: Applies = (type) => type !== 'UTILITY';
const built: Applies = (type, imported) => !imported && type !== 'UTILITY';
const hasFiles: Applies = (type) => type !== 'UTILITY' && type !== 'INTERFACE_LIBRARY';
const compiled: Applies = (type, imported) => !imported && hasFiles(type, imported);
const library: Applies = (type, imported) => type !== 'EXECUTABLE' && hasFiles(type, imported);
const executable: Applies = (type) => type === 'EXECUTABLE';
const shared: Applies = (type) => type === 'SHARED_LIBRARY';

/**
 * `<LANG>` stands for each language, `<LINTER>` for each of its analysers, and `<CONFIG>` for the build type.
 * `=value` is used if the variable is unset.
 */
const FROM_VARIABLES: readonly (readonly [Applies, string])[] = [
  [always, 'FOLDER VERIFY_INTERFACE_HEADER_SETS VERIFY_PRIVATE_HEADER_SETS'],
  [notUtility, 'EXPORT_FIND_PACKAGE_NAME MAP_IMPORTED_CONFIG_<CONFIG>'],
  [built, 'LINK_LIBRARIES_ONLY_TARGETS LINK_LIBRARIES_STRATEGY'],
  [library, '<CONFIG>_POSTFIX FRAMEWORK_MULTI_CONFIG_POSTFIX_<CONFIG>'],
  [executable, 'CROSSCOMPILING_EMULATOR DEBUGGER_WORKING_DIRECTORY ENABLE_EXPORTS TEST_LAUNCHER'],
  [executable, 'WINDOWS_EXPORT_ALL_SYMBOLS'],
  [(type, imported) => !imported && shared(type, imported), 'AIX_SHARED_LIBRARY_ARCHIVE'],
  [shared, 'DLL_NAME_WITH_SOVERSION WINDOWS_EXPORT_ALL_SYMBOLS'],
  [
    hasFiles,
    `ARCHIVE_OUTPUT_DIRECTORY_<CONFIG> LIBRARY_OUTPUT_DIRECTORY_<CONFIG> RUNTIME_OUTPUT_DIRECTORY_<CONFIG>
     PDB_OUTPUT_DIRECTORY_<CONFIG> COMPILE_PDB_OUTPUT_DIRECTORY_<CONFIG> INTERPROCEDURAL_OPTIMIZATION_<CONFIG>`,
  ],
  // Compiling
  [
    compiled,
    `<LANG>_STANDARD <LANG>_STANDARD_REQUIRED <LANG>_EXTENSIONS <LANG>_VISIBILITY_PRESET VISIBILITY_INLINES_HIDDEN
     POSITION_INDEPENDENT_CODE INTERPROCEDURAL_OPTIMIZATION COMPILE_WARNING_AS_ERROR CXX_MODULE_STD CXX_SCAN_FOR_MODULES
     NO_SYSTEM_FROM_IMPORTED OPTIMIZE_DEPENDENCIES EXPORT_COMPILE_COMMANDS EXPORT_BUILD_DATABASE
     DISABLE_PRECOMPILE_HEADERS PCH_INSTANTIATE_TEMPLATES=ON PCH_WARN_INVALID=ON
     UNITY_BUILD UNITY_BUILD_BATCH_SIZE=8 UNITY_BUILD_MODE=BATCH UNITY_BUILD_RELOCATABLE UNITY_BUILD_UNIQUE_ID
     Fortran_FORMAT Fortran_MODULE_DIRECTORY Fortran_PREPROCESS`,
  ],
  [compiled, 'CUDA_ARCHITECTURES CUDA_RESOLVE_DEVICE_SYMBOLS CUDA_RUNTIME_LIBRARY CUDA_SEPARABLE_COMPILATION'],
  // Tools around the compiler
  [
    compiled,
    `<LANG>_COMPILER_LAUNCHER <LANG>_LINKER_LAUNCHER <LANG>_<LINTER> <LANG>_CLANG_TIDY_EXPORT_FIXES_DIR SKIP_LINTING
     JOB_POOL_COMPILE JOB_POOL_LINK JOB_POOL_PRECOMPILE_HEADER`,
  ],
  // Qt's automatic tools
  [
    compiled,
    `AUTOGEN_BETTER_GRAPH_MULTI_CONFIG AUTOGEN_COMMAND_LINE_LENGTH_MAX AUTOGEN_ORIGIN_DEPENDS AUTOGEN_PARALLEL
     AUTOGEN_USE_SYSTEM_INCLUDE AUTOMOC AUTOMOC_COMPILER_PREDEFINES AUTOMOC_DEPEND_FILTERS AUTOMOC_EXECUTABLE
     AUTOMOC_INCLUDE_DIRECTORIES AUTOMOC_MACRO_NAMES AUTOMOC_MOC_OPTIONS AUTOMOC_PATH_PREFIX AUTORCC AUTORCC_EXECUTABLE
     AUTORCC_OPTIONS AUTOUIC AUTOUIC_EXECUTABLE AUTOUIC_OPTIONS AUTOUIC_SEARCH_PATHS`,
  ],
  // Linking and installing
  [
    compiled,
    `ARCHIVE_OUTPUT_DIRECTORY LIBRARY_OUTPUT_DIRECTORY RUNTIME_OUTPUT_DIRECTORY
     LINKER_TYPE LINK_DEPENDS_NO_SHARED LINK_INTERFACE_LIBRARIES LINK_SEARCH_END_STATIC LINK_SEARCH_START_STATIC
     LINK_WARNING_AS_ERROR LINK_WHAT_YOU_USE BUILD_RPATH BUILD_RPATH_USE_ORIGIN BUILD_WITH_INSTALL_RPATH=OFF
     SKIP_BUILD_RPATH=OFF INSTALL_RPATH= INSTALL_RPATH_USE_LINK_PATH=OFF INSTALL_REMOVE_ENVIRONMENT_RPATH
     INSTALL_OBJECT_NAME_STRATEGY INSTALL_OBJECT_ONLY_USE_DESTINATION`,
  ],
  // Windows and macOS
  [
    compiled,
    `WIN32_EXECUTABLE GNUtoMS MSVC_RUNTIME_LIBRARY MSVC_RUNTIME_CHECKS MSVC_DEBUG_INFORMATION_FORMAT PDB_OUTPUT_DIRECTORY
     COMPILE_PDB_OUTPUT_DIRECTORY FRAMEWORK MACOSX_BUNDLE MACOSX_RPATH OSX_ARCHITECTURES INSTALL_NAME_DIR
     BUILD_WITH_INSTALL_NAME_DIR`,
  ],
];

/** The properties that `<LANG>_` and the ending stand for. */
function perLanguage(ending: string): string[] {
  return LANGUAGES.filter(({ kind }) => kind === 'compiler').flatMap(({ name, linters = [] }) =>
    ending === '_<LINTER>' ? linters.map((each) => `${name}_${each}`) : [name + ending],
  );
}

interface Initializer {
  readonly property: Bytes;
  readonly variable: Bytes;
  readonly fallback: Bytes | undefined;
  /** What it gave the last target, which the next is likely to get too. */
  latest: [Entry] | undefined;
}

function listInitializers({ type, imported }: Target, configs: readonly Bytes[]): Initializer[] {
  const words = FROM_VARIABLES.filter(([applies]) => applies(type, imported))
    .map((row) => row[1])
    .join(' ')
    .replace(/<LANG>([\w<>]+)/g, (_, ending) => perLanguage(ending).join(' '))
    .split(/[ \n]+/)
    .flatMap((word) =>
      word.includes('<CONFIG>')
        ? configs.filter(Boolean).map((config) => word.replace('<CONFIG>', () => upper(config)))
        : word,
    );
  const initializers: Initializer[] = [];
  for (const word of words) {
    const equals = word.indexOf('=');
    const property = equals < 0 ? word : word.slice(0, equals);
    initializers.push({
      property,
      variable: `CMAKE_${property}`,
      fallback: equals < 0 ? undefined : word.slice(equals + 1),
      latest: undefined,
    });
  }
  if (type === 'EXECUTABLE' || type === 'SHARED_LIBRARY') {
    initializers.push({
      property: 'ENABLE_EXPORTS',
      variable: `CMAKE_${type}_ENABLE_EXPORTS`,
      fallback: undefined,
      latest: undefined,
    });
  }
  return initializers;
}

const initializersByKind: Part<Map<string, Initializer[]>> = () => new Map();

function initializersOf(target: Target, cx: Context): Initializer[] {
  const configs = configurationNames(cx);
  const byKind = cx.project.part(initializersByKind);
  const kind = `${target.type} ${target.imported} ${configs.join(';')}`;
  let initializers = byKind.get(kind);
  if (!initializers) {
    initializers = listInitializers(target, configs);
    byKind.set(kind, initializers);
  }
  return initializers;
}

export function initializeProperties(target: Target, cx: Context): void {
  const { properties, type } = target;
  const initializers = initializersOf(target, cx);
  for (let at = 0; at < initializers.length; at++) {
    const initializer = initializers[at];
    const value = cx.get(initializer.variable) ?? initializer.fallback;
    if (value === undefined) continue;
    if (initializer.latest?.[0].value !== value) initializer.latest = [{ value, backtrace: undefined }];
    properties.share(initializer.property, initializer.latest);
  }
  if (isDynamicLibrary(type)) properties.set('POSITION_INDEPENDENT_CODE', 'True');
  for (const [property, { variable }] of cx.project.part(propertyDefinitions).TARGET) {
    const value = variable === undefined ? undefined : cx.get(variable);
    if (value !== undefined) properties.set(property, value);
  }
}
