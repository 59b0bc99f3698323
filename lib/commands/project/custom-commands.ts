// add_custom_command() and add_custom_target().

import type { Bytes } from '../../base/bytes';
import { isWithin, tidySlashes, under } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { hasGenex } from '../../genex/parse';
import { expectArguments, MANY, type Parsed, parseKeywords, unknownArgument } from '../../language/keywords';
import { toUnixSlashes } from '../../language/values/file-names';
import { isOn } from '../../language/values/truth';
import type { Context } from '../../model/context';
import type { BuildEvent, CustomCommand } from '../../model/custom-command';
import { createTarget, requireTarget } from './target-registry';

// A keyword that takes one value is a list here, because the last of several values counts.
const SHARED = {
  COMMAND: 'lists',
  DEPENDS: 'list',
  BYPRODUCTS: 'list',
  WORKING_DIRECTORY: 'list',
  COMMENT: 'list',
  JOB_POOL: 'list',
  JOB_SERVER_AWARE: 'list',
} as const;
const TARGET = {
  ...SHARED,
  SOURCES: 'list',
  VERBATIM: 'flag',
  USES_TERMINAL: 'flag',
  COMMAND_EXPAND_LISTS: 'flag',
} as const;
const COMMAND = {
  ...SHARED,
  OUTPUT: 'list',
  OUTPUTS: 'list',
  SOURCE: 'list',
  TARGET: 'list',
  MAIN_DEPENDENCY: 'list',
  IMPLICIT_DEPENDS: 'list',
  DEPFILE: 'list',
} as const;

const BUILD_EVENTS: readonly Bytes[] = ['PRE_BUILD', 'PRE_LINK', 'POST_BUILD'];
/** The flags of add_custom_command(), which do not end the list that they stand in. */
const FLAGS = new Set([
  ...BUILD_EVENTS,
  ...'APPEND ARGS CODEGEN COMMAND_EXPAND_LISTS DEPENDS_EXPLICIT_ONLY USES_TERMINAL VERBATIM'.split(' '),
]);
const NEEDING_A_VALUE = new Set(
  'COMMENT DEPFILE JOB_POOL JOB_SERVER_AWARE MAIN_DEPENDENCY OUTPUT TARGET WORKING_DIRECTORY'.split(' '),
);

/** What each form refuses under CMP0175. */
const REFUSED_BY_FORM = {
  OUTPUT: [...BUILD_EVENTS, 'OUTPUTS', 'SOURCE'],
  APPEND: [
    ...BUILD_EVENTS,
    ...'BYPRODUCTS COMMAND_EXPAND_LISTS DEPENDS_EXPLICIT_ONLY DEPFILE JOB_POOL JOB_SERVER_AWARE'.split(' '),
    ...'USES_TERMINAL VERBATIM'.split(' '),
  ],
  TARGET:
    'APPEND DEPENDS DEPENDS_EXPLICIT_ONLY DEPFILE IMPLICIT_DEPENDS MAIN_DEPENDENCY JOB_POOL JOB_SERVER_AWARE'.split(
      ' ',
    ),
};

type Options = Partial<Parsed<typeof COMMAND>>;
type Given = readonly Bytes[];

function outputPath(name: Bytes, cx: Context): Bytes {
  if (name.startsWith('$<')) return name;
  if (hasGenex(name)) return under(cx.binaryDir, name);
  const path = cx.binaryPath(name);
  if (/[<>]/.test(path)) throw new UserError(`The output "${path}" may not contain "<" or ">".`);
  const { sourceDir, binaryDir } = cx.project;
  if (cx.isOn('CMAKE_DISABLE_SOURCE_CHANGES') && isWithin(path, sourceDir) && !isWithin(path, binaryDir)) {
    throw new UserError(`The output "${path}" is in the source folder, which CMAKE_DISABLE_SOURCE_CHANGES forbids.`);
  }
  return path;
}

function implicitDepends(words: readonly Bytes[], { host }: Context): [Bytes, Bytes][] {
  return words.flatMap((file, at): [Bytes, Bytes][] =>
    at % 2 === 1 ? [[words[at - 1], toUnixSlashes(file, host)]] : [],
  );
}

function describeCommand(options: Options, given: Given, cx: Context): CustomCommand {
  const usesTerminal = given.includes('USES_TERMINAL');
  const jobPool = options.JOB_POOL?.at(-1) || undefined;
  if (usesTerminal && jobPool)
    throw new UserError('USES_TERMINAL selects the console pool, so JOB_POOL cannot be given.');
  const quoted = options.COMMAND?.find(([program]) => program?.startsWith('"'));
  if (quoted) throw new UserError(`The program of a COMMAND may not contain literal quotes:\n ${quoted[0]}`);
  const paths = (names: readonly Bytes[] = []): Bytes[] => names.map((name) => outputPath(name, cx));
  return {
    directory: cx.directory,
    outputs: paths(options.OUTPUT),
    byproducts: paths(options.BYPRODUCTS),
    depends: (options.DEPENDS ?? []).filter((name) => name !== '').map(tidySlashes),
    mainDependency: options.MAIN_DEPENDENCY?.at(-1) || undefined,
    implicitDepends: implicitDepends(options.IMPLICIT_DEPENDS ?? [], cx),
    commandLines: (options.COMMAND ?? []).filter((line) => line.length > 0),
    workingDirectory: options.WORKING_DIRECTORY?.at(-1) || undefined,
    comment: options.COMMENT?.at(-1),
    depfile: options.DEPFILE?.at(-1) || undefined,
    jobPool,
    jobServerAware: isOn(options.JOB_SERVER_AWARE?.at(-1)),
    verbatim: given.includes('VERBATIM'),
    expandLists: given.includes('COMMAND_EXPAND_LISTS'),
    usesTerminal,
    codegen: given.includes('CODEGEN'),
    dependsExplicitOnly:
      given.includes('DEPENDS_EXPLICIT_ONLY') || cx.isOn('CMAKE_ADD_CUSTOM_COMMAND_DEPENDS_EXPLICIT_ONLY'),
    policies: cx.policies,
    backtrace: cx.backtrace(),
  };
}

function markGenerated(command: CustomCommand): void {
  for (const path of [...command.outputs, ...command.byproducts]) {
    if (!hasGenex(path)) command.directory.markGenerated(path);
  }
}

/** A mistake that CMake 3.30 and earlier let through. */
function refuseUnderPolicy(problem: string, cx: Context): void {
  if (cx.policy('CMP0175')) throw new UserError(problem);
  cx.warnIfUnset('CMP0175', problem);
}

function checkKeywords(args: readonly Bytes[], options: Options, given: Given, cx: Context): void {
  const isKeyword = (word: Bytes): boolean => Object.hasOwn(COMMAND, word) || FLAGS.has(word);
  const bare = args.find((word, at) => NEEDING_A_VALUE.has(word) && at + 1 < args.length && isKeyword(args[at + 1]));
  if (bare) refuseUnderPolicy(`${bare} needs a value.`, cx);
  if ((options.COMMENT?.length ?? 0) > 1) refuseUnderPolicy('COMMENT takes one value. Put it in quotes.', cx);
  const form = options.TARGET?.length ? 'TARGET' : given.includes('APPEND') ? 'APPEND' : 'OUTPUT';
  const refused = REFUSED_BY_FORM[form].filter((keyword) => given.includes(keyword));
  if (refused.length > 0) refuseUnderPolicy(`The ${form} form does not take ${refused.join(', ')}.`, cx);
}

function checkCodegen(options: Options, given: Given, cx: Context): void {
  if (!options.OUTPUT?.length) throw new UserError('CODEGEN needs an OUTPUT.');
  const conflict = ['APPEND', 'IMPLICIT_DEPENDS'].find((keyword) => given.includes(keyword));
  if (conflict) throw new UserError(`CODEGEN cannot be combined with ${conflict}.`);
  if (!cx.policy('CMP0171')) throw new UserError('CODEGEN needs policy CMP0171 to be NEW.');
}

function addBuildEvent(name: Bytes, command: CustomCommand, given: Given, cx: Context): void {
  const events = given.filter((word): word is BuildEvent => BUILD_EVENTS.includes(word));
  if (new Set(events).size !== 1) refuseUnderPolicy('Give exactly one of PRE_BUILD, PRE_LINK and POST_BUILD.', cx);
  if (command.commandLines.length === 0) refuseUnderPolicy('A build event needs a COMMAND.', cx);
  const target = requireTarget(name, cx);
  if (target.imported) throw new UserError(`"${name}" is IMPORTED, so it has no build to attach a command to.`);
  if (target.directory !== cx.directory) {
    throw new UserError(`"${name}" was created in ${target.directory.sourceDir}. Add its build events there.`);
  }
  if (target.type === 'OBJECT_LIBRARY' || target.type === 'INTERFACE_LIBRARY') {
    throw new UserError(`"${name}" has the type ${target.type}, which is not linked and so has no build events.`);
  }
  target.buildEvents[events.at(-1) ?? 'POST_BUILD'].push(command);
}

function appendToCommand(addition: CustomCommand, cx: Context): void {
  const [output] = addition.outputs;
  const inThisConfig = (path: Bytes): Bytes =>
    cx.binaryPath(path.replaceAll('$<CONFIG>', () => cx.text('CMAKE_BUILD_TYPE')));
  const wanted = inThisConfig(output);
  const command = cx.directory.customCommands.findLast(({ outputs }) => outputs.map(inThisConfig).includes(wanted));
  if (!command) throw new UserError(`Cannot APPEND: no earlier command of this directory has the output "${output}".`);
  command.commandLines.push(...addition.commandLines);
  command.depends.push(...addition.depends);
  command.implicitDepends.push(...addition.implicitDepends);
}

export function addCustomCommand(args: readonly Bytes[], cx: Context): void {
  expectArguments(
    args,
    4,
    MANY,
    'add_custom_command({OUTPUT <file>... | TARGET <target> <event>} COMMAND <command>...)',
  );
  const options = parseKeywords(
    COMMAND,
    args.filter((word) => !FLAGS.has(word)),
  );
  const given = [...options.seen, ...args.filter((word) => FLAGS.has(word))];
  if (options.rest.length > 0) throw unknownArgument(options.rest[0], Object.keys(COMMAND));
  if (options.SOURCE?.length || options.OUTPUTS?.length) {
    throw new UserError('The form with SOURCE and OUTPUTS has been removed. Use OUTPUT and MAIN_DEPENDENCY.');
  }
  const targetName = options.TARGET?.at(-1);
  if (Boolean(targetName) === Boolean(options.OUTPUT?.length)) throw new UserError('Give either OUTPUT or TARGET.');
  if (targetName && given.includes('APPEND')) throw new UserError('APPEND needs an OUTPUT.');
  if (given.includes('CODEGEN')) checkCodegen(options, given, cx);
  checkKeywords(args, options, given, cx);
  const command = describeCommand(options, given, cx);
  if (command.depfile && command.implicitDepends.length > 0 && cx.project.traits.scansImplicitDepends) {
    throw new UserError('IMPLICIT_DEPENDS and DEPFILE cannot be combined.');
  }
  if (given.includes('APPEND')) {
    appendToCommand(command, cx);
    return;
  }
  if (targetName) addBuildEvent(targetName, command, given, cx);
  else cx.directory.customCommands.push(command);
  markGenerated(command);
}

export function addCustomTarget(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 1, MANY, 'add_custom_target(<name> [ALL] [COMMAND <command>...]... [DEPENDS <file>...])');
  const inAll = args[1] === 'ALL';
  const {
    rest,
    seen,
    missing,
    SOURCES = [],
    ...options
  } = parseKeywords(TARGET, ['COMMAND', ...args.slice(inAll ? 2 : 1)]);
  if (rest.length > 0) throw unknownArgument(rest[0], Object.keys(TARGET));
  const command = describeCommand(options, seen, cx);
  if (command.commandLines.length === 0) {
    if (command.byproducts.length > 0) throw new UserError('BYPRODUCTS needs a COMMAND.');
    if (command.usesTerminal) throw new UserError('USES_TERMINAL needs a COMMAND.');
  }
  const target = createTarget(args[0], 'UTILITY', cx);
  target.command = command;
  if (!inAll) target.properties.set('EXCLUDE_FROM_ALL', 'TRUE');
  target.properties.append('SOURCES', SOURCES.join(';'), target.backtrace);
  markGenerated(command);
}
