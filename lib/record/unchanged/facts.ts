// What a configure learned from the disk, as questions that can be asked again.

import type { Bytes } from '../../base/bytes';
import { hash } from '../../base/hash';
import { firstBytes } from '../../host/contents';
import type { Access, Disk, FileStatus, FolderEntry } from '../../host/disk';
import { errorCode } from '../../host/system-errors';
import { isReplyIndex } from '../../model/file-api';

/** For each question, such as `stat size`, the answer for each path. */
export type Facts = Iterable<readonly [question: string, answers: Iterable<readonly [path: Bytes, answer: Bytes]>]>;

const TYPE_BITS = 0o170000;
/** A file that is changed twice within so many milliseconds may keep its time. */
const TICK = 20;
/** The same where times are whole seconds. */
export const COARSE_TICK = 2000;

export const failureOf = (error: unknown): Bytes => `!${errorCode(error)}`;

export function fieldOf(status: FileStatus | undefined, field: string): Bytes {
  return String(status && (field === 'type' ? status.mode & TYPE_BITS : status[field as keyof FileStatus]));
}

export function stampOf(status: FileStatus | undefined): Bytes {
  return status ? `${status.ino}:${status.size}:${status.mtimeMs}:${status.ctimeMs}` : '';
}

/** Empty unless any later change of the content must change it. The kernel's own files have no true size or time. */
export function trustedStamp(path: Bytes, status: FileStatus): Bytes {
  const isSettled = Date.now() - status.ctimeMs > (status.ctimeMs % 1000 === 0 ? COARSE_TICK : TICK);
  return isSettled && status.size > 0 && !path.startsWith('/sys/') ? stampOf(status) : '';
}

export function listingOf(entries: readonly FolderEntry[] | undefined): Bytes {
  const names = entries?.map((entry) => entry.name + (entry.isDirectory() ? '/' : entry.isSymbolicLink() ? '//' : ''));
  return names ? hash('SHA1', names.sort().join('\0')) : '';
}

/** The files of a File API reply are named after their content, all but the index. */
function replyOf(disk: Disk, folder: Bytes): Bytes {
  const parts = (disk.list(folder) ?? []).map(({ name }) =>
    isReplyIndex(name) ? hash('SHA1', disk.read(`${folder}/${name}`, 0)) : name,
  );
  return hash('SHA1', parts.sort().join('\0'));
}

/** A question's first word chooses one, which gets the other words. */
const ASKERS: Readonly<Record<string, (disk: Disk, path: Bytes, words: readonly string[]) => Bytes>> = {
  allows: (disk, path, [access]) => String(disk.allows(path, access as Access)),
  stat: (disk, path, [field]) => fieldOf(disk.stat(path, true), field),
  lstat: (disk, path, [field]) => fieldOf(disk.stat(path, false), field),
  stamp: (disk, path) => stampOf(disk.stat(path, true)),
  list: (disk, path) => listingOf(disk.list(path)),
  link: (disk, path) => disk.readLink(path) ?? '',
  real: (disk, path) => disk.realPath(path) ?? '',
  reply: replyOf,
  content(disk, path, [offset, length]) {
    // To open a pipe is to wait.
    if (!disk.stat(path, true)?.isFile()) return '';
    return hash('SHA1', firstBytes(disk.read(path, Number(offset)), Number(length)));
  },
};

export const WHOLE_CONTENT = 'content 0 Infinity';

/** Such an answer is a digest. After a space it may have the file's stamp, which saves reading. */
export const isAboutContent = (question: string): boolean => question.startsWith('content');

export function askerOf(disk: Disk, question: string): (path: Bytes) => Bytes {
  const [kind, ...words] = question.split(' ');
  return (path) => {
    try {
      return ASKERS[kind](disk, path, words);
    } catch (error) {
      return failureOf(error);
    }
  };
}

/** The paths for which an answer is another now. */
export function* changes(disk: Disk, facts: Facts): Generator<Bytes, undefined> {
  const stampNow = askerOf(disk, 'stamp');
  for (const [question, answers] of facts) {
    const ask = askerOf(disk, question);
    const isContent = isAboutContent(question);
    for (const [path, answer] of answers) {
      const [expected, stamp] = isContent ? answer.split(' ') : [answer];
      if (!(stamp && stamp === stampNow(path)) && ask(path) !== expected) yield path;
    }
  }
}

export const firstChange = (disk: Disk, facts: Facts): Bytes | undefined => changes(disk, facts).next().value;
