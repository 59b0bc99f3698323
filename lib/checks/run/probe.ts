// A probe: files to write in an empty folder, and finished command lines to run there.

import type { Bytes } from '../../base/bytes';

export const EMPTY_PROGRAM = 'int main(void) { return 0; }\n';

export interface ProbeStep {
  /** `compile` and `link` start a driver with GCC's command line, so that they can be asked what they read. */
  readonly kind: 'compile' | 'link' | 'other';
  /** Shell text. Paths in the probe's own folder are relative. */
  readonly line: Bytes;
  /** The file that it makes. */
  readonly output: Bytes;
  /** For `compile`: what the driver's -x option calls the language. */
  readonly language?: Bytes;
}

/** A source that can share a translation unit with others that have the same `head`. See snippets.ts. */
export interface Snippet {
  /** Snippets of one kind declare nothing that another could use. */
  readonly kind: 'symbol' | 'function' | 'member' | 'size';
  readonly file: Bytes;
  readonly head: Bytes;
  /** Stands before its function. */
  readonly declaration?: Bytes;
  /** The statements of its function. */
  readonly body: Bytes;
  /** What an error about this snippet would mention. */
  readonly subject: Bytes;
}

export interface Probe {
  readonly files: Readonly<Record<string, Bytes>>;
  /** The text of sources that are named by path. Projects write many checks to one path, and each needs its own key. */
  readonly outsideSources?: readonly Bytes[];
  /** Run in order, until one fails. */
  readonly steps: readonly ProbeStep[];
  /** What to bring back from the last step's file. */
  readonly wants: 'nothing' | 'mark' | 'binary';
  /** Set when the only file was made from this snippet. */
  readonly snippet?: Snippet;
  /** Set when the only file is the empty program, so that only the flags are in question. */
  readonly triesFlags?: boolean;
  /** A folder besides its own that has been written for it, and goes once it has run. */
  readonly folder?: Bytes;
}

export interface ProbeResult {
  readonly ok: boolean;
  /** All that the commands printed. */
  readonly output: Bytes;
  /** The mark or the binary that the probe wanted. */
  readonly product?: Bytes;
  /** By name, what the linker wrote beside the binary, such as the .wasm file that a .js file loads. */
  readonly companions?: Readonly<Record<string, Bytes>>;
}

export interface StepResult {
  readonly status: number;
  readonly output: Bytes;
  /** Lists the paths that decided it. Without them, the result is not kept. */
  readonly inputs?: () => Iterable<Bytes> | undefined;
}
