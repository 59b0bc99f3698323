// Checks the options that say where sources come from, and fills in what policies and variables decide.

import { type Bytes, trim } from '../../../base/bytes';
import { maskCredentials } from '../../../base/credentials';
import { absolute, basename, dirname, isWithin, normalize } from '../../../base/paths';
import { TRANSFER_DEFAULTS, transferDefault } from '../../../commands/file/transfer';
import { FatalError } from '../../../diagnostics/errors';
import { checkTransferOptions } from '../../../host/net';
import { runProgram } from '../../../host/process';
import { inScopeWith } from '../../../language/eval/temporary-variables';
import { truth } from '../../../language/values/truth';
import type { Context } from '../../../model/context';
import type { Details } from '../details';
import { UPDATE_STRATEGIES } from './git-update';
import { methodOf } from './methods';
import { downloadedFileOf, expectedHashOf, localPathOf } from './url';

function findGit(cx: Context): Bytes {
  return inScopeWith(cx, {}, () => {
    if (!cx.isTrue('GIT_EXECUTABLE')) cx.invoke('find_package', 'Git', 'QUIET');
    if (!cx.isTrue('GIT_EXECUTABLE'))
      throw new FatalError('GIT_REPOSITORY needs git. Install it, or set GIT_EXECUTABLE.');
    return cx.text('GIT_EXECUTABLE');
  });
}

/** The address of the remote that the calling project was cloned from. */
function ownRemote(cx: Context): Bytes {
  const git = findGit(cx);
  const ask = (...args: Bytes[]): Bytes =>
    trim(runProgram(cx.host, [git, ...args], { cwd: cx.sourceDir, readOnly: true }).stdout);
  const remotes = ask('remote').split('\n').filter(Boolean);
  const tracked = ask('config', `branch.${ask('symbolic-ref', '--short', 'HEAD')}.remote`);
  const remote = remotes.length === 1 ? remotes[0] : [tracked, 'origin'].find((name) => remotes.includes(name));
  if (!remote) {
    throw new FatalError(
      `A relative GIT_REPOSITORY starts from the git remote of "${cx.sourceDir}", which has no clear one.`,
    );
  }
  if (remotes.length > 1 && remote !== tracked)
    cx.warn('Of several git remotes, "origin" is used for a relative GIT_REPOSITORY.');
  return ask('remote', 'get-url', remote);
}

function resolveRelativeRepository(cx: Context, details: Details): void {
  const repository = details.text('GIT_REPOSITORY');
  if (!/^\.\.?\//.test(repository)) return;
  if (!cx.policy('CMP0150')) {
    cx.warnIfUnset('CMP0150', `"${repository}" is taken as a local path, and not from this project's git remote.`);
    return;
  }
  const [, server = '', path] = /^([a-z+]+:\/\/[^/]*|[^/]*:)?(.*)/is.exec(ownRemote(cx)) ?? [];
  details.set('GIT_REPOSITORY', server + normalize(`${path}/${repository}`));
}

/** What the policies at the declaring call decide. */
export function applyPolicies(cx: Context, details: Details): void {
  resolveRelativeRepository(cx, details);
  if (!cx.policy('CMP0097') && details.list('GIT_SUBMODULES').length === 0) details.delete('GIT_SUBMODULES');
  if (!details.has('URL') || details.has('DOWNLOAD_EXTRACT_TIMESTAMP') || details.isTrue('DOWNLOAD_NO_EXTRACT')) return;
  cx.warnIfUnset('CMP0135', 'unpacked files keep the times in the archive, so a new URL may rebuild too little.');
  details.set('DOWNLOAD_EXTRACT_TIMESTAMP', truth(!cx.policy('CMP0135')));
}

function settleGit(cx: Context, details: Details): void {
  details.set('GIT_EXECUTABLE', findGit(cx));
  for (const keyword of ['GIT_REMOTE_UPDATE_STRATEGY', 'GIT_CLONE_RETRY_COUNT', 'GIT_CLONE_RETRY_DELAY'] as const) {
    details.setDefault(keyword, cx.get(`CMAKE_EP_${keyword}`));
  }
  const strategy = details.text('GIT_REMOTE_UPDATE_STRATEGY');
  if (strategy && !UPDATE_STRATEGIES.includes(strategy)) {
    throw new FatalError(
      `GIT_REMOTE_UPDATE_STRATEGY must be one of ${UPDATE_STRATEGIES.join(', ')}, not "${strategy}".`,
    );
  }
}

function settleUrl(cx: Context, details: Details, keptIn: Bytes): void {
  expectedHashOf(details);
  const urls = details.list('URL');
  if (urls.length > 1 && urls.some((url) => !url.includes('://'))) {
    throw new FatalError(`A path must be the only URL, but these were given: ${maskCredentials(urls.join(' '))}`);
  }
  const local = localPathOf(details);
  if (local !== undefined && urls.length === 1) details.set('URL', absolute(local, details.text('DOWNLOAD_DIR')));
  const file = downloadedFileOf(details);
  details.set('DOWNLOADED_FILE', file);
  if (details.isTrue('DOWNLOAD_NO_EXTRACT') && !(local && cx.files.isDirectory(details.text('URL'))))
    details.set('KEPT_FILE', `${keptIn}/${basename(file)}`);
}

/** How the server is to be reached. */
export function settleTransfer(cx: Context, details: Details): void {
  for (const option of TRANSFER_DEFAULTS) details.setDefault(option, transferDefault(cx, option));
  checkTransferOptions({ tlsVersion: details.text('TLS_VERSION'), netrc: details.text('NETRC') });
  if (methodOf(details).keyword === 'GIT_REPOSITORY') settleGit(cx, details);
}

/** The folders are set by now. A download that is not unpacked ends up in `keptIn`. */
export function settleSource(cx: Context, name: Bytes, details: Details, keptIn: Bytes): void {
  const keyword = methodOf(details).keyword;
  const sourceDir = details.text('SOURCE_DIR');
  if (keyword === 'DOWNLOAD_COMMAND') return;
  if (keyword === 'SOURCE_DIR') {
    if (cx.files.list(sourceDir).length > 0) return;
    throw new FatalError(
      `"${name}" has no sources: "${sourceDir}" is missing or empty. Give SOURCE_DIR, URL, GIT_REPOSITORY or DOWNLOAD_COMMAND.`,
    );
  }
  settleTransfer(cx, details);
  if (keyword === 'URL') settleUrl(cx, details, keptIn);
  const real = (path: Bytes): Bytes => cx.files.realPath(path) ?? path;
  const replaced = `${real(dirname(sourceDir))}/${basename(sourceDir)}`;
  const endangered = [cx.sourceDir, cx.binaryDir, details.text('URL')].find(
    (path) => isWithin(path, sourceDir) || isWithin(real(path), replaced),
  );
  if (endangered && !details.has('KEPT_FILE')) {
    throw new FatalError(
      `Downloading "${name}" would replace its SOURCE_DIR, and with it "${endangered}". Choose another.`,
    );
  }
}
