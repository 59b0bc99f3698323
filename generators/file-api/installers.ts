// The codemodel's object for one directory, which lists what the directory installs.

import type { Bytes } from '../../lib/base/bytes';
import { absolute, relativeIfWithin } from '../../lib/base/paths';
import { splitList, unique } from '../../lib/language/values/lists';
import type { Directory } from '../../lib/model/directory';
import { type InstallRule, installPlan } from '../../lib/model/install';
import type { Target } from '../../lib/model/target';
import type { Resolver } from '../../lib/resolve/resolver';
import { stagedExport } from '../install/export/files';
import { objectsOf } from '../install/target-rules';
import { BacktraceGraph } from './backtrace-graph';
import { ifTrue, type Json } from './reply';
import { targetId } from './target-id';

/** The built files that an install(TARGETS) rule copies. */
export function installedFiles(resolver: Resolver, { target, artifact }: InstallRule<'target'>): Bytes[] {
  if (artifact === 'objects') return objectsOf(resolver, target);
  const { file, sonameFile, namelink, importLibrary } = resolver.artifacts(target);
  if (artifact === 'importLibrary') return importLibrary ? [importLibrary] : [];
  const main = unique([file, sonameFile ?? (target.type === 'EXECUTABLE' ? namelink : file)]);
  if (artifact === 'main') return main;
  return main.includes(namelink) ? [] : [namelink];
}

/** The members that depend on the kind of rule; undefined for one that installs nothing. */
function particulars(resolver: Resolver, rule: InstallRule, targets: readonly Target[]): Json | undefined {
  const { binaryDir, sourceDir } = resolver.project;
  // CMake gives an abstract target the index 0.
  const reference = (target: Target): Json => ({ id: targetId(target), index: Math.max(0, targets.indexOf(target)) });
  const inSource = (path: Bytes): Bytes => relativeIfWithin(sourceDir, absolute(path, rule.directory.sourceDir));
  const evaluated = (paths: readonly Bytes[]): Bytes[] => splitList(resolver.evaluate(paths.join(';'), rule));
  switch (rule.kind) {
    case 'target': {
      const { target, artifact } = rule;
      const paths = installedFiles(resolver, rule).map((path) => relativeIfWithin(binaryDir, path));
      if (paths.length === 0) return undefined;
      const isVersioned =
        target.type === 'SHARED_LIBRARY' && installedFiles(resolver, { ...rule, artifact: 'namelink' })[0];
      return {
        type: 'target',
        paths,
        targetId: targetId(target),
        targetIndex: targets.indexOf(target),
        targetIsImportLibrary: ifTrue(artifact === 'importLibrary'),
        targetInstallNamelink: isVersioned ? (artifact === 'namelink' ? 'only' : 'skip') : undefined,
      };
    }
    case 'files': {
      const to = rule.rename && resolver.evaluate(rule.rename, rule);
      const paths = evaluated(rule.files).map(inSource);
      return { type: 'file', paths: to ? paths.map((from) => ({ from, to })) : paths };
    }
    case 'directories': {
      const paths = evaluated(rule.directories).map((folder) =>
        folder.endsWith('/') ? { from: inSource(folder), to: '.' } : inSource(folder),
      );
      return { type: 'directory', paths };
    }
    case 'fileSet': {
      const fileSet = rule.target.fileSets.get(rule.name);
      if (!fileSet || fileSet.visibility === 'PRIVATE') return undefined;
      const { baseDirectories, files } = resolver.fileSet(rule.target, fileSet);
      return {
        type: 'fileSet',
        paths: files.map(inSource),
        fileSetName: fileSet.name,
        fileSetType: fileSet.type,
        fileSetDirectories: baseDirectories.map(inSource),
        fileSetTarget: reference(rule.target),
      };
    }
    case 'export': {
      const { set } = rule.file;
      const paths = [relativeIfWithin(binaryDir, stagedExport([resolver], rule).main.path)];
      const members = set.targets.map(({ target }) => target);
      return { type: 'export', paths, exportName: set.name, exportTargets: members.map(reference) };
    }
    case 'code':
      return { type: 'code', isForAllComponents: ifTrue(rule.allComponents) };
    case 'script':
      return { type: 'script', scriptFile: inSource(rule.text), isForAllComponents: ifTrue(rule.allComponents) };
    case 'modules':
      return { type: 'cxxModuleBmi', cxxModuleBmiTarget: reference(rule.target) };
    case 'importedTarget':
      return { type: 'importedRuntimeArtifacts' };
    case 'dependencies':
      return { type: 'runtimeDependencySet', runtimeDependencySetType: 'library' };
  }
}

/** `targets` are those of the codemodel, in its order. */
export function directoryObject(resolver: Resolver, directory: Directory, targets: readonly Target[]): Json {
  const { project } = resolver;
  const graph = new BacktraceGraph(project.sourceDir);
  const installers = project.part(installPlan).rules.flatMap((rule) => {
    const members = rule.directory === directory && particulars(resolver, rule, targets);
    if (!members) return [];
    return {
      ...members,
      component: rule.component,
      destination: resolver.evaluate(rule.destination, rule) || undefined,
      isExcludeFromAll: ifTrue(rule.excludeFromAll),
      isOptional: ifTrue(rule.optional),
      backtrace: graph.add(rule.backtrace),
    };
  });
  return { paths: directoryPaths(directory), installers, backtraceGraph: graph };
}

export function directoryPaths({ project, sourceDir, binaryDir }: Directory): { source: Bytes; build: Bytes } {
  return {
    source: relativeIfWithin(project.sourceDir, sourceDir),
    build: relativeIfWithin(project.binaryDir, binaryDir),
  };
}
