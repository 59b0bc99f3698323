// What a build tool remembers of each step.

import type { Bytes } from '../../base/bytes';
import type { Step } from '../../plan/step';

export interface LastRun {
  /** The step runs again if one of these is missing. */
  readonly required: readonly Bytes[];
  /** An input that is newer makes it run again. Undefined unless it is known to have succeeded. */
  readonly time: number | undefined;
  readonly hasOtherCommands: boolean;
  /** The inputs that it found as it ran, such as headers. */
  readonly discovered: readonly Bytes[];
}

export type LastBuild = (step: Step) => LastRun;
