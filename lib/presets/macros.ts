// The macros and conditions of presets.

import type { Bytes } from '../base/bytes';
import { basename, dirname } from '../base/paths';
import { UserError } from '../diagnostics/errors';
import { compileRegex } from '../language/regex';
import type { Json, JsonObject } from './json-file';

export interface MacroScope {
  readonly version: number;
  readonly sourceDir: Bytes;
  readonly fileDir: Bytes;
  readonly presetName?: Bytes;
  readonly generator?: Bytes;
  readonly processEnv: ReadonlyMap<Bytes, Bytes>;
  /** The preset's own environment, not yet expanded. */
  readonly environment: JsonObject;
}

/** A preset that uses a vendor's macro is not for the command line. */
export class VendorMacro extends Error {}

const MACROS: Readonly<Record<string, readonly [since: number, value: (scope: MacroScope) => Bytes | undefined]>> = {
  sourceDir: [1, (scope) => scope.sourceDir],
  sourceParentDir: [1, (scope) => dirname(scope.sourceDir)],
  sourceDirName: [1, (scope) => basename(scope.sourceDir)],
  presetName: [1, (scope) => scope.presetName],
  generator: [1, (scope) => scope.generator],
  dollar: [1, () => '$'],
  hostSystemName: [3, () => 'Linux'],
  fileDir: [4, (scope) => scope.fileDir],
  pathListSep: [5, () => ':'],
};

function expandText(text: Bytes, scope: MacroScope, expanding: readonly Bytes[]): Bytes {
  return text.replace(
    /\$(env|penv|vendor|)\{([^}]*)(\}?)/g,
    (whole, namespace: string, name: Bytes, closing: string) => {
      if (namespace === 'vendor') throw new VendorMacro();
      const own = namespace === 'env' ? scope.environment[name] : undefined;
      if (closing === '' || name === '') throw new UserError(`"${whole}" is not a complete macro.`);
      if (typeof own === 'string') {
        if (expanding.includes(name))
          throw new UserError(`The environment variable ${name} refers to itself. $penv{${name}} is the outer one.`);
        return expandText(own, scope, [...expanding, name]);
      }
      if (namespace !== '') return scope.processEnv.get(name) ?? '';
      const macro = Object.hasOwn(MACROS, name) ? MACROS[name] : undefined;
      const value = macro && scope.version >= macro[0] ? macro[1](scope) : undefined;
      if (value === undefined) throw new UserError(`There is no macro ${whole} here, in version ${scope.version}.`);
      return value;
    },
  );
}

/** Replaces every string in the value. */
export function mapStrings(value: Json | undefined, replace: (text: Bytes) => Bytes): Json | undefined {
  if (typeof value === 'string') return replace(value);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => mapStrings(item, replace) as Json);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapStrings(item, replace)]));
}

export function expand(value: Json | undefined, scope: MacroScope): Json | undefined {
  return mapStrings(value, (text) => expandText(text, scope, []));
}

type Test = (field: <T extends Json>(name: string) => T, scope: MacroScope) => boolean;

const not =
  (test: Test): Test =>
  (field, scope) =>
    !test(field, scope);
const equals: Test = (field, scope) => expand(field('lhs'), scope) === expand(field('rhs'), scope);
const inList: Test = (field, scope) =>
  (expand(field('list'), scope) as Json[]).includes(expand(field('string'), scope) as Json);
const matches: Test = (field, scope) =>
  compileRegex(expand(field('regex'), scope) as Bytes).test(expand(field('string'), scope) as Bytes);

const CONDITIONS: Readonly<Record<string, Test>> = {
  const: (field) => field<boolean>('value'),
  equals,
  notEquals: not(equals),
  inList,
  notInList: not(inList),
  matches,
  notMatches: not(matches),
  anyOf: (field, scope) => field<Json[]>('conditions').some((each) => holds(each, scope)),
  allOf: (field, scope) => field<Json[]>('conditions').every((each) => holds(each, scope)),
  not: (field, scope) => !holds(field('condition'), scope),
};

export function holds(condition: Json | undefined, scope: MacroScope): boolean {
  if (typeof condition !== 'object' || condition === null) return condition !== false;
  const fields = condition as JsonObject;
  const field = <T extends Json>(name: string): T => {
    if (fields[name] === undefined) throw new UserError(`A condition of type "${fields.type}" needs "${name}".`);
    return fields[name] as T;
  };
  return CONDITIONS[fields.type as string](field, scope);
}
