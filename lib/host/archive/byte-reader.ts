// Takes a stream's bytes by count.

export class ByteReader {
  /** How many have been taken. */
  position = 0;
  private pending: Buffer = Buffer.alloc(0);
  private readonly source: AsyncIterator<Buffer>;

  constructor(stream: AsyncIterable<Buffer>) {
    this.source = stream[Symbol.asyncIterator]();
  }

  /** The next bytes, without taking them. There are fewer only at the end. */
  async peek(count: number): Promise<Buffer> {
    while (this.pending.length < count) {
      const { done, value } = await this.source.next();
      if (done) break;
      this.pending = this.pending.length === 0 ? value : Buffer.concat([this.pending, value]);
    }
    return this.pending.subarray(0, count);
  }

  /** With no count, all that is left. */
  async *parts(count = Infinity): AsyncGenerator<Buffer> {
    for (let left = count; left > 0; ) {
      if ((await this.peek(1)).length === 0) {
        if (count === Infinity) return;
        throw new Error('it ends too early');
      }
      const part = this.pending.subarray(0, Math.min(left, this.pending.length));
      this.pending = this.pending.subarray(part.length);
      this.position += part.length;
      left -= part.length;
      yield part;
    }
  }

  async read(count: number): Promise<Buffer> {
    const parts: Buffer[] = [];
    for await (const part of this.parts(count)) parts.push(part);
    return Buffer.concat(parts);
  }

  async skipTo(position: number): Promise<void> {
    for await (const _ of this.parts(position - this.position));
  }

  async close(): Promise<void> {
    await this.source.return?.();
  }
}
