// The files that let other projects import this one's targets.

import { type Bytes, lower } from '../../../lib/base/bytes';
import { hash } from '../../../lib/base/hash';
import { UserError } from '../../../lib/diagnostics/errors';
import type { TextFile } from '../../../lib/model/additions';
import { type ExportFile, type InstallRule, installPlan } from '../../../lib/model/install';
import type { Resolver } from '../../../lib/resolve/resolver';
import { evaluateFor } from '../code';
import { installedModuleMetadata, installedModules } from '../cxx-modules';
import { builtExportText, installedExportTexts } from './cmake-code';
import type { Tree } from './expressions';
import { ExportNames } from './names';
import { builtPackageText, installedPackageTexts } from './package-info';
import type { Exporting } from './properties';

/** One job for each configuration. They gather the names that they mention together. */
function startExport(resolvers: readonly Resolver[], file: ExportFile, tree: Tree): Exporting[] {
  const plan = resolvers[0].project.part(installPlan);
  if (file.set.name && !plan.namedSets.has(file.set)) {
    throw new UserError(`No install(TARGETS) puts a target in the export "${file.set.name}".`, file.backtrace);
  }
  const all =
    tree === 'build'
      ? [...plan.buildExports.values()]
      : plan.rules.flatMap((rule) => (rule.kind === 'export' ? rule.file : []));
  const peers = all.filter((peer) => !peer.metadata === !file.metadata);
  const names = new ExportNames(file, peers);
  return resolvers.map((resolver) => ({ resolver, file, tree, names }));
}

export function buildExportText(resolvers: readonly Resolver[], file: ExportFile): Bytes {
  const jobs = startExport(resolvers, file, 'build');
  return file.metadata ? builtPackageText(jobs) : builtExportText(jobs);
}

/** The name of the file that is installed beside the main one for a configuration. */
export function configurationFile({ path, metadata }: ExportFile, configuration: Bytes): Bytes {
  return path.replace(/\.\w+$/, (extension) => `${metadata ? '@' : '-'}${configuration}${extension}`);
}

/** What an install(EXPORT) keeps in the build folder. */
export interface StagedExport {
  readonly main: TextFile;
  /** By configuration, for those that have files. */
  readonly parts: ReadonlyMap<Bytes, TextFile>;
  /** For each configuration, if C++ modules are described. */
  readonly modules: readonly ReturnType<typeof installedModules>[];
}

export function stagedExport(resolvers: readonly Resolver[], rule: InstallRule<'export'>): StagedExport {
  const { file } = rule;
  const destination = evaluateFor(resolvers[0], rule, rule.destination);
  const texts = file.metadata ? installedPackageTexts : installedExportTexts;
  const jobs = startExport(resolvers, file, 'install');
  const [main, details] = texts(jobs, destination);

  const folder = `${rule.directory.binaryDir}/CMakeFiles/Export/${hash('MD5', destination)}`;
  const parts = new Map<Bytes, TextFile>();
  for (const [at, { config }] of resolvers.entries()) {
    const path = `${folder}/${configurationFile(file, lower(config) || 'noconfig')}`;
    if (details[at]) parts.set(config, { path, content: details[at] });
  }
  const describe = file.metadata ? installedModuleMetadata : installedModules;
  const modules = file.modulesDirectory ? jobs.map((job) => describe(job, rule, folder)) : [];
  return { main: { path: `${folder}/${file.path}`, content: main }, parts, modules };
}
