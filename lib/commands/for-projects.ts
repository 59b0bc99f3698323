// The commands that a script cannot call.

import type { Commands } from '../model/context';
import { checkCommands } from './checks';
import { fileApiCommands } from './file-api';
import { installCommands } from './install';
import { projectCommands } from './project';

export const commandsForProjects: Commands = {
  ...projectCommands,
  ...checkCommands,
  ...installCommands,
  ...fileApiCommands,
};
