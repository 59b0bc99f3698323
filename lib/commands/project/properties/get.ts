// get_property() and its shorthands.

import type { Bytes } from '../../../base/bytes';
import { UserError } from '../../../diagnostics/errors';
import { expectArguments, MANY, parseKeywords } from '../../../language/keywords';
import type { Context } from '../../../model/context';
import { installComponents } from '../../../model/install';
import { DEFINITION_SCOPES, type PropertyDefinition, propertyDefinitions } from '../../../model/property-definitions';
import { directoryHolder, requireDirectory, testHolder } from './directory';
import { globalHolder } from './global';
import { type PropertyScope, requireScope, SCOPES } from './scopes';
import { SOURCE_SCOPES, sourceHolders } from './source';
import { targetHolder } from './target';

const GET_PROPERTY = {
  PROPERTY: 'value',
  SET: 'flag',
  DEFINED: 'flag',
  BRIEF_DOCS: 'flag',
  FULL_DOCS: 'flag',
} as const;

const variableScope: PropertyScope = (words, cx) => {
  if (words.length > 0) throw new UserError('The VARIABLE scope takes no name: give the variable after PROPERTY.');
  return [{ get: (name) => cx.get(name), change: ({ name, value }) => cx.set(name, value) }];
};

const READABLE_SCOPES = { ...SCOPES, VARIABLE: variableScope };

const FROM_DEFINITION: Readonly<Record<string, (definition: PropertyDefinition | undefined) => Bytes>> = {
  DEFINED: (definition) => (definition ? '1' : '0'),
  BRIEF_DOCS: (definition) => definition?.briefDocs || 'NOTFOUND',
  FULL_DOCS: (definition) => definition?.fullDocs || 'NOTFOUND',
};

function findDefinition(scopeName: Bytes, name: Bytes, cx: Context): PropertyDefinition | undefined {
  const scope = DEFINITION_SCOPES.find((known) => known === (scopeName === 'CACHE' ? 'CACHED_VARIABLE' : scopeName));
  return scope && cx.project.part(propertyDefinitions)[scope].get(name);
}

export function getProperty(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 3, MANY, 'get_property(<variable> <scope> [<name>] PROPERTY <property> [SET|DEFINED])');
  const [variable, scopeName] = args;
  const scope = requireScope(scopeName, READABLE_SCOPES);
  const { PROPERTY: name, rest, seen } = parseKeywords(GET_PROPERTY, args, 2);
  if (rest.length > 0 && args.indexOf('PROPERTY', 2) === 2) throw new UserError(`Unexpected argument "${rest[0]}".`);
  if (!name) throw new UserError('PROPERTY <name> is required.');
  const question = seen.findLast((keyword) => keyword !== 'PROPERTY');
  if (question && question !== 'SET') {
    cx.set(variable, FROM_DEFINITION[question](findDefinition(scopeName, name, cx)));
    return;
  }
  const holders = scope(rest, cx);
  if (holders.length !== 1) throw new UserError(`The ${scopeName} scope needs exactly one name.`);
  const value = holders[0].get(name);
  if (question) cx.set(variable, value === undefined ? '0' : '1');
  else cx.set(variable, value);
}

export function getTargetProperty(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 3, 3, 'get_target_property(<variable> <target> <property>)');
  const [variable, target, name] = args;
  cx.set(variable, targetHolder(target, cx).get(name) ?? `${variable}-NOTFOUND`);
}

export function getSourceFileProperty(args: readonly Bytes[], cx: Context): void {
  const usage = 'get_source_file_property(<variable> <file> [DIRECTORY <dir> | TARGET_DIRECTORY <target>] <property>)';
  expectArguments(args, args.length > 3 ? 5 : 3, 5, usage);
  const [holder] = sourceHolders([args[1]], parseKeywords(SOURCE_SCOPES, args.slice(2, -1)), cx);
  const value = holder.get(args[args.length - 1]);
  cx.set(args[0], value !== undefined && holder.isKnown() ? value : 'NOTFOUND');
}

export function getTestProperty(args: readonly Bytes[], cx: Context): void {
  const hasDirectory = args[2] === 'DIRECTORY' && args.length > 3;
  const count = hasDirectory ? 5 : 3;
  expectArguments(args, count, count, 'get_test_property(<test> <property> [DIRECTORY <dir>] <variable>)');
  const [test, name] = args;
  const directory = requireDirectory(hasDirectory ? args[3] : undefined, cx);
  const value = directory.tests.has(test) ? testHolder(test, directory, cx).get(name) : undefined;
  cx.set(args[count - 1], value ?? 'NOTFOUND');
}

export function getDirectoryProperty(args: readonly Bytes[], cx: Context): void {
  const usage = 'get_directory_property(<variable> [DIRECTORY <dir>] {<property> | DEFINITION <variable>})';
  const at = args[1] === 'DIRECTORY' ? 3 : 1;
  expectArguments(args, at + (args[at] === 'DEFINITION' ? 2 : 1), MANY, usage);
  const directory = requireDirectory(at === 3 ? args[2] : undefined, cx);
  if (args[at] === '') throw new UserError('The name of the property is empty.');
  if (args[at] !== 'DEFINITION') cx.set(args[0], directoryHolder(directory, cx).get(args[at]) ?? '');
  else cx.set(args[0], contextOf(directory.sourceDir, cx)?.text(args[at + 1]) ?? directory.text(args[at + 1]));
}

/** The interpreter of a directory that is still being read, whose innermost scope is what others see. */
function contextOf(sourceDir: Bytes, cx: Context | undefined): Context | undefined {
  return !cx || cx.sourceDir === sourceDir ? cx : contextOf(sourceDir, cx.parent);
}

export function getCMakeProperty(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 2, MANY, 'get_cmake_property(<variable> <property>)');
  const [variable, name] = args;
  if (name === 'COMPONENTS') {
    cx.set(variable, installComponents(cx.project).join(';'));
    return;
  }
  const holder = name === 'VARIABLES' || name === 'MACROS' ? directoryHolder(cx.directory, cx) : globalHolder(cx);
  cx.set(variable, holder.get(name) ?? 'NOTFOUND');
}
