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
  readonly file: Bytes;
  readonly head: Bytes;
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
  /** Set when the only file was made from this snippet, and the commands allow a batch. */
  readonly snippet?: Snippet;
  /** Set when the only file is the empty program, so that only the flags are in question. */
  readonly triesFlags?: boolean;
}

export interface ProbeResult {
  readonly ok: boolean;
  /** All that the commands printed. */
  readonly output: Bytes;
  /** The mark or the binary that the probe wanted. */
  readonly product?: Bytes;
}

/** Where probes run, and which shortcuts they may take. */
export interface Workshop {
  readonly buildDir: Bytes;
  readonly scratchDir: Bytes;
  readonly jobs: number;
  /** Whether identical objects are linked only once. */
  readonly sharesLinks: boolean;
  readonly store: { readonly folder: Bytes; readonly limit: number } | undefined;
}

export interface Job {
  readonly id: number;
  /** The probe's whole input, under which its result is stored. */
  readonly key: Bytes;
  readonly probe: Probe;
}

/** One job, or several to try as a batch. */
export interface Order {
  readonly jobs: readonly Job[];
  readonly env: Readonly<Record<string, string>>;
  /** Orders of one era see the same files outside the build folder. */
  readonly era: number;
  /** How often the build folder had changed; 0 for an order that is sealed. */
  readonly changesInBuildDir: number;
  /** Whether it names nothing of the project's. */
  readonly isSealed: boolean;
  /** A guess waits for every order that is not one. */
  readonly isGuess: boolean;
}
