// Reading and changing global properties, and those of cache entries and installed files.

import type { Bytes } from '../../../base/bytes';
import { UserError } from '../../../diagnostics/errors';
import { isOff, isOn } from '../../../language/values/truth';
import { CACHE_TYPES, type CacheEntry, isCacheType } from '../../../model/cache';
import type { Context } from '../../../model/context';
import { directoryProperty } from '../../../model/directory-properties';
import type { Part } from '../../../model/project';
import { Properties } from '../../../model/properties';
import { knownFeaturesProperty } from '../compile-features';
import { applyChange, type Change, changedValue, type Holder, plainHolder } from './holder';

const COMPUTED = new Map<Bytes, (cx: Context) => Bytes | undefined>([
  ['CACHE_VARIABLES', (cx) => directoryProperty(cx.directory, 'CACHE_VARIABLES')],
  [
    'CMAKE_ROLE',
    (cx) => (cx.session.role === 'script' ? (cx.project.properties.get('CMAKE_ROLE') ?? 'SCRIPT') : 'PROJECT'),
  ],
  ['COMMANDS', (cx) => cx.runtime.commandNames().join(';')],
  [
    'ENABLED_LANGUAGES',
    (cx) => [...cx.project.languages, ...cx.project.properties.list('ENABLED_LANGUAGES')].sort().join(';'),
  ],
  ['GENERATOR_IS_MULTI_CONFIG', (cx) => (cx.project.traits.multiConfig ? '1' : '0')],
  ['IN_TRY_COMPILE', (cx) => (cx.session.inTryCompile ? '1' : '0')],
]);

export function globalHolder(cx: Context): Holder {
  const { properties } = cx.project;
  return {
    get: (name) => COMPUTED.get(name)?.(cx) ?? properties.get(name) ?? knownFeaturesProperty(name),
    change: (change) => applyChange(properties, change, cx),
  };
}

const CACHE_PROPERTIES = ['ADVANCED', 'HELPSTRING', 'STRINGS', 'TYPE', 'VALUE'];

function cacheProperty(entry: CacheEntry, name: Bytes): Bytes | undefined {
  if (name === 'VALUE') return entry.value;
  if (name === 'TYPE') return entry.type;
  return name === 'HELPSTRING' ? entry.help : entry.properties.get(name);
}

function changeCacheEntry(entry: CacheEntry, change: Change): void {
  const { name } = change;
  if (!CACHE_PROPERTIES.includes(name)) {
    throw new UserError(`A cache entry has no property ${name} to set. Choose from ${CACHE_PROPERTIES.join(', ')}.`);
  }
  const value = changedValue(cacheProperty(entry, name), change);
  if (name === 'ADVANCED' && !isOn(value) && !isOff(value))
    throw new UserError(`ADVANCED takes a boolean, not "${value}".`);
  if (name === 'TYPE') {
    if (!value || !isCacheType(value)) throw new UserError(`TYPE must be one of ${CACHE_TYPES.join(', ')}.`);
    entry.type = value;
  } else if (name === 'VALUE') entry.value = value ?? '';
  else if (name === 'HELPSTRING') entry.help = value ?? '';
  else if (value === undefined) entry.properties.delete(name);
  else entry.properties.set(name, value);
}

export function cacheHolder(key: Bytes, cx: Context): Holder {
  const entry = cx.cache.entry(key);
  return {
    get: (name) => entry && cacheProperty(entry, name),
    change(change) {
      if (!entry)
        throw new UserError(`There is no cache entry named "${key}". Create it with set(... CACHE ...) first.`);
      changeCacheEntry(entry, change);
    },
  };
}

const installedFiles: Part<Map<Bytes, Properties>> = () => new Map();

export function installedFileHolder(path: Bytes, cx: Context): Holder {
  const byPath = cx.project.part(installedFiles);
  const properties = byPath.get(path) ?? new Properties();
  byPath.set(path, properties);
  return plainHolder(properties, cx);
}
