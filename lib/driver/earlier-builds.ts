// Keeps the last few build files of a folder that has been built, so that --why-rebuild can say how a command changed.

import { readParts } from '../../generators/make/parts';
import type { Bytes } from '../base/bytes';
import { basename, dirname } from '../base/paths';
import { rename } from '../host/file-changes';
import type { Files } from '../host/files';
import type { Plan } from '../plan/step';

const KEPT = 3;

/** The file that has a plan's steps. */
export function stepsFileOf({ project, config }: Plan): Bytes {
  const { binaryDir, traits } = project;
  return `${binaryDir}/${traits.multiConfig ? `CMakeFiles/ninja.d/${config}/steps-${config}.ninja` : traits.buildFile()}`;
}

/** A Makefile comes with its parts. */
export function readSteps(files: Files, path: Bytes): Bytes | undefined {
  const text = files.tryRead(path);
  return text && text + readParts(files, dirname(path), text);
}

/** The latest first. */
export function earlierStepsFiles(plan: Plan): Bytes[] {
  return Array.from(
    { length: KEPT },
    (_, age) => `${plan.project.binaryDir}/CMakeFiles/earlier/${age}-${basename(stepsFileOf(plan))}`,
  );
}

export function keepingEarlierSteps(plans: readonly Plan[], files: Files, write: () => void): void {
  const { binaryDir } = plans[0].project;
  const isBuilt = files.exists(`${binaryDir}/.ninja_log`) || files.list(`${binaryDir}/CMakeFiles/steps`).length > 0;
  const before = isBuilt ? plans.map((plan) => readSteps(files, stepsFileOf(plan))) : [];
  write();
  before.forEach((text, at) => {
    if (text === undefined || text === readSteps(files, stepsFileOf(plans[at]))) return;
    const paths = earlierStepsFiles(plans[at]);
    for (let age = KEPT - 1; age > 0; age--)
      if (files.exists(paths[age - 1])) rename(files, paths[age - 1], paths[age]);
    files.replace(paths[0], text);
  });
}
