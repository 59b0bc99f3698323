// All the built-in commands.

import type { Bytes } from '../host/bytes';
import { flowCommands } from '../language/flow-commands';
import type { Runtime } from '../language/runtime';
import { checkCommands } from './checks';
import type { Commands, Session } from './context';
import { includeCommands } from './core/include';
import { cmakeLanguage } from './core/language';
import { message } from './core/message';
import { policyCommands } from './core/policy';
import { variableCommands } from './core/variables';
import { fileCommands } from './file';
import { findCommands } from './find';
import { installCommands } from './install';
import { projectCommands } from './project';
import { scriptingCommands } from './scripting';

const everywhere: Commands = {
  ...flowCommands,
  ...variableCommands,
  ...includeCommands,
  ...policyCommands,
  ...scriptingCommands,
  ...fileCommands,
  ...findCommands,
  message,
};

const forProjects: Commands = { ...projectCommands, ...checkCommands, ...installCommands };

const ALSO_FOR_SCRIPTS: readonly Bytes[] = [
  'get_cmake_property',
  'get_directory_property',
  'get_property',
  'load_cache',
  'set_directory_properties',
  'set_property',
];

export function isProjectCommand(name: Bytes): boolean {
  return Object.hasOwn(forProjects, name);
}

export function installBuiltins(runtime: Runtime, role: Session['role']): void {
  const allowed = Object.entries(forProjects).filter(([name]) => role === 'project' || ALSO_FOR_SCRIPTS.includes(name));
  runtime.install(everywhere);
  runtime.install(Object.fromEntries(allowed));
  runtime.slot('cmake_language').raw = cmakeLanguage;
}
