// Where an expression is being evaluated.

import type { Backtrace } from '../diagnostics/backtrace';
import type { Reporter } from '../diagnostics/reporter';
import type { Host } from '../host/host';
import type { Directory } from '../model/directory';

export interface GenexContext {
  readonly host: Host;
  readonly reporter: Reporter;
  /** Gives variables, policies and the meaning of target names. */
  readonly directory: Directory;
  readonly backtrace: Backtrace | undefined;
}
