// The RPM that holds the debug information of another, and the sources that it points to.

import type { Bytes } from '../../base/bytes';
import { absolute, dirname, isWithin } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import type { EntryToPack } from '../../host/archive/entry';
import { PLAIN_FILE_MODE } from '../../host/permissions';
import { asFileName, type Part } from '../components';
import { splitDebugInfo } from '../debug-info';
import { entriesOf } from '../entries';
import type { Job } from '../job';
import { fileLine, pathOf } from './files';
import { rpmbuild } from './rpmbuild';
import { identityValues, TEMPLATE, variableFor } from './spec';

const SYSTEM_FOLDERS = ['/usr', '/usr/src', '/usr/src/debug'];

/** Moves it from the part's files to `root`. */
export function collectDebugInfo(job: Job, part: Part, entries: readonly EntryToPack[], root: Bytes): void {
  const { files, host } = job;
  const folders = job.list('BUILD_SOURCE_DIRS').map((folder) => absolute(folder, host.cwd));
  if (folders.length === 0) throw new UserError('A debuginfo package needs CPACK_BUILD_SOURCE_DIRS.');
  const usual = `/usr/src/debug/${job.text('PACKAGE_FILE_NAME')}${part.name && `-${asFileName(part.name)}`}`;
  const prefix = job.text(variableFor(job, part, 'BUILD_SOURCE_DIRS_PREFIX')) || usual;
  const debugedit = host.which('/usr/lib/rpm/debugedit') ?? 'debugedit';
  const list = `${job.top}/sources.list`;
  splitDebugInfo(job, entries, root, (file) => {
    for (const [index, folder] of folders.entries()) {
      const place = `${prefix}/src_${index}`;
      files.write(list, '');
      job.run([debugedit, '--base-dir', folder, '--dest-dir', place, '--list-file', list, file]);
      for (const name of new Set(files.read(list).split('\0'))) {
        const source = absolute(name, folder);
        if (!isWithin(source, folder) || !files.isFile(source)) continue;
        const copy = job.inside(root, place + source.slice(folder.length));
        files.makeDirectory(dirname(copy));
        files.replace(copy, files.parts(source), PLAIN_FILE_MODE);
      }
    }
  });
}

export function packDebugInfo(job: Job, part: Part, root: Bytes): Bytes[] {
  const values = identityValues(job, part);
  const name = values.CPACK_RPM_PACKAGE_NAME;
  const entries = entriesOf(job, root, '/');
  if (entries.length === 0) {
    job.say(`- ${name} has no debug information, and gets no debuginfo package`);
    return [];
  }
  const usual =
    job.get('RPM_DEBUGINFO_EXCLUDE_DIRS') === undefined ? SYSTEM_FOLDERS : job.list('RPM_DEBUGINFO_EXCLUDE_DIRS');
  const leftOut = ['/usr/lib', ...usual, ...job.list('RPM_DEBUGINFO_EXCLUDE_DIRS_ADDITION')];
  const given = job
    .text(variableFor(job, part, 'DEBUGINFO_FILE_NAME'))
    .replaceAll('@cpack_component@', () => part.name);
  return rpmbuild(job, {
    template: TEMPLATE,
    root,
    fileName: given === '' || given === 'RPM-DEFAULT' ? '' : given.replace(/(?:\.rpm)?$/, '.rpm'),
    values: {
      ...values,
      CPACK_RPM_PACKAGE_NAME: `${name}-debuginfo`,
      CPACK_RPM_PACKAGE_SUMMARY: `Debug information for package ${name}`,
      CPACK_RPM_PACKAGE_DESCRIPTION: `What a debugger needs to know of ${name}, with its sources.`,
      CPACK_RPM_PACKAGE_GROUP: 'Development/Debug',
      TMP_RPM_AUTOREQPROV: 'AutoReqProv: no',
      CPACK_RPM_SPEC_MORE_DEFINE: '%define __spec_install_post %{nil}\n%define _build_id_links none',
      CPACK_RPM_INSTALL_FILES: entries
        .filter((entry) => !leftOut.includes(pathOf(entry)))
        .map(fileLine)
        .join('\n'),
    },
  });
}
