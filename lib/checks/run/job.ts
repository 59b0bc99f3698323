// A probe that has been handed to the queue.

import type { Bytes } from '../../base/bytes';
import type { DrivenCommand, MachineState } from './machine-state';
import type { Probe, ProbeResult } from './probe';

export interface Job {
  readonly probe: Probe;
  /** The probe's whole input. */
  readonly key: Bytes;
  readonly state: MachineState;
  /** Undefined unless every word and every program is known. Batches, guesses and the cache all need that. */
  readonly commands: readonly DrivenCommand[] | undefined;
  /** How often the build folder had changed. Undefined for a job that names nothing of the project's. */
  readonly revision: number | undefined;
  /** A guess has not been asked for, and waits for every job that has. A dropped one is not wanted any more. */
  need: 'dropped' | 'guess' | 'wanted' | 'awaited';
  result: ProbeResult | undefined;
}

/** Whether the job's lines show all that its compiler is told. */
export function isPlain({ commands }: Job): boolean {
  return commands?.every(({ driver }) => driver?.isStock ?? true) ?? false;
}
