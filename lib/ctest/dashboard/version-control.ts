// How git, Mercurial and Subversion name a revision, update a working copy, and tell what came in.

import { type Bytes, trim } from '../../base/bytes';
import { under } from '../../base/paths';
import { splitList } from '../../language/values/lists';
import { isOn } from '../../language/values/truth';
import { folderOf } from '../session';
import type { Dashboard } from './dashboard';
import { nightlyStart } from './start';

export interface Commit {
  readonly revision: Bytes;
  readonly author: Bytes;
  readonly email: Bytes;
  readonly date: Bytes;
  readonly log: Bytes;
  /** Relative to the source folder. */
  readonly files: readonly Bytes[];
}

export interface WorkingCopy {
  readonly dashboard: Dashboard;
  /** The user's options for the update. */
  readonly options: readonly Bytes[];
  /** Runs the tool in the source folder, and gives its output. Throws if it fails. */
  run(...args: readonly Bytes[]): Bytes;
  runOther(command: readonly Bytes[]): Bytes;
}

export interface VersionControl {
  revision(copy: WorkingCopy): Bytes;
  update(copy: WorkingCopy): void;
  /** Oldest first. */
  commits(copy: WorkingCopy, from: Bytes, to: Bytes): Commit[];
  /** The files that differ from the revision. */
  modified(copy: WorkingCopy): Bytes[];
}

const linesOf = (text: Bytes): Bytes[] => text.split(/[\0\n]/).filter(Boolean);

/** \x01 opens each commit and \x02 ends each field. */
function commitsIn(text: Bytes): Commit[] {
  return text
    .split('\x01')
    .slice(1)
    .map((entry) => {
      const [revision, author, email, date, log, files = ''] = entry.split('\x02');
      return { revision, author, email, date, log, files: linesOf(files) };
    });
}

/** A dashboard tests what was committed. The rest goes where `git stash pop` finds it. */
function setChangesAside({ run, dashboard }: WorkingCopy): void {
  const stash = trim(run('-c', 'user.name=tsctest', '-c', 'user.email=', 'stash', 'create'));
  if (!stash) return;
  run('stash', 'store', '-m', 'Changes that a dashboard update set aside', stash);
  run('reset', '--hard');
  dashboard.printer.say('   Local changes were set aside. "git stash pop" brings them back.', 'stderr');
}

const git: VersionControl = {
  revision: ({ run }) => trim(run('rev-parse', '--verify', 'HEAD')),
  update(copy) {
    const { run, options, dashboard } = copy;
    const custom = splitList(dashboard.variable('CTEST_GIT_UPDATE_CUSTOM'));
    if (custom.length > 0) copy.runOther(custom);
    else {
      run('fetch', ...options);
      const file = trim(run('rev-parse', '--git-path', 'FETCH_HEAD'));
      const heads = dashboard.host.files.read(under(folderOf(dashboard, 'SOURCE'), file));
      // A branch that follows none stays where it is.
      const head = /^(\w+)\t\t/m.exec(heads)?.[1];
      if (head) setChangesAside(copy);
      // Unlike --hard, this refuses to overwrite a file that is not tracked.
      if (head) run('reset', '--keep', head);
    }
    if (isOn(dashboard.variable('CTEST_GIT_INIT_SUBMODULES'))) run('submodule', 'init');
    run('submodule', 'sync', '--recursive');
    run('submodule', 'update', '--recursive');
  },
  commits({ run }, from, to) {
    const format = '--format=%x01%H%x02%an%x02%ae%x02%ai%x02%B%x02';
    return commitsIn(
      run(
        'log',
        '--reverse',
        '-z',
        '--name-only',
        '--no-renames',
        '--relative',
        '--no-show-signature',
        format,
        `${from}..${to}`,
      ),
    );
  },
  modified: ({ run }) => linesOf(run('diff', '-z', '--name-only', '--relative', 'HEAD')),
};

const hg: VersionControl = {
  revision: ({ run }) => run('log', '-r', '.', '--template', '{node|short}'),
  update({ run, options }) {
    run('pull');
    run('update', ...options);
  },
  commits({ run }, from, to) {
    const template =
      "\x01{node|short}\x02{author|person}\x02{author|email}\x02{date|isodatesec}\x02{desc}\x02{join(files, '\\n')}";
    return commitsIn(run('log', '-r', `only(${to}, ${from})`, '--template', template));
  },
  modified: ({ run }) => linesOf(run('status', '-mard', '--no-status')),
};

const svn: VersionControl = {
  revision: ({ run }) => trim(run('info', '--show-item', 'revision')),
  update({ run, options, dashboard }) {
    const time = (): Bytes => new Date(nightlyStart(dashboard)).toISOString();
    run('update', '--non-interactive', ...options, ...(dashboard.tag.model === 'Nightly' ? [`-r{${time()}}`] : []));
  },
  commits({ run }, from, to) {
    const top = `${trim(run('info', '--show-item', 'relative-url')).replace(/^\^|\/$/g, '')}/`;
    const entries = run('log', '--non-interactive', '-v', `-r${from}:${to}`).split(/^-{72}\n/m);
    return entries.flatMap((entry) => {
      const [, revision, author, date, changes, log] =
        /^r(\d+) \| (.*) \| ([\d :+-]+\d).*\n.*\n((?:.+\n)*)\n((?:.*\n)*)/.exec(entry) ?? [];
      if (!revision || revision === from) return [];
      const paths = linesOf(changes).map((line) => line.replace(/^ +. | \(.*:\d+\)$/g, ''));
      const files = paths.filter((path) => path.startsWith(top)).map((path) => path.slice(top.length));
      return [{ revision, author, email: '', date, log, files }];
    });
  },
  modified: ({ run }) => linesOf(run('status', '-q')).map((line) => line.slice(8)),
};

export const VERSION_CONTROL = new Map(Object.entries({ git, hg, svn }));
