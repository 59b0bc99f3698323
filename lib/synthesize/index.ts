// Completes the model with the sources and targets that a project only asks for, and then freezes it.

import type { Bytes } from '../base/bytes';
import { concatMap } from '../base/collections';
import { Stop } from '../diagnostics/errors';
import { Reporter } from '../diagnostics/reporter';
import type { Host } from '../host/host';
import type { Project } from '../model/project';
import type { Target } from '../model/target';
import { compilesSources } from '../model/target-kinds';
import { createResolver } from '../resolve';
import type { Resolver } from '../resolve/resolver';
import { declareGeneratedFiles } from './generated-files';
import { addHeaderVerifiers } from './header-verification';
import { addStandardModules } from './import-std';
import { addPrecompiledHeaders } from './precompiled-headers';
import { addUnityFiles } from './unity';

const QT_PROPERTIES = ['AUTOMOC', 'AUTOUIC', 'AUTORCC'];
const QT_VARIABLES = ['CMAKE_GLOBAL_AUTOGEN_TARGET', 'CMAKE_GLOBAL_AUTORCC_TARGET'];

function addQtStepsIfAsked(resolvers: readonly Resolver[], reporter: Reporter): void {
  const { directories } = resolvers[0].project;
  const asks = (target: Target): boolean => QT_PROPERTIES.some((name) => target.properties.isOn(name));
  const users = concatMap(directories, ({ targets }) => targets.filter((each) => asks(each) && compilesSources(each)));
  if (users.length > 0 || directories.some((directory) => QT_VARIABLES.some((name) => directory.isOn(name))))
    (require('./qt') as typeof import('./qt')).addQtSteps(resolvers, users, reporter);
}

/** Each pass gets a resolver for every configuration, and sees what the earlier passes have added. */
const PASSES: readonly ((resolvers: readonly Resolver[], reporter: Reporter) => void)[] = [
  (resolvers) => resolvers.forEach(declareGeneratedFiles),
  addStandardModules,
  addHeaderVerifiers,
  addQtStepsIfAsked,
  addUnityFiles,
];

function freeze({ directories, properties }: Project): void {
  properties.freeze();
  for (const directory of directories) {
    const { customCommands, ownImportedTargets, sources, targets } = directory;
    for (const owner of [directory, ...targets, ...ownImportedTargets, ...sources.values()]) owner.properties.freeze();
    for (const list of [customCommands, ownImportedTargets, targets]) Object.freeze(list);
  }
}

/** Returns a resolver for each configuration. Throws Stop if it has reported faults of targets. */
export function synthesize(project: Project, configs: readonly Bytes[], host: Host, reporter: Reporter): Resolver[] {
  const resolve = (listener: Reporter): Resolver[] =>
    configs.map((config) => createResolver(project, host, listener, config));
  // A resolver remembers its answers, so it does not outlive a change. The last ones repeat any warning.
  for (const pass of PASSES) pass(resolve(new Reporter(() => {})), reporter);
  const resolvers = resolve(reporter);
  if (!resolvers.every((resolver) => resolver.checkTargets())) throw new Stop();
  // These change no answer of a resolver's.
  resolvers.forEach(addPrecompiledHeaders);
  if (project.root.isOn('APPLE')) resolvers.forEach((require('./bundles') as typeof import('./bundles')).addBundles);
  freeze(project);
  return resolvers;
}
