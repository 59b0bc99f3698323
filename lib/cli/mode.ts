// What a mode of tsmake declares. Running it, its --help and shell completion all read that.

import type { Bytes } from '../base/bytes';
import type { Described } from '../driver/option-parser';
import type { Host } from '../host/host';
import type { Installation } from '../model/project';

export interface Mode {
  /** What follows the word that chooses the mode. */
  readonly usage: string;
  /** Left out for a mode that only generated files use. */
  readonly help?: string;
  readonly options?: () => readonly Described[];
  /** `args` follow the word that chose the mode. One that serves an editor ends later. */
  readonly run: (args: readonly Bytes[], host: Host, installation: Installation) => number | Promise<number>;
}

/** By the first argument. */
export type Modes = Readonly<Record<string, Mode>>;
