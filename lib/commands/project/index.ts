// The commands that describe a project's directories, targets, tests and properties.

import type { Commands } from '../../model/context';
import { addDependencies, addExecutable, addLibrary } from './add-target';
import { buildCommand } from './build-command';
import { addCustomCommand, addCustomTarget } from './custom-commands';
import { addSubdirectory, subdirs } from './directory';
import { directorySettingCommands } from './directory-settings';
import { linkLibraries, targetLinkLibraries } from './link-libraries';
import { loadCache } from './load-cache';
import * as get from './properties/get';
import * as set from './properties/set';
import { refusedCommands } from './refused';
import { auxSourceDirectory, sourceGroup } from './source-lists';
import { targetSources } from './target-sources';
import { createTestSourceList } from './test-driver';
import { testCommands } from './tests';
import { usageRequirementCommands } from './usage-requirements';

/** Those that a -P script may call too. */
export const scriptableProjectCommands: Commands = {
  get_cmake_property: get.getCMakeProperty,
  get_directory_property: get.getDirectoryProperty,
  get_property: get.getProperty,
  load_cache: loadCache,
  set_directory_properties: set.setDirectoryProperties,
  set_property: set.setProperty,
};

export const projectCommands: Commands = {
  ...directorySettingCommands,
  ...refusedCommands,
  ...testCommands,
  ...usageRequirementCommands,
  add_custom_command: addCustomCommand,
  add_custom_target: addCustomTarget,
  add_dependencies: addDependencies,
  add_executable: addExecutable,
  add_library: addLibrary,
  add_subdirectory: addSubdirectory,
  aux_source_directory: auxSourceDirectory,
  build_command: buildCommand,
  create_test_sourcelist: createTestSourceList,
  define_property: set.defineProperty,
  get_source_file_property: get.getSourceFileProperty,
  get_target_property: get.getTargetProperty,
  get_test_property: get.getTestProperty,
  link_libraries: linkLibraries,
  set_source_files_properties: set.setSourceFilesProperties,
  set_target_properties: set.setTargetProperties,
  set_tests_properties: set.setTestsProperties,
  source_group: sourceGroup,
  subdirs,
  target_link_libraries: targetLinkLibraries,
  target_sources: targetSources,
};
