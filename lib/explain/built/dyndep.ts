// The inputs and outputs that the last build's scans added to steps, such as the files of modules.

import type { Bytes } from '../../base/bytes';
import { absolute } from '../../base/paths';
import type { Files } from '../../host/files';
import { unique } from '../../language/values/lists';
import type { Plan, Step } from '../../plan/step';
import { fileNames } from './make';
import { ninjaNames } from './ninja';

type Addition = readonly [output: Bytes, made: readonly Bytes[], read: readonly Bytes[]];

function additionsIn(text: Bytes): Addition[] {
  if (text.startsWith('ninja_dyndep_version')) {
    return Array.from(text.matchAll(/^build (.*): dyndep(.*)$/gm), ([, made, read]) => {
      const [output, ...others] = ninjaNames(made);
      return [output, others, ninjaNames(read)];
    });
  }
  return Array.from(text.matchAll(/^((?:\\.|[^\t\n:\\])+): (?!\$\(if)(.*?)( ; \+)?$/gm), ([, left, right, isCopy]) =>
    isCopy
      ? [fileNames(right)[0].replace(/\.copied$/, ''), fileNames(left), []]
      : [fileNames(left)[0], [], fileNames(right)],
  );
}

export class DynamicDependencies {
  /** Of files that their step may leave untouched. */
  readonly producers = new Map<Bytes, Step>();
  private readonly inputs = new Map<Step, Bytes[]>();

  constructor({ steps, project }: Plan, files: Files) {
    const byOutput = new Map(steps.flatMap((step) => (step.dyndep ? [[step.outputs[0], step]] : [])));
    const pathOf = (name: Bytes): Bytes => absolute(name, project.binaryDir);
    for (const path of unique(steps.flatMap(({ dyndep }) => dyndep ?? []))) {
      for (const [output, made, read] of additionsIn(files.tryRead(path) ?? '')) {
        const step = byOutput.get(pathOf(output));
        if (!step) continue;
        this.inputs.set(step, [...this.inputsOf(step), ...read.map(pathOf)]);
        for (const name of made) this.producers.set(pathOf(name), step);
      }
    }
  }

  inputsOf(step: Step): readonly Bytes[] {
    return this.inputs.get(step) ?? [];
  }
}
