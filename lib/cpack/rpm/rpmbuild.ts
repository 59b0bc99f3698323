// Runs rpmbuild on one spec file.

import type { Bytes } from '../../base/bytes';
import { basename } from '../../base/paths';
import { isBarePath } from '../../base/shell';
import { UserError } from '../../diagnostics/errors';
import { rename, setTime } from '../../host/file-changes';
import { entriesOf } from '../entries';
import type { Job } from '../job';
import { fillTemplate, STAGE_VARIABLE, type Values } from './spec';

const FOLDERS = {
  _rpmdir: 'RPMS',
  _srcrpmdir: 'SRPMS',
  _sourcedir: 'SOURCES',
  _builddir: 'BUILD',
  _buildrootdir: 'BUILDROOT',
};

const REPRODUCIBLE = {
  use_source_date_epoch_as_buildtime: '1',
  clamp_mtime_to_source_date_epoch: '1',
  _buildhost: 'localhost',
};

export interface Build {
  readonly template: Bytes;
  readonly values: Values;
  /** The staged files of a binary package. With none, it is a source package. */
  readonly root?: Bytes;
  /** Empty for the name that rpmbuild chooses. */
  readonly fileName: Bytes;
}

export function rpmbuild(job: Job, { template, values, root, fileName }: Build): Bytes[] {
  const { files, top, fixedTime } = job;
  const macros: Record<string, Bytes> = { _topdir: top, ...(fixedTime !== undefined && REPRODUCIBLE) };
  // rpmbuild does not quote the path of its own scripts.
  for (const [macro, name] of Object.entries({ ...FOLDERS, ...(isBarePath(top) && { _tmppath: 'tmp' }) })) {
    macros[macro] = `${top}/${name}`;
    files.makeDirectory(macros[macro]);
  }
  // It only lowers times that are later.
  if (root && fixedTime !== undefined)
    for (const { kind, source } of entriesOf(job, root)) if (kind !== 'symlink') setTime(files, source, fixedTime);

  const spec = job.inside(top, `SPECS/${values.CPACK_RPM_PACKAGE_NAME}.spec`);
  files.write(spec, fillTemplate(job, template, values));
  const output = root ? macros._rpmdir : macros._srcrpmdir;
  job.drafts.push(output);
  job.run(
    [
      'rpmbuild',
      root ? '-bb' : '-bs',
      ...Object.entries(macros).flatMap(([name, value]) => ['--define', `${name} ${value.replaceAll('%', '%%')}`]),
      ...(root ? ['--target', values.CPACK_RPM_PACKAGE_ARCHITECTURE] : ['--nodeps']),
      // A template from CPack expects the files in the build root.
      ...(root && !template.includes(STAGE_VARIABLE) ? ['--buildroot', root] : []),
      spec,
    ],
    { env: { [STAGE_VARIABLE]: root ?? '' }, cwd: top },
  );
  const made = entriesOf(job, output).filter(({ kind }) => kind === 'file');
  if (made.length === 0) throw new UserError(`rpmbuild made no package from "${spec}".`);
  return made.map(({ source }) => {
    const file = job.draft((made.length === 1 && fileName) || basename(source));
    rename(files, source, file);
    return file;
  });
}
