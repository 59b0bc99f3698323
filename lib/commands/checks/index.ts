// The commands that detect and try out compilers.

import type { Commands } from '../context';
import { enableLanguage, project } from './project';

export const checkCommands: Commands = { project, enable_language: enableLanguage };
