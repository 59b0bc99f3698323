// The ways to get sources, and the stamp that keeps them from being got twice.

import type { Bytes } from '../../../base/bytes';
import { basename, dirname } from '../../../base/paths';
import { hasGenex } from '../../../genex/parse';
import { createResolver } from '../../../resolve';
import { type Details, expandWord, type Keyword, ORIGIN_KEYWORDS, splitCommands } from '../details';
import { cloneGit, updateGit } from './git';
import type { Job } from './job';
import { downloadUrl } from './url';

export interface Method {
  /** The option that selects it. */
  readonly keyword: Keyword;
  download(job: Job): void;
  /** Returns whether the sources may have changed. */
  update?(job: Job, mayFetch: boolean): boolean;
}

/** FetchContent has generator expressions only where CMake would use a sub-build. */
function evaluated({ cx }: Job, word: Bytes): Bytes {
  if (!hasGenex(word) || cx.policy('CMP0168')) return word;
  const site = { directory: cx.directory, backtrace: cx.backtrace() };
  return createResolver(cx.project, cx.host, cx.reporter).evaluate(word, site);
}

/** Runs the commands of a ..._COMMAND option. */
export function runOption(job: Job, keyword: Keyword, cwd: Bytes): void {
  const words = job.details.words(keyword).map((word) => evaluated(job, expandWord(job.details, word)));
  for (const command of splitCommands(words)) job.run(command, cwd);
}

type CommandsOf = (details: Details) => Bytes[][];

/** A version control system that needs no more than command lines. Checking out runs in the parent folder. */
function plainMethod(keyword: Keyword, checkOut: CommandsOf, update: CommandsOf): Method {
  return {
    keyword,
    download(job) {
      job.cx.files.remove(job.sourceDir);
      for (const command of checkOut(job.details)) job.run(command, dirname(job.sourceDir));
    },
    update(job, mayFetch) {
      if (mayFetch) for (const command of update(job.details)) job.run(command);
      return mayFetch;
    },
  };
}

function svnOptions(details: Details): Bytes[] {
  return [
    ...details.list('SVN_REVISION'),
    '--non-interactive',
    ...(details.isTrue('SVN_TRUST_CERT') ? ['--trust-server-cert'] : []),
    ...(details.has('SVN_USERNAME') ? ['--username', details.text('SVN_USERNAME')] : []),
    ...(details.has('SVN_PASSWORD') ? ['--password', details.text('SVN_PASSWORD')] : []),
  ];
}

const hgTag = (details: Details): Bytes => details.text('HG_TAG') || 'tip';
const cvs = (details: Details): Bytes[] => ['cvs', '-d', details.text('CVS_REPOSITORY'), '-q'];

/** The first whose option is given wins. */
const METHODS: readonly Method[] = [
  {
    keyword: 'DOWNLOAD_COMMAND',
    download: (job) => runOption(job, 'DOWNLOAD_COMMAND', job.details.text('DOWNLOAD_DIR')),
  },
  plainMethod(
    'CVS_REPOSITORY',
    (details) => [
      [
        ...cvs(details),
        'co',
        ...details.list('CVS_TAG'),
        '-d',
        basename(details.text('SOURCE_DIR')),
        details.text('CVS_MODULE'),
      ],
    ],
    (details) => [[...cvs(details), 'up', '-dP', ...details.list('CVS_TAG')]],
  ),
  plainMethod(
    'SVN_REPOSITORY',
    (details) => [
      ['svn', 'checkout', ...svnOptions(details), details.text('SVN_REPOSITORY'), details.text('SOURCE_DIR')],
    ],
    (details) => [['svn', 'update', ...svnOptions(details)]],
  ),
  { keyword: 'GIT_REPOSITORY', download: cloneGit, update: updateGit },
  plainMethod(
    'HG_REPOSITORY',
    (details) => [
      ['hg', 'clone', '--updaterev', hgTag(details), details.text('HG_REPOSITORY'), details.text('SOURCE_DIR')],
    ],
    (details) => [
      ['hg', 'pull'],
      ['hg', 'update', hgTag(details)],
    ],
  ),
  { keyword: 'URL', download: downloadUrl },
];

/** Undefined when the sources are to be in SOURCE_DIR already. */
export function methodOf(details: Details): Method | undefined {
  return METHODS.find(
    ({ keyword }) => (keyword === 'DOWNLOAD_COMMAND' ? details.words(keyword) : details.list(keyword)).length > 0,
  );
}

/** A file that says with which options a step last succeeded. */
export class Stamp {
  private readonly path: Bytes;
  private readonly content: Bytes;

  constructor(
    private readonly job: Job,
    step: string,
    keywords: readonly Keyword[],
  ) {
    this.path = `${job.details.text('STAMP_DIR')}/${job.name}-${step}-options.txt`;
    this.content = job.details.toArguments(keywords).join('\n');
  }

  get isCurrent(): boolean {
    return this.job.cx.files.tryRead(this.path) === this.content;
  }

  clear(): void {
    this.job.cx.files.remove(this.path);
  }

  /** A step that fails or is interrupted leaves no stamp. */
  record(step: () => void): void {
    this.clear();
    step();
    this.job.cx.files.replace(this.path, this.content);
  }
}

/** Downloads, unless that has been done with the same options and the result is still there. Returns whether it did. */
export function downloadOnce(job: Job, method: Method, force: boolean): boolean {
  const { files } = job.cx;
  const stamp = new Stamp(job, 'download', ORIGIN_KEYWORDS);
  const leavesNothing = method.keyword === 'DOWNLOAD_COMMAND' || job.details.isTrue('DOWNLOAD_NO_EXTRACT');
  const isThere = leavesNothing ? files.isDirectory(job.sourceDir) : files.list(job.sourceDir).length > 0;
  if (!force && isThere && stamp.isCurrent) return false;
  for (const folder of [job.sourceDir, job.details.text('DOWNLOAD_DIR')]) files.makeDirectory(folder);
  stamp.record(() => method.download(job));
  return true;
}
