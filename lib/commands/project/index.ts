// The commands that describe a project's directories, targets, tests and properties.

import type { Commands } from '../../model/context';
import { targetCommands } from './add-target';
import { buildCommand } from './build-command';
import { customCommands } from './custom-commands';
import { subdirectoryCommands } from './directory';
import { directorySettingCommands } from './directory-settings';
import { linkCommands } from './link-libraries';
import { getters } from './properties/get';
import { setters } from './properties/set';
import { refusedCommands } from './refused';
import { sourceListCommands } from './source-lists';
import { targetSources } from './target-sources';
import { createTestSourceList } from './test-driver';
import { testCommands } from './tests';
import { usageRequirementCommands } from './usage-requirements';
import { wrapCommands } from './wrap';

export const projectCommands: Commands = {
  ...customCommands,
  ...directorySettingCommands,
  ...getters,
  ...linkCommands,
  ...wrapCommands,
  ...refusedCommands,
  ...setters,
  ...sourceListCommands,
  ...subdirectoryCommands,
  ...targetCommands,
  ...testCommands,
  ...usageRequirementCommands,
  build_command: buildCommand,
  create_test_sourcelist: createTestSourceList,
  target_sources: targetSources,
};
