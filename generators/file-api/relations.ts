// What a target's object says of other targets: which it links, compiles with and waits for.

import type { Backtrace } from '../../lib/diagnostics/backtrace';
import { ignoringUserErrors } from '../../lib/diagnostics/errors';
import type { Target } from '../../lib/model/target';
import { isBuilt } from '../../lib/model/target-kinds';
import type { LinkReference, Resolver } from '../../lib/resolve/resolver';
import type { BacktraceGraph } from './backtrace-graph';
import { ifAny, type Json } from './reply';
import { targetId } from './target-id';

/** Other targets, each with the first command that led to it. */
class Causes extends Map<Target, Backtrace | undefined> {
  constructor(private readonly owner: Target) {
    super();
  }

  add(found: Target | undefined, backtrace: Backtrace | undefined): this {
    return found && found !== this.owner && !this.has(found) ? this.set(found, backtrace) : this;
  }

  addDeclared(): this {
    const { dependencies, directory: own } = this.owner;
    for (const { value, backtrace, directory = own } of dependencies)
      this.add(directory.findTarget(value) ?? own.findTarget(value), backtrace);
    return this;
  }
}

/** Every built target that it links to, however indirectly, and the others that it waits for. */
function allDependencies(resolver: Resolver, target: Target): [Target, Backtrace | undefined][] {
  const causes = new Causes(target);
  for (const link of resolver.directLinks(target)) causes.add(link.target, link.backtrace);
  for (const [linked, backtrace] of causes)
    for (const link of resolver.interfaceLinks(linked)) causes.add(link.target, backtrace);
  causes.addDeclared();
  for (const other of resolver.buildDependencies(target)) causes.add(other, undefined);
  return [...causes].filter(([dependency]) => isBuilt(dependency));
}

function objectLibraries(target: Target): Causes {
  const causes = new Causes(target);
  for (const { value, backtrace } of target.properties.entries('SOURCES')) {
    for (const [, name] of value.matchAll(/(?<=^|;)\$<TARGET_OBJECTS:([^$>]+)>(?=;|$)/g))
      causes.add(target.directory.findTarget(name), backtrace);
  }
  return causes;
}

function orderDependencies(resolver: Resolver, target: Target): Causes {
  const causes = new Causes(target).addDeclared();
  if (!isBuilt(target)) return causes;
  const own = [...(target.command ? [target.command] : []), ...Object.values(target.buildEvents).flat()];
  const commands = [...resolver.customCommands(target), ...own.map((command) => resolver.command(command, target))];
  for (const { targets, declared } of commands) for (const tool of targets) causes.add(tool, declared.backtrace);
  for (const [library] of objectLibraries(target)) causes.add(library, undefined);
  return causes;
}

export function describeRelations(resolver: Resolver, target: Target, graph: BacktraceGraph): Json {
  const ids = (causes: Iterable<[Target, Backtrace | undefined]>): readonly Json[] | undefined =>
    ifAny([...causes].map(([other, backtrace]) => ({ id: targetId(other), backtrace: graph.add(backtrace) })));
  // What is wrong with a target that nothing uses is no error for the build.
  const links = (read: () => readonly LinkReference[], onlyTargets = false): readonly Json[] | undefined =>
    ifAny(
      (ignoringUserErrors(read) ?? [])
        .filter((link) => link.target || !onlyTargets)
        .map(({ target: linked, value, backtrace, injectedBy }) => ({
          ...(linked ? { id: targetId(linked) } : { fragment: value }),
          backtrace: graph.add(backtrace),
          fromDependency: injectedBy && { id: targetId(injectedBy) },
        })),
    );
  return {
    dependencies: isBuilt(target) ? ids(allDependencies(resolver, target)) : undefined,
    linkLibraries: links(() => resolver.directLinks(target)),
    interfaceLinkLibraries: links(() => resolver.interfaceLinks(target)),
    compileDependencies: links(() => resolver.directLinks(target, 'compile'), true),
    interfaceCompileDependencies: links(() => resolver.interfaceLinks(target, 'compile'), true),
    objectDependencies: ids(objectLibraries(target)),
    orderDependencies: ids(orderDependencies(resolver, target)),
  };
}
