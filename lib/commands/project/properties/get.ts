// get_property() and its shorthands.

import type { Bytes } from '../../../base/bytes';
import { UserError } from '../../../diagnostics/errors';
import { command, form, overloaded, usageError } from '../../../language/declarations';
import { parseKeywords } from '../../../language/keywords';
import type { Commands, Context } from '../../../model/context';
import { installComponents } from '../../../model/install';
import { DEFINITION_SCOPES, type PropertyDefinition, propertyDefinitions } from '../../../model/property-definitions';
import { directoryHolder, requireDirectory, testHolder } from './directory';
import { globalHolder } from './global';
import { type PropertyScope, SCOPES, type Scope } from './scopes';
import { SOURCE_SCOPES, sourceHolders } from './source';
import { targetHolder } from './target';

const GET_PROPERTY = {
  PROPERTY: 'value <property>: The one to read.',
  SET: 'flag: Gives whether it has a value.',
  DEFINED: 'flag: Gives whether define_property() has described it.',
  BRIEF_DOCS: 'flag: Gives its short description.',
  FULL_DOCS: 'flag: Gives its long description.',
} as const;

const variableScope: PropertyScope = (words, cx) => {
  if (words.length > 0) throw new UserError('The VARIABLE scope takes no name: give the variable after PROPERTY.');
  return [{ get: (name) => cx.get(name), change: ({ name, value }) => cx.set(name, value) }];
};

const READABLE_SCOPES: Readonly<Record<string, Scope>> = {
  ...SCOPES,
  VARIABLE: { holder: '', owner: 'the current scope: a variable', holders: variableScope },
};

const FROM_DEFINITION: Readonly<Record<string, (definition: PropertyDefinition | undefined) => Bytes>> = {
  DEFINED: (definition) => (definition ? '1' : '0'),
  BRIEF_DOCS: (definition) => definition?.briefDocs || 'NOTFOUND',
  FULL_DOCS: (definition) => definition?.fullDocs || 'NOTFOUND',
};

function findDefinition(scopeName: Bytes, name: Bytes, cx: Context): PropertyDefinition | undefined {
  const scope = DEFINITION_SCOPES.find((known) => known === (scopeName === 'CACHE' ? 'CACHED_VARIABLE' : scopeName));
  return scope && cx.project.part(propertyDefinitions)[scope].get(name);
}

function getProperty(args: readonly Bytes[], cx: Context): void {
  const [variable, scopeName] = args;
  const { PROPERTY: name, rest, seen } = parseKeywords(GET_PROPERTY, args, 2);
  if (rest.length > 0 && args.indexOf('PROPERTY', 2) === 2) throw new UserError(`Unexpected argument "${rest[0]}".`);
  if (!name) throw new UserError('PROPERTY <name> is required.');
  const question = seen.findLast((keyword) => keyword !== 'PROPERTY');
  if (question && question !== 'SET') {
    cx.set(variable, FROM_DEFINITION[question](findDefinition(scopeName, name, cx)));
    return;
  }
  const holders = READABLE_SCOPES[scopeName].holders(rest, cx);
  if (holders.length !== 1) throw new UserError(`The ${scopeName} scope needs exactly one name.`);
  const value = holders[0].get(name);
  if (question) cx.set(variable, value === undefined ? '0' : '1');
  else cx.set(variable, value);
}

function getTargetProperty(args: readonly Bytes[], cx: Context): void {
  const [variable, target, name] = args;
  cx.set(variable, targetHolder(target, cx).get(name) ?? `${variable}-NOTFOUND`);
}

function getSourceFileProperty(args: readonly Bytes[], cx: Context): void {
  const [holder] = sourceHolders([args[1]], parseKeywords(SOURCE_SCOPES, args.slice(2, -1)), cx);
  const value = holder.get(args[args.length - 1]);
  cx.set(args[0], value !== undefined && holder.isKnown() ? value : 'NOTFOUND');
}

function getTestProperty(args: readonly Bytes[], cx: Context): void {
  const [test, name] = args;
  const directory = requireDirectory(args.length > 3 ? args[3] : undefined, cx);
  const value = directory.tests.has(test) ? testHolder(test, directory, cx).get(name) : undefined;
  cx.set(args[args.length - 1], value ?? 'NOTFOUND');
}

const OF_DIRECTORY = { DIRECTORY: 'value <folder>: In place of this directory.' } as const;

const DIRECTORY_FORMS = [
  form('<out> [DIRECTORY <folder>] <property> [...]', 'Reads a property.', OF_DIRECTORY),
  form('<out> [DIRECTORY <folder>] DEFINITION <variable>', 'Reads a variable.', OF_DIRECTORY),
];

function getDirectoryProperty(args: readonly Bytes[], cx: Context): void {
  const at = args[1] === 'DIRECTORY' ? 3 : 1;
  if (args[args[at] === 'DEFINITION' ? at + 1 : at] === undefined)
    throw usageError(cx, 'Too few arguments.', ...DIRECTORY_FORMS);
  const directory = requireDirectory(at === 3 ? args[2] : undefined, cx);
  if (args[at] === '') throw new UserError('The name of the property is empty.');
  if (args[at] !== 'DEFINITION') cx.set(args[0], directoryHolder(directory, cx).get(args[at]) ?? '');
  else cx.set(args[0], contextOf(directory.sourceDir, cx)?.text(args[at + 1]) ?? directory.text(args[at + 1]));
}

/** The interpreter of a directory that is still being read, whose innermost scope is what others see. */
function contextOf(sourceDir: Bytes, cx: Context | undefined): Context | undefined {
  return !cx || cx.sourceDir === sourceDir ? cx : contextOf(sourceDir, cx.parent);
}

function getCMakeProperty(args: readonly Bytes[], cx: Context): void {
  const [variable, name] = args;
  if (name === 'COMPONENTS') {
    cx.set(variable, installComponents(cx.project).join(';'));
    return;
  }
  const holder = name === 'VARIABLES' || name === 'MACROS' ? directoryHolder(cx.directory, cx) : globalHolder(cx);
  cx.set(variable, holder.get(name) ?? 'NOTFOUND');
}

export const scriptableGetters: Commands = {
  get_property: overloaded(
    'Reads a property.',
    Object.entries(READABLE_SCOPES).map(([name, { holder, owner, keywords }]) =>
      form(
        `<out> ${name}${holder && ` [${holder}]`} PROPERTY <property>`,
        `A property of ${owner}.`,
        { ...keywords, ...GET_PROPERTY },
        getProperty,
      ),
    ),
  ),
  get_directory_property: overloaded(
    'Reads from a directory that has been entered.',
    DIRECTORY_FORMS,
    getDirectoryProperty,
  ),
  get_cmake_property: command('<out> <property> [...]', 'Reads a global property.', getCMakeProperty),
};

export const getters: Commands = {
  get_target_property: command('<out> <target> <property>', "Reads a target's property.", getTargetProperty),
  get_source_file_property: overloaded("Reads a source file's property.", [
    form('<out> <source file> <property>', 'As this directory sees it.', getSourceFileProperty),
    form('<out> <source file> DIRECTORY <folder> <property>', 'As another directory sees it.', getSourceFileProperty),
    form(
      '<out> <source file> TARGET_DIRECTORY <target> <property>',
      "As a target's directory sees it.",
      getSourceFileProperty,
    ),
  ]),
  get_test_property: overloaded("Reads a test's property.", [
    form('<test> <property> <out>', 'Of a test of this directory.', getTestProperty),
    form('<test> <property> DIRECTORY <folder> <out>', 'Of a test of another directory.', getTestProperty),
  ]),
};
