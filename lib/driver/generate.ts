// Takes a configured model the rest of the way: synthesize, plan, write.

import type { BackEnd, Regeneration } from '../../generators/common/back-end';
import { removeModulesOfLostTargets } from '../../generators/common/fortran-modules';
import { OutputFiles } from '../../generators/common/output-files';
import { writeCompileCommands } from '../../generators/compile-commands';
import { writeFileApiReplies } from '../../generators/file-api';
import { writeGeneratedFiles } from '../../generators/generated-files';
import { writeGraphviz } from '../../generators/graphviz';
import { writeInstallFiles } from '../../generators/install';
import { writeTestFiles } from '../../generators/test-files';
import { writeTestGraphs } from '../../generators/test-graph';
import type { Bytes } from '../base/bytes';
import { concatMap } from '../base/collections';
import { absolute, isWithin } from '../base/paths';
import { joinShellWords } from '../base/shell';
import { Stop } from '../diagnostics/errors';
import type { Reporter } from '../diagnostics/reporter';
import { createSymlink } from '../host/file-changes';
import { unique } from '../language/values/lists';
import { CACHE_FILE } from '../model/cache-file';
import { type Configurations, configurationsOf, requireConfiguration } from '../model/configurations';
import type { Context } from '../model/context';
import type { GeneratorName } from '../model/generators';
import { planProject } from '../plan';
import { foldersFile } from '../plan/compile/fortran';
import type { Plan } from '../plan/step';
import type { Planned } from '../record/replay';
import type { Resolver } from '../resolve/resolver';
import { synthesize } from '../synthesize';
import { createScriptContext } from './context';
import { recordGlobs } from './globs';
import type { Request } from './request';

export const BACK_ENDS: Readonly<Record<GeneratorName, () => BackEnd>> = {
  Ninja: () => (require('../../generators/ninja') as typeof import('../../generators/ninja')).ninjaBackEnd,
  'Ninja Multi-Config': () =>
    (require('../../generators/ninja/multi-config') as typeof import('../../generators/ninja/multi-config'))
      .multiConfigBackEnd,
  'Unix Makefiles': () => (require('../../generators/make') as typeof import('../../generators/make')).makeBackEnd,
};

function configureInputs({ project, runtime, files }: Context, plans: readonly Plan[]): Bytes[] {
  const declared = project.directories.flatMap(({ properties, sourceDir }) =>
    properties.list('CMAKE_CONFIGURE_DEPENDS').map((path) => absolute(path, sourceDir)),
  );
  const inputs = new Set([...runtime.listFiles, ...project.configureInputs, ...declared, ...project.configureOutputs]);
  // What the build itself makes cannot be waited for before the build.
  for (const step of concatMap(plans, ({ steps }) => steps))
    if (step.kind === 'custom') for (const path of [...step.outputs, ...step.byproducts]) inputs.delete(path);
  const lasting = [...inputs].filter((path) => !isWithin(path, project.installation.root) && files.exists(path));
  return [...lasting.sort(), `${project.binaryDir}/${CACHE_FILE}`];
}

function regenerationOf(cx: Context, plans: readonly Plan[], request: Request): Regeneration | undefined {
  const { sourceDir, binaryDir, installation, root } = cx.project;
  const command = [installation.cmakeCommand, '--regenerate-during-build', '-S', sourceDir, '-B', binaryDir];
  if (root.isOn('CMAKE_SUPPRESS_REGENERATION')) return undefined;
  return {
    command: joinShellWords(command),
    inputs: configureInputs(cx, plans),
    globs: recordGlobs(cx.project, cx.files),
    duringBuild: request.duringBuild ?? false,
  };
}

function graphvizOptions({ host, project, files }: Context): (name: Bytes) => Bytes | undefined {
  const options = createScriptContext(host, project.installation);
  const paths = [project.binaryDir, project.sourceDir].map((folder) => `${folder}/CMakeGraphVizOptions.cmake`);
  const path = paths.find((each) => files.isFile(each));
  if (path) options.include(path);
  return (name) => options.get(name);
}

function stopOnErrors(reporter: Reporter): void {
  if (reporter.errorCount > 0) throw new Stop();
}

/** A configured project, resolved and planned. Throws Stop if that reported errors. */
export class Generation {
  readonly configurations: Configurations;
  /** One for each configuration, with the main one first. */
  readonly plans: readonly Plan[];
  /** In the project's order. */
  private readonly resolvers: readonly Resolver[];
  private readonly crossPlans: readonly Plan[];
  private readonly backEnd: BackEnd;
  private readonly output: OutputFiles;

  /** `cx` is the top directory's context. */
  constructor(
    private readonly cx: Context,
    private readonly request: Request,
  ) {
    this.backEnd = BACK_ENDS[cx.project.generator]();
    this.configurations = configurationsOf(cx.project.root);
    const { all, main, cross } = this.configurations;
    cx.reporter.skipsRepeats = all.length > 1;
    this.resolvers = synthesize(cx.project, all, cx.host, cx.reporter);
    writeGeneratedFiles(this.resolvers);
    const plans = this.resolvers.map(planProject);
    this.plans = unique([plans[all.indexOf(main)], ...plans]);
    stopOnErrors(cx.reporter);
    const crossResolvers = this.resolvers.flatMap((native) =>
      cross.filter((config) => config !== native.config).map(native.across),
    );
    if (!crossResolvers.every((resolver) => resolver.checkTargets())) throw new Stop();
    this.crossPlans = crossResolvers.map(planProject);
    stopOnErrors(cx.reporter);
    // A caller of the API may run the steps without any build file.
    this.output = new OutputFiles(cx.files);
    for (const [at, { files, folders }] of plans.entries()) {
      const moduleFolders = foldersFile(this.resolvers[at]);
      for (const file of files) {
        if (file.path === moduleFolders) removeModulesOfLostTargets(file, cx.files);
        this.output.write(file.path, file.content);
      }
      for (const folder of folders) cx.files.makeDirectory(folder);
    }
    for (const { additions } of this.resolvers) {
      for (const [path, text] of additions.links)
        if (cx.files.readLink(path) !== text) createSymlink(cx.files, text, path);
    }
  }

  /** `what` says who named the configuration. */
  planned(config = this.configurations.main, what = ''): Planned {
    const { configurations, plans, resolvers } = this;
    const resolver = resolvers[configurations.all.indexOf(requireConfiguration(config, configurations.all, what))];
    return { resolver, plan: plans.find((plan) => plan.config === config) as Plan, plans };
  }

  /** The build file is written last, and only if all else went well. */
  write(): void {
    const { cx, request, resolvers, plans, output } = this;
    const { resolver, plan } = this.planned();
    writeInstallFiles(resolvers, output);
    writeTestFiles(resolvers, output);
    stopOnErrors(cx.reporter);
    writeCompileCommands(plans, output, resolver);
    writeFileApiReplies(resolvers, plan, [...cx.runtime.listFiles]);
    if (request.graphviz) writeGraphviz(resolver, request.graphviz, graphvizOptions(cx));
    const regeneration = regenerationOf(cx, plans, request);
    if (!request.inTryCompile)
      writeTestGraphs(
        plans.map(({ config }) => this.planned(config)),
        regeneration?.inputs,
        output,
      );
    this.backEnd.write([...plans, ...this.crossPlans], regeneration, output, cx.host);
  }
}
