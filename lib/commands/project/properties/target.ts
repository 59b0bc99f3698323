// Reading and changing the properties of targets and their file sets.

import type { Bytes } from '../../../base/bytes';
import { UserError } from '../../../diagnostics/errors';
import { isOn, truth } from '../../../language/values/truth';
import type { Context } from '../../../model/context';
import { declaredEntries, fileSetContentOf, fileSetProperty, fileSetsListedBy } from '../../../model/file-sets';
import type { Entry } from '../../../model/properties';
import { type FileSet, ITEM_LISTS, type Target } from '../../../model/target';
import { targetProperty } from '../../../model/target-properties';
import { makeGlobal, requireTarget, targetToChange } from '../target-registry';
import { applyChange, type Change, type Holder } from './holder';

const READ_ONLY = new Set(['NAME', 'TYPE', 'MANUALLY_ADDED_DEPENDENCIES', 'SYMBOLIC']);
const READ_ONLY_UNDER_CMP0160 = new Set(['ALIAS_GLOBAL', 'BINARY_DIR', 'IMPORTED', 'LOCATION', 'SOURCE_DIR']);
const ONLY_FOR_BUILT = new Set(['EXPORT_NAME', 'SOURCES']);

function checkWritable(target: Target, name: Bytes): void {
  const underPolicy = READ_ONLY_UNDER_CMP0160.has(name) || name.endsWith('CXX_MODULE_SETS');
  if (underPolicy ? target.policies.isNew('CMP0160') : READ_ONLY.has(name) || fileSetsListedBy(target, name)) {
    throw new UserError(`The ${name} property of "${target.name}" is read-only.`);
  }
  if (target.imported && ONLY_FOR_BUILT.has(name)) {
    throw new UserError(`"${target.name}" is IMPORTED, so its ${name} property cannot be set.`);
  }
}

function promote(target: Target, { value, mode }: Change, cx: Context): void {
  if (!target.imported) throw new UserError(`"${target.name}" is not IMPORTED, so IMPORTED_GLOBAL does not apply.`);
  if (mode !== 'SET' || !isOn(value)) throw new UserError('IMPORTED_GLOBAL can only be set to true.');
  if (target.global) return;
  if (target.directory !== cx.directory) {
    throw new UserError(
      `"${target.name}" can be made global only in ${target.directory.sourceDir}, which imported it.`,
    );
  }
  makeGlobal(target);
}

function checkLibraryName(target: Target, { name, value = '', mode }: Change): void {
  if (target.type !== 'INTERFACE_LIBRARY' || !target.imported) {
    throw new UserError(`Only an IMPORTED INTERFACE library can have ${name}.`);
  }
  if (mode !== 'SET') throw new UserError(`${name} holds one name, so nothing can be appended to it.`);
  if (/^-|[:/\\;]/.test(value)) throw new UserError(`${name} takes a plain library name, which "${value}" is not.`);
}

function checkLinkInterface({ name, value = '' }: Change): void {
  const qualifier = /(?:^|;)(debug|optimized|general)(?:;|$)/.exec(value)?.[1];
  if (!qualifier) return;
  throw new UserError(
    `${name} may not contain "${qualifier}", which only target_link_libraries() understands. ` +
      'Use a generator expression such as $<$<CONFIG:Debug>:name>.',
  );
}

function changeEntries(entries: Entry[], { value, mode }: Change, cx: Context): void {
  if (mode === 'SET') entries.length = 0;
  if (value) entries.push({ value, backtrace: cx.backtrace() });
}

function requireFileSet(target: Target, name: Bytes): FileSet {
  const set = target.fileSets.get(name);
  if (!set) throw new UserError(`"${target.name}" has no file set named "${name}". Create it with target_sources().`);
  return set;
}

function changeTarget(target: Target, change: Change, cx: Context): void {
  const { name } = change;
  checkWritable(target, name);
  if (name === 'IMPORTED_GLOBAL') {
    promote(target, change, cx);
    return;
  }
  const content = fileSetContentOf(name);
  if (content) {
    const set = requireFileSet(target, content.name);
    if (set.type !== content.type)
      throw new UserError(`The file set "${set.name}" does not have the type ${content.type}.`);
    changeEntries(set[content.part], change, cx);
    return;
  }
  if (name.startsWith('IMPORTED_LIBNAME')) checkLibraryName(target, change);
  if (/^(?:(?:IMPORTED_)?LINK_INTERFACE_LIBRARIES|INTERFACE_LINK_LIBRARIES$)/.test(name)) checkLinkInterface(change);
  applyChange(target.properties, change, cx, ITEM_LISTS.has(name));
}

export function targetHolder(targetName: Bytes, cx: Context): Holder {
  const target = requireTarget(targetName, cx);
  return {
    get(name) {
      if (name !== 'ALIASED_TARGET' && name !== 'ALIAS_GLOBAL') return targetProperty(target, name);
      if (target.name === targetName) return undefined;
      if (name === 'ALIASED_TARGET') return target.name;
      return truth(cx.project.targets.get(targetName) === target);
    },
    change: (change) => changeTarget(targetToChange(targetName, cx), change, cx),
  };
}

export function fileSetHolder(setName: Bytes, targetName: Bytes, cx: Context): Holder {
  const set = requireFileSet(requireTarget(targetName, cx), setName);
  return {
    get: (name) => fileSetProperty(set, name),
    change(change) {
      const { name } = change;
      if (name === 'TYPE' || name === 'SCOPE') throw new UserError(`The ${name} property of a file set is read-only.`);
      const entries = declaredEntries(set, name);
      if (entries) changeEntries(entries, change, cx);
      else applyChange(set.properties, change, cx, ITEM_LISTS.has(name.replace(/^INTERFACE_/, '')));
    },
  };
}
