// Prints the plans of several configurations: a build-<Config>.ninja for each, and build.ninja for the main one.
// These hold only names. The steps of each plan are in a file of their own, so that Ninja can clean one plan alone.

import type { Bytes } from '../../lib/base/bytes';
import { appendAll } from '../../lib/base/collections';
import { relative } from '../../lib/base/paths';
import { startOf } from '../../lib/host/contents';
import type { Files } from '../../lib/host/files';
import { configurationsOf } from '../../lib/model/configurations';
import { configurationOfBuildFile } from '../../lib/model/generators';
import type { Project } from '../../lib/model/project';
import type { Plan, Step } from '../../lib/plan/step';
import type { BackEnd, Regeneration } from '../common/back-end';
import type { OutputFiles } from '../common/output-files';
import { producersOf } from '../common/outputs';
import { aliasesOf, ownNames } from './aliases';
import { Goals } from './goals';
import { noteRegeneration, regenerationSteps } from './regeneration';
import { BANNER, heading, StepPrinter } from './steps';

const PARTS = 'CMakeFiles/ninja.d';

function partPath({ project, nativeConfig, config }: Plan, role: 'steps' | 'clean'): Bytes {
  return `${project.binaryDir}/${PARTS}/${nativeConfig}/${role}-${config}.ninja`;
}

/** Whether an earlier plan of the build file has the step already, or one that serves in its place. */
function isCommon(step: Step, earlier: Step | undefined): boolean {
  if (!earlier || step.kind !== 'custom') return false;
  return !!step.onlyWaits || (earlier.kind === 'custom' && earlier.backtrace === step.backtrace);
}

/** What the build file of one configuration can build: its own plan, which comes first, and the cross ones. */
class Contents {
  readonly parts = new Map<Bytes, Bytes | Buffer>();
  private readonly steps: Step[] = [];
  private readonly producers = new Map<Bytes, Step>();
  private readonly printers: StepPrinter[];

  constructor(
    private readonly plans: readonly Plan[],
    private readonly regeneration: Regeneration | undefined,
    private readonly output: OutputFiles,
  ) {
    this.printers = plans.map((plan) => this.print(plan));
  }

  /** In the file, a name without a configuration stands for the `defaults`. */
  goals(defaults: readonly Bytes[], cross: readonly Bytes[]): Goals {
    const { plans, steps, producers } = this;
    const goals = new Goals(this.printers[0], producers);
    const reserved = ownNames(plans[0], this.regeneration);
    for (const plan of plans) {
      const { config } = plan;
      const suffixes = [...(defaults.includes(config) ? [''] : []), ...(cross.includes(config) ? [':all'] : [])];
      for (const suffix of [`:${config}`, ...suffixes]) goals.add(aliasesOf(plan, steps, producers, reserved, suffix));
      const cleaning = goals.addCleaning(plan, `clean:${config}`, ['-f', relative(goals.top, partPath(plan, 'clean'))]);
      const names = suffixes.map((suffix) => `${goals.top}/clean${suffix}`).filter((name) => !producers.has(name));
      goals.add(names.map((name) => [name, cleaning]));
    }
    goals.addHelp(plans[0], this.output);
    return goals;
  }

  /** The start of a build file that has the steps of these plans. */
  including(plans = this.plans, printer = this.printers[0]): Bytes {
    return heading(plans[0]) + plans.map((plan) => `subninja${printer.paths([partPath(plan, 'steps')])}\n`).join('');
  }

  private print(plan: Plan): StepPrinter {
    const own = plan.steps.filter((step) => !isCommon(step, this.producers.get(step.outputs[0])));
    appendAll(this.steps, own);
    producersOf(own, this.producers);
    const printer = new StepPrinter(plan, this.output);
    for (const step of own) printer.addStep(step);
    this.parts.set(partPath(plan, 'steps'), printer.chunks.toBuffer());
    this.parts.set(partPath(plan, 'clean'), this.including([plan], printer));
    return printer;
  }
}

/** The build file of a configuration that is no longer listed would still build, with the steps of an earlier day. */
function removeStale(files: Files, { binaryDir }: Project, all: readonly Bytes[]): void {
  for (const name of files.list(binaryDir)) {
    const config = configurationOfBuildFile(name);
    const path = `${binaryDir}/${name}`;
    if (config === undefined || all.includes(config) || !files.isFile(path)) continue;
    const start = startOf(files, path, BANNER.length);
    if (start !== BANNER && !start.startsWith('# CMAKE generated file')) continue;
    files.remove(path);
    files.remove(`${binaryDir}/${PARTS}/${config}`);
  }
}

export const multiConfigBackEnd: BackEnd = {
  write(plans, regeneration, output, host) {
    const { project } = plans[0];
    const { all, main, cross, defaults } = configurationsOf(project.root);
    const pathOf = (config?: Bytes): Bytes => `${project.binaryDir}/${project.traits.buildFile(config)}`;
    const contents = all.map((config) => {
      const own = plans.filter((plan) => plan.nativeConfig === config);
      return new Contents(own, regeneration, output);
    });
    const files = [
      ...all.map((config, at) => ({ path: pathOf(config), holds: contents[at], defaults: [config] })),
      { path: pathOf(), holds: contents[all.indexOf(main)], defaults },
    ].map((file) => ({ ...file, goals: file.holds.goals(file.defaults, cross) }));
    const paths = files.map(({ path }) => path);
    const texts = files.map(
      ({ holds, goals }) =>
        holds.including() + goals.text() + (regeneration ? regenerationSteps(regeneration, paths, output, goals) : ''),
    );
    for (const { parts } of contents) for (const [path, text] of parts) host.files.replaceIfDifferent(path, text);
    for (const [at, path] of paths.entries()) host.files.replace(path, texts[at]);
    removeStale(host.files, project, all);
    noteRegeneration(project, regeneration, paths, host);
  },
};
