// git keeps the address of a clone with its login, and passes that on to submodules with relative addresses.

import type { Bytes } from '../../../base/bytes';
import { Checkout } from './git';
import type { Job } from './job';

/** The scheme, the login and the host. */
const serverOf = (address: Bytes): Bytes => /^[^/]*\/\/[^/]*\//.exec(address)?.[0] ?? address;

function replaceServer(checkout: Checkout, old: Bytes, server: Bytes): void {
  const settings = checkout.ask('config', '--local', '--null', '--get-regexp', '^(remote|submodule)\\..*\\.url$') ?? '';
  for (const [name, address] of settings.split('\0').map((setting) => setting.split('\n'))) {
    const isOwn =
      name.startsWith('submodule.') || (name === 'remote.origin.url' && checkout.folder !== checkout.job.sourceDir);
    if (isOwn && address.startsWith(old)) checkout.run('config', name, server + address.slice(old.length));
  }
}

/** A login that the user gave to a clone which was declared without one stays. */
export function renewGitLogin(job: Job): void {
  const { details, hasLogin, receipt } = job;
  if (!hasLogin && !receipt.facts?.hasLogin) return;
  const top = new Checkout(job);
  const [old, declared] = [top.declaredAddress(), details.text('GIT_REPOSITORY')];
  if (old !== undefined && old !== declared) {
    receipt.change(() => {
      for (const checkout of [...top.submodules(), top]) replaceServer(checkout, serverOf(old), serverOf(declared));
      top.run('config', `remote.${top.remote}.url`, declared);
    });
  }
  receipt.note({ hasLogin: hasLogin || undefined });
}
