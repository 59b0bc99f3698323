// The files that have changed: since a git revision, or as the command line says.

import { type Bytes, trim } from '../../base/bytes';
import { absolute, dirname, isWithin } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { runProgram } from '../../host/process';
import { compileRegex } from '../../language/regex';
import { splitList } from '../../language/values/lists';
import type { Session } from '../session';
import { topFolderOf } from './graph';

/** Committed or not, and those that git does not track or ignore, unless they lie in a build folder. */
function changedSince(revision: Bytes, sourceDir: Bytes, { host }: Session): Bytes[] {
  const git = (cwd: Bytes, ...args: Bytes[]): Bytes => {
    const { status, failure, stdout, stderr } = runProgram(host, ['git', ...args], { cwd });
    if (status === 0) return stdout;
    throw new UserError(
      `Cannot tell what has changed since "${revision}" in ${sourceDir}. git says:\n ${failure ?? trim(stderr)}`,
    );
  };
  const top = git(sourceDir, 'rev-parse', '--show-toplevel').slice(0, -1);
  const tree = trim(git(top, 'rev-parse', '--verify', '--end-of-options', `${revision}^{tree}`));
  const paths = (...args: Bytes[]): Bytes[] =>
    git(top, ...args)
      .split('\0')
      .filter(Boolean)
      .map((name) => absolute(name, top));
  const realSource = host.files.realPath(sourceDir) ?? sourceDir;
  const isBuilt = (path: Bytes): boolean => !isWithin(realSource, topFolderOf(host.files, dirname(path)) ?? '/');
  return [
    ...paths('diff', '-z', '--name-only', '--no-renames', '--ignore-submodules=none', tree, '--'),
    ...paths('ls-files', '-z', '--others', '--exclude-standard').filter((path) => !isBuilt(path)),
  ];
}

export function changedFiles(session: Session, sourceDir: Bytes): Bytes[] {
  const { options, host, variable } = session;
  const ignored = splitList(variable('TSMAKE_AFFECTED_IGNORE')).map((pattern) => compileRegex(pattern));
  const changed = [
    ...options.all('--affected-by').flatMap((revision) => changedSince(revision, sourceDir, session)),
    ...options.all('--affected-by-file').map((path) => absolute(path, host.cwd)),
  ];
  return changed.filter((path) => !ignored.some((pattern) => pattern.test(path)));
}
