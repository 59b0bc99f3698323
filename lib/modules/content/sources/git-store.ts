// Clones in the per-user store. Each is kept as a bundle, all of whose objects git checks when it clones from that.

import { type Bytes, lower } from '../../../base/bytes';
import { withoutCredentials } from '../../../base/credentials';
import type { Host } from '../../../host/host';
import { FetchStore } from '../../../host/net/store';
import { runProgram } from '../../../host/process';
import type { Details } from '../details';

const COMMIT = /^(?:[0-9a-f]{40}|[0-9a-f]{64})$/i;
const ON_A_SERVER = /^(?:(?:https?|git|ssh):\/\/|[\w.-]+@[\w.-]+:)/;

export const remoteOf = (details: Details): Bytes => details.text('GIT_REMOTE_NAME') || 'origin';

/** Only for a whole clone of a server's repository, with git's usual settings, that a commit pins. */
export function cloneKey(details: Details): Bytes | undefined {
  const [repository, commit] = [details.text('GIT_REPOSITORY'), details.text('GIT_TAG')];
  const isPlain = !details.isTrue('GIT_SHALLOW') && details.list('GIT_CONFIG').length === 0;
  return isPlain && COMMIT.test(commit) && ON_A_SERVER.test(repository)
    ? ['git', withoutCredentials(repository), remoteOf(details), lower(commit)].join('\0')
    : undefined;
}

function gitIn(host: Host, details: Details, clone: Bytes): (...args: Bytes[]) => boolean {
  return (...args) =>
    runProgram(host, [details.text('GIT_EXECUTABLE'), `--git-dir=${clone}/.git`, ...args], { cwd: '/' }).status === 0;
}

/** `clone` is new, and has nothing checked out. */
export function bundleClone(host: Host, details: Details, clone: Bytes, bundle: Bytes): boolean {
  const git = gitIn(host, details, clone);
  // A server may have only a part of the history, which a bundle cannot say.
  if (host.files.exists(`${clone}/.git/shallow`)) return false;
  return git('cat-file', '-e', `${details.text('GIT_TAG')}^{commit}`) && git('bundle', 'create', bundle, '--all');
}

/** Leaves in `draft` what the server gave when the bundle was made. `command` clones, and lacks only from and to. */
export function cloneFromStore(
  host: Host,
  details: Details,
  store: FetchStore,
  key: Bytes,
  command: readonly Bytes[],
  draft: Bytes,
): boolean {
  const git = gitIn(host, details, draft);
  const isCloned = store.use(
    key,
    (bundle) =>
      runProgram(host, [...command, bundle, draft], { cwd: '/' }).status === 0 &&
      git('fetch', '--no-recurse-submodules', bundle, '+refs/remotes/*:refs/remotes/*') &&
      git('config', `remote.${remoteOf(details)}.url`, details.text('GIT_REPOSITORY')) &&
      git('cat-file', '-e', `${details.text('GIT_TAG')}^{commit}`),
  );
  host.files.remove(isCloned ? `${draft}/.git/FETCH_HEAD` : draft);
  return isCloned;
}

/** Brings the pinned commit into a clone that lacks it, with the branches and tags that are newer than its own. */
export function fetchFromStore(host: Host, details: Details, clone: Bytes): boolean {
  const key = cloneKey(details);
  const store = key && FetchStore.open(host);
  if (!store) return false;
  const git = gitIn(host, details, clone);
  return store.use(key, (bundle) => {
    // Its status also tells of each name that is newer here, and stays.
    git('fetch', '--no-recurse-submodules', bundle, 'refs/remotes/*:refs/remotes/*', 'refs/tags/*:refs/tags/*');
    return git('rev-list', '--quiet', '--objects', details.text('GIT_TAG'), '--not', '--all');
  });
}
