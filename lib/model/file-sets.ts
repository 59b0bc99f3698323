// The types of file sets, and the target properties that show them.

import type { Bytes } from '../base/bytes';
import { type Entry, joinEntries } from './properties';
import type { FileSet, Target } from './target';

/** Each type, and the word that its target properties start with. */
export const FILE_SET_TYPES: ReadonlyMap<Bytes, Bytes> = new Map([
  ['HEADERS', 'HEADER'],
  ['SOURCES', 'SOURCE'],
  ['CXX_MODULES', 'CXX_MODULE'],
]);

const TYPE_OF_WORD = new Map([...FILE_SET_TYPES].map(([type, word]) => [word, type]));
const NAMES_PROPERTY = /^(INTERFACE_)?(HEADER|SOURCE|CXX_MODULE)_SETS$/;
const CONTENT_PROPERTY = /^(HEADER|SOURCE|CXX_MODULE)_(SET|DIRS)(?:_(.*))?$/;

/** For HEADER_SETS and its kin: the file sets that the property lists. */
export function fileSetsListedBy(target: Target, property: Bytes): FileSet[] | undefined {
  const match = NAMES_PROPERTY.exec(property);
  if (!match) return undefined;
  const [type, hidden] = [TYPE_OF_WORD.get(match[2]), match[1] ? 'PRIVATE' : 'INTERFACE'];
  return [...target.fileSets.values()].filter((set) => set.type === type && set.visibility !== hidden);
}

export interface FileSetContent {
  readonly name: Bytes;
  readonly type: Bytes;
  readonly part: 'files' | 'baseDirectories';
}

/** For HEADER_SET, HEADER_DIRS_<name> and their kin: what the property stands for. */
export function fileSetContentOf(property: Bytes): FileSetContent | undefined {
  const match = CONTENT_PROPERTY.exec(property);
  const type = match && TYPE_OF_WORD.get(match[1]);
  if (!type) return undefined;
  return { name: match[3] ?? type, type, part: match[2] === 'SET' ? 'files' : 'baseDirectories' };
}

/** Undefined for a stored property. A list that the set's scope rules out is a fresh one, which forgets changes. */
export function declaredEntries(set: FileSet, name: Bytes): Entry[] | undefined {
  if (name === 'BASE_DIRS') return set.baseDirectories;
  if (name === 'SOURCES') return set.visibility === 'INTERFACE' ? [] : set.files;
  if (name === 'INTERFACE_SOURCES') return set.visibility === 'PRIVATE' ? [] : set.files;
  return undefined;
}

export function fileSetProperty(set: FileSet, name: Bytes): Bytes | undefined {
  if (name === 'TYPE') return set.type;
  if (name === 'SCOPE') return set.visibility;
  const entries = declaredEntries(set, name);
  return entries ? joinEntries(entries) || undefined : set.properties.get(name);
}
