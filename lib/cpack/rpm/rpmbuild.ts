// Runs rpmbuild on one spec file.

import type { Bytes } from '../../base/bytes';
import { basename } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { withDraft } from '../../host/beside';
import { createSymlink, rename, setTime } from '../../host/file-changes';
import { entriesOf } from '../entries';
import type { Job } from '../job';
import { fillTemplate, STAGE_VARIABLE, type Values } from './spec';

const FOLDERS = {
  _rpmdir: 'RPMS',
  _srcrpmdir: 'SRPMS',
  _sourcedir: 'SOURCES',
  _builddir: 'BUILD',
  _buildrootdir: 'BUILDROOT',
  _tmppath: 'tmp',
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

/** `alias` is another path of the working folder. */
function buildThrough(alias: Bytes, job: Job, { template, values, root, fileName }: Build): Bytes[] {
  const { files, top, fixedTime } = job;
  const macros: Record<string, Bytes> = { _topdir: alias, ...(fixedTime !== undefined && REPRODUCIBLE) };
  for (const [macro, name] of Object.entries(FOLDERS)) {
    macros[macro] = `${alias}/${name}`;
    files.makeDirectory(macros[macro]);
  }
  // It only lowers times that are later.
  if (root && fixedTime !== undefined)
    for (const { kind, source } of entriesOf(job, root)) if (kind !== 'symlink') setTime(files, source, fixedTime);

  const spec = job.inside(top, `SPECS/${values.CPACK_RPM_PACKAGE_NAME}.spec`);
  files.write(spec, fillTemplate(job, template, { ...values, CPACK_RPM_DIRECTORY: alias }));
  const output = `${top}/${root ? FOLDERS._rpmdir : FOLDERS._srcrpmdir}`;
  job.drafts.push(output);
  job.run(
    [
      'rpmbuild',
      root ? '-bb' : '-bs',
      ...Object.entries(macros).flatMap(([name, value]) => ['--define', `${name} ${value}`]),
      ...(root ? ['--target', values.CPACK_RPM_PACKAGE_ARCHITECTURE] : ['--nodeps']),
      // A template from CPack expects the files in the build root.
      ...(root && !template.includes(STAGE_VARIABLE) ? ['--buildroot', alias + root.slice(top.length)] : []),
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

/** rpmbuild splits its own paths at spaces and expands macros in them, so it reaches such a folder through a link. */
export function rpmbuild(job: Job, build: Build): Bytes[] {
  if (/^[\w./+-]+$/.test(job.top)) return buildThrough(job.top, job, build);
  return withDraft(job.files, `${job.host.env.get('TMPDIR') || '/tmp'}/rpm`, (link) => {
    createSymlink(job.files, job.top, link);
    return buildThrough(link, job, build);
  });
}
