// Whether source files and file sets exist, and their properties.

import type { Bytes } from '../../base/bytes';
import { absolute } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import type { Directory } from '../../model/directory';
import { fileSetProperty } from '../../model/file-sets';
import type { FileSet } from '../../model/target';
import { type GenexContext, headOf } from '../context';
import { requireTarget } from '../lookup';
import { flag, type NodeTable } from '../node';

function splitOption(option: Bytes, allowed: readonly Bytes[]): [key: Bytes, value: Bytes] {
  const key = allowed.find((each) => option.startsWith(`${each}:`));
  if (key === undefined) throw new UserError(`"${option}" must start with ${allowed.join(': or ')}:.`);
  if (option.length === key.length + 1) throw new UserError(`${key}: needs a value.`);
  return [key, option.slice(key.length + 1)];
}

function scopeOf(option: Bytes | undefined, cx: GenexContext): Directory {
  headOf(cx);
  if (option === undefined) return cx.directory;
  const [key, value] = splitOption(option, ['DIRECTORY', 'TARGET_DIRECTORY']);
  if (key === 'TARGET_DIRECTORY') return requireTarget(value, cx.directory).directory;
  const path = absolute(value, cx.directory.sourceDir);
  const found = cx.directory.project.directories.find((each) => each.sourceDir === path || each.binaryDir === path);
  if (!found) throw new UserError(`"${value}" is not a directory of this project.`);
  return found;
}

function sourcePath(name: Bytes, directory: Directory): Bytes {
  if (name === '') throw new UserError('The source name is empty.');
  return absolute(name, directory.sourceDir);
}

function findFileSet(name: Bytes, option: Bytes, cx: GenexContext): FileSet | undefined {
  if (name === '') throw new UserError('The file set name is empty.');
  return requireTarget(splitOption(option, ['TARGET'])[1], cx.directory).fileSets.get(name);
}

function checkPropertyName(name: Bytes): void {
  if (!/^\w+$/.test(name)) throw new UserError(`"${name}" is not a valid property name.`);
}

export const SOURCE_NODES: NodeTable = {
  SOURCE_EXISTS: {
    arity: [1, 2],
    evaluate([name, option], cx) {
      const directory = scopeOf(option, cx);
      return flag(cx.queries.knowsSource(directory, sourcePath(name, cx.directory)));
    },
  },
  SOURCE_PROPERTY: {
    arity: [2, 3],
    evaluate([name, ...rest], cx) {
      const property = rest[rest.length - 1];
      checkPropertyName(property);
      const directory = scopeOf(rest.length > 1 ? rest[0] : undefined, cx);
      const path = sourcePath(name, cx.directory);
      if (!cx.queries.knowsSource(directory, path)) throw new UserError(`There is no source file "${name}".`);
      return property === 'LOCATION' ? path : (directory.findSource(path)?.properties.get(property) ?? '');
    },
  },
  FILE_SET_EXISTS: {
    arity: [2, 2],
    evaluate: ([name, option], cx) => flag(findFileSet(name, option, cx) !== undefined),
  },
  FILE_SET_PROPERTY: {
    arity: [3, 3],
    evaluate([name, option, property], cx) {
      checkPropertyName(property);
      const set = findFileSet(name, option, cx);
      if (!set) throw new UserError(`The target has no file set "${name}".`);
      return fileSetProperty(set, property) ?? '';
    },
  },
};
