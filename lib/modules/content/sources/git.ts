// Sources from a git repository: cloning, and taking over a clone that is there.

import { type Bytes, trim } from '../../../base/bytes';
import { maskCredentials, withoutCredentials } from '../../../base/credentials';
import { dirname, under } from '../../../base/paths';
import { FetchStore } from '../../../host/net/store';
import { sleep } from '../../../host/output';
import { runProgram } from '../../../host/process';
import type { Details } from '../details';
import { bundleClone, cloneFromStore, cloneKey, remoteOf } from './git-store';
import type { Job } from './job';

const DEFAULT_RETRIES = 2;

function tlsSettings(details: Details): Bytes[] {
  return [
    ...(details.text('TLS_VERIFY') ? [`http.sslVerify=${details.isTrue('TLS_VERIFY')}`] : []),
    ...(details.text('TLS_VERSION') ? [`http.sslVersion=tlsv${details.text('TLS_VERSION')}`] : []),
  ];
}

const hasSubmodules = (details: Details): boolean =>
  !details.has('GIT_SUBMODULES') || details.list('GIT_SUBMODULES').length > 0;
const recurses = (details: Details): boolean =>
  details.text('GIT_SUBMODULES_RECURSE') === '' || details.isTrue('GIT_SUBMODULES_RECURSE');

export class Checkout {
  readonly program: Bytes;
  readonly remote: Bytes;
  readonly tag: Bytes;

  constructor(
    readonly job: Job,
    readonly folder: Bytes = job.sourceDir,
  ) {
    this.program = job.details.text('GIT_EXECUTABLE');
    this.remote = remoteOf(job.details);
    this.tag = job.details.text('GIT_TAG') || 'master';
    if (this.tag.startsWith('-')) job.fail(`the GIT_TAG "${this.tag}" is not the name of a branch, tag or commit.`);
  }

  run(...args: Bytes[]): void {
    this.job.run(this.git(args), this.folder);
  }

  succeeds(...args: Bytes[]): boolean {
    return this.job.succeeds(this.git(args), this.folder);
  }

  ask(...args: Bytes[]): Bytes | undefined {
    const { status, stdout } = runProgram(this.job.cx.host, this.git(args), { cwd: this.folder, readOnly: true });
    return status === 0 ? trim(stdout) : undefined;
  }

  commitOf(name: Bytes): Bytes | undefined {
    return this.ask('rev-parse', '--verify', '--quiet', `${name}^{commit}`);
  }

  /** The remote's address as git has it, if that is the declared one with whatever login. */
  declaredAddress(): Bytes | undefined {
    const address = this.ask('config', '--get', `remote.${this.remote}.url`) ?? '';
    const declared = this.job.details.text('GIT_REPOSITORY');
    return withoutCredentials(address) === withoutCredentials(declared) ? address : undefined;
  }

  /** The checkouts of its submodules, and of theirs. */
  submodules(): Checkout[] {
    const folders = this.usesSubmodules ? this.ask('submodule', 'foreach', '--quiet', '--recursive', 'pwd') : '';
    return (folders?.split('\n') ?? []).filter(Boolean).map((folder) => new Checkout(this.job, folder));
  }

  get usesSubmodules(): boolean {
    return hasSubmodules(this.job.details) && this.job.cx.files.exists(`${this.folder}/.gitmodules`);
  }

  updateSubmodules(): void {
    const { details } = this.job;
    if (!this.usesSubmodules) return;
    const settings = tlsSettings(details).flatMap((setting) => ['-c', setting]);
    const options = ['--init', ...(recurses(details) ? ['--recursive'] : []), '--', ...details.list('GIT_SUBMODULES')];
    this.job.run([this.program, ...settings, 'submodule', 'update', ...options], this.folder);
  }

  /** Naming the repository keeps git from finding the project's own, further up. */
  private git(args: readonly Bytes[]): Bytes[] {
    return [this.program, '--git-dir=.git', ...args];
  }
}

export function gitFields(details: Details): Record<string, Bytes> {
  return {
    repository: details.text('GIT_REPOSITORY'),
    remote: remoteOf(details),
    init_submodules: hasSubmodules(details) ? 'TRUE' : 'FALSE',
    recurse_submodules: recurses(details) ? '--recursive' : '',
    submodules: details.list('GIT_SUBMODULES').join(';'),
  };
}

/** The repository and the folder must follow. */
export function cloneCommand(details: Details): Bytes[] {
  const settings = ['advice.detachedHead=false', ...details.list('GIT_CONFIG'), ...tlsSettings(details)];
  return [
    ...[details.text('GIT_EXECUTABLE'), 'clone', '--no-checkout', '--origin', remoteOf(details)],
    ...(details.isTrue('GIT_SHALLOW') ? ['--depth', '1', '--no-single-branch'] : []),
    ...(details.isTrue('GIT_PROGRESS') ? ['--progress'] : []),
    ...settings.flatMap((setting) => ['--config', setting]),
    '--',
  ];
}

function cloneFromServer(job: Job, draft: Bytes): void {
  const { details } = job;
  const repository = details.text('GIT_REPOSITORY');
  let retries = Number(details.text('GIT_CLONE_RETRY_COUNT') || DEFAULT_RETRIES);
  while (!job.succeeds([...cloneCommand(details), repository, draft], dirname(job.sourceDir))) {
    if (!(retries-- > 0)) job.fail(`git could not clone "${maskCredentials(repository)}".`);
    sleep(Number(details.text('GIT_CLONE_RETRY_DELAY')) * 1000 || 0);
  }
}

export function cloneGit(job: Job, draft: Bytes): void {
  const { details } = job;
  const { host } = job.cx;
  const checkout = new Checkout(job, draft);
  const key = cloneKey(details);
  const store = key && FetchStore.open(host);
  if (!store || !cloneFromStore(host, details, store, key, cloneCommand(details), draft)) {
    cloneFromServer(job, draft);
    if (store) store.add([key], (bundles) => bundles.filter((bundle) => bundleClone(host, details, draft, bundle)));
  }
  checkout.run('checkout', checkout.tag, '--');
  checkout.updateSubmodules();
}

/** Whether the update that follows will leave the checkout at the tag. */
function reachesTag(checkout: Checkout): boolean {
  const { job, tag, remote } = checkout;
  const known = checkout.commitOf(tag) ?? checkout.commitOf(`${remote}/${tag}`);
  if (job.details.has('UPDATE_COMMAND')) return known === checkout.commitOf('HEAD');
  return known !== undefined || !job.details.isTrue('UPDATE_DISCONNECTED');
}

function hasDeclaredSubmodules(checkout: Checkout): boolean {
  const { cx, details, receipt } = checkout.job;
  if (!cx.files.exists(`${checkout.folder}/.gitmodules`)) return true;
  // With a record of other options, it may be the choice of submodules that has changed.
  if (receipt.facts?.origin !== undefined) return false;
  const options = [...(recurses(details) ? ['--recursive'] : []), '--', ...details.list('GIT_SUBMODULES')];
  return !hasSubmodules(details) || !/^-/m.test(checkout.ask('submodule', 'status', ...options) ?? '-');
}

/** A finished clone of the declared repository serves, unless an earlier patch or build may have left things in it. */
export function adoptGit(job: Job): boolean {
  const { details, cx, receipt } = job;
  const checkout = new Checkout(job);
  const index = checkout.ask('rev-parse', '--git-path', 'index');
  if (!index || !cx.files.exists(under(job.sourceDir, index))) return false;
  if (checkout.declaredAddress() === undefined) return false;
  const isPatched = details.list('PATCH_COMMAND').length > 0 || receipt.facts?.patch || receipt.inCheckout?.patch;
  const isClean = (): boolean => checkout.ask('status', '--porcelain', '--ignored', '--untracked-files=normal') === '';
  if ((isPatched || details.isTrue('BUILD_IN_SOURCE')) && !isClean()) return false;
  return reachesTag(checkout) && hasDeclaredSubmodules(checkout);
}
