// A target's properties as projects read them: computed, stored or inherited.

import type { Bytes } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import { splitList, unique } from '../language/values/lists';
import { truth } from '../language/values/truth';
import { inheritedProperty } from './directory-properties';
import { fileSetContentOf, fileSetsListedBy } from './file-sets';
import { importedLocation } from './imported';
import { joinEntries } from './properties';
import type { Target } from './target';

function addedDependencies({ dependencies }: Target): Bytes | undefined {
  return (
    unique(dependencies.map((entry) => entry.value))
      .sort()
      .join(';') || undefined
  );
}

const COMPUTED = new Map<Bytes, (target: Target) => Bytes | undefined>([
  ['NAME', ({ name }) => name],
  ['TYPE', ({ type }) => type],
  ['IMPORTED', ({ imported }) => truth(imported)],
  ['IMPORTED_GLOBAL', ({ imported, global }) => truth(imported && global)],
  ['SYMBOLIC', ({ symbolic }) => truth(symbolic)],
  ['SOURCE_DIR', ({ directory }) => directory.sourceDir],
  ['BINARY_DIR', ({ directory }) => directory.binaryDir],
  ['MANUALLY_ADDED_DEPENDENCIES', addedDependencies],
]);

/** The configuration that LOCATION, LOCATION_<CONFIG> or <CONFIG>_LOCATION asks for. */
function locationConfig(name: Bytes): Bytes | undefined {
  if (name === 'LOCATION') return '';
  if (name.startsWith('LOCATION_')) return name.slice('LOCATION_'.length);
  if (!name.endsWith('_LOCATION') || name === 'IMPORTED_LOCATION' || name.startsWith('XCODE_ATTRIBUTE_')) {
    return undefined;
  }
  return name.slice(0, -'_LOCATION'.length);
}

function location(target: Target, name: Bytes, config: Bytes): Bytes {
  if (target.imported) {
    const file = importedLocation(target, config);
    if (file !== undefined || !target.policies.isNew('CMP0111')) return file ?? `${target.name}-NOTFOUND`;
    throw new UserError(`The imported target "${target.name}" has no IMPORTED_LOCATION${config && ` for ${config}`}.`);
  }
  throw new UserError(
    `The ${name} property of "${target.name}" is not known while configuring. ` +
      `Name the target in add_custom_command(), or use $<TARGET_FILE:${target.name}>.`,
  );
}

const WITHOUT_FILE = new Set(['INTERFACE_LIBRARY', 'OBJECT_LIBRARY', 'UTILITY']);

/** Generator expressions in the value are left as they are. */
export function targetProperty(target: Target, name: Bytes): Bytes | undefined {
  const computed = COMPUTED.get(name);
  if (computed) return computed(target);
  const config = locationConfig(name);
  if (config !== undefined && !WITHOUT_FILE.has(target.type)) return location(target, name, config);
  const stored = target.properties.get(name);
  if (name === 'SOURCES') return stored && splitList(stored).join(';');
  if (stored !== undefined) return stored;
  const listed = fileSetsListedBy(target, name);
  if (listed) return listed.map((set) => set.name).join(';');
  const content = fileSetContentOf(name);
  if (!content) return inheritedProperty(target.directory, 'TARGET', name);
  const set = target.fileSets.get(content.name);
  if (set && set.type !== content.type) {
    throw new UserError(`The file set "${set.name}" has the type ${set.type}, so ${name} does not apply to it.`);
  }
  return set && joinEntries(set[content.part]);
}
