// The inputs and outputs that the last build's scans added to steps, such as the files of modules.

import type { Bytes } from '../../base/bytes';
import { absolute } from '../../base/paths';
import type { Files } from '../../host/files';
import { unique } from '../../language/values/lists';
import type { Plan, Step } from '../../plan/step';
import { ninjaNames } from './ninja';

export class DynamicDependencies {
  readonly producers = new Map<Bytes, Step>();
  private readonly inputs = new Map<Step, Bytes[]>();

  constructor({ steps, project }: Plan, files: Files) {
    const byOutput = new Map(steps.flatMap((step) => (step.dyndep ? [[step.outputs[0], step]] : [])));
    const paths = (text: Bytes): Bytes[] => ninjaNames(text).map((name) => absolute(name, project.binaryDir));
    for (const path of unique(steps.flatMap(({ dyndep }) => dyndep ?? []))) {
      for (const [, made, read] of files.tryRead(path)?.matchAll(/^build (.*): dyndep(.*)$/gm) ?? []) {
        const [output, ...others] = paths(made);
        const step = byOutput.get(output);
        if (!step) continue;
        this.inputs.set(step, paths(read));
        for (const other of others) this.producers.set(other, step);
      }
    }
  }

  inputsOf(step: Step): readonly Bytes[] {
    return this.inputs.get(step) ?? [];
  }
}
