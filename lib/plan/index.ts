// Lowers a resolved project to the steps that build it.

import type { Bytes } from '../base/bytes';
import { appendAll, concatMap } from '../base/collections';
import { absolute, dirname } from '../base/paths';
import { Stop, UserError } from '../diagnostics/errors';
import { splitList } from '../language/values/lists';
import type { TextFile } from '../model/additions';
import { MODULE_FILES } from '../model/cxx-modules';
import type { Traits } from '../model/generators';
import type { Project } from '../model/project';
import type { Properties } from '../model/properties';
import type { Target } from '../model/target';
import { compilesSources, isBuilt } from '../model/target-kinds';
import type { EvaluationSite, ResolvedCommand, Resolver } from '../resolve/resolver';
import { outdatedTool } from '../resolve/sources/build-tool';
import { autogenInfoFiles, planFormHeaders } from './autogen';
import { raw } from './command';
import { planModuleFolders } from './compile/fortran';
import { planCustomCommand } from './custom';
import { shellToolsFiles } from './custom/shell-tools';
import { logDebugProperties } from './debug-properties';
import { planGoals } from './goals';
import { hasLinkStep } from './link';
import { symbolSourceLists } from './link/system-flags';
import { BuildOrder, group } from './order';
import { Settings } from './settings';
import type { Plan, Step } from './step';
import { planTarget } from './target';
import { warnOfUnsupported } from './unsupported';

/** One step for each custom command, however many targets need it. */
function planCustomCommands(resolver: Resolver, targets: readonly Target[], order: BuildOrder): Step[] {
  const byOutput = new Map<Bytes, { command: ResolvedCommand; users: Target[] }>();
  for (const target of targets) {
    for (const command of resolver.customCommands(target)) {
      const known = byOutput.get(command.outputs[0]);
      if (known) known.users.push(target);
      else byOutput.set(command.outputs[0], { command, users: [target] });
    }
  }
  return [...byOutput.values()].map(({ command, users }) =>
    planCustomCommand(new Settings(resolver, users[0]), command, order.beforeCommand(command, users)),
  );
}

/**
 * A source may be marked GENERATED although no step admits to making it: a custom target writes it in passing.
 * A step that does nothing makes the build tool look at it again once that target has run.
 */
function planUndeclaredSources(
  resolver: Resolver,
  targets: readonly Target[],
  order: BuildOrder,
  steps: Step[],
): Step[] {
  let made: Set<Bytes> | undefined;
  const added: Step[] = [];
  // A file that moc and uic scan must be there before their step, for which its own target waits.
  const scanning = [...resolver.additions.autogen.values()].map(({ prerequisites }) => prerequisites);
  for (const target of [...scanning, ...targets]) {
    for (const { path, kind, generated } of resolver.sources(target)) {
      const isRead = kind === 'compiled' || kind === 'object' || target.generatorProvided;
      if (!generated || !isRead || resolver.project.promisedFiles.has(path)) continue;
      made ??= new Set([...concatMap(steps, (step) => step.outputs), ...concatMap(steps, (step) => step.byproducts)]);
      const prerequisites = order.beforeCompiling(target);
      if (made.has(path) || prerequisites.length === 0) continue;
      made.add(path);
      added.push({
        ...group(path, order.customTargetsBefore(target), prerequisites, target),
        kind: 'custom',
        commands: [{ line: [raw(':')], cwd: resolver.project.binaryDir }],
        phony: false,
        restat: true,
        onlyWaits: true,
        description: `Waiting for ${path}`,
      });
    }
  }
  return added;
}

function poolsOf({ properties, root }: Project): Map<Bytes, number> {
  const pools = new Map<Bytes, number>();
  for (const pool of splitList(properties.get('JOB_POOLS') ?? root.get('CMAKE_JOB_POOLS'))) {
    const [, name, size] = /^([^=]+)=(\d+)$/.exec(pool) ?? [];
    if (!name) throw new UserError(`The job pool "${pool}" in JOB_POOLS must have the form name=size.`);
    pools.set(name, Number(size));
  }
  return pools;
}

function extraCleanFiles(resolver: Resolver, targets: readonly Target[]): Plan['extraCleanFiles'] {
  const { directories, traits } = resolver.project;
  const files = (properties: Properties, name: Bytes, site: EvaluationSite): Plan['extraCleanFiles'] => {
    const { directory } = site;
    const value = properties.get(name);
    if (!value) return [];
    return splitList(resolver.evaluate(value, site)).map((file) => ({
      directory,
      path: absolute(file, directory.binaryDir),
    }));
  };
  return [
    ...directories.flatMap((directory) =>
      traits.cleanProperties.flatMap((name) =>
        files(directory.properties, name, { directory, backtrace: directory.backtrace }),
      ),
    ),
    ...concatMap(targets, (head) =>
      files(head.properties, 'ADDITIONAL_CLEAN_FILES', { directory: head.directory, backtrace: head.backtrace, head }),
    ),
  ];
}

/** For the import libraries and PDB files that a linker may write. */
function sideFileFolders(resolver: Resolver, targets: readonly Target[]): Bytes[] {
  return concatMap(targets, (target) => {
    if (!hasLinkStep(target.type)) return [];
    const files = [resolver.artifacts(target).possibleImportLibrary, resolver.linkerDebugFile(target)];
    return files.flatMap((file) => (file ? dirname(file) : []));
  });
}

function infoFilesOf(steps: readonly Step[]): TextFile[] {
  const files: TextFile[] = [];
  for (const { infoFile } of steps) if (infoFile) files.push(infoFile);
  return files;
}

function planCxxModules(resolver: Resolver, steps: readonly Step[], order: BuildOrder): Step[] {
  const scanned = new Set<Target>();
  for (const { dyndep, target } of steps) if (target && dyndep?.endsWith(MODULE_FILES.dyndep)) scanned.add(target);
  if (scanned.size === 0) return [];
  return (require('./compile/modules') as typeof import('./compile/modules')).planModules(
    resolver,
    [...scanned],
    order,
  );
}

function requireToolForFortran(resolver: Resolver, steps: readonly Step[]): void {
  if (!resolver.project.languages.includes('Fortran')) return;
  const target = steps.find(({ compilation }) => compilation?.language === 'Fortran')?.target;
  const outdated = target && outdatedTool(resolver, 'Fortran');
  if (outdated) throw new UserError(`Target "${target.name}" has Fortran sources, but ${outdated}.`, target.backtrace);
}

function planTargets(resolver: Resolver, targets: readonly Target[], traits: Traits, order: BuildOrder): Step[] {
  return concatMap(targets, (target) => {
    const settings = new Settings(resolver, target, traits);
    warnOfUnsupported(settings);
    if (compilesSources(target)) logDebugProperties(settings);
    return planTarget(settings, order);
  });
}

/** For a project that is one target and no more, and that no build tool will run. */
export function planLoneTarget(resolver: Resolver, target: Target): Step[] {
  if (!resolver.checkTargets()) throw new Stop();
  const traits: Traits = {
    ...resolver.project.traits,
    runsFrom: 'top',
    wantsInspection: false,
    scansCxxModules: false,
    linksOwnObjectsFirst: false,
    responseFileSwitches: () => [],
  };
  return planTargets(resolver, [target], traits, new BuildOrder(resolver));
}

/** Takes a resolver that `synthesize` gave. It changes no model and writes no file. */
export function planProject(resolver: Resolver): Plan {
  const { project } = resolver;
  const targets = concatMap(project.directories, (directory) => directory.targets.filter(isBuilt));
  const order = new BuildOrder(resolver);
  const steps = planTargets(resolver, targets, project.traits, order);
  requireToolForFortran(resolver, steps);
  appendAll(steps, planCxxModules(resolver, steps, order));
  appendAll(steps, planCustomCommands(resolver, targets, order));
  appendAll(steps, planUndeclaredSources(resolver, targets, order, steps));
  appendAll(steps, planFormHeaders(resolver));
  const { goals, steps: goalSteps } = planGoals(resolver, targets, order);
  appendAll(steps, order.steps);
  appendAll(steps, goalSteps);
  const fortran = planModuleFolders(resolver, targets);
  return {
    project,
    config: resolver.config,
    nativeConfig: (resolver.native ?? resolver).config,
    steps,
    files: [
      ...resolver.additions.files,
      ...autogenInfoFiles(resolver),
      ...symbolSourceLists(resolver, targets),
      ...infoFilesOf(steps),
      ...shellToolsFiles(project, steps),
      ...fortran.files,
    ],
    folders: [...sideFileFolders(resolver, targets), ...fortran.folders],
    goals,
    pools: poolsOf(project),
    extraCleanFiles: extraCleanFiles(resolver, targets),
  };
}
