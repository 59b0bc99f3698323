// Collects a large file. Its pieces become bytes as they come, so the garbage collector does not have to keep them.

import type { Bytes } from '../../lib/base/bytes';

const CHUNK = 32 * 1024;
/** Room that is never written to costs no memory, while each move to a larger buffer is a copy. */
const GROWTH = 8;
const MOST_SPARE = 256 * 1024 * 1024;

export class TextBuffer {
  private buffer = Buffer.allocUnsafe(0);
  private length = 0;
  private pending = '';

  push(text: Bytes): void {
    this.pending += text;
    if (this.pending.length >= CHUNK) this.flush();
  }

  toBuffer(): Buffer {
    this.flush();
    return this.buffer.subarray(0, this.length);
  }

  private flush(): void {
    const needed = this.length + this.pending.length;
    if (needed > this.buffer.length) {
      const larger = Buffer.allocUnsafe(needed + Math.min(needed * GROWTH, MOST_SPARE));
      this.buffer.copy(larger, 0, 0, this.length);
      this.buffer = larger;
    }
    this.length += this.buffer.write(this.pending, this.length, 'latin1');
    this.pending = '';
  }
}
