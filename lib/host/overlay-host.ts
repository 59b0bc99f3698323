// A host on which nothing changes: what is written stays in memory, and no program starts.

import { Host } from './host';
import { OverlayDisk } from './overlay-disk';

export interface OverlayHost {
  readonly host: Host;
  readonly disk: OverlayDisk;
}

/** `refuse` is called in place of starting a program. */
export function overlayHost({ env, cwd, world }: Host, refuse: () => never): OverlayHost {
  const disk = new OverlayDisk(world.disk);
  const programs = { run: refuse, runPipeline: refuse, start: refuse };
  return { host: new Host(new Map(env), cwd, () => {}, { disk, programs, now: () => world.now() }), disk };
}
