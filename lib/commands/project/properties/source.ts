// Reading and changing the properties of source files.

import type { Bytes } from '../../../base/bytes';
import { absolute, basename, extension } from '../../../base/paths';
import { UserError } from '../../../diagnostics/errors';
import { expandPath, fullPath } from '../../../language/values/file-names';
import { splitList, unique } from '../../../language/values/lists';
import { isOff, isOn } from '../../../language/values/truth';
import type { Context } from '../../../model/context';
import type { Directory } from '../../../model/directory';
import { inheritedProperty } from '../../../model/directory-properties';
import { requireTarget } from '../target-registry';
import { requireDirectory } from './directory';
import { applyChange, type Change, type Holder } from './holder';

const LISTS = new Set(['COMPILE_DEFINITIONS', 'COMPILE_OPTIONS', 'INCLUDE_DIRECTORIES']);

/** The options that say in which directories a source's properties are meant. */
export const SOURCE_SCOPES = {
  DIRECTORY: 'list <folder>: As these directories see the file.',
  TARGET_DIRECTORY: 'list <target>: As the directories of these targets see it.',
} as const;
export type SourceScopes = { readonly [K in keyof typeof SOURCE_SCOPES]: readonly Bytes[] | undefined };

function pathOf(name: Bytes, directory: Directory, cx: Context): Bytes {
  const known = directory.findSourceByName(name)?.name ?? name;
  const [inSource, inBuild] = [absolute(known, directory.sourceDir), absolute(known, directory.binaryDir)];
  if (cx.files.exists(inSource)) return inSource;
  return cx.project.generatedFiles.has(inBuild) || cx.files.exists(inBuild) ? inBuild : inSource;
}

function languageOf(name: Bytes, cx: Context): Bytes | undefined {
  const suffix = extension(name);
  return cx.project.languages.find((language) => cx.list(`CMAKE_${language}_SOURCE_FILE_EXTENSIONS`).includes(suffix));
}

function isGenerated(name: Bytes, directory: Directory, cx: Context): boolean {
  if (directory.findSourceByName(name)?.properties.isOn('GENERATED')) return true;
  return cx.policy('CMP0163') && cx.project.generatedFiles.has(pathOf(name, directory, cx));
}

function getProperty(name: Bytes, directory: Directory, property: Bytes, cx: Context): Bytes | undefined {
  if (property === 'LOCATION') return pathOf(name, directory, cx);
  if (property === 'GENERATED') return isGenerated(name, directory, cx) ? '1' : '0';
  const stored = directory.findSourceByName(name)?.properties.get(property);
  if (property === 'LANGUAGE') return stored ?? languageOf(name, cx) ?? '';
  return stored ?? inheritedProperty(directory, 'SOURCE', property);
}

function changeGenerated(name: Bytes, directory: Directory, change: Change, cx: Context): void {
  const { value, mode } = change;
  const isStrict = cx.policy('CMP0118') || cx.policy('CMP0163');
  if (isStrict && !isOn(value) && !isOff(value)) throw new UserError(`GENERATED takes a boolean, not "${value}".`);
  if (isStrict && mode !== 'SET') throw new UserError('GENERATED is a boolean, so nothing can be appended to it.');
  if (isOn(value)) directory.markGenerated(name);
  else if (!isStrict) applyChange(directory.declareSource(name).properties, change, cx);
  else if (isGenerated(name, directory, cx)) cx.advise('author', `"${name}" stays GENERATED: that cannot be undone.`);
}

/** Whether the directory has heard of the file at all. */
function isKnown(name: Bytes, directory: Directory, cx: Context): boolean {
  if (directory.findSourceByName(name) || isGenerated(name, directory, cx)) return true;
  const paths = [absolute(name, directory.sourceDir), absolute(name, directory.binaryDir)];
  const isThis = (source: Bytes): boolean => paths.includes(fullPath(source, directory.sourceDir, cx.host));
  return directory.targets.some(({ properties }) =>
    properties.entries('SOURCES').some(({ value }) => value.includes(basename(name)) && splitList(value).some(isThis)),
  );
}

export interface SourceHolder extends Holder {
  isKnown(): boolean;
  declare(): void;
}

/** One for each file in each directory. With a directory option, a relative name is one in the current source folder. */
export function sourceHolders(names: readonly Bytes[], scopes: SourceScopes, cx: Context): SourceHolder[] {
  if (scopes.DIRECTORY?.length === 0) throw new UserError('DIRECTORY needs a value.');
  if (scopes.TARGET_DIRECTORY?.length === 0) throw new UserError('TARGET_DIRECTORY needs a value.');
  const named = unique([
    ...(scopes.DIRECTORY ?? []).map((folder) => requireDirectory(folder, cx)),
    ...(scopes.TARGET_DIRECTORY ?? []).map((target) => requireTarget(target, cx).directory),
  ]);
  const holderIn = (directory: Directory, name: Bytes): SourceHolder => ({
    isKnown: () => isKnown(name, directory, cx),
    declare: () => void directory.declareSource(name),
    get: (property) => getProperty(name, directory, property, cx),
    change(change) {
      if (change.name === 'GENERATED') changeGenerated(name, directory, change, cx);
      else applyChange(directory.declareSource(name).properties, change, cx, LISTS.has(change.name));
    },
  });
  if (named.length === 0) return names.map((name) => holderIn(cx.directory, expandPath(name, cx.host)));
  return named.flatMap((directory) => names.map((name) => holderIn(directory, cx.sourcePath(name))));
}
