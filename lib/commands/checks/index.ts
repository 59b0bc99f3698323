// The commands that detect and try out compilers.

import type { Commands } from '../../model/context';
import { enableLanguage, project } from '../project/project';
import { tryCompile } from './try-compile';
import { tryRun } from './try-run';

export const checkCommands: Commands = {
  project,
  enable_language: enableLanguage,
  try_compile: tryCompile,
  try_run: tryRun,
};
