// A project's queue of probes, tied to its host so that no probe sees a change that was made after it.

import { Files } from '../host/files';
import { realDisk } from '../host/real-disk';
import { userId } from '../host/system-facts';
import { cacheFolder, exposureOf } from '../host/user-cache';
import type { Context } from '../model/context';
import type { Part, Project } from '../model/project';
import { Store } from './cache/store';
import { writeLog } from './log';
import { type CheckOptions, checkOptions } from './options';
import { ProbeQueue } from './run/queue';

const slot: Part<{ queue?: ProbeQueue }> = () => ({});

function openStore({ host, reporter }: Context, { cacheLimit }: CheckOptions): Store | undefined {
  const folder = cacheFolder(host, 'checks');
  if (folder === undefined) return undefined;
  const { files } = host.fork();
  const exposure = exposureOf(files, folder, userId());
  if (exposure) reporter.status(`The per-user cache of checks is not used, because ${exposure}`);
  return exposure ? undefined : new Store(files, folder, cacheLimit);
}

export function probesOf(cx: Context): ProbeQueue {
  const { project, host } = cx;
  const held = project.part(slot);
  if (!held.queue) {
    const options = checkOptions(host);
    const queue = new ProbeQueue(host, project, options, options.cache ? openStore(cx, options) : undefined);
    host.effectListeners.add((path) => queue.beforeChange(path));
    held.queue = queue;
  }
  return held.queue;
}

/** Call once the list files have been read, also after an error. */
export function finishChecks(project: Project): void {
  project.cache.settleAll();
  project.part(slot).queue?.close();
  writeLog(project, new Files(realDisk));
}

/** Call after finishChecks, as late as can be: guesses that were dropped end meanwhile. */
export function releaseChecks(project: Project): void {
  project.part(slot).queue?.awaitClosed();
}
