// set_property(), its shorthands, and define_property().

import type { Bytes } from '../../../base/bytes';
import { UserError } from '../../../diagnostics/errors';
import { command, form, overloaded } from '../../../language/declarations';
import { parseWithoutStrays, unknownArgument } from '../../../language/keywords';
import { oneOf } from '../../../language/usage';
import type { Commands, Context } from '../../../model/context';
import { DEFINITION_SCOPES, propertyDefinitions } from '../../../model/property-definitions';
import { directoryHolder } from './directory';
import type { Change, Holder, Mode } from './holder';
import { type PropertyScope, SCOPES, sourceScope, TEST_SCOPE, targetScope, testScope } from './scopes';
import { SOURCE_SCOPES } from './source';

const SET_PROPERTY = {
  APPEND: 'flag: Adds the values to its list.',
  APPEND_STRING: 'flag: Adds the text to its value.',
  PROPERTY: 'list <property> [<value>...]: Its name and values. Without values it is unset.',
} as const;

const PAIRS = { PROPERTIES: 'list [<property> <value>]...: Names and values.' } as const;

function isAppend(word: Bytes): word is 'APPEND' | 'APPEND_STRING' {
  return word === 'APPEND' || word === 'APPEND_STRING';
}

function setProperty(args: readonly Bytes[], cx: Context): void {
  const scope = SCOPES[args[0]].holders;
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

function setSourceFilesProperties(args: readonly Bytes[], cx: Context): void {
  const starts = ['PROPERTIES', ...OLD_SOURCE_FLAGS, ...OLD_SOURCE_OPTIONS];
  const found = args.findIndex((word) => starts.includes(word));
  const at = found < 0 ? args.length : found;
  setPairs(sourceScope(args.slice(0, at), cx), sourcePairs(args.slice(at)));
}

function setDirectoryProperties(args: readonly Bytes[], cx: Context): void {
  const pairs = args.slice(1);
  const computed = pairs.find((word, at) => at % 2 === 0 && (word === 'VARIABLES' || word === 'MACROS'));
  if (computed) throw new UserError(`The ${computed} property is read-only.`);
  setPairs([directoryHolder(cx.directory, cx)], pairs);
}

const DEFINE_PROPERTY = {
  PROPERTY: 'value <new property>: Its name.',
  INHERITED: 'flag: Where it is not set, the enclosing scope gives it.',
  BRIEF_DOCS: 'list <text>: A short description.',
  FULL_DOCS: 'list <text>: A long description.',
  INITIALIZE_FROM_VARIABLE: 'value <variable>: New targets take it from there.',
} as const;

function checkInitializer(scope: Bytes, name: Bytes, variable: Bytes): void {
  if (scope !== 'TARGET') throw new UserError('INITIALIZE_FROM_VARIABLE applies only to TARGET properties.');
  if (!variable.endsWith(name)) throw new UserError(`The variable "${variable}" must end with "${name}".`);
  if (!name.includes('_')) throw new UserError(`The property "${name}" needs a prefix that ends in an underscore.`);
  if (/^_?CMAKE_/.test(variable)) throw new UserError(`The variable "${variable}" has a prefix that is reserved.`);
}

function defineProperty(args: readonly Bytes[], cx: Context): void {
  const scope = args[0] as (typeof DEFINITION_SCOPES)[number];
  const options = parseWithoutStrays(DEFINE_PROPERTY, args, 1);
  const { PROPERTY: name, INITIALIZE_FROM_VARIABLE: variable } = options;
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

export const scriptableSetters: Commands = {
  set_property: overloaded(
    'Sets a property.',
    Object.entries(SCOPES).map(([name, { holder, owner, keywords }]) =>
      form(
        `${name}${holder && ` [${holder}...]`} PROPERTY <property> [<value>...]`,
        `A property of ${owner}.`,
        { ...keywords, ...SET_PROPERTY },
        setProperty,
      ),
    ),
  ),
  set_directory_properties: overloaded(
    "Sets this directory's properties.",
    [form('PROPERTIES [<property> <value>]...', 'Takes names and values.', PAIRS)],
    setDirectoryProperties,
  ),
};

export const setters: Commands = {
  set_target_properties: command(
    '[<target>...] PROPERTIES [<property> <value>]...',
    'Sets properties of targets.',
    PAIRS,
    (args, cx) => setInScope(targetScope, args, cx),
  ),
  set_tests_properties: command(
    '[<test>...] PROPERTIES [<property> <value>]...',
    'Sets properties of tests.',
    { ...TEST_SCOPE, ...PAIRS },
    (args, cx) => setInScope(testScope, args, cx),
  ),
  set_source_files_properties: command(
    '<source file>... PROPERTIES [<property> <value>]...',
    'Sets properties of source files.',
    { ...SOURCE_SCOPES, ...PAIRS },
    setSourceFilesProperties,
  ),
  define_property: command(
    `${oneOf(DEFINITION_SCOPES)} PROPERTY <new property>`,
    'Describes a property.',
    DEFINE_PROPERTY,
    defineProperty,
  ),
};
