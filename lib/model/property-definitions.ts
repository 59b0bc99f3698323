// What define_property() has declared.

import type { Bytes } from '../base/bytes';
import type { Part, Project } from './project';

export const DEFINITION_SCOPES = [
  'GLOBAL',
  'DIRECTORY',
  'TARGET',
  'SOURCE',
  'TEST',
  'VARIABLE',
  'CACHED_VARIABLE',
] as const;
export type DefinitionScope = (typeof DEFINITION_SCOPES)[number];

export interface PropertyDefinition {
  readonly inherited: boolean;
  readonly briefDocs: Bytes;
  readonly fullDocs: Bytes;
  /** The variable that a new target takes the property from. */
  readonly variable: Bytes | undefined;
}

type Definitions = Record<DefinitionScope, Map<Bytes, PropertyDefinition>>;

const RULE_LAUNCHERS = ['RULE_LAUNCH_COMPILE', 'RULE_LAUNCH_LINK', 'RULE_LAUNCH_CUSTOM'];

export const propertyDefinitions: Part<Definitions> = () => {
  const definitions = Object.fromEntries(DEFINITION_SCOPES.map((scope) => [scope, new Map()])) as Definitions;
  const inherited = { inherited: true, briefDocs: '', fullDocs: '', variable: undefined };
  for (const name of RULE_LAUNCHERS) {
    definitions.DIRECTORY.set(name, inherited);
    definitions.TARGET.set(name, inherited);
  }
  return definitions;
};

export function isInherited(project: Project, scope: DefinitionScope, name: Bytes): boolean {
  return project.part(propertyDefinitions)[scope].get(name)?.inherited ?? false;
}
