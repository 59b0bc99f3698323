// Spells the commands that a project wrote itself, and makes steps of them.

import { languageNamed } from '../../../toolchains/languages';
import type { Bytes } from '../../base/bytes';
import { hash } from '../../base/hash';
import { absolute, isWithin, relative } from '../../base/paths';
import { isShellOperator, quoteForShell } from '../../base/shell';
import type { CustomCommand } from '../../model/custom-command';
import type { Traits } from '../../model/generators';
import type { ResolvedCommand } from '../../resolve/resolver';
import { depfileBase } from '../../resolve/sources/custom-commands';
import { type CommandLine, type Fragment, literal, path, raw, SPACE, variable } from '../command';
import { spellIncludes } from '../compile/flags';
import { bindRule, fillRule } from '../rule';
import type { Settings } from '../settings';
import type { Invocation, Step } from '../step';
import { buildToolText, withPlainReferences } from './build-tool-text';
import { callsShellTool, shellToolsPrefix } from './shell-tools';
import { targetVariable } from './target-variables';

/** CMake does not quote `!`, `?`, brackets or braces, so projects use them as shell syntax. */
const LEFT_BARE = /^[^ \t\r\n"'`;#&$()~<>|*^\\]+$/;
const TOP_FOLDER = /\$\(CMAKE_(SOURCE|BINARY)_DIR\)/g;
const MAKE_VARIABLE = /\$\(([A-Za-z_][A-Za-z0-9_]*)\)/;

/** Reaches the program as it is, except that shell operators work and Make expands $(NAME). */
function verbatimArgument(argument: Bytes): Fragment[] {
  if (isShellOperator(argument) || LEFT_BARE.test(argument)) return [raw(argument)];
  const pieces = argument.split(MAKE_VARIABLE);
  if (pieces.length === 1) return [literal(argument)];
  const fragments = pieces.map((piece, index) =>
    index % 2 ? variable(piece) : raw(piece.replace(/["\\$`]/g, '\\$&')),
  );
  const needsQuotes = pieces.some((piece) => piece !== '' && quoteForShell(piece) !== piece);
  return needsQuotes ? [raw('"'), ...fragments, raw('"')] : fragments;
}

/** Without VERBATIM only spaces are escaped. */
function looseArgument(argument: Bytes, traits: Traits): Fragment[] {
  return buildToolText(withPlainReferences(argument, traits)).map((part) =>
    part.kind === 'raw' ? raw(part.text.replaceAll(' ', '\\ ')) : part,
  );
}

/** Whether the shell takes the word for a program. Without VERBATIM, an operator may stand between quotes. */
function startsCommand(words: readonly Bytes[], at: number): boolean {
  return at === 0 || (/^(?:&&|\|\|?)$/.test(words[at - 1]) && !words.slice(0, at).some((word) => /["'\\]/.test(word)));
}

function spellCommand(words: readonly Bytes[], verbatim: boolean, { resolver, traits }: Settings): Fragment[] {
  // The values of these variables come quoted, which within an argument's own quotes would split it.
  const { project } = resolver;
  const { sourceDir, binaryDir } = project;
  const exactly = (argument: Bytes): Fragment[] =>
    verbatimArgument(argument.replace(TOP_FOLDER, (_, tree) => (tree === 'SOURCE' ? sourceDir : binaryDir)));
  const spell = verbatim ? exactly : (argument: Bytes): Fragment[] => looseArgument(argument, traits);
  const line = words.flatMap((word, at) => [
    ...(at === 0 ? [] : [SPACE]),
    ...(callsShellTool(words, at, project) && startsCommand(words, at) ? shellToolsPrefix(project) : []),
    ...(at === 0 ? exactly(word) : spell(word)),
  ]);
  // Commands are chained with `&&`, and a bare `||` would also forgive the failure of an earlier one.
  return words.includes('||', 1) ? [raw('( '), ...line, raw(' )')] : line;
}

function launcherOf(settings: Settings, command: ResolvedCommand): CommandLine {
  const template = settings.inherited('RULE_LAUNCH_CUSTOM');
  if (!template) return [];
  const values = { OUTPUT: command.outputs.slice(0, 1).map(path) };
  return fillRule(bindRule(`${template} `, settings, '', 'LINK', values));
}

export function invocationsOf(settings: Settings, command: ResolvedCommand): Invocation[] {
  const launcher = launcherOf(settings, command);
  return command.commandLines
    .filter((words) => words.length > 0 && words[0] !== '')
    .map((words, at, all) => ({
      line: [...launcher, ...spellCommand(words, command.declared.verbatim, settings)],
      cwd: command.workingDirectory,
      mayLeaveFolder: at === all.length - 1,
    }));
}

/** The target's build events that run before its last step, and those that run after it. */
export function buildEventsOf({ resolver, target }: Settings): Record<'before' | 'after', ResolvedCommand[]> {
  const { PRE_BUILD, PRE_LINK, POST_BUILD } = target.buildEvents;
  // A cross configuration leaves out those whose byproducts the build file's own makes.
  const resolve = (events: readonly CustomCommand[]): ResolvedCommand[] =>
    events.map((event) => resolver.command(event, target)).filter(({ isNative }) => !isNative);
  return { before: resolve([...PRE_BUILD, ...PRE_LINK]), after: resolve(POST_BUILD) };
}

/** Build events are part of a larger step, so they print their own comments. */
export function eventInvocations(settings: Settings, events: readonly ResolvedCommand[]): Invocation[] {
  return events.flatMap((event) => {
    const invocations = invocationsOf(settings, event);
    if (!settings.traits.streamsOutput || !event.comment) return invocations;
    const lines = event.comment.split('\n').flatMap((line) => [SPACE, literal(line)]);
    return [{ line: [raw("printf '%s\\n'"), ...lines], cwd: event.workingDirectory }, ...invocations];
  });
}

export function joinsJobServer({ declared, commandLines }: ResolvedCommand): boolean {
  return declared.jobServerAware || commandLines.some((words) => words.some((word) => word.includes('$(MAKE)')));
}

export function poolOf({ declared }: ResolvedCommand): Bytes | undefined {
  return declared.usesTerminal ? 'console' : declared.jobPool || undefined;
}

function describe({ comment, declared, outputs }: ResolvedCommand): Bytes {
  const { binaryDir, project } = declared.directory;
  const shown = outputs.map((output) => (isWithin(output, project.binaryDir) ? relative(binaryDir, output) : output));
  return comment || `Generating ${shown.join(', ')}`;
}

/** IMPLICIT_DEPENDS, which only Makefiles honour: the preprocessor lists the headers that the files include. */
function headerScan(settings: Settings, { declared, outputs }: ResolvedCommand, depfile: Bytes): Invocation {
  const { directory, implicitDepends } = declared;
  const scans = implicitDepends.flatMap(([language, file]) => {
    const INCLUDES = spellIncludes(settings, language, settings.resolver.includeDirectories(settings.target, language));
    const template = `<CMAKE_${language}_COMPILER> <INCLUDES> -M -MT <OBJECT> -x ${languageNamed(language)?.driverName ?? 'c++'} <SOURCE>; `;
    const files = { OBJECT: [path(outputs[0])], SOURCE: [literal(absolute(file, directory.sourceDir))] };
    return fillRule(bindRule(template, settings, language, 'COMPILE', { INCLUDES, ...files }));
  });
  return { line: [raw('{ '), ...scans, raw('true; } 2>/dev/null >'), path(depfile)], cwd: directory.binaryDir };
}

/** The step of an add_custom_command(OUTPUT). `settings` are those of the first target that needs it. */
export function planCustomCommand(settings: Settings, command: ResolvedCommand, orderOnly: readonly Bytes[]): Step {
  const { declared, outputs, byproducts, inputs } = command;
  const { directory } = declared;
  const isSymbolic = (output: Bytes): boolean => directory.findSource(output)?.properties.isOn('SYMBOLIC') ?? false;
  const commands = invocationsOf(settings, command);
  let { depfile } = command;
  let scan: Invocation | undefined;
  if (!depfile && declared.implicitDepends.length > 0 && settings.traits.scansImplicitDepends) {
    depfile = `${directory.binaryDir}/CMakeFiles/${hash('MD5', outputs[0])}.d`;
    scan = headerScan(settings, command, depfile);
    commands.push(scan);
  }
  // A depfile's relative paths do not start from where the commands ran.
  const cwd = depfileBase(declared);
  if (commands.length === 0 || (depfile && commands.at(-1)?.cwd !== cwd)) commands.push({ line: [raw(':')], cwd });
  return {
    kind: 'custom',
    commands,
    outputs,
    byproducts: byproducts.filter((byproduct) => !outputs.includes(byproduct)),
    inputs,
    orderOnly,
    phony: outputs.every(isSymbolic),
    depfile: depfile === undefined ? undefined : { format: 'gcc', path: depfile, scan },
    // An output that is never a file would count as untouched, and what depends on it would not run.
    restat: !outputs.some(isSymbolic),
    pool: poolOf(command),
    jobServer: joinsJobServer(command),
    onlyWaits: command.commandLines.length === 0,
    variable: (name) => targetVariable(settings, name),
    description: describe(command),
    target: settings.target,
    backtrace: declared.backtrace,
  };
}
