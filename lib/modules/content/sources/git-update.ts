// Brings a git checkout to the declared tag. Edits are carried over, and commits stay reachable.

import type { Bytes } from '../../../base/bytes';
import { Checkout } from './git';
import { fetchFromStore } from './git-store';
import type { Job } from './job';

export const UPDATE_STRATEGIES = ['CHECKOUT', 'REBASE', 'REBASE_CHECKOUT'];
/** What git has among its data during a rebase, a merge and their kin. */
const UNFINISHED = ['rebase-merge', 'rebase-apply', 'MERGE_HEAD', 'CHERRY_PICK_HEAD', 'REVERT_HEAD', 'BISECT_LOG'];
const STASH = ['-c', 'user.name=tsmake', '-c', 'user.email=tsmake', 'stash'];

function remoteBranch(checkout: Checkout): Bytes | undefined {
  const { tag, remote } = checkout;
  const [tagged, ...branches] = [`tags/${tag}`, `remotes/${tag}`, `remotes/${remote}/${tag}`].map(
    (name) => `refs/${name}`,
  );
  const existing = checkout.ask('for-each-ref', '--format=%(refname)', tagged, ...branches)?.split('\n') ?? [];
  return existing.includes(tagged) ? undefined : branches.find((name) => existing.includes(name));
}

function tagHead(checkout: Checkout, problem: string): void {
  const name = `before-update-${checkout.commitOf('HEAD')?.slice(0, 12)}`;
  checkout.run('update-ref', `refs/tags/${name}`, 'HEAD');
  checkout.job.cx.warn(`The local commits in "${checkout.folder}" ${problem}. They are kept under the tag ${name}.`);
}

/** git would in time delete commits that only a detached HEAD led to, here and in the submodules. */
function tagLooseCommits(top: Checkout): void {
  for (const checkout of [top, ...top.submodules()]) {
    if (checkout.ask('rev-list', '-1', 'HEAD', '--not', '--branches', '--remotes', '--tags'))
      tagHead(checkout, 'are on no branch');
  }
}

/** Local commits are carried over when the checkout is on a branch that follows the wanted one. */
function moveTo(checkout: Checkout, commit: Bytes, upstream: Bytes | undefined): boolean {
  const strategy = checkout.job.details.text('GIT_REMOTE_UPDATE_STRATEGY') || 'REBASE';
  const follows =
    upstream !== undefined && checkout.ask('rev-parse', '--symbolic-full-name', '@{upstream}') === upstream;
  if (follows && strategy !== 'CHECKOUT') {
    if (checkout.succeeds('rebase', upstream)) return true;
    checkout.succeeds('rebase', '--abort');
    if (strategy === 'REBASE') return false;
    tagHead(checkout, 'could not be rebased');
  }
  return checkout.succeeds('checkout', '--no-overwrite-ignore', commit, '--');
}

/**
 * If the move fails, or the edits do not fit afterwards, all is put back as it was. A reset runs only while the edits
 * are in the stash. Untracked files stay where they are, and git refuses to overwrite them.
 */
function keepingEdits(checkout: Checkout, head: Bytes, move: () => boolean): void {
  const branch = checkout.ask('symbolic-ref', '--quiet', '--short', 'HEAD');
  const stashBefore = checkout.commitOf('refs/stash');
  if (checkout.ask('status', '--porcelain', '--untracked-files=no'))
    checkout.run(...STASH, 'push', '--quiet', '--message', 'Edits that tsmake put away for an update');
  const hasEdits = checkout.commitOf('refs/stash') !== stashBefore;
  const pop = (...options: Bytes[]): boolean => checkout.succeeds(...STASH, 'pop', '--quiet', ...options);
  const reset = (commit: Bytes): boolean => checkout.succeeds('reset', '--hard', '--quiet', commit);
  if (move()) {
    if (!hasEdits || pop('--index') || (reset('HEAD') && pop())) return;
    reset('HEAD');
    checkout.run('checkout', '--quiet', branch ?? head, '--');
    reset(head);
  }
  if (hasEdits) checkout.run(...STASH, 'pop', '--quiet', '--index');
  checkout.job.fail(
    `the changes in "${checkout.folder}" conflict with "${checkout.tag}". Resolve that by hand, or move the folder away.`,
  );
}

function moveToTag(checkout: Checkout, mayFetch: boolean): void {
  const { tag, folder } = checkout;
  const job: Job = checkout.job;
  const head = checkout.commitOf('HEAD');
  if (head === undefined) job.fail(`"${folder}" is not a git checkout. Move it away, and it is cloned again.`);
  const known = checkout.commitOf(tag);
  const branch = remoteBranch(checkout);
  if (branch === undefined && known === head) return;
  if (mayFetch && !known?.startsWith(tag) && !fetchFromStore(job.cx.host, job.details, folder))
    checkout.run('fetch', '--tags', '--force', checkout.remote);
  const upstream = branch ?? remoteBranch(checkout);
  const wanted = checkout.commitOf(upstream ?? tag);
  if (wanted === undefined) job.fail(`git does not know "${tag}"${mayFetch ? '' : ', and updates are disconnected'}.`);
  if (wanted === head) return;
  const data = checkout.ask('rev-parse', '--absolute-git-dir');
  if (UNFINISHED.some((name) => job.cx.files.exists(`${data}/${name}`)))
    job.fail(`"${folder}" is in the middle of a rebase, a merge or the like. Finish that first.`);
  job.receipt.change((isUntouched) => {
    if (!isUntouched) tagLooseCommits(checkout);
    keepingEdits(checkout, head, () => moveTo(checkout, wanted, upstream));
    if (checkout.commitOf('HEAD') === head) return;
    job.forget('update');
    job.receipt.note({ lacksSubmodules: true });
  });
}

export function updateGit(job: Job, mayFetch: boolean): void {
  const { receipt } = job;
  const checkout = new Checkout(job);
  moveToTag(checkout, mayFetch);
  // Submodules that could not follow a move, offline or for edits in them, are tried again by each update.
  if (!receipt.facts?.lacksSubmodules) return;
  if (checkout.usesSubmodules) receipt.change(() => checkout.updateSubmodules());
  receipt.note({ lacksSubmodules: undefined });
}
