// Keeps two runs from configuring one build folder at once. It does without the native library behind file(LOCK),
// which is slow to load and has no build for some systems.

import { symlinkSync } from 'node:fs';
import { type Bytes, toPathLike } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import type { Reporter } from '../diagnostics/reporter';
import { removeFile } from './file-changes';
import type { Host } from './host';
import { sleep } from './output';
import { causeOf, errorCode } from './system-errors';

const POLL_MILLISECONDS = 50;

/** A process's id and start time, which together are never reused; undefined if it is not running. */
function identify(host: Host, pid: number): Bytes | undefined {
  const status = host.files.readIfReadable(`/proc/${pid}/stat`);
  const [state, ...fields] = status?.slice(status.lastIndexOf(')') + 2).split(' ') ?? [];
  return state === undefined || state === 'Z' ? undefined : `${pid}:${fields[18]}`;
}

/** The lock is a symbolic link that names its holder. One left by a run that was killed is taken over. */
export function withFolderLock<T>(host: Host, folder: Bytes, reporter: Reporter, run: () => T): T {
  // A project may run tsmake on its own build folder while it is being configured.
  if (host.env.get('TSMAKE_LOCKED_FOLDER') === folder) return run();
  const lock = `${folder}/.tsmake-lock`;
  const self = identify(host, process.pid) ?? String(process.pid);
  host.files.makeDirectory(folder);
  for (let waiting = false; ; ) {
    try {
      host.world.disk.change(lock, () => symlinkSync(self, toPathLike(lock)));
      break;
    } catch (error) {
      // A file system with no symbolic links cannot be locked.
      if (errorCode(error) === 'EPERM' || errorCode(error) === 'ENOTSUP') return run();
      if (errorCode(error) !== 'EEXIST') {
        throw new UserError(`Cannot write to the build folder "${folder}": ${causeOf(error)}. Choose another with -B.`);
      }
    }
    const holder = host.files.readLink(lock) ?? '';
    const pid = Number.parseInt(holder, 10);
    if (identify(host, pid) !== holder) {
      if ((host.files.readLink(lock) ?? '') === holder) removeFile(host.files, lock);
      continue;
    }
    if (!waiting) reporter.status(`Waiting for another tsmake (process ${pid}) to finish with this build folder`);
    waiting = true;
    sleep(POLL_MILLISECONDS);
  }
  host.env.set('TSMAKE_LOCKED_FOLDER', folder);
  try {
    return run();
  } finally {
    host.env.delete('TSMAKE_LOCKED_FOLDER');
    if (host.files.readLink(lock) === self) removeFile(host.files, lock);
  }
}
