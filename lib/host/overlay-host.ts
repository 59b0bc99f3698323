// A host on which nothing changes: what is written stays in memory, and no program starts.

import type { Bytes } from '../base/bytes';
import { Host } from './host';
import { OverlayDisk } from './overlay-disk';

export class OverlayHost extends Host {
  /** `refuse` is called in place of starting a program. */
  constructor(
    below: Host,
    private readonly refuse: () => never,
    readonly overlay: OverlayDisk = new OverlayDisk(below.files.disk),
  ) {
    super(new Map(below.env), below.cwd, () => {}, overlay);
  }

  override fork(cwd: Bytes = this.cwd): Host {
    return Object.assign(new OverlayHost(this, this.refuse, this.overlay), { cwd });
  }

  /** Every way of starting a program asks for this first. */
  override nativeEnv(): never {
    this.refuse();
  }
}
