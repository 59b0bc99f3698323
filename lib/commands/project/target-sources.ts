// target_sources(), with file sets.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { form, overloaded } from '../../language/declarations';
import { parseWithoutStrays } from '../../language/keywords';
import { oneOf } from '../../language/usage';
import { splitList } from '../../language/values/lists';
import type { Context } from '../../model/context';
import { FILE_SET_TYPES } from '../../model/file-sets';
import { Properties } from '../../model/properties';
import type { FileSet, Target, Visibility } from '../../model/target';
import { anchored, parseScopedItems, scopeKeywords, VISIBILITY } from './scoped-items';
import { targetToChange } from './target-registry';

const FILE_SET = {
  FILE_SET: 'value <name>: The set to make or extend.',
  TYPE: `value ${oneOf(FILE_SET_TYPES.keys())}: What it holds. Not needed if that is its name.`,
  BASE_DIRS: 'list <folder>: What its paths are relative to, also when installed.',
  FILES: 'list <file>: Its files.',
} as const;

function createFileSet(target: Target, name: Bytes, type: Bytes | undefined, visibility: Visibility): FileSet {
  if (!FILE_SET_TYPES.has(name) && !/^[a-z0-9][A-Za-z0-9_]*$/.test(name)) {
    throw new UserError(
      `"${name}" is not a valid name for a file set. ` +
        'Use letters, digits and underscores, and start with a small letter or a digit.',
    );
  }
  if (type === undefined || !FILE_SET_TYPES.has(type)) {
    throw new UserError(`The file set "${name}" needs a TYPE, one of ${[...FILE_SET_TYPES.keys()].join(', ')}.`);
  }
  if (type === 'CXX_MODULES' && visibility === 'INTERFACE' && !target.imported) {
    throw new UserError('A CXX_MODULES file set must be PUBLIC or PRIVATE, unless its target is IMPORTED.');
  }
  if (type !== 'HEADERS' && visibility !== 'INTERFACE' && target.type === 'INTERFACE_LIBRARY') {
    throw new UserError(`An INTERFACE library compiles nothing, so it cannot have a ${visibility} ${type} file set.`);
  }
  const set = { name, type, visibility, baseDirectories: [], files: [], properties: new Properties() };
  target.fileSets.set(name, set);
  return set;
}

function addToFileSet(target: Target, visibility: Visibility, words: readonly Bytes[], cx: Context): void {
  const { FILE_SET: name, TYPE, BASE_DIRS = [], FILES = [] } = parseWithoutStrays(FILE_SET, words);
  if (!name) throw new UserError('FILE_SET needs a name.');
  if (target.type === 'UTILITY') throw new UserError(`"${target.name}" is a custom target, which has no file sets.`);
  const existing = target.fileSets.get(name);
  const type = FILE_SET_TYPES.has(name) ? name : TYPE;
  const set = existing ?? createFileSet(target, name, type, visibility);
  if (TYPE && TYPE !== set.type) throw new UserError(`The file set "${name}" has the type ${set.type}, not ${TYPE}.`);
  if (visibility !== set.visibility) {
    throw new UserError(`The file set "${name}" was created ${set.visibility}, so it cannot be ${visibility} here.`);
  }
  const backtrace = cx.backtrace();
  const anchoredList = (paths: readonly Bytes[]): Bytes => paths.map((path) => anchored(path, cx)).join(';');
  if (FILES.length > 0) set.files.push({ value: anchoredList(FILES), backtrace });
  if (existing && BASE_DIRS.length === 0) return;
  const folders = BASE_DIRS.length > 0 ? anchoredList(BASE_DIRS) : cx.sourceDir;
  set.baseDirectories.push({ value: folders, backtrace });
  if (set.type !== 'HEADERS') return;
  for (const folder of splitList(folders)) {
    const entry = { value: `$<BUILD_INTERFACE:${folder}>`, backtrace };
    if (visibility !== 'INTERFACE') target.properties.add('INCLUDE_DIRECTORIES', entry);
    if (visibility !== 'PRIVATE') target.properties.add('INTERFACE_INCLUDE_DIRECTORIES', entry);
  }
}

function addToFileSets(target: Target, visibility: Visibility, words: readonly Bytes[], cx: Context): void {
  for (let start = 0; start < words.length; ) {
    const next = words.indexOf('FILE_SET', start + 1);
    const end = next < 0 ? words.length : next;
    addToFileSet(target, visibility, words.slice(start, end), cx);
    start = end;
  }
}

/** Relative paths that will be read from another folder are anchored here, if CMP0076 allows. */
function sourceList(sources: readonly Bytes[], readElsewhere: boolean, cx: Context): Bytes {
  const asWritten = sources.join(';');
  if (!readElsewhere) return asWritten;
  const fromHere = sources.map((source) => anchored(source, cx)).join(';');
  if (cx.policy('CMP0076')) return fromHere;
  if (fromHere !== asWritten) cx.warnIfUnset('CMP0076', 'relative sources are not taken from the current folder.');
  return asWritten;
}

function addSources(args: readonly Bytes[], cx: Context): void {
  const target = targetToChange(args[0], cx);
  const isRemote = target.directory.sourceDir !== cx.sourceDir;
  for (const { visibility, items } of parseScopedItems(target, args.slice(1), true)) {
    if (items[0] === 'FILE_SET') {
      addToFileSets(target, visibility, items, cx);
      continue;
    }
    const backtrace = cx.backtrace();
    if (visibility !== 'INTERFACE') target.properties.append('SOURCES', sourceList(items, isRemote, cx), backtrace);
    if (visibility !== 'PRIVATE') target.properties.append('INTERFACE_SOURCES', sourceList(items, true, cx), backtrace);
  }
}

export const targetSources = overloaded(
  'Adds sources to a target.',
  [
    form(`<target> ${VISIBILITY} [<source file>...]`, 'Adds files.', scopeKeywords('source file')),
    form(`<target> ${VISIBILITY} FILE_SET <name>`, 'Adds to a set of headers or modules.', FILE_SET),
  ],
  addSources,
);
