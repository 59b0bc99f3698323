// Random strings. A seed gives the sequence of the GNU C library's rand(), so seeded results equal CMake's on Linux.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';

const ALPHANUMERIC = 'qwertyuiopasdfghjklzxcvbnmQWERTYUIOPASDFGHJKLZXCVBNM0123456789';

// An additive generator: each word is the sum of those 31 and 3 places before it.
const LONG_LAG = 31;
const SHORT_LAG = 3;
const WARM_UP = 310;

class RandomStrings {
  private readonly words = new Int32Array(LONG_LAG);
  private position = 0;
  private isSeeded = false;
  /** The last string that no seed decided. */
  unseeded: Bytes | undefined;

  constructor() {
    this.restart(Math.random() * 2 ** 32);
  }

  /** As in CMake 4.4, only a run's first seed counts: after it, the sequence goes on. */
  seed(seed: number): void {
    if (!this.isSeeded) this.restart(seed);
    this.isSeeded = true;
  }

  private restart(seed: number): void {
    const { words } = this;
    words[0] = seed | 0 || 1;
    for (let at = 1; at < LONG_LAG; at++)
      words[at] = (((16807 * words[at - 1]) % 0x7fffffff) + 0x7fffffff) % 0x7fffffff;
    this.position = 0;
    for (let round = 0; round < WARM_UP; round++) this.fraction();
  }

  /** An empty alphabet stands for letters and digits. */
  next(length: number, alphabet: Bytes): Bytes {
    if (length < 1) throw new UserError('LENGTH must be at least 1.');
    const choices = alphabet || ALPHANUMERIC;
    const text = Array.from({ length }, () => choices[Math.floor(choices.length * this.fraction())]).join('');
    if (!this.isSeeded) this.unseeded = text;
    return text;
  }

  private fraction(): number {
    const target = (this.position + SHORT_LAG) % LONG_LAG;
    this.words[target] += this.words[this.position];
    this.position = (this.position + 1) % LONG_LAG;
    return (this.words[target] >>> 1) / 2 ** 31;
  }
}

/** For `project.part`: one generator serves a whole run, so a seed also fixes the strings that follow. */
export function randomStrings(): RandomStrings {
  return new RandomStrings();
}
