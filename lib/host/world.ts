// The one door to the world outside. Whatever records, overlays or refuses effects wraps these interfaces.

import type { Disk } from './disk';
import type { Programs } from './programs';

export interface World {
  readonly disk: Disk;
  readonly programs: Programs;
  /** Milliseconds since 1970, as a project sees them. */
  now(): number;
  /** Hears that the run has used chance, the network or the like. `reason` says which, as in "it ran checks". */
  unrepeatable?(reason: string): void;
}
