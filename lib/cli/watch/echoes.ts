// Tells a file that a user saves during a run from one that each run changes itself, which would start runs for ever.

import type { Bytes } from '../../base/bytes';

const MOST_IN_A_ROW = 10;

export class Echoes {
  private counts = new Map<Bytes, number>();

  constructor(private readonly say: (text: Bytes) => void) {}

  /** Takes the paths that changed during the last run, and leaves out those that have done so too often in a row. */
  without(paths: readonly Bytes[]): Bytes[] {
    this.counts = new Map(paths.map((path) => [path, (this.counts.get(path) ?? 0) + 1]));
    const echo = paths.find((path) => this.counts.get(path) === MOST_IN_A_ROW);
    if (echo) this.say(`${echo} changes during every run, so that starts no further one`);
    return paths.filter((path) => (this.counts.get(path) as number) < MOST_IN_A_ROW);
  }
}
