// What a configure came to, as texts by subject. A replay that gives the same text is right about that subject,
// whatever it could not know on the way.

import type { Bytes } from '../base/bytes';
import { concatMap } from '../base/collections';
import type { Project } from '../model/project';
import type { Pattern, Plan, Recipe, Step } from '../plan/step';

export type Outcome = ReadonlyMap<Bytes, Bytes>;

/** Each kind of outcome has a subject that lists the others, so that one which a replay lacks is noticed. */
export const ALL_VARIABLES = 'variables';
export const ALL_STEPS = 'steps';

export function variableSubject(name: Bytes): Bytes {
  return `variable ${name}`;
}

export function stepSubject(target: Bytes | undefined, kind: Step['kind']): Bytes {
  return `${kind} ${target ?? ''}`;
}

function append(texts: Map<Bytes, Bytes>, subject: Bytes, text: Bytes): void {
  texts.set(subject, `${texts.get(subject) ?? ''}${text}\0`);
}

function withIndex(texts: Map<Bytes, Bytes>, index: Bytes): Outcome {
  // A first configure sets more built-in and internal variables than a later one.
  const subjects = [...texts.keys()].filter((subject) => !/^variable (?:_|CMAKE_)/.test(subject));
  return texts.set(index, subjects.sort().join('\0'));
}

/** For each normal variable, its value in each directory that ends with another than its parent. */
export function variableOutcome({ directories }: Project): Outcome {
  const texts = new Map<Bytes, Bytes>();
  for (const { variables, parent, binaryDir } of directories) {
    for (const name of parent ? variables.namesThatDiffer(parent.variables) : variables.names()) {
      append(texts, variableSubject(name), `${binaryDir}\0${variables.get(name) ?? '\0'}`);
    }
  }
  return withIndex(texts, ALL_VARIABLES);
}

function spell(line: Pattern): Bytes {
  let text = '';
  for (const fragment of line) text += typeof fragment === 'string' ? fragment : fragment.text;
  return text;
}

/** For each target and kind of step, the commands. */
export function stepOutcome(plans: readonly Plan[]): Outcome {
  const texts = new Map<Bytes, Bytes>();
  let previous: Recipe | undefined;
  for (const step of concatMap(plans, ({ steps }) => steps)) {
    const { recipe, responseFile } = step;
    if (step.kind === 'group') continue;
    const subject = stepSubject(step.target?.name, step.kind);
    if (recipe) {
      const isRepeated = recipe === previous && texts.has(subject);
      append(texts, subject, `${isRepeated ? '' : spell(recipe.command)} ${step.inputs[0]} ${step.outputs[0]}`);
    } else {
      for (const { cwd, line } of responseFile ? [...step.commands, responseFile.content] : step.commands)
        append(texts, subject, `${cwd} ${spell(line)}`);
    }
    previous = recipe;
  }
  return withIndex(texts, ALL_STEPS);
}
