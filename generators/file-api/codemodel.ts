// The codemodel object: directories, projects and targets, each pointing at the others by index.

import { type Bytes, compareBytes } from '../../lib/base/bytes';
import type { Directory } from '../../lib/model/directory';
import { OBJECT_VERSIONS } from '../../lib/model/file-api';
import { installPlan } from '../../lib/model/install';
import type { Target } from '../../lib/model/target';
import { isBuilt } from '../../lib/model/target-kinds';
import type { Resolver } from '../../lib/resolve/resolver';
import { directoryObject, directoryPaths } from './installers';
import { ifTrue, indexesWhere, type Json, type ReplyFolder } from './reply';
import { targetObject } from './target';
import { targetId } from './target-id';

const codemodelVersion = OBJECT_VERSIONS.codemodel;

const projectName = (directory: Directory): Bytes => directory.text('PROJECT_NAME');

/** The nearest directory, from this one up, that called project() with a name of its own. */
function projectRoot(directory: Directory): Directory {
  const { parent } = directory;
  return parent && projectName(parent) === projectName(directory) ? projectRoot(parent) : directory;
}

/** Those that install something, themselves or through a subdirectory. */
function installingDirectories({ project }: Resolver): Set<Directory> {
  const installing = new Set(project.part(installPlan).rules.map((rule) => rule.directory));
  for (const { parent } of installing) if (parent) installing.add(parent);
  return installing;
}

function configurationObject(resolver: Resolver, built: readonly Target[], reply: ReplyFolder): Json {
  const { config, project } = resolver;
  const { directories } = project;
  const byName = (a: Target, b: Target): number => compareBytes(a.name, b.name);
  const targets = built.toSorted(byName);
  const abstract = directories
    .flatMap((directory) => [...directory.targets, ...directory.ownImportedTargets])
    .filter((target) => !isBuilt(target))
    .sort(byName);
  const projects = directories.filter((directory) => projectRoot(directory) === directory);
  const projectIndex = (directory: Directory): number => projects.indexOf(projectRoot(directory));
  const installing = installingDirectories(resolver);
  const suffix = config && `-${config}`;

  const describeDirectory = (directory: Directory): Json => {
    const paths = directoryPaths(directory);
    const minimum = directory.get('CMAKE_MINIMUM_REQUIRED_VERSION');
    const stem = `directory-${paths.build.replaceAll('/', '.')}${suffix}`;
    return {
      ...paths,
      parentIndex: directory.parent && directories.indexOf(directory.parent),
      childIndexes: indexesWhere(directories, (each) => each.parent === directory),
      projectIndex: projectIndex(directory),
      targetIndexes: indexesWhere(targets, (target) => target.directory === directory),
      abstractTargetIndexes: indexesWhere(abstract, (target) => target.directory === directory),
      minimumCMakeVersion: minimum === undefined ? undefined : { string: minimum },
      hasInstallRule: ifTrue(installing.has(directory)),
      jsonFile: reply.write(stem, { codemodelVersion, ...directoryObject(resolver, directory, targets) }),
    };
  };
  const describeProject = (root: Directory): Json => ({
    name: projectName(root),
    parentIndex: root.parent && projectIndex(root.parent),
    childIndexes: indexesWhere(projects, ({ parent }) => parent !== undefined && projectRoot(parent) === root),
    directoryIndexes: indexesWhere(directories, (directory) => projectRoot(directory) === root),
    targetIndexes: indexesWhere(targets, (target) => projectRoot(target.directory) === root),
    abstractTargetIndexes: indexesWhere(abstract, (target) => projectRoot(target.directory) === root),
  });
  const describeTarget = (target: Target): Json => ({
    name: target.name,
    id: targetId(target),
    directoryIndex: directories.indexOf(target.directory),
    projectIndex: projectIndex(target.directory),
    jsonFile: reply.write(`target-${target.name}${suffix}`, { codemodelVersion, ...targetObject(resolver, target) }),
  });

  return {
    name: config,
    directories: directories.map(describeDirectory),
    projects: projects.map(describeProject),
    targets: targets.map(describeTarget),
    abstractTargets: abstract.map(describeTarget),
  };
}

export function codemodelObject(resolvers: readonly Resolver[], built: readonly Target[], reply: ReplyFolder): Json {
  const { sourceDir, binaryDir } = resolvers[0].project;
  return {
    paths: { source: sourceDir, build: binaryDir },
    configurations: resolvers.map((resolver) => configurationObject(resolver, built, reply)),
  };
}
