// What a back end is, and what it is told besides the plan.

import type { Bytes } from '../../lib/base/bytes';
import type { Host } from '../../lib/host/host';
import type { Plan } from '../../lib/plan/step';

/** How the build keeps its own files up to date. Commands are shell text, and paths are absolute. */
export interface Regeneration {
  readonly command: Bytes;
  /** A change to one of these, or its loss, reconfigures. */
  readonly inputs: readonly Bytes[];
  /** Set if the project has CONFIGURE_DEPENDS globs: when a folder changes, `command` touches `stamp` if a result has. */
  readonly globs: { readonly command: Bytes; readonly folders: readonly Bytes[]; readonly stamp: Bytes } | undefined;
  /** Whether the build tool started this run, and so knows of it. */
  readonly duringBuild: boolean;
}

export interface BackEnd {
  /** Throws a UserError, before it changes any build file, if it cannot express the plan. */
  write(plan: Plan, regeneration: Regeneration, host: Host): void;
}
