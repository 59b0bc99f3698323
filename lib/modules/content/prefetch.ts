// Fetches pinned dependencies into the per-user store side by side. It says nothing and may fail: each dependency is
// then populated in its turn, from the store or from its server.

import type { Bytes } from '../../base/bytes';
import { ignoringUserErrors } from '../../diagnostics/errors';
import type { Host } from '../../host/host';
import { downloadKey, hasDigest } from '../../host/net';
import { curlCommand } from '../../host/net/curl';
import { FetchStore } from '../../host/net/store';
import { describeEnding, runPipeline } from '../../host/pipeline';
import type { Context } from '../../model/context';
import type { Details } from './details';
import { cloneCommand } from './sources/git';
import { bundleClone, cloneKey } from './sources/git-store';
import { methodOf } from './sources/methods';
import { settleTransfer } from './sources/settle';
import { expectedHashOf, transferOptionsOf } from './sources/url';

const MOST_AT_ONCE = 8;

interface Transfer {
  readonly key: Bytes;
  /** It may add to the host's environment. */
  command(host: Host, draft: Bytes): Bytes[];
  /** Once the command has succeeded: whether `draft` is now the entry. */
  finish(host: Host, draft: Bytes): boolean;
}

function downloadOf(details: Details, store: FetchStore): Transfer | undefined {
  const expected = expectedHashOf(details);
  const urls = details.list('URL');
  const keys = urls.map((url) => downloadKey(url, expected));
  if (!expected || keys[0] === undefined || keys.some((key) => key && store.has(key))) return undefined;
  return {
    key: keys[0],
    command: (host, draft) => curlCommand(host, urls[0], transferOptionsOf(details), draft),
    finish: ({ files }, draft) => hasDigest(files, draft, expected),
  };
}

function cloneOf(details: Details, store: FetchStore): Transfer | undefined {
  const key = cloneKey(details);
  const repository = details.text('GIT_REPOSITORY');
  // Nothing can keep ssh from asking the user, and several questions at once cannot be answered.
  if (!key || store.has(key) || !/^(?:https?|git):/.test(repository)) return undefined;
  return {
    key,
    command: (_, draft) => [...cloneCommand(details), repository, `${draft}.clone`],
    finish: (host, draft) => bundleClone(host, details, `${draft}.clone`, draft),
  };
}

const TRANSFERS: Readonly<Partial<Record<string, typeof cloneOf>>> = { URL: downloadOf, GIT_REPOSITORY: cloneOf };

function runTogether(cx: Context, transfers: readonly Transfer[], drafts: readonly Bytes[]): Bytes[] {
  const host = cx.host.fork();
  host.env.set('GIT_TERMINAL_PROMPT', '0').set('GIT_ASKPASS', '');
  const commands = transfers.map((transfer, at) => transfer.command(host, drafts[at]));
  const unheard = { write: () => {} };
  cx.host.beforeEffect();
  // The programs of a pipeline run at once, and these neither read nor write its pipes.
  const endings = runPipeline(host, {
    commands,
    stdin: 0,
    stdout: unheard,
    stderr: unheard,
    timeoutSeconds: undefined,
  });
  return drafts.filter(
    (draft, at) => endings !== 'timeout' && describeEnding(endings[at]) === '0' && transfers[at].finish(cx.host, draft),
  );
}

/** `wanted` are about to be populated, and have no sources yet. */
export function prefetch(cx: Context, wanted: readonly Details[]): void {
  const store = wanted.length > 1 && !cx.host.journal?.isReplay ? FetchStore.open(cx.host) : undefined;
  if (!store) return;
  const transferOf = (details: Details): Transfer | undefined => {
    const plan = TRANSFERS[methodOf(details).keyword];
    if (plan) settleTransfer(cx, details);
    return plan?.(details, store);
  };
  const all = wanted.flatMap((details) => ignoringUserErrors(() => transferOf(details)) ?? []);
  for (let at = 0; all.length > 1 && at < all.length; at += MOST_AT_ONCE) {
    const transfers = all.slice(at, at + MOST_AT_ONCE);
    cx.reporter.showActivity?.(`Fetching ${all.length - at} dependencies`);
    store.add(
      transfers.map(({ key }) => key),
      (drafts) => runTogether(cx, transfers, drafts),
    );
    cx.reporter.showActivity?.('');
  }
}
