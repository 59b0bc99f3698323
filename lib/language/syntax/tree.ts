// What the parser makes of a list file.

import type { Bytes } from '../../base/bytes';
import type { Site } from '../../diagnostics/backtrace';

export type Quoting = 'unquoted' | 'quoted' | 'bracket';

export interface RawArgument {
  /** As written, less the delimiters: escapes and variable references are still there. */
  readonly text: Bytes;
  readonly quoting: Quoting;
  readonly line: number;
  /** Set if it is known to stand for just its own text: it has no reference, escape or semicolon. */
  readonly isWord?: boolean;
}

export interface Call extends Site {
  /** The command's name in lower case. */
  readonly name: Bytes;
  readonly args: readonly RawArgument[];
  readonly endLine: number;
  /** Set on a call that cmake_language(DEFER) scheduled. */
  readonly deferId?: Bytes;
}
