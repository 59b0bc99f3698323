// set_property(), its shorthands, and define_property().

import type { Bytes } from '../../../base/bytes';
import { UserError } from '../../../diagnostics/errors';
import { expectArguments, MANY, parseKeywords, unknownArgument } from '../../../language/keywords';
import type { Context } from '../../../model/context';
import { DEFINITION_SCOPES, propertyDefinitions } from '../../../model/property-definitions';
import { directoryHolder } from './directory';
import type { Change, Holder, Mode } from './holder';
import { type PropertyScope, requireScope, SCOPES, sourceScope, targetScope, testScope } from './scopes';

function isAppend(word: Bytes): word is 'APPEND' | 'APPEND_STRING' {
  return word === 'APPEND' || word === 'APPEND_STRING';
}

export function setProperty(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 2, MANY, 'set_property(<scope> [<name>...] [APPEND] PROPERTY <property> [<value>...])');
  const scope = requireScope(args[0], SCOPES);
  const names: Bytes[] = [];
  const values: Bytes[] = [];
  let mode: Mode = 'SET';
  let name: Bytes | undefined;
  // Keywords count wherever they stand, even among the values.
  let expecting: 'names' | 'property' | 'values' | 'keyword' = 'names';
  for (const word of args.slice(1)) {
    if (word === 'PROPERTY') expecting = 'property';
    else if (isAppend(word)) [mode, expecting] = [word, 'keyword'];
    else if (expecting === 'property') [name, expecting] = [word, 'values'];
    else if (expecting === 'keyword') throw unknownArgument(word, ['PROPERTY']);
    else (expecting === 'names' ? names : values).push(word);
  }
  if (!name) throw new UserError('PROPERTY <name> is required.');
  const change = { name, mode, value: values.length > 0 ? values.join(';') : undefined };
  for (const holder of scope(names, cx)) holder.change(change);
}

function setPairs(holders: readonly Holder[], pairs: readonly Bytes[]): void {
  if (pairs.length % 2 !== 0) {
    throw new UserError(
      'PROPERTIES takes pairs of a name and a value. Put a value in quotes if it is a list or empty.',
    );
  }
  for (const holder of holders) {
    for (let at = 0; at < pairs.length; at += 2) {
      const change: Change = { name: pairs[at], value: pairs[at + 1], mode: 'SET' };
      holder.change(change);
    }
  }
}

function setInScope(scope: PropertyScope, args: readonly Bytes[], cx: Context): void {
  const at = args.indexOf('PROPERTIES');
  if (at < 0 || at === args.length - 1) throw new UserError('PROPERTIES <name> <value>... is required.');
  setPairs(scope(args.slice(0, at), cx), args.slice(at + 1));
}

export function setTargetProperties(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 2, MANY, 'set_target_properties(<target>... PROPERTIES <name> <value>...)');
  setInScope(targetScope, args, cx);
}

export function setTestsProperties(args: readonly Bytes[], cx: Context): void {
  setInScope(testScope, args, cx);
}

const OLD_SOURCE_FLAGS = ['ABSTRACT', 'GENERATED', 'WRAP_EXCLUDE'];
const OLD_SOURCE_OPTIONS = ['COMPILE_FLAGS', 'OBJECT_DEPENDS'];

/** A few properties may stand before PROPERTIES, or in its place. */
function sourcePairs(words: readonly Bytes[]): Bytes[] {
  const [word] = words;
  if (words.length === 0 || word === 'PROPERTIES') return words.slice(1);
  if (OLD_SOURCE_FLAGS.includes(word)) return [word, '1', ...sourcePairs(words.slice(1))];
  if (OLD_SOURCE_OPTIONS.includes(word)) return [...words.slice(0, 2), ...sourcePairs(words.slice(2))];
  throw unknownArgument(word, ['PROPERTIES']);
}

export function setSourceFilesProperties(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 2, MANY, 'set_source_files_properties(<file>... PROPERTIES <name> <value>...)');
  const starts = ['PROPERTIES', ...OLD_SOURCE_FLAGS, ...OLD_SOURCE_OPTIONS];
  const found = args.findIndex((word) => starts.includes(word));
  const at = found < 0 ? args.length : found;
  setPairs(sourceScope(args.slice(0, at), cx), sourcePairs(args.slice(at)));
}

export function setDirectoryProperties(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 1, MANY, 'set_directory_properties(PROPERTIES <name> <value>...)');
  const pairs = args.slice(1);
  const computed = pairs.find((word, at) => at % 2 === 0 && (word === 'VARIABLES' || word === 'MACROS'));
  if (computed) throw new UserError(`The ${computed} property is read-only.`);
  setPairs([directoryHolder(cx.directory, cx)], pairs);
}

const DEFINE_PROPERTY = {
  PROPERTY: 'value',
  INHERITED: 'flag',
  BRIEF_DOCS: 'list',
  FULL_DOCS: 'list',
  INITIALIZE_FROM_VARIABLE: 'value',
} as const;

function checkInitializer(scope: Bytes, name: Bytes, variable: Bytes): void {
  if (scope !== 'TARGET') throw new UserError('INITIALIZE_FROM_VARIABLE applies only to TARGET properties.');
  if (!variable.endsWith(name)) throw new UserError(`The variable "${variable}" must end with "${name}".`);
  if (!name.includes('_')) throw new UserError(`The property "${name}" needs a prefix that ends in an underscore.`);
  if (/^_?CMAKE_/.test(variable)) throw new UserError(`The variable "${variable}" has a prefix that is reserved.`);
}

export function defineProperty(args: readonly Bytes[], cx: Context): void {
  const scope = DEFINITION_SCOPES.find((known) => known === args[0]);
  if (!scope) throw new UserError(`The first argument must be one of ${DEFINITION_SCOPES.join(', ')}.`);
  const options = parseKeywords(DEFINE_PROPERTY, args, 1);
  const { PROPERTY: name, INITIALIZE_FROM_VARIABLE: variable } = options;
  if (options.rest.length > 0) throw unknownArgument(options.rest[0], Object.keys(DEFINE_PROPERTY));
  if (!name) throw new UserError('PROPERTY <name> is required.');
  if (variable) checkInitializer(scope, name, variable);
  const definitions = cx.project.part(propertyDefinitions)[scope];
  if (definitions.has(name)) return;
  definitions.set(name, {
    inherited: options.INHERITED,
    briefDocs: options.BRIEF_DOCS?.join('') ?? '',
    fullDocs: options.FULL_DOCS?.join('') ?? '',
    variable: variable || undefined,
  });
}
