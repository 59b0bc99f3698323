// Evaluates custom commands, and traces from a target's sources to the commands that generate them.

import type { Bytes } from '../../base/bytes';
import { concatMap } from '../../base/collections';
import { absolute, basename, dirname, normalize } from '../../base/paths';
import { type GenexContext, Notes } from '../../genex/context';
import { evaluateText } from '../../genex/evaluate';
import { expandPath, fullPath } from '../../language/values/file-names';
import { splitList, unique } from '../../language/values/lists';
import type { CustomCommand } from '../../model/custom-command';
import type { Directory } from '../../model/directory';
import type { Target } from '../../model/target';
import { hasBuildEvents, isLinked } from '../../model/target-kinds';
import { artifacts } from '../artifacts';
import type { ResolvedCommand, ResolvedSource } from '../resolver';
import { directoryContext, evaluateProperty, type Query, type ResolverState, remembered, tableOf } from '../state';
import { objectOwner, sources } from '.';
import { evaluateOutputs, ownCommands, producersIn, withoutConfigWrappers } from './outputs';
import { locate } from './paths';

/** The words that start an executable target; undefined if its name stays as written. */
function programWords(state: ResolverState, program: Target, directory: Directory): Bytes[] | undefined {
  if (program.imported || !directory.isOn('CMAKE_CROSSCOMPILING')) return [artifacts(state, program).file];
  const emulator = splitList(evaluateProperty(state, program, 'CROSSCOMPILING_EMULATOR'));
  return emulator.length > 0 ? [...emulator, artifacts(state, program).file] : undefined;
}

function commandLine(state: ResolverState, command: CustomCommand, words: readonly Bytes[], cx: GenexContext): Bytes[] {
  const evaluated = words.map((word) => evaluateText(withoutConfigWrappers(state, word), cx));
  const line = command.expandLists ? concatMap(evaluated, splitList) : evaluated;
  const program = line.length > 0 ? command.directory.findTarget(line[0]) : undefined;
  if (program?.type !== 'EXECUTABLE') return line;
  cx.notes.usedTargets?.add(program);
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

function evaluateCommand(state: ResolverState, command: CustomCommand, head: Target | undefined): ResolvedCommand {
  const { directory } = command;
  const targets = new Set<Target>();
  const plain = directoryContext(state, directory, command.backtrace, head);
  const evaluate = (text: Bytes): Bytes => evaluateText(withoutConfigWrappers(state, text), plain);
  const collecting = { ...plain, notes: new Notes(targets) };
  const commandLines = command.commandLines
    .map((words) => commandLine(state, command, words, collecting))
    .filter((line) => line.some((word) => word !== ''));
  const inputs: Bytes[] = [];
  for (const depends of [command.mainDependency ?? '', ...command.depends]) {
    for (const item of splitList(evaluateText(withoutConfigWrappers(state, depends), collecting))) {
      const target = dependedTarget(state, item, command);
      if (target) targets.add(target);
      if (!target) inputs.push(dependedFile(state, expandPath(item, state.host), directory));
      else if (hasFile(target)) inputs.push(artifacts(state, target).file);
    }
  }
  const depfile = evaluate(command.depfile ?? '');
  return {
    declared: command,
    commandLines,
    outputs: evaluateOutputs(state, command, command.outputs),
    byproducts: evaluateOutputs(state, command, command.byproducts),
    inputs: unique(inputs),
    targets: [...targets],
    workingDirectory: fullPath(evaluate(command.workingDirectory ?? '') || '.', directory.binaryDir, state.host),
    comment: command.comment === undefined ? undefined : evaluate(command.comment),
    depfile: depfile === '' ? undefined : fullPath(depfile, depfileBase(command), state.host),
  };
}

/** `target` is the one that uses the command; it is the head target only for its build events. */
export function resolveCommand(state: ResolverState, command: CustomCommand, target: Target): ResolvedCommand {
  const table = tableOf<CustomCommand, ResolvedCommand>(state, resolveCommand);
  let resolved = table.get(command);
  if (!resolved) {
    const isOwn = ownCommands(target).includes(command);
    resolved = evaluateCommand(state, command, isOwn && command !== target.command ? target : undefined);
    if (isOwn) resolved = { ...resolved, targets: resolved.targets.filter((each) => each !== target) };
    table.set(command, resolved);
  }
  return resolved;
}

export interface GenerationNeeds {
  readonly commands: readonly ResolvedCommand[];
  /** The targets that must be built before any part of this one: tools, and makers of its sources and objects. */
  readonly prerequisites: ReadonlySet<Target>;
}

const NO_NEEDS: GenerationNeeds = { commands: [], prerequisites: new Set() };

export const generationNeeds: Query<Target, GenerationNeeds> = remembered((state, target) => {
  const { directory } = target;
  const producers = producersIn(state, directory);
  const all = sources(state, target);
  const mayNeed = ({ generated, kind, properties }: ResolvedSource): boolean =>
    generated || kind === 'object' || !properties.isEmpty;
  const generatesNothing = directory.customCommands.length === 0 && producers.targets.size === 0;
  if (generatesNothing && !target.command && !hasBuildEvents(target) && !all.some(mayNeed)) return NO_NEEDS;

  const commands = new Set<ResolvedCommand>();
  const prerequisites = new Set<Target>();
  const follow = (path: Bytes): void => {
    const command = producers.commands.get(path);
    const maker = producers.targets.get(path) ?? objectOwner(state, path);
    if (command) commands.add(resolveCommand(state, command, target));
    else if (maker) prerequisites.add(maker);
  };
  const followCommand = (command: ResolvedCommand): void => {
    for (const each of command.targets) prerequisites.add(each);
    command.inputs.forEach(follow);
  };
  for (const { path, properties } of all) {
    follow(path);
    const consumer = producers.byMainDependency.get(path);
    if (consumer) commands.add(resolveCommand(state, consumer, target));
    for (const item of properties.list('OBJECT_DEPENDS'))
      follow(dependedFile(state, expandPath(item, state.host), directory));
  }
  for (const command of ownCommands(target)) followCommand(resolveCommand(state, command, target));
  // A set's iterator also visits what is added on the way.
  for (const command of commands) followCommand(command);
  prerequisites.delete(target);
  return { commands: [...commands], prerequisites };
});
