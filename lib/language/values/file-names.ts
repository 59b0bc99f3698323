// Users' text as a path: backslashes separate, and a leading ~ is the home folder. CMake reads most paths so, but not
// what it hands straight to the system, such as those of if(EXISTS), file(READ) and execute_process().

import type { Bytes } from '../../base/bytes';
import { absolute, normalize, tidySlashes } from '../../base/paths';
import type { Host } from '../../host/host';

const ROOT = /^(?:([/\\])\1?|[^/\\]:[/\\]?)/;

/** Changes nothing else. The name of an unknown user stays as it is. */
export function expandPath(text: Bytes, host: Host): Bytes {
  const path = text.includes('\\') ? text.replaceAll('\\', '/') : text;
  if (!path.startsWith('~')) return path;
  const [tilde] = path.split('/', 1);
  const home =
    tilde === '~'
      ? host.variable('HOME')
      : host.files
          .readIfReadable('/etc/passwd')
          ?.split('\n')
          .find((account) => account.startsWith(`${tilde.slice(1)}:`))
          ?.split(':')[5];
  return home === undefined ? path : home + path.slice(tilde.length);
}

/** Absolute and normalized. */
export function fullPath(text: Bytes, base: Bytes, host: Host): Bytes {
  return absolute(expandPath(text, host), base);
}

/** With tidy slashes and ~ expanded. The root of a drive keeps its slash. */
export function toUnixSlashes(path: Bytes, host: Host): Bytes {
  const tidy = tidySlashes(expandPath(path, host));
  return /^.:[\\/]+$/.test(path) ? `${tidy}/` : tidy;
}

export function directoryOf(path: Bytes, host: Host): Bytes {
  const tidy = toUnixSlashes(path, host);
  const slash = tidy.lastIndexOf('/');
  const keepsSlash = slash === 0 || (slash === 2 && tidy[1] === ':');
  return tidy.slice(0, keepsSlash ? slash + 1 : Math.max(slash, 0));
}

/** The root and the rest, with forward slashes. The name of an unknown user after ~ is dropped. */
function splitRoot(path: Bytes, host: Host): [root: Bytes, rest: Bytes] {
  const expanded = path.startsWith('~') ? expandPath(path, host).replace(/^~[^/]*\/*/, '') : path;
  const root = ROOT.exec(expanded)?.[0] ?? '';
  return [root.replaceAll('\\', '/'), expanded.slice(root.length).replaceAll('\\', '/')];
}

/** The path without `.` and `..`, placed in `base` if it is relative. */
export function collapsePath(path: Bytes, base: Bytes, host: Host): Bytes {
  const [ownRoot, ownRest] = splitRoot(path, host);
  const [root, folder] = ownRoot === '' ? splitRoot(base, host) : [ownRoot, ''];
  const rest = folder === '' ? ownRest : `${folder}/${ownRest}`;
  return root === '' ? normalize(rest) : root + normalize(`/${rest}`).slice(1);
}
