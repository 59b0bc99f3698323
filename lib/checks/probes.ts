// A project's queue of probes, tied to its host so that no probe sees a change that was made after it.

import { Files } from '../host/files';
import type { Host } from '../host/host';
import { realDisk } from '../host/real-disk';
import type { Part, Project } from '../model/project';
import { writeLog } from './log';
import { ProbeQueue } from './run/queue';

const slot: Part<{ queue?: ProbeQueue }> = () => ({});

export function probesOf({ project, host }: { readonly project: Project; readonly host: Host }): ProbeQueue {
  const held = project.part(slot);
  if (!held.queue) {
    const queue = new ProbeQueue(host, { sourceDir: project.sourceDir, buildDir: project.binaryDir });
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

/** Call after finishChecks, as late as can be: the last programs that gather evidence run meanwhile. */
export function releaseChecks(project: Project): void {
  project.part(slot).queue?.awaitClosed();
}
