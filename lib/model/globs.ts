// The file(GLOB ... CONFIGURE_DEPENDS) calls that each build checks again.

import type { Bytes } from '../base/bytes';
import type { Part } from './project';

export interface WatchedGlob {
  /** Arguments of file() that repeat the search: the subcommand, then all that follows the output variable. */
  readonly args: readonly Bytes[];
  readonly result: readonly Bytes[];
}

export const watchedGlobs: Part<WatchedGlob[]> = () => [];
