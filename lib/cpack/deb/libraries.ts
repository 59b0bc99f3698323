// The shared libraries that a Debian package needs, and those that it offers.

import { type Bytes, trim } from '../../base/bytes';
import { absolute, dirname } from '../../base/paths';
import type { EntryToPack } from '../../host/archive/entry';
import { elfFilesOf } from '../debug-info';
import type { Job } from '../job';
import type { Fields } from './control';

/** The folders that ldconfig looks in. */
const SYSTEM_FOLDER = /^\.(?:\/usr)?\/lib(?:\/[\w]+-linux-\w+)?$/;

/** What dpkg-shlibdeps makes of the programs and libraries in `root`. `work` is a folder for its use. */
export function neededPackages(job: Job, root: Bytes, entries: Iterable<EntryToPack>, work: Bytes): Bytes {
  const { files } = job;
  const binaries = elfFilesOf(job, entries).filter(({ isDynamic }) => isDynamic);
  if (binaries.length === 0) return '';
  const folders = job.list('DEBIAN_PACKAGE_SHLIBDEPS_PRIVATE_DIRS').map((folder) => `-l${absolute(folder, root)}`);
  // It wants a control file, and finds the root for $ORIGIN by a folder of this name.
  files.write(`${work}/debian/control`, '');
  const mark = `${root}/DEBIAN`;
  const wasThere = files.exists(mark);
  files.makeDirectory(mark);
  const command = [
    'dpkg-shlibdeps',
    '--ignore-missing-info',
    '-O',
    ...folders,
    ...binaries.map(({ entry }) => entry.source),
  ];
  const answer = job.run(command, { cwd: work });
  if (!wasThere) files.remove(mark);
  return trim(/^shlibs:Depends=(.*)$/m.exec(answer)?.[1] ?? '');
}

/** The control files that announce the package's libraries, by name. */
export function libraryFiles(
  job: Job,
  entries: Iterable<EntryToPack>,
  { Package, Version }: Fields,
): Record<string, Bytes> {
  const relation = job.choice('DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY', { '=': '=', '>=': '>=' }) ?? '=';
  const libraries = elfFilesOf(job, entries).flatMap(({ entry, soname = '' }) => {
    const [, name, version] = /^(.+)\.so\.(.+)$/.exec(soname) ?? /^(.+)-(\d.*)\.so$/.exec(soname) ?? [];
    if (soname && !name) job.warn(`"${entry.name}" is left out of the shlibs file, since it has no SOVERSION.`);
    return name
      ? [{ line: `${name} ${version} ${Package} (${relation} ${Version})\n`, folder: dirname(entry.name) }]
      : [];
  });
  return {
    shlibs: [...new Set(libraries.map(({ line }) => line))].join(''),
    triggers: libraries.some(({ folder }) => SYSTEM_FOLDER.test(folder)) ? 'activate-noawait ldconfig\n' : '',
  };
}
