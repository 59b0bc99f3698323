// Sources from a git repository.

import { type Bytes, trim } from '../../../base/bytes';
import { dirname } from '../../../base/paths';
import { sleep } from '../../../host/output';
import { runProgram } from '../../../host/process';
import type { Details } from '../details';
import type { Job } from './job';

export const UPDATE_STRATEGIES = ['CHECKOUT', 'REBASE', 'REBASE_CHECKOUT'];
const DEFAULT_RETRIES = 2;

function tlsSettings(details: Details): Bytes[] {
  return [
    ...(details.text('TLS_VERIFY') ? [`http.sslVerify=${details.isTrue('TLS_VERIFY')}`] : []),
    ...(details.text('TLS_VERSION') ? [`http.sslVersion=tlsv${details.text('TLS_VERSION')}`] : []),
  ];
}

class Checkout {
  private readonly details: Details;
  private readonly program: Bytes;
  private readonly remote: Bytes;
  private readonly tag: Bytes;

  constructor(private readonly job: Job) {
    this.details = job.details;
    this.program = this.details.text('GIT_EXECUTABLE');
    this.remote = this.details.text('GIT_REMOTE_NAME') || 'origin';
    this.tag = this.details.text('GIT_TAG') || 'master';
    if (this.tag.startsWith('-')) job.fail(`the GIT_TAG "${this.tag}" is not the name of a branch, tag or commit.`);
  }

  clone(): void {
    const { job, details } = this;
    const settings = ['advice.detachedHead=false', ...details.list('GIT_CONFIG'), ...tlsSettings(details)];
    const command = [
      ...[this.program, 'clone', '--no-checkout', '--origin', this.remote],
      ...(details.isTrue('GIT_SHALLOW') ? ['--depth', '1', '--no-single-branch'] : []),
      ...(details.isTrue('GIT_PROGRESS') ? ['--progress'] : []),
      ...settings.flatMap((setting) => ['--config', setting]),
      ...['--', details.text('GIT_REPOSITORY'), job.sourceDir],
    ];
    job.cx.files.remove(job.sourceDir);
    let retries = Number(details.text('GIT_CLONE_RETRY_COUNT') || DEFAULT_RETRIES);
    while (!job.succeeds(command, dirname(job.sourceDir))) {
      if (!(retries-- > 0)) job.fail(`git could not clone "${details.text('GIT_REPOSITORY')}".`);
      sleep(Number(details.text('GIT_CLONE_RETRY_DELAY')) * 1000 || 0);
    }
    job.run(this.git('checkout', this.tag, '--'));
    this.updateSubmodules();
  }

  /** Returns whether the checkout changed. */
  update(mayFetch: boolean): boolean {
    const { job, tag } = this;
    const head = this.commitOf('HEAD');
    if (head === undefined) job.fail(`"${job.sourceDir}" is not a git checkout. Remove it, and it is cloned again.`);
    const known = this.commitOf(tag);
    const branch = this.remoteBranch();
    if (branch === undefined && known === head) return false;
    if (mayFetch && !known?.startsWith(tag)) job.run(this.git('fetch', '--tags', '--force', this.remote));
    const upstream = branch ?? this.remoteBranch();
    const wanted = this.commitOf(upstream ?? tag);
    if (wanted === undefined)
      job.fail(`git does not know "${tag}"${mayFetch ? '' : ', and updates are disconnected'}.`);
    if (wanted === head) return false;
    this.keepingEdits(head ?? '', () => this.moveTo(wanted ?? '', upstream));
    this.updateSubmodules();
    return this.commitOf('HEAD') !== head;
  }

  /** Naming the repository keeps git from finding the project's own, further up. */
  private git(...args: Bytes[]): Bytes[] {
    return [this.program, '--git-dir=.git', ...args];
  }

  private ask(...args: Bytes[]): Bytes | undefined {
    const { status, stdout } = runProgram(this.job.cx.host, this.git(...args), {
      cwd: this.job.sourceDir,
      readOnly: true,
    });
    return status === 0 ? trim(stdout) : undefined;
  }

  private commitOf(name: Bytes): Bytes | undefined {
    return this.ask('rev-parse', '--verify', '--quiet', `${name}^{commit}`);
  }

  private remoteBranch(): Bytes | undefined {
    const [tagged, ...branches] = [`tags/${this.tag}`, `remotes/${this.tag}`, `remotes/${this.remote}/${this.tag}`].map(
      (name) => `refs/${name}`,
    );
    const existing = this.ask('for-each-ref', '--format=%(refname)', tagged, ...branches)?.split('\n') ?? [];
    return existing.includes(tagged) ? undefined : branches.find((name) => existing.includes(name));
  }

  /** Local commits are carried over when the checkout is on a branch that follows the wanted one. */
  private moveTo(commit: Bytes, upstream: Bytes | undefined): boolean {
    const { job } = this;
    const strategy = this.details.text('GIT_REMOTE_UPDATE_STRATEGY') || 'REBASE';
    const follows = upstream !== undefined && this.ask('rev-parse', '--symbolic-full-name', '@{upstream}') === upstream;
    if (follows && strategy !== 'CHECKOUT') {
      if (job.succeeds(this.git('rebase', upstream))) return true;
      job.succeeds(this.git('rebase', '--abort'));
      if (strategy === 'REBASE') return false;
      const rescue = `before-update-${Date.now()}`;
      job.run(this.git('tag', rescue));
      job.cx.warn(
        `The local commits in "${job.sourceDir}" could not be rebased. They are kept under the tag ${rescue}.`,
      );
    }
    return job.succeeds(this.git('checkout', commit, '--'));
  }

  /** If the move fails, or the edits do not fit afterwards, all is put back as it was. */
  private keepingEdits(head: Bytes, move: () => boolean): void {
    const { job } = this;
    const stashBefore = this.commitOf('refs/stash');
    const stash = (...args: Bytes[]): Bytes[] =>
      this.git('-c', 'user.name=tsmake', '-c', 'user.email=tsmake', 'stash', ...args);
    if (this.ask('status', '--porcelain')) job.run(stash('push', '--quiet', '--include-untracked'));
    const hasEdits = this.commitOf('refs/stash') !== stashBefore;
    if (move() && (!hasEdits || job.succeeds(stash('pop', '--quiet')))) return;
    job.run(this.git('reset', '--hard', '--quiet', head));
    if (hasEdits) {
      // A failed pop may have restored the untracked files already, and the next would refuse to overwrite them.
      job.run(this.git('clean', '-d', '--force', '--quiet'));
      job.run(stash('pop', '--index', '--quiet'));
    }
    job.fail(
      `the changes in "${job.sourceDir}" conflict with "${this.tag}". Resolve that by hand, or remove the folder.`,
    );
  }

  private updateSubmodules(): void {
    const { job, details } = this;
    const chosen = details.list('GIT_SUBMODULES');
    if ((details.has('GIT_SUBMODULES') && chosen.length === 0) || !job.cx.files.exists(`${job.sourceDir}/.gitmodules`))
      return;
    const recursive = details.text('GIT_SUBMODULES_RECURSE') === '' || details.isTrue('GIT_SUBMODULES_RECURSE');
    const settings = tlsSettings(details).flatMap((setting) => ['-c', setting]);
    job.run([
      this.program,
      ...settings,
      'submodule',
      'update',
      '--init',
      ...(recursive ? ['--recursive'] : []),
      '--',
      ...chosen,
    ]);
  }
}

export function cloneGit(job: Job): void {
  new Checkout(job).clone();
}

export function updateGit(job: Job, mayFetch: boolean): boolean {
  return new Checkout(job).update(mayFetch);
}
