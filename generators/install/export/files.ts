// The files that let other projects import this one's targets.

import { type Bytes, lower } from '../../../lib/base/bytes';
import { hash } from '../../../lib/base/hash';
import { UserError } from '../../../lib/diagnostics/errors';
import type { TextFile } from '../../../lib/model/additions';
import { type ExportFile, type InstallRule, installPlan } from '../../../lib/model/install';
import type { Resolver } from '../../../lib/resolve/resolver';
import { evaluateFor } from '../code';
import { builtExportText, installedExportTexts } from './cmake-code';
import type { Tree } from './expressions';
import { ExportNames } from './names';
import { builtPackageText, installedPackageTexts } from './package-info';
import type { Exporting } from './properties';

function startExport(resolver: Resolver, file: ExportFile, tree: Tree): Exporting {
  const plan = resolver.project.part(installPlan);
  if (file.set.name && !plan.namedSets.has(file.set)) {
    throw new UserError(`No install(TARGETS) puts a target in the export "${file.set.name}".`, file.backtrace);
  }
  const all =
    tree === 'build'
      ? [...plan.buildExports.values()]
      : plan.rules.flatMap((rule) => (rule.kind === 'export' ? rule.file : []));
  const peers = all.filter((peer) => !peer.metadata === !file.metadata);
  return { resolver, file, tree, names: new ExportNames(file, peers) };
}

export function buildExportText(resolver: Resolver, file: ExportFile): Bytes {
  const job = startExport(resolver, file, 'build');
  return file.metadata ? builtPackageText(job) : builtExportText(job);
}

/** The name of the file that is installed beside the main one for a configuration. */
export function configurationFile({ path, metadata }: ExportFile, configuration: Bytes): Bytes {
  return path.replace(/\.\w+$/, (extension) => `${metadata ? '@' : '-'}${configuration}${extension}`);
}

/** What an install(EXPORT) keeps in the build folder: the main file, and then any for the configuration. */
export function stagedExport(resolver: Resolver, rule: InstallRule<'export'>): readonly TextFile[] {
  const { file } = rule;
  const destination = evaluateFor(resolver, rule, rule.destination);
  const texts = file.metadata ? installedPackageTexts : installedExportTexts;
  const [main, configuration] = texts(startExport(resolver, file, 'install'), destination);

  const folder = `${rule.directory.binaryDir}/CMakeFiles/Export/${hash('MD5', destination)}`;
  const name = configurationFile(file, lower(resolver.config) || 'noconfig');
  return [
    { path: `${folder}/${file.path}`, content: main },
    ...(configuration ? [{ path: `${folder}/${name}`, content: configuration }] : []),
  ];
}
