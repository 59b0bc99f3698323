// One external project, and how a step of it becomes a custom command and a target.

import type { Bytes } from '../../../base/bytes';
import { FatalError } from '../../../diagnostics/errors';
import { didYouMean } from '../../../diagnostics/suggest';
import { modifyVariable } from '../../../host/environment';
import { configurationNames } from '../../../model/configurations';
import type { Context } from '../../../model/context';
import type { Part } from '../../../model/project';
import { type Details, expandWord, fillPlaceholders, splitCommands } from '../details';
import { loggingScript } from './step-scripts';

export interface StepOptions {
  /** Command lines, with the word COMMAND between them. */
  readonly words: readonly Bytes[];
  readonly comment?: Bytes;
  /** The steps that come before it, and those that come after. */
  readonly dependees: readonly Bytes[];
  readonly dependers?: readonly Bytes[];
  readonly inputs?: readonly Bytes[];
  readonly byproducts?: readonly Bytes[];
  readonly environment?: readonly Bytes[];
  readonly workingDirectory?: Bytes;
  /** Whether it may run before the targets of DEPENDS are built. */
  readonly independent?: boolean;
  readonly always?: boolean;
  readonly excluded?: boolean;
  readonly logged?: boolean;
  readonly usesTerminal?: boolean;
  readonly usesJobServer?: boolean;
}

interface Step {
  readonly options: StepOptions;
  readonly dependees: Set<Bytes>;
}

export const SUB_MAKE = '$(MAKE)';

export class ExternalProject {
  private readonly steps = new Map<Bytes, Step>();
  /** The steps that have a target, or are to get one when they are added; true if it ignores DEPENDS. */
  private readonly stepTargets = new Map<Bytes, boolean>();
  /** Under CMP0114, step targets depend on each other, and the main target on them. */
  private readonly chainsTargets: boolean;
  private readonly completeStamp: Bytes;
  /** Each of several configurations runs the steps for itself, and has its stamps in this subfolder. */
  private readonly stampFolder: Bytes;

  constructor(
    cx: Context,
    readonly name: Bytes,
    readonly details: Details,
  ) {
    this.chainsTargets = cx.policy('CMP0114');
    this.stampFolder = cx.project.traits.multiConfig ? '/$<CONFIG>' : '';
    this.completeStamp = `${cx.binaryDir}/CMakeFiles${this.stampFolder}/${name}-complete`;
  }

  stampOf(step: Bytes): Bytes {
    return `${this.details.text('STAMP_DIR')}${this.stampFolder}/${this.name}-${step}`;
  }

  addMainTarget(cx: Context): void {
    const { name, details } = this;
    const stamps = [this.completeStamp, this.stampOf('done')];
    const touch = [cx.text('CMAKE_COMMAND'), '-E', 'touch', ...stamps];
    cx.files.makeDirectory(`${cx.binaryDir}/CMakeFiles`);
    cx.invoke(
      'add_custom_command',
      'OUTPUT',
      ...stamps,
      'COMMAND',
      ...touch,
      'COMMENT',
      `Completed '${name}'`,
      'VERBATIM',
    );
    cx.invoke(
      'add_custom_target',
      name,
      ...(details.isTrue('EXCLUDE_FROM_ALL') ? [] : ['ALL']),
      'DEPENDS',
      this.completeStamp,
    );
    this.label(cx, name);
    for (const target of details.list('DEPENDS')) cx.invoke('add_dependencies', name, target);
  }

  addStep(cx: Context, step: Bytes, options: StepOptions): void {
    const stamp = this.stampOf(step);
    this.steps.set(step, { options, dependees: new Set(options.dependees) });
    for (const dependee of options.dependees) this.checkIndependence(step, dependee);
    const commands = this.commandsOf(cx, step, options);
    const comment = options.comment ?? `${commands.length > 0 ? 'Performing' : 'No'} ${step} step for '${this.name}'`;
    for (const config of options.always ? configurationNames(cx) : []) {
      const path = stamp.replaceAll('$<CONFIG>', () => config);
      cx.files.remove(path);
      cx.invoke('set_property', 'SOURCE', path, 'PROPERTY', 'SYMBOLIC', '1');
    }
    const finish = [cx.text('CMAKE_COMMAND'), '-E', ...(options.always ? ['true'] : ['touch', stamp])];
    const fill = (text: Bytes): Bytes => fillPlaceholders(this.details, text);
    cx.invoke(
      'add_custom_command',
      ...['OUTPUT', stamp, 'BYPRODUCTS', ...(options.byproducts ?? []).map(fill)],
      ...[...commands, ...(options.always && commands.length > 0 ? [] : [finish])].flatMap((command) => [
        'COMMAND',
        ...command,
      ]),
      ...['DEPENDS', ...(options.inputs ?? []), ...options.dependees.map((dependee) => this.stampOf(dependee))],
      ...['WORKING_DIRECTORY', fill(options.workingDirectory || cx.binaryDir), 'COMMENT', fill(comment), 'VERBATIM'],
      ...(options.usesTerminal ? ['USES_TERMINAL'] : []),
      // A log's script hides $(MAKE) from the Makefile.
      ...(options.usesJobServer || options.words.some((word) => word.includes(SUB_MAKE))
        ? ['JOB_SERVER_AWARE', 'TRUE']
        : []),
    );
    for (const depender of options.dependers ?? []) {
      this.checkIndependence(depender, step);
      this.stepNamed(depender).dependees.add(step);
      this.addInputs(cx, this.stampOf(depender), [stamp]);
    }
    if (options.logged && commands.length > 0) this.addInputs(cx, stamp, [this.loggingScriptOf(step)]);
    if (!options.excluded) this.addInputs(cx, this.completeStamp, [stamp]);
    if (this.stepTargets.has(step)) this.createStepTarget(cx, step);
  }

  requestStepTarget(cx: Context, step: Bytes, ignoresDepends: boolean): void {
    if (ignoresDepends && this.chainsTargets) {
      throw new FatalError(
        'Under policy CMP0114, mark steps as INDEPENDENT in place of NO_DEPENDS or INDEPENDENT_STEP_TARGETS.',
      );
    }
    if (this.stepTargets.has(step)) return;
    this.stepTargets.set(step, ignoresDepends);
    if (this.steps.has(step)) this.createStepTarget(cx, step);
  }

  addStepDependencies(cx: Context, step: Bytes, dependencies: readonly Bytes[]): void {
    this.stepNamed(step);
    this.addInputs(cx, this.stampOf(step), dependencies);
    const owners = [this.name, ...(this.stepTargets.has(step) ? [`${this.name}-${step}`] : [])];
    for (const target of dependencies.filter((name) => cx.hasTarget(name))) {
      for (const owner of owners) cx.invoke('add_dependencies', owner, target);
    }
  }

  private stepNamed(name: Bytes): Step {
    const step = this.steps.get(name);
    if (step) return step;
    throw new FatalError(
      `The external project "${this.name}" has no step "${name}".${didYouMean(name, this.steps.keys())}`,
    );
  }

  private checkIndependence(later: Bytes, earlier: Bytes): void {
    const [second, first] = [later, earlier].map((name) => this.steps.get(name)?.options);
    if (this.chainsTargets && second?.independent && first && !first.independent) {
      throw new FatalError(`The step "${later}" is INDEPENDENT, but follows "${earlier}", which is not.`);
    }
  }

  private commandsOf(cx: Context, step: Bytes, { words, environment = [], logged }: StepOptions): Bytes[][] {
    const cmake = cx.text('CMAKE_COMMAND');
    // Trying the changes out refuses a malformed one now, and not in the middle of the build.
    for (const change of environment) modifyVariable(new Map(), change, new Map());
    const changes = environment.flatMap((change) => ['--modify', change]);
    const prefix = changes.length > 0 ? [cmake, '-E', 'env', ...changes, '--'] : [];
    const commands = splitCommands(words).map((command) =>
      [...prefix, ...command].map((word) => expandWord(this.details, word)),
    );
    if (!logged || commands.length === 0) return commands;
    const script = this.loggingScriptOf(step);
    const plain = commands.map((command) =>
      command.map((word) => word.replace(SUB_MAKE, () => cx.text('CMAKE_MAKE_PROGRAM'))),
    );
    const content = loggingScript(`${this.details.text('LOG_DIR')}/${this.name}-${step}`, this.details, plain);
    cx.invoke('file', 'GENERATE', 'OUTPUT', script, 'CONTENT', content);
    return [[cmake, '-P', script]];
  }

  private loggingScriptOf(step: Bytes): Bytes {
    return `${this.stampOf(step)}-logged.cmake`;
  }

  private addInputs(cx: Context, output: Bytes, inputs: readonly Bytes[]): void {
    cx.invoke('add_custom_command', 'APPEND', 'OUTPUT', output, 'DEPENDS', ...inputs);
  }

  private label(cx: Context, target: Bytes): void {
    cx.invoke(
      'set_target_properties',
      target,
      'PROPERTIES',
      'LABELS',
      this.name,
      'FOLDER',
      `ExternalProjectTargets/${this.name}`,
    );
  }

  private stepsBefore(step: Bytes, found = new Set<Bytes>()): Set<Bytes> {
    for (const dependee of this.steps.get(step)?.dependees ?? []) {
      if (!found.has(dependee)) this.stepsBefore(dependee, found.add(dependee));
    }
    return found;
  }

  private createStepTarget(cx: Context, step: Bytes): void {
    const { options } = this.stepNamed(step);
    const target = `${this.name}-${step}`;
    cx.invoke('add_custom_target', target, 'DEPENDS', this.stampOf(step));
    this.label(cx, target);
    const isIndependent = this.chainsTargets ? options.independent : this.stepTargets.get(step);
    if (!isIndependent) for (const each of this.details.list('DEPENDS')) cx.invoke('add_dependencies', target, each);
    if (!this.chainsTargets) return;
    if (!options.excluded) cx.invoke('add_dependencies', this.name, target);
    const earlier = this.stepsBefore(step);
    for (const other of [...this.stepTargets.keys()].filter((name) => this.steps.has(name))) {
      if (earlier.has(other)) cx.invoke('add_dependencies', target, `${this.name}-${other}`);
      else if (this.stepsBefore(other).has(step)) cx.invoke('add_dependencies', `${this.name}-${other}`, target);
    }
  }
}

export const externalProjects: Part<Map<Bytes, ExternalProject>> = () => new Map();
