// The paths on which a link depends, from GNU ld's own list of every file that it tried to open.

import type { Bytes } from '../../base/bytes';
import { startOf } from '../../host/contents';
import type { Files } from '../../host/files';

/** Added to a link line. The list goes to standard output, where nothing else does. */
export const LIST_ATTEMPTS = '-Wl,--verbose';
/** Printed after the link. Without it, the list may have been cut short by a full disk. */
export const END_OF_LIST = 'end of list';

const ATTEMPT = /^(?:attempt to open (.+) (?:failed|succeeded)|opened script file (.+)|found \S+ at (.+))$/gm;

export function isFromGnuLinker(list: Bytes): boolean {
  return list.startsWith('GNU ld ');
}

/** Its members are files of their own, which the list does not name. */
function isThinArchive(files: Files, path: Bytes): boolean {
  return startOf(files, path, 7) === '!<thin>';
}

/** Undefined if they cannot be known. Relative names are in the probe's folder, which holds only its own files. */
export function linkInputsOf(files: Files, list: Bytes, sysroot: Bytes): Set<Bytes> | undefined {
  if (!list.endsWith(`\n${END_OF_LIST}\n`)) return undefined;
  const tried = new Set(Array.from(list.matchAll(ATTEMPT), (match) => match[1] ?? match[2] ?? match[3]));
  const inputs = new Set<Bytes>();
  for (const path of tried) {
    if (path.startsWith('/')) inputs.add(path);
    else if (path.includes('..')) return undefined;
    if (/^\/.*\.a$/.test(path) && files.isFile(path) && (!files.allows(path, 'read') || isThinArchive(files, path))) {
      return undefined;
    }
  }
  // These say where the libraries that a shared one needs are looked for.
  const settings = `${sysroot}/etc/ld.so.conf`;
  for (const path of [settings, `${settings}.d`]) inputs.add(path);
  for (const name of files.list(`${settings}.d`)) inputs.add(`${settings}.d/${name}`);
  return tried.size > 0 ? inputs : undefined;
}
