// All the built-in commands.

import type { Bytes } from '../base/bytes';
import { byKey } from '../base/collections';
import { type Declaration, declarationOf } from '../language/declarations';
import { flowCommands } from '../language/eval/flow-commands';
import type { Runtime } from '../language/eval/runtime';
import type { Commands, Session } from '../model/context';
import { includeCommands } from './core/include';
import { cmakeLanguage, languageDeclaration } from './core/language';
import { message } from './core/message';
import { policyCommands } from './core/policy';
import { variableCommands } from './core/variables';
import { fileCommands } from './file';
import { findCommands } from './find';
import { loadCache } from './project/load-cache';
import { scriptableGetters } from './project/properties/get';
import { scriptableSetters } from './project/properties/set';
import { scriptingCommands } from './scripting';

const everywhere: Commands = {
  ...flowCommands,
  ...variableCommands,
  ...includeCommands,
  ...policyCommands,
  ...scriptingCommands,
  ...fileCommands,
  ...findCommands,
  ...scriptableGetters,
  ...scriptableSetters,
  load_cache: loadCache,
  message,
};

const forProjects = (): Commands => (require('./for-projects') as typeof import('./for-projects')).commandsForProjects;

export function isProjectCommand(name: Bytes): boolean {
  return Object.hasOwn(forProjects(), name);
}

const forDashboards = (): Readonly<Record<string, Declaration>> =>
  (require('./for-dashboards') as typeof import('./for-dashboards')).dashboardDeclarations;

export function isDashboardCommand(name: Bytes): boolean {
  return Object.hasOwn(forDashboards(), name);
}

export interface Builtin extends Declaration {
  readonly name: Bytes;
  readonly isForProjects: boolean;
  /** Whether only a script of `tsctest -S` has it. */
  readonly isForDashboards: boolean;
}

/** What help and editors know of the built-in commands, by name. */
export function describeBuiltins(): Builtin[] {
  const declarations = Object.entries({ ...everywhere, ...forProjects() }).map(
    ([name, run]) => [name, declarationOf(run)] as const,
  );
  return [...declarations, ['cmake_language', languageDeclaration] as const, ...Object.entries(forDashboards())]
    .toSorted(byKey)
    .flatMap(([name, declaration]) =>
      declaration
        ? [{ ...declaration, name, isForProjects: isProjectCommand(name), isForDashboards: isDashboardCommand(name) }]
        : [],
    );
}

export function installBuiltins(runtime: Runtime, role: Session['role']): void {
  runtime.install(everywhere);
  if (role === 'project') runtime.install(forProjects());
  runtime.slot('cmake_language').raw = cmakeLanguage;
}
