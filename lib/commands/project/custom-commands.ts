// add_custom_command() and add_custom_target().

import type { Bytes } from '../../base/bytes';
import { isWithin, tidySlashes, under } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { hasGenex } from '../../genex/parse';
import { command, form, overloaded } from '../../language/declarations';
import { kindOf, type Parsed, parseWithoutStrays } from '../../language/keywords';
import { oneOf } from '../../language/usage';
import { toUnixSlashes } from '../../language/values/file-names';
import { unique } from '../../language/values/lists';
import { isOn } from '../../language/values/truth';
import { configurationNames } from '../../model/configurations';
import type { Commands, Context } from '../../model/context';
import type { BuildEvent, CustomCommand } from '../../model/custom-command';
import { createTarget, requireTarget } from './target-registry';

const BASICS = {
  COMMAND: 'lists <file or target> [<argument>...]: A command line. Several run in order.',
  WORKING_DIRECTORY: 'value <folder>: Where it runs.',
  COMMENT: 'value <text>: What the build prints.',
} as const;

const MANNER = {
  BYPRODUCTS: 'list <file>: Files that it also writes, whose times do not count.',
  VERBATIM: 'flag: Quotes each argument for the shell.',
  USES_TERMINAL: 'flag: Gives it the terminal.',
  COMMAND_EXPAND_LISTS: 'flag: Splits arguments that are lists.',
} as const;

const JOBS = {
  JOB_POOL: 'value <pool>: The Ninja pool that limits it.',
  JOB_SERVER_AWARE: "value <bool>: Lets it use Make's job server.",
} as const;

const DEPENDS = { DEPENDS: 'list <file or target>: What it reads or waits for.' } as const;
const ARGS = { ARGS: 'flag: Has no effect.' } as const;

const FILES = {
  OUTPUT: 'list <file>: What it makes.',
  ...DEPENDS,
  MAIN_DEPENDENCY: 'value <file>: Its chief input.',
  IMPLICIT_DEPENDS: 'list [<language> <file>]...: With Make, sources whose headers it also depends on.',
} as const;

const OUTPUT = {
  ...FILES,
  ...BASICS,
  ...MANNER,
  ...JOBS,
  ...ARGS,
  DEPFILE: 'value <file>: Where it lists the files that it read.',
  DEPENDS_EXPLICIT_ONLY: "flag: It does not wait for its target's dependencies.",
  CODEGEN: 'flag: Makes it part of the target `codegen`.',
} as const;

const APPEND = { ...FILES, ...BASICS, ...ARGS, APPEND: 'flag: Extends the earlier command for that output.' } as const;

const EVENTS = {
  PRE_BUILD: 'flag: The same as PRE_LINK, and runs before it.',
  PRE_LINK: 'flag: After compiling, before linking.',
  POST_BUILD: 'flag: After linking.',
} as const;

const EVENT = { TARGET: 'value <target>: Whose build runs it.', ...EVENTS, ...BASICS, ...MANNER, ...ARGS } as const;

const FORMS = {
  OUTPUT: form('OUTPUT <file>... COMMAND <argument>...', 'Makes files when a target needs them.', OUTPUT),
  APPEND: form('OUTPUT <file> APPEND COMMAND [<argument>...]', 'Adds command lines and inputs.', APPEND),
  TARGET: form(
    `TARGET <target> ${oneOf(Object.keys(EVENTS))} COMMAND [<argument>...]`,
    "Runs with a target's link.",
    EVENT,
  ),
};

/** All forms are parsed alike, a removed one too. Only CMP0175 holds each to its own keywords. */
const ANY_FORM = { ...OUTPUT, ...APPEND, ...EVENT, SOURCE: 'list', OUTPUTS: 'list' } as const;

const CUSTOM_TARGET = {
  ...BASICS,
  ...DEPENDS,
  ...MANNER,
  ...JOBS,
  SOURCES: 'list <file>: Files to show in editors.',
} as const;

type Options = Parsed<typeof ANY_FORM>;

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

function describeCommand(options: Partial<Omit<Options, 'seen' | 'missing'>>, cx: Context): CustomCommand {
  const usesTerminal = options.USES_TERMINAL ?? false;
  const jobPool = options.JOB_POOL || undefined;
  if (usesTerminal && jobPool)
    throw new UserError('USES_TERMINAL selects the console pool, so JOB_POOL cannot be given.');
  const quoted = options.COMMAND?.find(([program]) => program?.startsWith('"'));
  if (quoted) throw new UserError(`The program of a COMMAND may not contain literal quotes:\n ${quoted[0]}`);
  const paths = (names: readonly Bytes[] = []): Bytes[] => names.map((name) => outputPath(name, cx));
  return {
    directory: cx.directory,
    outputs: paths(options.OUTPUT),
    byproducts: paths(options.BYPRODUCTS),
    depends: (options.DEPENDS ?? [])
      .filter((name) => name !== '')
      .map((name) => (hasGenex(name) ? name : tidySlashes(name))),
    mainDependency: options.MAIN_DEPENDENCY || undefined,
    implicitDepends: implicitDepends(options.IMPLICIT_DEPENDS ?? [], cx),
    commandLines: (options.COMMAND ?? []).filter((line) => line.length > 0),
    workingDirectory: options.WORKING_DIRECTORY || undefined,
    comment: options.COMMENT,
    depfile: options.DEPFILE || undefined,
    jobPool,
    jobServerAware: isOn(options.JOB_SERVER_AWARE),
    verbatim: options.VERBATIM ?? false,
    expandLists: options.COMMAND_EXPAND_LISTS ?? false,
    usesTerminal,
    codegen: options.CODEGEN ?? false,
    dependsExplicitOnly: options.DEPENDS_EXPLICIT_ONLY || cx.isOn('CMAKE_ADD_CUSTOM_COMMAND_DEPENDS_EXPLICIT_ONLY'),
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

function checkKeywords(args: readonly Bytes[], options: Options, cx: Context): void {
  const needsValue = (keyword: keyof typeof ANY_FORM): boolean =>
    keyword === 'OUTPUT' || kindOf(ANY_FORM[keyword]) === 'value';
  const bare = options.missing.find((keyword) => needsValue(keyword) && keyword !== args.at(-1));
  if (bare) refuseUnderPolicy(`${bare} needs a value.`, cx);
  if (options.overfull?.includes('COMMENT')) refuseUnderPolicy('COMMENT takes one value. Put it in quotes.', cx);
  const name = options.TARGET ? 'TARGET' : options.APPEND ? 'APPEND' : 'OUTPUT';
  const refused = unique(options.seen).filter((keyword) => !Object.hasOwn(FORMS[name].keywords, keyword));
  if (refused.length > 0) refuseUnderPolicy(`The ${name} form does not take ${refused.join(', ')}.`, cx);
}

function checkCodegen(options: Options, cx: Context): void {
  if (!options.OUTPUT?.length) throw new UserError('CODEGEN needs an OUTPUT.');
  const conflict = options.seen.find((keyword) => keyword === 'APPEND' || keyword === 'IMPLICIT_DEPENDS');
  if (conflict) throw new UserError(`CODEGEN cannot be combined with ${conflict}.`);
  if (!cx.policy('CMP0171')) throw new UserError('CODEGEN needs policy CMP0171 to be NEW.');
}

function addBuildEvent(name: Bytes, command: CustomCommand, { seen }: Options, cx: Context): void {
  const events = seen.filter((word): word is BuildEvent => Object.hasOwn(EVENTS, word));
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
  // The name that an output has in any one configuration stands for the whole command.
  const configs = configurationNames(cx);
  const namesOf = (path: Bytes): Bytes[] =>
    configs.map((config) => cx.binaryPath(path.replaceAll('$<CONFIG>', () => config)));
  const wanted = namesOf(output);
  const command = cx.directory.customCommands.findLast(({ outputs }) =>
    outputs.flatMap(namesOf).some((name) => wanted.includes(name)),
  );
  if (!command) throw new UserError(`Cannot APPEND: no earlier command of this directory has the output "${output}".`);
  command.commandLines.push(...addition.commandLines);
  command.depends.push(...addition.depends);
  if (command.codegen && addition.implicitDepends.length > 0)
    throw new UserError('IMPLICIT_DEPENDS cannot be appended to a command with CODEGEN.');
  command.implicitDepends.push(...addition.implicitDepends);
}

function addCustomCommand(args: readonly Bytes[], cx: Context): void {
  const options = parseWithoutStrays(ANY_FORM, args, 0, { valuesRunOn: true, flagsStandAside: true });
  if (options.SOURCE?.length || options.OUTPUTS?.length) {
    throw new UserError('The form with SOURCE and OUTPUTS has been removed. Use OUTPUT and MAIN_DEPENDENCY.');
  }
  const targetName = options.TARGET;
  if (Boolean(targetName) === Boolean(options.OUTPUT?.length)) throw new UserError('Give either OUTPUT or TARGET.');
  if (targetName && options.APPEND) throw new UserError('APPEND needs an OUTPUT.');
  if (options.CODEGEN) checkCodegen(options, cx);
  checkKeywords(args, options, cx);
  const command = describeCommand(options, cx);
  if (command.depfile && command.implicitDepends.length > 0 && cx.project.traits.scansImplicitDepends) {
    throw new UserError('IMPLICIT_DEPENDS and DEPFILE cannot be combined.');
  }
  if (options.APPEND) {
    appendToCommand(command, cx);
    return;
  }
  if (targetName) addBuildEvent(targetName, command, options, cx);
  else cx.directory.customCommands.push(command);
  markGenerated(command);
}

function addCustomTarget(args: readonly Bytes[], cx: Context): void {
  const inAll = args[1] === 'ALL';
  const words = ['COMMAND', ...args.slice(inAll ? 2 : 1)];
  const options = parseWithoutStrays(CUSTOM_TARGET, words, 0, { valuesRunOn: true });
  const command = describeCommand(options, cx);
  if (command.commandLines.length === 0) {
    if (command.byproducts.length > 0) throw new UserError('BYPRODUCTS needs a COMMAND.');
    if (command.usesTerminal) throw new UserError('USES_TERMINAL needs a COMMAND.');
  }
  const target = createTarget(args[0], 'UTILITY', cx);
  target.command = command;
  if (!inAll) target.properties.set('EXCLUDE_FROM_ALL', 'TRUE');
  target.properties.append('SOURCES', options.SOURCES?.join(';') ?? '', target.backtrace);
  markGenerated(command);
}

export const customCommands: Commands = {
  add_custom_command: overloaded('Adds a step to the build.', Object.values(FORMS), addCustomCommand),
  add_custom_target: command(
    '<new target> [ALL] [<file or target> <argument>...]',
    'Adds a target whose commands run at every build of it.',
    { ALL: 'flag: Builds it by default.', ...CUSTOM_TARGET },
    addCustomTarget,
  ),
};
