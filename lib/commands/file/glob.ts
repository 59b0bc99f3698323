// file(GLOB) and file(GLOB_RECURSE). An option applies to the patterns that follow it.

import type { Bytes } from '../../base/bytes';
import { normalize, relative } from '../../base/paths';
import { FatalError, UserError } from '../../diagnostics/errors';
import { glob } from '../../host/glob';
import { form } from '../../language/declarations';
import { expandPath } from '../../language/values/file-names';
import { unique } from '../../language/values/lists';
import { isOff, isOn } from '../../language/values/truth';
import type { Context } from '../../model/context';
import { type WatchedGlob, watchedGlobs } from '../../model/globs';
import { inSourceDir } from './shared';

interface Search {
  readonly recurse: boolean;
  listDirectories: boolean;
  followSymlinks: boolean;
  relativeTo: Bytes;
  watched: boolean;
}

/** A search that gave two results in one run would make every build reconfigure. */
function watch(cx: Context, search: WatchedGlob): void {
  const watched = cx.project.part(watchedGlobs);
  const key = search.args.join('\0');
  const earlier = watched.find(({ args }) => args.join('\0') === key);
  if (!earlier) watched.push(search);
  else if (earlier.result.join('\0') !== search.result.join('\0')) {
    throw new UserError(
      `"${search.args.at(-1)}" matched other files earlier in this run, so CONFIGURE_DEPENDS cannot watch it.`,
    );
  }
}

function find(cx: Context, pattern: Bytes, search: Search): Bytes[] {
  const onCycle = (path: Bytes): void =>
    cx.advise('author', `The link "${path}" leads back to itself, and is skipped.`);
  let found = glob(cx.host.known, pattern, { ...search, onCycle });
  if (search.relativeTo !== '') {
    const base = normalize(expandPath(search.relativeTo, cx.host));
    found = found.map((path) => (base.startsWith('/') ? relative(base, normalize(path)) : ''));
  }
  if (search.watched) {
    const args = [search.recurse ? 'GLOB_RECURSE' : 'GLOB', 'LIST_DIRECTORIES', String(search.listDirectories)];
    if (search.followSymlinks) args.push('FOLLOW_SYMLINKS');
    if (search.relativeTo !== '') args.push('RELATIVE', search.relativeTo);
    watch(cx, { args: [...args, pattern], result: unique(found).sort() });
  }
  return found;
}

function globFiles(args: readonly Bytes[], cx: Context): void {
  const recurse = args[0] === 'GLOB_RECURSE';
  const search: Search = { recurse, listDirectories: !recurse, followSymlinks: false, relativeTo: '', watched: false };
  const found: Bytes[][] = [];
  let at = 2;
  const expectMore = (what: string): void => {
    if (at >= args.length) throw new UserError(`Expected ${what} after ${args[at - 1]}.`);
  };
  while (at < args.length) {
    const word = args[at++];
    if (word === 'LIST_DIRECTORIES') {
      expectMore('true or false');
      const value = args[at++];
      if (!isOn(value) && !isOff(value)) throw new UserError(`LIST_DIRECTORIES needs true or false, not "${value}".`);
      search.listDirectories = isOn(value);
    } else if (word === 'FOLLOW_SYMLINKS') {
      if (recurse) expectMore('a pattern');
      search.followSymlinks = recurse;
    } else if (word === 'RELATIVE') {
      expectMore('a folder');
      search.relativeTo = args[at++];
      expectMore('a pattern');
    } else if (word === 'CONFIGURE_DEPENDS') {
      if (cx.session.role === 'script')
        throw new FatalError('CONFIGURE_DEPENDS needs a project, and this is a script.');
      if (found.length > 0) cx.advise('author', 'CONFIGURE_DEPENDS does not apply to the patterns before it.');
      expectMore('a pattern');
      search.watched = true;
    } else found.push(find(cx, inSourceDir(cx, word), search));
  }
  cx.set(args[1], unique(found.flat()).sort().join(';'));
}

const OPTIONS = {
  LIST_DIRECTORIES: 'value <bool>: Whether folders are listed too.',
  RELATIVE: 'value <folder>: Gives paths from there.',
  CONFIGURE_DEPENDS: 'flag: Configures again when the result changes.',
} as const;

const RECURSING = { ...OPTIONS, FOLLOW_SYMLINKS: 'flag: Goes into linked folders.' } as const;

export const GLOB_FORMS = [
  form('GLOB <out> [<glob>...]', 'Lists the paths that match.', OPTIONS, globFiles),
  form('GLOB_RECURSE <out> [<glob>...]', 'Lists the files that match, at any depth.', RECURSING, globFiles),
];
