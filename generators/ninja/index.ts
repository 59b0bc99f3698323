// Prints the plan as build.ninja.

import type { BackEnd } from '../common/back-end';
import { producersOf } from '../common/outputs';
import { aliasesOf, ownNames } from './aliases';
import { Goals } from './goals';
import { noteRegeneration, regenerationSteps } from './regeneration';
import { heading, StepPrinter } from './steps';

export const ninjaBackEnd: BackEnd = {
  write([plan], regeneration, output, host) {
    const { project, steps } = plan;
    const producers = producersOf(steps);
    const printer = new StepPrinter(plan, output);
    printer.chunks.push(heading(plan));
    for (const step of steps) printer.addStep(step);
    const goals = new Goals(printer, producers);
    goals.add(aliasesOf(plan, steps, producers, ownNames(plan, regeneration)));
    goals.addCleaning(plan, 'clean');
    goals.addHelp(plan, output);
    printer.chunks.push(goals.text());
    const file = `${project.binaryDir}/build.ninja`;
    if (regeneration) printer.chunks.push(regenerationSteps(regeneration, [file], output, goals));
    host.files.replace(file, printer.chunks.toBuffer());
    noteRegeneration(project, regeneration, [file], host);
  },
};
