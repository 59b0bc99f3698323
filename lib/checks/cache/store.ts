// The per-user cache of probe results: one file for each, replaced in one step, so that runs can share it.

import { mkdirSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import type { Bytes } from '../../base/bytes';
import { ignoringUserErrors } from '../../diagnostics/errors';
import { Files } from '../../host/files';
import { realDisk } from '../../host/real-disk';
import type { ProbeResult } from '../run/probe';

/** Part of every key. Raise it when the form of an entry, or what its stamps must cover, changes. */
export const STORE_FORMAT = '5';

/** Each run appends the number of bytes that it added, so that the size is known without listing the folder. */
const LEDGER = 'usage';

export interface Stored {
  readonly key: Bytes;
  readonly result: ProbeResult;
  /** From Stamps.take. */
  readonly stamps: readonly Bytes[];
}

/** For Node.js before 20.15. Whole words make it quick to warm up. */
function wordSum(text: Bytes): number {
  const words = new Int32Array((text.length + 3) >> 2);
  Buffer.from(words.buffer).write(text, 'latin1');
  let sum = 0x811c9dc5;
  for (let at = 0; at < words.length; at++) {
    sum = Math.imul(sum ^ words[at], 0x9e3779b1);
    sum ^= sum >>> 15;
  }
  return sum >>> 0;
}

/** It only names entries and finds damage; a look-up compares the whole key. */
function checksum(text: Bytes): Bytes {
  return (crc32 ?? wordSum)(text).toString(16).padStart(8, '0');
}

/** The key is compared whole, and a damaged stamp does not hold, so only the result needs a sum. */
function sumOf({ ok, output, product }: ProbeResult): Bytes {
  return checksum(`${ok}${product === undefined}${output}${product ?? ''}`);
}

/** A line with the sum, the verdict and the length of each field, and then the fields. */
function encode({ key, result, stamps }: Stored): Bytes {
  const fields = [key, result.output, result.product ?? '', ...stamps];
  const head = [sumOf(result), result.ok, result.product !== undefined, ...fields.map((field) => field.length)];
  return `${head.join(' ')}\n${fields.join('')}`;
}

function decode(text: Bytes): Stored | undefined {
  let end = text.indexOf('\n') + 1;
  const [sum, ok, hasProduct, ...lengths] = text.slice(0, end).split(' ');
  const [key, output, product, ...stamps] = lengths.map((length) => {
    const start = end;
    end += Number(length);
    return text.slice(start, end);
  });
  if (end !== text.length || stamps.length === 0) return undefined;
  const result = { ok: ok === 'true', output, product: hasProduct === 'true' ? product : undefined };
  return sum === sumOf(result) ? { key, result, stamps } : undefined;
}

export class Store {
  private readonly files = new Files(realDisk);
  private added = 0;

  constructor(private readonly folder: Bytes) {}

  find(key: Bytes): Stored | undefined {
    const stored = decode(this.files.tryRead(this.pathOf(key)) ?? '');
    return stored?.key === key ? stored : undefined;
  }

  keep(stored: Stored): void {
    const body = encode(stored);
    // A cache that cannot be written costs time and nothing else.
    ignoringUserErrors(() => {
      // Private, because try_run() starts programs that are kept here.
      if (this.added === 0) {
        this.files.change('create', this.folder, (path) => mkdirSync(path, { recursive: true, mode: 0o700 }));
      }
      this.files.replace(this.pathOf(stored.key), body);
      this.added += body.length;
    });
  }

  /** If the cache has outgrown `limit` bytes, removes the entries that were used longest ago. */
  trim(limit: number): void {
    if (this.added === 0) return;
    const ledger = `${this.folder}/${LEDGER}`;
    ignoringUserErrors(() => {
      this.files.append(ledger, `${this.added}\n`);
      const amounts = this.files.read(ledger).split('\n');
      if (amounts.reduce((sum, amount) => sum + Number(amount), 0) <= limit) return;
      const entries = this.files.list(this.folder).flatMap((name) => {
        const stats = name === LEDGER ? undefined : this.files.stat(`${this.folder}/${name}`);
        return stats ? [{ name, size: stats.size, used: Math.max(stats.atimeMs, stats.mtimeMs) }] : [];
      });
      let kept = 0;
      for (const { name, size } of entries.sort((a, b) => b.used - a.used)) {
        if (kept + size <= limit * 0.75) kept += size;
        else this.files.remove(`${this.folder}/${name}`);
      }
      this.files.replace(ledger, `${kept}\n`);
    });
  }

  private pathOf(key: Bytes): Bytes {
    return `${this.folder}/${checksum(key)}-${key.length.toString(16)}`;
  }
}
