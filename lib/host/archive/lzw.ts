// Writes the format of compress(1). CPack makes it by default, and few systems still have the program.

/** The last byte says that codes have up to 16 bits, and that one of them clears the table. */
const HEADER = [0x1f, 0x9d, 0x90];
const CLEAR = 256;
const FIRST_WIDTH = 9;
const MOST_CODES = 2 ** 16;
const SLOT_BITS = 18;
/** A full table is given up once this many codes stand for fewer bytes each than those before did. */
const CODES_IN_A_TRIAL = 8192;

class Encoder {
  /** An open hash table from a code and the byte after it to a longer code. 0 marks a free slot. */
  private readonly keys = new Int32Array(2 ** SLOT_BITS);
  private readonly codes = new Uint16Array(2 ** SLOT_BITS);
  private nextCode = CLEAR + 1;
  private width = FIRST_WIDTH;
  /** The code of the bytes that are read and not yet written; -1 at the start. */
  private prefix = -1;
  /** Since the table was cleared. */
  private codesWritten = 0;
  private bytesRead = 0;
  private bestRatio = 0;
  private bits = 0;
  private bitCount = 0;
  private output = Buffer.alloc(0);
  private length = 0;

  add(part: Buffer): Buffer {
    const { keys, codes } = this;
    this.reserve(part.length);
    for (const byte of part) {
      this.bytesRead++;
      if (this.prefix < 0) {
        this.prefix = byte;
        continue;
      }
      const key = (this.prefix << 8) | byte;
      let slot = Math.imul(key, 0x9e3779b1) >>> (32 - SLOT_BITS);
      while (codes[slot] !== 0 && keys[slot] !== key) slot = (slot + 1) % codes.length;
      if (codes[slot] !== 0) {
        this.prefix = codes[slot];
        continue;
      }
      this.write(this.prefix);
      this.prefix = byte;
      if (this.nextCode < MOST_CODES) {
        if (this.nextCode === 1 << this.width) this.width++;
        keys[slot] = key;
        codes[slot] = this.nextCode++;
      } else if (this.codesWritten % CODES_IN_A_TRIAL === 0) this.clearIfWorse();
    }
    return this.output.subarray(0, this.length);
  }

  end(): Buffer {
    this.reserve(0);
    if (this.prefix >= 0) this.write(this.prefix);
    if (this.bitCount > 0) this.output[this.length++] = this.bits;
    return this.output.subarray(0, this.length);
  }

  private reserve(bytes: number): void {
    this.output = Buffer.allocUnsafe(3 * bytes + 32);
    this.length = 0;
  }

  private write(code: number): void {
    this.codesWritten++;
    this.bits |= code << this.bitCount;
    for (this.bitCount += this.width; this.bitCount >= 8; this.bitCount -= 8) {
      this.output[this.length++] = this.bits;
      this.bits >>= 8;
    }
  }

  private clearIfWorse(): void {
    const ratio = this.bytesRead / this.codesWritten;
    if (ratio >= this.bestRatio) {
      this.bestRatio = ratio;
      return;
    }
    // A reader takes eight codes at a time, and drops the rest of them when the width changes.
    this.write(CLEAR);
    while (this.codesWritten % 8 !== 0) this.write(0);
    this.codes.fill(0);
    this.nextCode = CLEAR + 1;
    this.width = FIRST_WIDTH;
    this.codesWritten = this.bytesRead = this.bestRatio = 0;
  }
}

export async function* compressLzw(input: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const encoder = new Encoder();
  yield Buffer.from(HEADER);
  for await (const part of input) yield encoder.add(part);
  yield encoder.end();
}
