// The RPM generator.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { setMode } from '../../host/file-changes';
import { asFileName, type Part } from '../components';
import { elfFilesOf } from '../debug-info';
import { entriesOf } from '../entries';
import type { Job, PackageGenerator } from '../job';
import { collectDebugInfo, packDebugInfo } from './debuginfo';
import { fileValues } from './files';
import { basePrefixOf, foldersAbove, prefixesOf, relink } from './relocation';
import { rpmbuild } from './rpmbuild';
import { packSources } from './source';
import { behaviourValues, identityValues, isMain, ownVariables, TEMPLATE, variableFor } from './spec';

const EXECUTE_BITS = 0o111;

function fileNameOf(job: Job, part: Part): Bytes {
  const given = job.text(...ownVariables(part, 'FILE_NAME'), 'RPM_FILE_NAME');
  if (given === 'RPM-DEFAULT') return '';
  const usual = job.text('PACKAGE_FILE_NAME') + (isMain(job, part) ? '' : `-${asFileName(part.name)}`);
  return (given || usual).replace(/(?:\.rpm)?$/, '.rpm');
}

/** `debugRoot` is where its debug information goes, if that is wanted. */
function packPart(job: Job, part: Part, debugRoot: Bytes | undefined): Bytes[] {
  const [root] = part.folders;
  const entries = entriesOf(job, root, '/');
  if (debugRoot) collectDebugInfo(job, part, entries, debugRoot);
  if (job.isTrue('RPM_INSTALL_WITH_EXEC')) {
    for (const { entry, soname, isDynamic } of elfFilesOf(job, entries))
      if (soname || isDynamic) setMode(job.files, entry.source, entry.mode | EXECUTE_BITS);
  }
  const prefixes = prefixesOf(job, part, entries);
  const fileName = fileNameOf(job, part);
  const values = {
    ...identityValues(job, part),
    ...behaviourValues(job, part, relink(job, entries, prefixes)),
    ...fileValues(job, part, entries, prefixes.length > 0 ? foldersAbove(basePrefixOf(job, part)) : []),
    TMP_RPM_PREFIXES: prefixes.map((prefix) => `Prefix: ${prefix}`).join('\n'),

    CPACK_RPM_FILE_NAME: fileName || '%%{NAME}-%%{VERSION}-%%{RELEASE}.%%{ARCH}.rpm',
    CPACK_RPM_PACKAGE_COMPONENT: part.name,
    CPACK_RPM_PACKAGE_COMPONENT_PART_NAME: part.name && `-${part.name}`,
    CPACK_RPM_PACKAGE_COMPONENT_PART_PATH: root.slice(job.stage.length),
  };
  const ownSpec = variableFor(job, part, 'USER_BINARY_SPECFILE');
  return rpmbuild(job, { template: job.text(ownSpec) ? job.readText(ownSpec) : TEMPLATE, values, root, fileName });
}

function packBinaries(job: Job, parts: readonly Part[]): Bytes[] {
  const main =
    parts.length === 1 && !job.text('RPM_MAIN_COMPONENT') ? parts[0] : parts.find((part) => isMain(job, part));
  const isSingle = job.isTrue('RPM_DEBUGINFO_SINGLE_PACKAGE');
  if (!main && (isSingle || job.text('RPM_MAIN_COMPONENT')))
    throw new UserError(`CPACK_RPM_MAIN_COMPONENT must be one of ${parts.map(({ name }) => name).join(', ')}.`);
  const asking = parts.filter((part) => job.isTrue(variableFor(job, part, 'DEBUGINFO_PACKAGE')));
  const debugged = isSingle && asking.length === 0 ? parts : asking;
  const holderOf = (part: Part): Part => (isSingle && main) || part;
  const rootOf = (holder: Part): Bytes => `${job.top}/.debug/${parts.indexOf(holder)}`;
  return [
    ...parts.flatMap((part) => packPart(job, part, debugged.includes(part) ? rootOf(holderOf(part)) : undefined)),
    ...[...new Set(debugged.map(holderOf))].flatMap((holder) => packDebugInfo(job, holder, rootOf(holder))),
  ];
}

export const rpm: PackageGenerator = {
  summary: 'An RPM, through rpmbuild',
  extension: '.rpm',
  componentSwitch: 'RPM_COMPONENT_INSTALL',
  isForSystem: true,
  needs: ['rpmbuild'],
  prepare(job) {
    job.verbose ||= job.isTrue('RPM_PACKAGE_DEBUG');
    for (const name of ['PACKAGE_NAME', 'PACKAGE_FILE_NAME']) job.set({ [name]: job.text(name).replaceAll(' ', '-') });
  },
  pack(job, parts) {
    if (job.isTrue('RPM_GENERATE_USER_BINARY_SPECFILE_TEMPLATE')) {
      const path = job.inside(job.top, `SPECS/${identityValues(job, parts[0]).CPACK_RPM_PACKAGE_NAME}.spec.in`);
      job.files.write(path, TEMPLATE);
      throw new UserError(
        `No package is made, as a template was asked for. Copy it for CPACK_RPM_USER_BINARY_SPECFILE:\n ${path}`,
      );
    }
    return job.isTrue('RPM_PACKAGE_SOURCES') ? packSources(job, parts[0]) : packBinaries(job, parts);
  },
};
