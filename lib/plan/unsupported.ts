// Settings that would change how a target is built, and that tsmake does not honour. Each one in use is warned of.

import type { Bytes } from '../base/bytes';
import { isOff } from '../language/values/truth';
import type { Directory } from '../model/directory';
import { compilesSources } from '../model/target-kinds';
import type { Settings } from './settings';

const FILE_FLAG = "A library's path goes on the link line as it is.";
const ONE_CONFIGURATION = 'It is for Ninja Multi-Config. Set CMAKE_BUILD_TYPE.';

/** Target properties, each with what follows for the user. CMAKE_<NAME> sets most of them. */
export const UNSUPPORTED_PROPERTIES: Readonly<Record<string, string>> = {
  EXPORT_BUILD_DATABASE: 'No build database is written; compile_commands.json is.',
  C_ICSTAT: 'The analyser does not run.',
  CXX_ICSTAT: 'The analyser does not run.',
  C_PVS_STUDIO: 'The analyser does not run.',
  CXX_PVS_STUDIO: 'The analyser does not run.',
  GNUtoMS: 'No import library for MSVC is made.',
  HAS_CXX: 'Set LINKER_LANGUAGE to CXX.',
};

export const UNSUPPORTED_GLOBAL_PROPERTIES: Readonly<Record<string, string>> = {
  FIND_LIBRARY_USE_OPENBSD_VERSIONING: 'find_library() takes no name with a version after its suffix.',
  GLOBAL_DEPENDS_DEBUG_MODE: 'Use --graphviz to see the order of targets.',
  TARGET_ARCHIVES_MAY_BE_SHARED_LIBS: 'An archive is always taken for a static library.',
};

/** The policies of which CMake warns only on request. */
const QUIET_POLICIES = '0066 0067 0082 0089 0102 0112 0116 0126 0128 0129 0133 0172 0206'.split(' ');

export const UNSUPPORTED_VARIABLES: Readonly<Record<string, string>> = {
  CMAKE_NINJA_OUTPUT_PATH_PREFIX: 'build.ninja cannot be included in another one.',
  CMAKE_LINK_LIBRARY_FILE_FLAG: FILE_FLAG,
  CMAKE_C_LINK_LIBRARY_FILE_FLAG: FILE_FLAG,
  CMAKE_CXX_LINK_LIBRARY_FILE_FLAG: FILE_FLAG,
  CMAKE_INSTALL_EXPORTS_AS_PACKAGE_INFO: 'Call install(PACKAGE_INFO).',
  CMAKE_DEFAULT_BUILD_TYPE: ONE_CONFIGURATION,
  CMAKE_DEFAULT_CONFIGS: ONE_CONFIGURATION,
  CMAKE_CROSS_CONFIGS: ONE_CONFIGURATION,
  CMAKE_AUTOGEN_INTERMEDIATE_DIR_STRATEGY: "The folders of Qt's automatic tools keep their full names.",
  CMAKE_INTERMEDIATE_DIR_STRATEGY: 'Object files keep their full names.',
  ...Object.fromEntries(
    QUIET_POLICIES.map((number) => [`CMAKE_POLICY_WARNING_CMP${number}`, 'There is no such warning.']),
  ),
};

const PROPERTY_NAMES = Object.keys(UNSUPPORTED_PROPERTIES);

function unsupportedVariables(directory: Directory): Bytes[] {
  return Object.keys(UNSUPPORTED_VARIABLES).filter(
    (name) =>
      !isOff(directory.get(name)) &&
      directory.get(name) !== 'FULL' &&
      !(directory.project.traits.multiConfig && UNSUPPORTED_VARIABLES[name] === ONE_CONFIGURATION),
  );
}

function unsupportedGlobals({ project }: Directory): Bytes[] {
  return Object.keys(UNSUPPORTED_GLOBAL_PROPERTIES).filter((name) => project.properties.isOn(name));
}

function warn({ resolver, target }: Settings, what: Bytes, consequence: Bytes): void {
  resolver.reporter.warnOnce(`tsmake does not support ${what}. ${consequence}`, target.backtrace);
}

export function warnOfUnsupported(settings: Settings): void {
  const { properties, target } = settings;
  if (!compilesSources(target)) return;
  for (const name of PROPERTY_NAMES) {
    if (properties.has(name) && !isOff(properties.get(name)))
      warn(settings, `the target property ${name}`, UNSUPPORTED_PROPERTIES[name]);
  }
  for (const name of settings.derived(unsupportedVariables, ''))
    warn(settings, `the variable ${name}`, UNSUPPORTED_VARIABLES[name]);
  for (const name of settings.derived(unsupportedGlobals, ''))
    warn(settings, `the global property ${name}`, UNSUPPORTED_GLOBAL_PROPERTIES[name]);
  if (target.type === 'SHARED_LIBRARY' && properties.isOn('ENABLE_EXPORTS') && settings.directory.isOn('APPLE'))
    warn(settings, 'ENABLE_EXPORTS on a shared library', 'No .tbd file is made.');
}
