// File names as the older commands read them: backslashes separate, ~ is the home folder, and C: starts a path.

import type { Bytes } from '../../base/bytes';
import { normalize, tidySlashes } from '../../base/paths';
import type { Host } from '../../host/host';

const ROOT = /^(?:([/\\])\1?|[^/\\]:[/\\]?)/;

function expandHome(path: Bytes, host: Host): Bytes {
  if (!path.startsWith('~')) return path;
  const [tilde] = path.split('/', 1);
  const home =
    tilde === '~'
      ? host.env.get('HOME')
      : host.files
          .tryRead('/etc/passwd')
          ?.split('\n')
          .find((account) => account.startsWith(`${tilde.slice(1)}:`))
          ?.split(':')[5];
  return home === undefined ? path : home + path.slice(tilde.length);
}

/** With tidy slashes and ~ expanded. The root of a drive keeps its slash. */
export function toUnixSlashes(path: Bytes, host: Host): Bytes {
  const tidy = tidySlashes(expandHome(path.replaceAll('\\', '/'), host));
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
  const expanded = path.startsWith('~') ? expandHome(path.replaceAll('\\', '/'), host).replace(/^~[^/]*\/*/, '') : path;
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
