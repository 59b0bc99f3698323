// All the built-in commands.

import type { Bytes } from '../base/bytes';
import { flowCommands } from '../language/eval/flow-commands';
import type { Runtime } from '../language/eval/runtime';
import type { Commands, Session } from '../model/context';
import { checkCommands } from './checks';
import { includeCommands } from './core/include';
import { cmakeLanguage } from './core/language';
import { message } from './core/message';
import { policyCommands } from './core/policy';
import { variableCommands } from './core/variables';
import { fileCommands } from './file';
import { fileApiCommands } from './file-api';
import { findCommands } from './find';
import { installCommands } from './install';
import { projectCommands, scriptableProjectCommands } from './project';
import { scriptingCommands } from './scripting';

const everywhere: Commands = {
  ...flowCommands,
  ...variableCommands,
  ...includeCommands,
  ...policyCommands,
  ...scriptingCommands,
  ...fileCommands,
  ...findCommands,
  ...scriptableProjectCommands,
  message,
};

const forProjects: Commands = { ...projectCommands, ...checkCommands, ...installCommands, ...fileApiCommands };

export function isProjectCommand(name: Bytes): boolean {
  return Object.hasOwn(forProjects, name);
}

export function installBuiltins(runtime: Runtime, role: Session['role']): void {
  runtime.install(everywhere);
  if (role === 'project') runtime.install(forProjects);
  runtime.slot('cmake_language').raw = cmakeLanguage;
}
