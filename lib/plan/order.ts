// What each part of the build waits for. Compiling waits for generated files and programs, but not for libraries.

import type { Bytes } from '../base/bytes';
import { appendAll } from '../base/collections';
import { unique } from '../language/values/lists';
import type { Target } from '../model/target';
import { hasBuildEvents, isBuilt } from '../model/target-kinds';
import type { ResolvedCommand, Resolver } from '../resolve/resolver';
import { hasLinkStep } from './link';
import type { Step } from './step';

export function group(output: Bytes, inputs: readonly Bytes[], orderOnly: readonly Bytes[], target?: Target): Step {
  return {
    kind: 'group',
    commands: [],
    outputs: [output],
    byproducts: [],
    inputs,
    orderOnly,
    phony: true,
    description: '',
    target,
    backtrace: target?.backtrace,
  };
}

const NONE: readonly Bytes[] = [];

/** A custom target or a build event may write any header, and a program may be a launcher or be embedded. */
function comesWhole(target: Target): boolean {
  return target.type === 'UTILITY' || target.type === 'EXECUTABLE' || hasBuildEvents(target);
}

/** Keeps a name that is no file apart from that of the other configurations. */
export function perConfiguration({ project, config }: Resolver, name: Bytes, separator = '-'): Bytes {
  return project.traits.multiConfig ? name + separator + config : name;
}

function finishedIn(resolver: Resolver, target: Target): Bytes {
  if (hasLinkStep(target.type)) return resolver.artifacts(target).file;
  return perConfiguration(resolver, `${target.directory.binaryDir}/CMakeFiles/${target.name}`);
}

export class BuildOrder {
  /** Groups that stand for all that a target's sources may include. */
  readonly steps: Step[] = [];
  private readonly prerequisites = new Map<Target, readonly Bytes[]>();
  private readonly closures = new Map<Target, Set<Target>>();

  /** Whether anything in the build can hold up a compile. */
  private readonly generates: boolean;

  constructor(private readonly resolver: Resolver) {
    const mayWait = (target: Target): boolean =>
      target.dependencies.length > 0 || (isBuilt(target) && resolver.buildDependencies(target).some(comesWhole));
    this.generates =
      resolver.native !== undefined ||
      resolver.additions.bundledFiles.size > 0 ||
      resolver.project.directories.some(
        ({ customCommands, targets }) => customCommands.length > 0 || targets.some(mayWait),
      );
  }

  /** The output that is up to date once the whole target is. */
  finished(target: Target): Bytes {
    return finishedIn(this.resolver, target);
  }

  /** In a cross configuration: the same for targets of the build file's own. */
  toolsFinished(tools: Iterable<Target>): Bytes[] {
    const { native } = this.resolver;
    return native ? [...tools].filter(isBuilt).map((tool) => finishedIn(native, tool)) : [];
  }

  /** What the target's last step waits for. */
  beforeFinishing(target: Target): Bytes[] {
    const { resolver } = this;
    const own = resolver.buildDependencies(target).map((dependency) => this.finished(dependency));
    return resolver.native ? [...own, ...this.toolsFinished(resolver.tools(target))] : own;
  }

  /** What must exist before the target compiles anything: one group, or nothing when no file is generated. */
  beforeCompiling(target: Target): readonly Bytes[] {
    if (!this.generates) return NONE;
    const { prerequisites } = this;
    // Chains of targets can be too deep for recursion.
    const stack = [target];
    while (stack.length > 0) {
      const { length } = stack;
      const top = stack[length - 1];
      if (!prerequisites.has(top)) {
        const dependencies = this.resolver.buildDependencies(top);
        for (const each of dependencies) if (!prerequisites.has(each)) stack.push(each);
        if (stack.length > length) continue;
        prerequisites.set(top, this.gatherPrerequisites(top, dependencies));
      }
      stack.pop();
    }
    return prerequisites.get(target) ?? NONE;
  }

  /** A command that several targets share can only wait for what all of them wait for. */
  beforeCommand(command: ResolvedCommand, users: readonly Target[]): Bytes[] {
    let implied: readonly Target[] = [];
    if (!command.declared.dependsExplicitOnly) {
      implied =
        users.length === 1
          ? this.resolver.buildDependencies(users[0])
          : [...this.closure(users[0])].filter((each) => users.every((user) => this.closure(user).has(each)));
    }
    const named = command.targets.filter((target) => isBuilt(target) && !users.includes(target));
    const own = unique([...named, ...implied]).map((target) => this.finished(target));
    return [...own, ...this.toolsFinished(command.tools)];
  }

  /** The custom targets that run before this one, however indirectly. */
  customTargetsBefore(target: Target): Bytes[] {
    return [...this.closure(target)].filter(({ type }) => type === 'UTILITY').map((each) => this.finished(each));
  }

  private gatherPrerequisites(target: Target, dependencies: readonly Target[]): readonly Bytes[] {
    const all = this.toolsFinished(this.resolver.tools(target));
    const named = this.resolver.project.traits.ordersWholeTargets ? target.dependencies : [];
    const declared = new Set(named.map(({ value, directory = target.directory }) => directory.findTarget(value)));
    for (const dependency of dependencies) {
      if (comesWhole(dependency) || declared.has(dependency)) all.push(this.finished(dependency));
      else appendAll(all, this.prerequisites.get(dependency) ?? NONE);
    }
    for (const command of this.resolver.customCommands(target)) all.push(command.outputs[0]);
    for (const { copy } of this.resolver.additions.bundledFiles.get(target) ?? []) all.push(copy);
    if (all.length === 0) return NONE;
    const needed = unique(all);
    if (needed.length === 1) return needed;
    const output = `${this.resolver.objectDirectory(target)}/prerequisites`;
    this.steps.push(group(output, [], needed, target));
    return [output];
  }

  private closure(target: Target): Set<Target> {
    let closure = this.closures.get(target);
    if (!closure) {
      closure = new Set(this.resolver.buildDependencies(target));
      for (const member of closure) for (const next of this.resolver.buildDependencies(member)) closure.add(next);
      this.closures.set(target, closure);
    }
    return closure;
  }
}
