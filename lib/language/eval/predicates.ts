// The tests that if() and while() can make.

import { type Bytes, lower } from '../../base/bytes';
import { isAbsolute } from '../../base/paths';
import { CATEGORIES, identifierOf } from '../../diagnostics/categories';
import type { Files } from '../../host/files';
import { fileTestSubject } from '../../host/journal';
import { isPolicy } from '../policies';
import { compileRegex } from '../regex';
import { splitListKeepingEmpty } from '../values/lists';
import { compareVersions, isOff, isOn } from '../values/truth';
import type { Interpreter } from './interpreter';

const NUMBER = /^[ \t-\r]*([-+]?)(?:0x([\da-f]+)|((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)|(inf(?:inity)?)|nan)/i;

function toNumber([, sign, hex, decimal, infinity]: RegExpExecArray): number {
  const magnitude = hex ? Number.parseInt(hex, 16) : infinity ? Number.POSITIVE_INFINITY : Number(decimal);
  return sign === '-' ? -magnitude : magnitude;
}

/** The number that the text starts with, as C reads one; NaN, which compares false, if there is none. */
function leadingNumber(text: Bytes): number {
  const match = NUMBER.exec(text);
  return match ? toNumber(match) : Number.NaN;
}

/** The truth of a constant or a number; undefined for anything else, which may name a variable. */
export function constantTruth(text: Bytes): boolean | undefined {
  if (isOn(text)) return true;
  if (isOff(text)) return false;
  const match = NUMBER.exec(text);
  return match?.[0].length === text.length ? toNumber(match) !== 0 : undefined;
}

type Unary = (cx: Interpreter, operand: Bytes) => boolean;

/** A relative path starts at the working folder. It is not normalized, since `..` may follow a link. */
function located(cx: Interpreter, path: Bytes): Bytes {
  return path === '' || path.startsWith('/') ? path : `${cx.host.cwd}/${path}`;
}

function fileTest(keyword: string, test: (files: Files, path: Bytes) => boolean): [string, Unary] {
  const unary: Unary = (cx, operand) => {
    const path = located(cx, operand);
    const holds = test(cx.files, path);
    const { journal } = cx.host;
    return journal ? journal.read(fileTestSubject(path, keyword), String(holds), 'presence') === 'true' : holds;
  };
  return [keyword, unary];
}

function isDefined(cx: Interpreter, name: Bytes): boolean {
  if (name.endsWith('}')) {
    if (name.startsWith('ENV{')) return cx.host.variable(name.slice(4, -1)) !== undefined;
    if (name.startsWith('CACHE{')) return cx.runtime.environment.cacheValue(name.slice(6, -1)) !== undefined;
  }
  return cx.isDefined(name);
}

export const UNARY: ReadonlyMap<string, Unary> = new Map<string, Unary>([
  ['COMMAND', (cx, name) => cx.runtime.hasCommand(lower(name))],
  ['DEFINED', isDefined],
  ['DIAGNOSTIC', (_, name) => CATEGORIES.some((category) => identifierOf(category) === name)],
  fileTest('EXISTS', (files, path) => files.exists(path)),
  ['IS_ABSOLUTE', (_, path) => isAbsolute(path)],
  fileTest('IS_DIRECTORY', (files, path) => files.isDirectory(path)),
  fileTest('IS_EXECUTABLE', (files, path) => files.allows(path, 'execute')),
  fileTest('IS_READABLE', (files, path) => files.allows(path, 'read')),
  fileTest('IS_SYMLINK', (files, path) => files.isSymlink(path)),
  fileTest('IS_WRITABLE', (files, path) => files.allows(path, 'write')),
  ['POLICY', (_, name) => isPolicy(name)],
  ['TARGET', (cx, name) => cx.hasTarget(name)],
  ['TEST', (cx, name) => cx.hasTest(name)],
]);

export interface Binary {
  /** Which operands stand for their variable's value, when they are unquoted and the variable is set. */
  readonly dereferences: 'both' | 'left' | 'neither';
  readonly test: (left: Bytes, right: Bytes, cx: Interpreter) => boolean;
}

function matches(text: Bytes, pattern: Bytes, cx: Interpreter): boolean {
  const match = compileRegex(pattern).exec(text);
  cx.storeMatch(match);
  return match !== null;
}

function isInList(item: Bytes, name: Bytes, cx: Interpreter): boolean {
  const list = cx.get(name);
  if (list === undefined || !(list.includes(item) || list.includes('\\'))) return false;
  if (!/[[\]\\]/.test(list)) return list === '' || (!item.includes(';') && `;${list};`.includes(`;${item};`));
  return splitListKeepingEmpty(list).includes(item);
}

function isNewer(left: Bytes, right: Bytes, cx: Interpreter): boolean {
  const [a, b] = [cx.files.stat(located(cx, left)), cx.files.stat(located(cx, right))];
  return !a || !b || a.mtimeMs >= b.mtimeMs;
}

const RELATIONS: Readonly<Record<string, <T>(left: T, right: T) => boolean>> = {
  LESS: (left, right) => left < right,
  LESS_EQUAL: (left, right) => left <= right,
  EQUAL: (left, right) => left === right,
  GREATER_EQUAL: (left, right) => left >= right,
  GREATER: (left, right) => left > right,
};

const comparison = (test: Binary['test']): Binary => ({ dereferences: 'both', test });

export const BINARY: ReadonlyMap<string, Binary> = new Map<string, Binary>([
  ...Object.entries(RELATIONS).flatMap(([name, holds]): [string, Binary][] => [
    [name, comparison((left, right) => holds(leadingNumber(left), leadingNumber(right)))],
    [`STR${name}`, comparison(holds)],
    [`VERSION_${name}`, comparison((left, right) => holds(compareVersions(left, right), 0))],
  ]),
  ['PATH_EQUAL', comparison((left, right) => left.replace(/\/+/g, '/') === right.replace(/\/+/g, '/'))],
  ['MATCHES', { dereferences: 'left', test: matches }],
  ['IN_LIST', { dereferences: 'left', test: isInList }],
  ['IS_NEWER_THAN', { dereferences: 'neither', test: isNewer }],
]);
