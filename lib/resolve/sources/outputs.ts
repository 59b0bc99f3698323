// Which command or target makes each generated file of a directory.

import type { Bytes } from '../../base/bytes';
import { concatMap } from '../../base/collections';
import { absolute } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { hasGenex } from '../../genex/parse';
import { fullPath } from '../../language/values/file-names';
import { splitList } from '../../language/values/lists';
import type { CustomCommand } from '../../model/custom-command';
import type { Directory } from '../../model/directory';
import type { Target } from '../../model/target';
import { hasBuildEvents } from '../../model/target-kinds';
import { directoryContext, type Query, type ResolverState, remembered } from '../state';
import { evaluateOnSides } from './command-sides';

/** A command's outputs or byproducts as absolute paths. */
export function evaluateOutputs(state: ResolverState, command: CustomCommand, files: readonly Bytes[]): Bytes[] {
  const { directory, backtrace } = command;
  return concatMap(files, (file) => {
    if (!hasGenex(file)) return [absolute(file, directory.binaryDir)];
    const cx = directoryContext(state, directory, backtrace);
    const list = evaluateOnSides(file, cx, { output: cx, tool: cx });
    return splitList(list).map((path) => fullPath(path, directory.binaryDir, state.host));
  });
}

/** The commands that belong to the target itself: a custom target's own, and build events. */
export function ownCommands(target: Target): CustomCommand[] {
  const { command, buildEvents } = target;
  if (!hasBuildEvents(target)) return command ? [command] : [];
  return [...(command ? [command] : []), ...buildEvents.PRE_BUILD, ...buildEvents.PRE_LINK, ...buildEvents.POST_BUILD];
}

export interface Producers {
  readonly commands: ReadonlyMap<Bytes, CustomCommand>;
  /** By the byproducts of their own commands. */
  readonly targets: ReadonlyMap<Bytes, Target>;
  /** A target that lists a command's main dependency as a source runs that command. */
  readonly byMainDependency: ReadonlyMap<Bytes, CustomCommand>;
}

/** A command may be repeated word for word, but two different ones cannot have the same first output. */
function checkRivals(state: ResolverState, commands: readonly CustomCommand[]): void {
  const byFirstOutput = new Map<Bytes, CustomCommand>();
  for (const command of commands) {
    if (command.mainDependency !== undefined) continue;
    const [output] = evaluateOutputs(state, command, command.outputs);
    const rival = byFirstOutput.get(output);
    if (!rival) byFirstOutput.set(output, command);
    else if (output && JSON.stringify(rival.commandLines) !== JSON.stringify(command.commandLines)) {
      const problem = `Another custom command already generates "${output}".`;
      throw new UserError(`${problem} Use APPEND to add to it.`, command.backtrace);
    }
  }
}

export const producersIn: Query<Directory, Producers> = remembered((state, directory) => {
  checkRivals(state, directory.customCommands);
  const commands = new Map<Bytes, CustomCommand>();
  const targets = new Map<Bytes, Target>();
  const byMainDependency = new Map<Bytes, CustomCommand>();
  for (const kind of ['outputs', 'byproducts'] as const) {
    for (const command of directory.customCommands) {
      for (const path of evaluateOutputs(state, command, command[kind]))
        if (!commands.has(path)) commands.set(path, command);
    }
  }
  for (const target of directory.targets) {
    for (const command of ownCommands(target)) {
      for (const path of evaluateOutputs(state, command, command.byproducts)) targets.set(path, target);
    }
  }
  for (const command of directory.customCommands) {
    if (command.mainDependency === undefined) continue;
    for (const base of [directory.sourceDir, directory.binaryDir]) {
      const path = fullPath(command.mainDependency, base, state.host);
      if (!byMainDependency.has(path)) byMainDependency.set(path, command);
    }
  }
  return { commands, targets, byMainDependency };
});

/** Whether a command of the directory makes the file. */
export function isProduced(state: ResolverState, directory: Directory, path: Bytes): boolean {
  const { commands, targets } = producersIn(state, directory);
  return (commands.size > 0 && commands.has(path)) || (targets.size > 0 && targets.has(path));
}
