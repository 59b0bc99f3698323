// Evaluates custom commands, and traces from a target's sources to the commands that generate them.

import type { Bytes } from '../../base/bytes';
import { concatMap } from '../../base/collections';
import { absolute, basename, dirname, normalize } from '../../base/paths';
import { expandPath, fullPath } from '../../language/values/file-names';
import { splitList, unique } from '../../language/values/lists';
import type { CustomCommand } from '../../model/custom-command';
import type { Directory } from '../../model/directory';
import type { Target } from '../../model/target';
import { hasBuildEvents, isLinked } from '../../model/target-kinds';
import { artifacts } from '../artifacts';
import type { ResolvedCommand, ResolvedSource } from '../resolver';
import { evaluateProperty, type Query, type ResolverState, remembered, tableOf } from '../state';
import { objectOwner, sources } from '.';
import { evaluateOnSides, Side } from './command-sides';
import { evaluateOutputs, isProduced, ownCommands, producersIn } from './outputs';
import { locate } from './paths';

/** The words that start an executable target; undefined if its name stays as written. */
function programWords(state: ResolverState, program: Target, directory: Directory): Bytes[] | undefined {
  if (program.imported || !directory.isOn('CMAKE_CROSSCOMPILING')) return [artifacts(state, program).namelink];
  const emulator = splitList(evaluateProperty(state, program, 'CROSSCOMPILING_EMULATOR'));
  return emulator.length > 0 ? [...emulator, artifacts(state, program).namelink] : undefined;
}

/** The program is always the build file's own. */
function commandLine(command: CustomCommand, evaluated: Bytes[], { state, targets }: Side): Bytes[] {
  const line = command.expandLists ? concatMap(evaluated, splitList) : evaluated;
  const program = line.length > 0 ? command.directory.findTarget(line[0]) : undefined;
  if (program?.type !== 'EXECUTABLE') return line;
  targets.add(program);
  return [...(programWords(state, program, command.directory) ?? [line[0]]), ...line.slice(1)];
}

function hasFile(target: Target): boolean {
  return isLinked(target) || target.type === 'STATIC_LIBRARY' || target.type === 'UNKNOWN_LIBRARY';
}

/** The target that a DEPENDS item means: by its name, or by the path of a file named as the target is. */
function dependedTarget(state: ResolverState, item: Bytes, { directory, policies }: CustomCommand): Target | undefined {
  const name = basename(item);
  const target =
    directory.findTarget(name) ??
    (name.endsWith('.exe') && !policies.isNew('CMP0212') ? directory.findTarget(name.slice(0, -4)) : undefined);
  if (!item.startsWith('/')) return target;
  return target && hasFile(target) && dirname(artifacts(state, target).file) === dirname(item) ? target : undefined;
}

function dependedFile(state: ResolverState, item: Bytes, directory: Directory): Bytes {
  if (item.startsWith('/')) return normalize(item);
  const located = locate(state, directory, item);
  if (located !== undefined) return located;
  const outputs = [...producersIn(state, directory).commands.keys()];
  return outputs.find((output) => output.endsWith(`/${item}`)) ?? absolute(item, directory.binaryDir);
}

/** The folder from which the relative paths of a DEPFILE, and those in it, start. */
export function depfileBase({ directory: { binaryDir, project }, policies }: CustomCommand): Bytes {
  return project.traits.oldDepfilesStartFrom === 'top' && !policies.isNew('CMP0116') ? project.binaryDir : binaryDir;
}

/** A target's name means the build file's own, and a path the one that has that file. */
function inputsOf(command: CustomCommand, items: readonly Bytes[], output: Side, tool: Side): Bytes[] {
  return concatMap(items, (item) => {
    for (const { state, targets } of item.startsWith('/') ? [output, tool] : [tool]) {
      const target = dependedTarget(state, item, command);
      if (!target) continue;
      targets.add(target);
      return hasFile(target) ? [artifacts(state, target).file] : [];
    }
    const [name, { directory }] = [expandPath(item, output.state.host), command];
    const isNative = tool !== output && isProduced(tool.state, directory, absolute(name, directory.binaryDir));
    return [dependedFile(isNative ? tool.state : output.state, name, directory)];
  });
}

function evaluateCommand(state: ResolverState, command: CustomCommand, head: Target | undefined): ResolvedCommand {
  const { directory } = command;
  const output = new Side(state, command, head);
  const tool = state.native ? new Side(state.native, command, head) : output;
  const plain = { output: output.plain, tool: tool.plain };
  const collecting = { output: output.collecting, tool: tool.collecting };
  const evaluate = (text: Bytes): Bytes => evaluateOnSides(text, output.plain, plain);
  const collect = (text: Bytes, side: Side): Bytes => evaluateOnSides(text, side.collecting, collecting);
  const commandLines = command.commandLines
    .map((words) => words.map((word, at) => collect(word, at === 0 ? tool : output)))
    .map((words) => commandLine(command, words, tool))
    .filter((line) => line.some((word) => word !== ''));
  const items = concatMap([command.mainDependency ?? '', ...command.depends], (text) =>
    splitList(collect(text, output)),
  );
  const inputs = inputsOf(command, items, output, tool);
  const depfile = evaluate(command.depfile ?? '');
  return {
    declared: command,
    commandLines,
    outputs: evaluateOutputs(state, command, command.outputs),
    byproducts: evaluateOutputs(state, command, command.byproducts),
    inputs: unique(inputs),
    targets: [...output.targets],
    tools: tool === output ? [] : [...tool.targets],
    isNative: false,
    workingDirectory: fullPath(evaluate(command.workingDirectory ?? '') || '.', directory.binaryDir, state.host),
    comment: command.comment === undefined ? undefined : evaluate(command.comment),
    depfile: depfile === '' ? undefined : fullPath(depfile, depfileBase(command), state.host),
  };
}

/** The command of the build file's own configuration, as a cross configuration sees it. */
function nativeCommand(native: ResolverState, command: CustomCommand, target: Target): ResolvedCommand {
  const resolved = resolveCommand(native, command, target);
  return { ...resolved, targets: [], tools: resolved.targets, isNative: true };
}

/** One build file can have only one step for a file. */
function sharesFiles(state: ResolverState, native: ResolverState, command: CustomCommand): boolean {
  const files = [...command.outputs, ...command.byproducts];
  const natives = new Set(evaluateOutputs(native, command, files));
  return evaluateOutputs(state, command, files).some((path) => natives.has(path));
}

/** `target` is the one that uses the command; it is the head target only for its build events. */
export function resolveCommand(state: ResolverState, command: CustomCommand, target: Target): ResolvedCommand {
  const table = tableOf<CustomCommand, ResolvedCommand>(state, resolveCommand);
  let resolved = table.get(command);
  if (!resolved) {
    const isOwn = ownCommands(target).includes(command);
    resolved =
      state.native && sharesFiles(state, state.native, command)
        ? nativeCommand(state.native, command, target)
        : evaluateCommand(state, command, isOwn && command !== target.command ? target : undefined);
    if (isOwn) resolved = { ...resolved, targets: resolved.targets.filter((each) => each !== target) };
    table.set(command, resolved);
  }
  return resolved;
}

export interface GenerationNeeds {
  readonly commands: readonly ResolvedCommand[];
  /** The targets that must be built before any part of this one: tools, and makers of its sources and objects. */
  readonly prerequisites: ReadonlySet<Target>;
  /** In a cross configuration: the same, of the build file's own configuration. */
  readonly tools: ReadonlySet<Target>;
}

const NO_NEEDS: GenerationNeeds = { commands: [], prerequisites: new Set(), tools: new Set() };

export const generationNeeds: Query<Target, GenerationNeeds> = remembered((state, target) => {
  const { directory } = target;
  const producers = producersIn(state, directory);
  const all = sources(state, target);
  const mayNeed = ({ generated, kind, properties }: ResolvedSource): boolean =>
    generated || kind === 'object' || !properties.isEmpty;
  const generatesNothing = directory.customCommands.length === 0 && producers.targets.size === 0;
  if (generatesNothing && !target.command && !hasBuildEvents(target) && !all.some(mayNeed)) return NO_NEEDS;

  const { native } = state;
  const natives = native && producersIn(native, directory);
  const commands = new Map<Bytes, ResolvedCommand>();
  const prerequisites = new Set<Target>();
  const tools = new Set<Target>();
  const add = (command: ResolvedCommand): void => {
    // An expression may leave a command without outputs in this configuration.
    if (command.outputs.length > 0 && !commands.has(command.outputs[0])) commands.set(command.outputs[0], command);
  };
  const follow = (path: Bytes): void => {
    const command = producers.commands.get(path);
    const otherCommand = natives?.commands.get(path);
    const tool = natives?.targets.get(path);
    const maker = producers.targets.get(path) ?? objectOwner(state, path);
    if (command) add(resolveCommand(state, command, target));
    else if (native && otherCommand) add(nativeCommand(native, otherCommand, target));
    else if (tool) tools.add(tool);
    else if (maker) prerequisites.add(maker);
  };
  const followCommand = (command: ResolvedCommand): void => {
    for (const each of command.targets) prerequisites.add(each);
    for (const each of command.tools) tools.add(each);
    command.inputs.forEach(follow);
  };
  for (const { path, properties } of all) {
    follow(path);
    const consumer = producers.byMainDependency.get(path);
    if (consumer) add(resolveCommand(state, consumer, target));
    for (const item of properties.list('OBJECT_DEPENDS'))
      follow(dependedFile(state, expandPath(item, state.host), directory));
  }
  for (const command of ownCommands(target)) followCommand(resolveCommand(state, command, target));
  // A map's iterator also visits what is added on the way.
  for (const command of commands.values()) followCommand(command);
  prerequisites.delete(target);
  return { commands: [...commands.values()], prerequisites, tools };
});
