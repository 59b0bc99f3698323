// How a preset's fields combine with those of a preset that it inherits from.

import type { Json, JsonObject } from './json-file';

export const NOT_INHERITED = ['name', 'hidden', 'inherits', 'displayName', 'description'];

/** Fields whose entries are inherited one by one, and each as a whole. An entry that is empty or null is meant so. */
const MAPS = ['environment', 'cacheVariables', 'variables'];
/** These are also written as just their value. */
const PLATFORMS = ['architecture', 'toolset'];
/** Fields whose own fields are inherited as a preset's are. */
const GROUPS = [
  ...PLATFORMS,
  'warnings',
  'errors',
  'debug',
  'trace',
  'output',
  'execution',
  'filter',
  'include',
  'exclude',
];

/** An empty `jobs` asks for as many as there are processors. */
function isLeftOut(name: string, value: Json | undefined): boolean {
  return value === undefined || (value === '' && name !== 'jobs') || (Array.isArray(value) && value.length === 0);
}

function asObject(name: string, value: Json | undefined): JsonObject | undefined {
  if (typeof value === 'string' && PLATFORMS.includes(name)) return { value };
  return value && typeof value === 'object' ? (value as JsonObject) : undefined;
}

export function merge(own: JsonObject, inherited: JsonObject): JsonObject {
  const merged = { ...own };
  for (const [name, value] of Object.entries(inherited)) {
    const [mine, theirs] = [asObject(name, own[name]), asObject(name, value)];
    if (isLeftOut(name, own[name])) merged[name] = value;
    else if (mine && theirs && MAPS.includes(name)) merged[name] = { ...theirs, ...mine };
    else if (mine && theirs && GROUPS.includes(name)) merged[name] = merge(mine, theirs);
  }
  return merged;
}

/** What a preset passes on. A condition of null is not inherited. */
export function heritageOf(fields: JsonObject): JsonObject {
  return Object.fromEntries(
    Object.entries(fields).filter(([name, value]) => !NOT_INHERITED.includes(name) && value !== null),
  );
}
