// Collects a large file. Its pieces become bytes as they come, so the garbage collector does not have to keep them.

import { type Bytes, toBuffer } from '../../lib/host/bytes';

const CHUNK = 32 * 1024;

export class TextBuffer {
  private readonly chunks: Buffer[] = [];
  private pending = '';

  push(text: Bytes): void {
    this.pending += text;
    if (this.pending.length < CHUNK) return;
    this.chunks.push(toBuffer(this.pending));
    this.pending = '';
  }

  toBuffer(): Buffer {
    return Buffer.concat([...this.chunks, toBuffer(this.pending)]);
  }
}
