// The names under which Ninja can be asked for the plan's goals.

import type { Bytes } from '../../lib/base/bytes';
import type { Goal, Plan, Step } from '../../lib/plan/step';
import type { Regeneration } from '../common/back-end';

/** A target also answers to the name of its file, or to its own name under its folder if it has no file. */
function secondNames(goals: readonly Goal[], top: Bytes): Map<Bytes, Bytes> {
  const outputs = new Map<Bytes, Bytes>();
  for (const { name, folder, output, target, fileName } of goals) {
    const path = fileName === undefined ? `${folder}/${name}` : `${top}/${fileName}`;
    if (target && !outputs.has(path)) outputs.set(path, output);
  }
  return outputs;
}

/** The names that no goal's second name may take. */
export function ownNames({ project }: Plan, regeneration: Regeneration | undefined): Bytes[] {
  const own = ['clean', 'help', 'build.ninja'].map((name) => `${project.binaryDir}/${name}`);
  return [...own, ...(regeneration?.inputs ?? [])];
}

/**
 * Maps each name, as a path with `suffix`, to the step output that it stands for. A file that a step makes keeps its own
 * name. `steps` are all those of the build file.
 */
export function aliasesOf(
  { project, goals }: Plan,
  steps: readonly Step[],
  producers: ReadonlyMap<Bytes, Step>,
  reserved: readonly Bytes[],
  suffix: Bytes = '',
): Map<Bytes, Bytes> {
  const top = project.binaryDir;
  const aliases = new Map<Bytes, Bytes>();
  const add = (path: Bytes, output: Bytes): void => {
    if (!producers.has(path) && !aliases.has(path)) aliases.set(path, output);
  };
  for (const { name, folder, output, target } of goals) add(`${target ? top : folder}/${name}${suffix}`, output);

  const spare = secondNames(goals, top);
  if (suffix === '') {
    // A second name for a file that a step reads could close a cycle.
    for (const { inputs } of steps) for (let at = 0; at < inputs.length; at++) spare.delete(inputs[at]);
  }
  for (const path of reserved) spare.delete(path);
  for (const [path, output] of spare) add(path + suffix, output);
  return aliases;
}
