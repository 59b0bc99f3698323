// Keeps the commands of install scripts from changing anything outside the staging folder.

import type { Bytes } from '../base/bytes';
import { absolute, basename, dirname, isWithin } from '../base/paths';
import { UserError } from '../diagnostics/errors';
import { type Guard, realLocation } from '../host/guarded-disk';
import type { Job } from './job';
import type { Installer } from './staging';

/** A manifest tells what is installed on this machine, and staging installs nothing. */
const MANIFEST = /^install_(?:local_)?manifest(?:_.*)?\.txt$/;

function guardOf(job: Job, buildFolders: readonly Bytes[]): Guard {
  const { files, host, top } = job;
  const real = (path: Bytes): Bytes => realLocation(files, absolute(path, host.cwd));
  const realTop = real(top);
  // Scripts make files of their own in the open places. The innermost place that holds a path decides.
  const open = [
    ...buildFolders,
    ...job.list('BUILD_SOURCE_DIRS'),
    host.env.get('TMPDIR') || '/tmp',
    '/tmp',
    '/dev',
    '/proc',
  ];
  const closed = ['/', job.text('INSTALL_PREFIX'), job.text('PACKAGING_INSTALL_PREFIX')].filter(Boolean);
  const places = [
    ...open.map((folder) => ({ folder: real(folder), isOpen: true })),
    ...closed.map((folder) => ({ folder: real(folder), isOpen: false })),
  ].sort((left, right) => right.folder.length - left.folder.length);

  // Files come folder by folder, and to resolve a path takes a system call for each of its parts.
  let last = { folder: '', identity: '', location: '' };
  function locate(path: Bytes, follows: boolean): Bytes {
    const folder = dirname(path);
    const status = files.stat(folder);
    if (!status || (follows && files.isSymlink(path))) return realLocation(files, path, follows);
    const identity = `${status.dev}:${status.ino}`;
    if (last.folder !== folder || last.identity !== identity)
      last = { folder, identity, location: realLocation(files, folder) };
    return absolute(basename(path), last.location);
  }

  return (path, follows) => {
    const location = locate(path, follows);
    if (isWithin(location, realTop)) return true;
    if (path.startsWith(`${top}/`))
      throw new UserError(
        `"${path}" leads out of the staging folder, to "${location}". Making a package changes nothing there.`,
      );
    if (MANIFEST.test(basename(location))) return false;
    if (places.find(({ folder }) => isWithin(location, folder))?.isOpen) return true;
    throw new UserError(
      `Making a package changes nothing outside the staging folder, such as "${path}". Put $ENV{DESTDIR} before that path.`,
    );
  };
}

export function confine(job: Job, installer: Installer, buildFolders: readonly Bytes[], install: () => void): void {
  const permits = guardOf(job, buildFolders);
  // A script may ignore that its `-E` command was refused, and the package would then lack a file.
  let refusal: unknown;
  installer.guarded((path, follows) => {
    try {
      return permits(path, follows);
    } catch (error) {
      refusal ??= error;
      throw error;
    }
  }, install);
  if (refusal) throw refusal;
}
