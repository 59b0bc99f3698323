// $<PATH:...> and $<PATH_EQUAL:...>.

import type { Bytes } from '../../base/bytes';
import { splitList } from '../../language/values/lists';
import {
  absolutePath,
  collapseSlashes,
  isPrefix,
  joinPaths,
  normalPath,
  PATH_COMPONENTS,
  PATH_QUESTIONS,
  pathsEqual,
  relativePath,
  removeExtension,
  removeFilename,
  replaceExtension,
  replaceFilename,
} from '../../language/values/path-algebra';
import { flag, type NodeTable } from '../node';
import { type Operation, type Operations, operationNode } from './operations';

type PathFunction = (path: Bytes, inputs: Bytes[], hasFlag: boolean) => Bytes;

/** An operation whose first parameter is a list of paths. */
function eachPath(arity: Operation['arity'], apply: PathFunction, word?: Bytes): Operation {
  return {
    arity,
    flag: word,
    run: ([paths, ...inputs], _cx, hasFlag) =>
      splitList(paths)
        .map((path) => apply(path, inputs, hasFlag))
        .join(';'),
  };
}

function normalizing(arity: Operation['arity'], apply: PathFunction): Operation {
  return eachPath(
    arity,
    (path, inputs, normalize) => {
      const result = apply(path, inputs, normalize);
      return normalize ? normalPath(result) : result;
    },
    'NORMALIZE',
  );
}

const OPERATIONS: Operations = {
  ...Object.fromEntries(
    Object.entries(PATH_COMPONENTS).map(([name, { of, takesLastOnly }]) => [
      `GET_${name}`,
      eachPath([1, 1], (path, _inputs, lastOnly) => of(path, lastOnly), takesLastOnly ? 'LAST_ONLY' : undefined),
    ]),
  ),
  ...Object.fromEntries(
    PATH_QUESTIONS.map(([name, holds]): [string, Operation] => [
      name,
      { arity: [1, 1], run: ([path]) => flag(holds(path)) },
    ]),
  ),
  IS_PREFIX: {
    arity: [2, 2],
    flag: 'NORMALIZE',
    run: ([prefix, path], _cx, normalize) =>
      flag(normalize ? isPrefix(normalPath(prefix), normalPath(path)) : isPrefix(prefix, path)),
  },
  CMAKE_PATH: normalizing([1, 1], collapseSlashes),
  NATIVE_PATH: normalizing([1, 1], (path) => path),
  ABSOLUTE_PATH: normalizing([2, 2], (path, [base]) => absolutePath(path, base)),
  APPEND: eachPath([1, Infinity], joinPaths),
  REMOVE_FILENAME: eachPath([1, 1], removeFilename),
  REPLACE_FILENAME: eachPath([2, 2], (path, [name]) => replaceFilename(path, name)),
  REMOVE_EXTENSION: eachPath([1, 1], (path, _inputs, lastOnly) => removeExtension(path, lastOnly), 'LAST_ONLY'),
  REPLACE_EXTENSION: eachPath(
    [2, 2],
    (path, [extension], lastOnly) => replaceExtension(path, extension, lastOnly),
    'LAST_ONLY',
  ),
  NORMAL_PATH: eachPath([1, 1], normalPath),
  RELATIVE_PATH: eachPath([2, 2], (path, [base]) => relativePath(path, base)),
};

export const PATH_NODES: NodeTable = {
  PATH: operationNode(OPERATIONS),
  PATH_EQUAL: { arity: [2, 2], evaluate: ([left, right]) => flag(pathsEqual(left, right)) },
};
