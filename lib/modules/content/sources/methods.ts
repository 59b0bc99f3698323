// The ways to get sources.

import type { Bytes } from '../../../base/bytes';
import { hasCredentials } from '../../../base/credentials';
import { basename, dirname, under } from '../../../base/paths';
import { hasGenex } from '../../../genex/parse';
import { createResolver } from '../../../resolve';
import { type Details, expandWord, type Keyword, splitCommands } from '../details';
import { adoptGit, cloneGit, gitFields } from './git';
import { renewGitLogin } from './git-login';
import { updateGit } from './git-update';
import type { Job } from './job';
import { fetchUrl, urlFields } from './url';

export interface Method {
  /** The option that selects it. */
  readonly keyword: Keyword;
  /** The file in which CMake records the download, and the fields that it has for these options. */
  readonly info: Bytes;
  fields(details: Details): Readonly<Record<string, Bytes>>;
  /** Makes `draft`, which will become the sources. */
  fetch?(job: Job, draft: Bytes): void;
  fetchInPlace?(job: Job): void;
  /** Whether sources with no record, or one of another origin, show themselves to be the declared ones. */
  adopt?(job: Job): boolean;
  /** Hands a changed credential to a checkout that keeps its own. */
  renewLogin?(job: Job): void;
  /** Calls `job.forget` if the sources may have changed. */
  update?(job: Job, mayFetch: boolean): void;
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

/** A version control system that needs no more than command lines. Checking out runs in the draft's folder. */
function plainMethod(
  keyword: Keyword,
  info: Bytes,
  checkOut: (details: Details, name: Bytes) => Bytes[],
  update: (details: Details) => Bytes[][],
): Method {
  return {
    keyword,
    info,
    fields: (details) => ({ [keyword === 'HG_REPOSITORY' ? 'repository' : 'operand']: details.text(keyword) }),
    fetch: (job, draft) => job.run(checkOut(job.details, basename(draft)), dirname(draft)),
    update(job, mayFetch) {
      if (!mayFetch) return;
      job.forget('update');
      job.receipt.change(() => {
        for (const command of update(job.details)) job.run(command);
      });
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

/** A relative path starts beside the sources. */
function hgRepository(details: Details): Bytes {
  const repository = details.text('HG_REPOSITORY');
  return repository.includes(':') ? repository : under(dirname(details.text('SOURCE_DIR')), repository);
}

/** The first whose option is given wins. */
const METHODS: readonly Method[] = [
  {
    keyword: 'DOWNLOAD_COMMAND',
    info: 'custominfo.txt',
    fields: (details) => ({ command: details.words('DOWNLOAD_COMMAND').join(';') }),
    fetchInPlace: (job) => runOption(job, 'DOWNLOAD_COMMAND', job.details.text('DOWNLOAD_DIR')),
  },
  plainMethod(
    'CVS_REPOSITORY',
    'cvsinfo.txt',
    (details, name) => [...cvs(details), 'co', ...details.list('CVS_TAG'), '-d', name, details.text('CVS_MODULE')],
    (details) => [[...cvs(details), 'up', '-dP', ...details.list('CVS_TAG')]],
  ),
  plainMethod(
    'SVN_REPOSITORY',
    'svninfo.txt',
    (details, name) => ['svn', 'checkout', ...svnOptions(details), details.text('SVN_REPOSITORY'), name],
    (details) => [['svn', 'update', ...svnOptions(details)]],
  ),
  {
    keyword: 'GIT_REPOSITORY',
    info: 'gitclone-lastrun.txt',
    fields: gitFields,
    fetch: cloneGit,
    adopt: adoptGit,
    renewLogin: renewGitLogin,
    update: updateGit,
  },
  plainMethod(
    'HG_REPOSITORY',
    'hgclone-lastrun.txt',
    (details, name) => ['hg', 'clone', '--updaterev', hgTag(details), hgRepository(details), name],
    (details) => [
      // A clone does not keep the password.
      ['hg', 'pull', ...details.list('HG_REPOSITORY').filter(hasCredentials)],
      ['hg', 'update', hgTag(details)],
    ],
  ),
  { keyword: 'URL', info: 'urlinfo.txt', fields: urlFields, fetch: fetchUrl },
];

/** The sources are to be in SOURCE_DIR already. */
const NO_DOWNLOAD: Method = { keyword: 'SOURCE_DIR', info: 'source_dirinfo.txt', fields: () => ({}) };

export function methodOf(details: Details): Method {
  const isGiven = ({ keyword }: Method): boolean =>
    (keyword === 'DOWNLOAD_COMMAND' ? details.words(keyword) : details.list(keyword)).length > 0;
  return METHODS.find(isGiven) ?? NO_DOWNLOAD;
}
