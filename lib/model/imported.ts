// Which of an imported target's configurations a build uses, and where its file is.

import { type Bytes, upper } from '../base/bytes';
import { splitListKeepingEmpty } from '../language/values/lists';
import type { Target } from './target';

export interface ImportedConfiguration {
  /** Completes the names of its properties: `_RELEASE`, or empty for those that name no configuration. */
  readonly suffix: Bytes;
  /** IMPORTED_LOCATION; IMPORTED_OBJECTS of an object library; IMPORTED_LIBNAME of an interface library. */
  readonly location: Bytes | undefined;
  readonly importLibrary: Bytes | undefined;
}

function suffixOf(config: Bytes): Bytes {
  return config === '' ? '' : `_${upper(config)}`;
}

function locationProperty({ type }: Target): Bytes {
  if (type === 'INTERFACE_LIBRARY') return 'IMPORTED_LIBNAME';
  return type === 'OBJECT_LIBRARY' ? 'IMPORTED_OBJECTS' : 'IMPORTED_LOCATION';
}

/** A property such as IMPORTED_SONAME in the chosen configuration, or else without one. */
export function importedProperty(target: Target, suffix: Bytes, name: Bytes): Bytes | undefined {
  return target.properties.get(name + suffix) ?? target.properties.get(name);
}

function hasOwnFile(target: Target, suffix: Bytes): boolean {
  if (target.properties.has(locationProperty(target) + suffix)) return true;
  const linksByImportLibrary = target.type === 'SHARED_LIBRARY' || target.properties.isOn('ENABLE_EXPORTS');
  return linksByImportLibrary && target.properties.has(`IMPORTED_IMPLIB${suffix}`);
}

/** CMP0200 OLD: the first candidate that has a file of its own. */
function chooseByLocation(target: Target, own: Bytes, mapped: Bytes[], offered: Bytes[]): Bytes | undefined {
  const candidates = mapped.length > 0 ? mapped : [own, '', ...offered];
  const found = candidates.find((suffix) => hasOwnFile(target, suffix));
  if (found !== undefined || target.type !== 'INTERFACE_LIBRARY') return found;
  return mapped.length > 0 ? own : candidates.at(-1);
}

/** CMP0200 NEW: IMPORTED_CONFIGURATIONS, if it is set, says what there is. */
function chooseByOffer(target: Target, own: Bytes, mapped: Bytes[], offered: Bytes[]): Bytes | undefined {
  const isUsable = (suffix: Bytes): boolean =>
    target.type === 'INTERFACE_LIBRARY' || hasOwnFile(target, suffix) || hasOwnFile(target, '');
  if (offered.length === 0) return (mapped.length > 0 ? mapped : [own]).find(isUsable);
  if (mapped.length > 0) return mapped.find((suffix) => (suffix === '' ? isUsable('') : offered.includes(suffix)));
  return offered.includes(own) ? own : offered[0];
}

/** `config` is the build type, and `unnamed` stands for an empty one. Undefined when the target offers nothing that suits it. */
export function importedConfiguration(
  target: Target,
  config: Bytes,
  unnamed = 'NOCONFIG',
): ImportedConfiguration | undefined {
  const own = suffixOf(config || unnamed);
  const map = target.properties.get(`MAP_IMPORTED_CONFIG${own}`);
  const mapped = map === '' ? [''] : splitListKeepingEmpty(map).map(suffixOf);
  const offered = target.properties.list('IMPORTED_CONFIGURATIONS').map(suffixOf);
  const choose = target.policies.isNew('CMP0200') ? chooseByOffer : chooseByLocation;
  const suffix = choose(target, own, mapped, offered);
  if (suffix === undefined) return undefined;
  const property = locationProperty(target);
  // Before CMP0200, a configuration that has only an import library does not take the location that names none.
  const standsAlone = choose === chooseByLocation && hasOwnFile(target, suffix);
  return {
    suffix,
    location: standsAlone ? target.properties.get(property + suffix) : importedProperty(target, suffix, property),
    importLibrary: importedProperty(target, suffix, 'IMPORTED_IMPLIB'),
  };
}

export function importedLocation(target: Target, config: Bytes): Bytes | undefined {
  return importedConfiguration(target, config)?.location;
}
