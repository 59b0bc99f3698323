// What a back end is, and what it is told besides the plan.

import type { Bytes } from '../../lib/base/bytes';
import type { Host } from '../../lib/host/host';
import type { Plan } from '../../lib/plan/step';
import type { OutputFiles } from './output-files';

/** How the build keeps its own files up to date. Commands are shell text, and paths are absolute. */
export interface Regeneration {
  readonly command: Bytes;
  /** A change to one of these, or its loss, reconfigures. */
  readonly inputs: readonly Bytes[];
  /** Set if the project has CONFIGURE_DEPENDS globs. Each build runs `command`, which touches `stamp` if a result has changed. */
  readonly globs: { readonly command: Bytes; readonly stamp: Bytes } | undefined;
  /** Whether the build tool started this run, and so knows of it. */
  readonly duringBuild: boolean;
}

export interface BackEnd {
  /**
   * The loss of a file that `output` has written reconfigures too. Throws a UserError, before it changes any build file,
   * if it cannot express the plan. The main configuration's comes first, and only a multi-config generator gets others.
   */
  write(plans: readonly Plan[], regeneration: Regeneration | undefined, output: OutputFiles, host: Host): void;
}
