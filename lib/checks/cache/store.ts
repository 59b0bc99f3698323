// The per-user cache of probe results: one file for each, replaced in one step, so that runs can share it.
// An entry is encrypted with its key. It shows nothing of a user's environment to one who does not know it already,
// and any damage makes it a miss.

import { type Bytes, toBuffer } from '../../base/bytes';
import { hash } from '../../base/hash';
import { seal, unseal } from '../../base/seal';
import { ignoringUserErrors } from '../../diagnostics/errors';
import type { Files } from '../../host/files';
import type { ProbeResult } from '../run/probe';

/** Part of every key. Raise it when the form of an entry, or what its stamps must cover, changes. */
const FORMAT = '6';
/** Each run appends the number of bytes that it added, so that the size is known without listing the folder. */
const LEDGER = 'size';
/** Marks entries that are not encrypted, and whose stamps are too few. */
const OUTDATED_LEDGER = 'usage';

export interface Entry {
  readonly result: ProbeResult;
  /** From Stamps.take, one for each step. */
  readonly stamps: readonly Bytes[];
}

/** A line with the verdict and the length of each field, and then the fields. */
function encode({ result, stamps }: Entry): Bytes {
  const fields = [result.output, result.product ?? '', ...stamps];
  const head = [result.ok, result.product !== undefined, ...fields.map((field) => field.length)];
  return `${head.join(' ')}\n${fields.join('')}`;
}

function decode(text: Bytes): Entry {
  let end = text.indexOf('\n') + 1;
  const [ok, hasProduct, ...lengths] = text.slice(0, end).split(' ');
  const [output, product, ...stamps] = lengths.map((length) => {
    const start = end;
    end += Number(length);
    return text.slice(start, end);
  });
  return { result: { ok: ok === 'true', output, product: hasProduct === 'true' ? product : undefined }, stamps };
}

export class Store {
  private added = 0;

  constructor(
    private readonly files: Files,
    private readonly folder: Bytes,
    private readonly limit: number,
  ) {
    if (files.exists(`${folder}/${OUTDATED_LEDGER}`)) ignoringUserErrors(() => files.remove(folder));
  }

  find(key: Bytes): Entry | undefined {
    const { path, secret } = this.placeOf(key);
    const sealed = toBuffer(this.files.readIfReadable(path) ?? '');
    const text = sealed.length > 0 ? unseal(secret, sealed) : undefined;
    return text === undefined ? undefined : decode(text);
  }

  keep(key: Bytes, entry: Entry): void {
    const { path, secret } = this.placeOf(key);
    const sealed = seal(secret, encode(entry));
    // A cache that cannot be written costs time and nothing else.
    ignoringUserErrors(() => {
      this.files.makeDirectory(this.folder, 0o700);
      this.files.replace(path, sealed, 0o600);
      this.added += sealed.length;
    });
  }

  /** If the cache has outgrown its limit, removes the entries that were used longest ago. */
  trim(): void {
    if (this.added === 0) return;
    const ledger = `${this.folder}/${LEDGER}`;
    ignoringUserErrors(() => {
      this.files.append(ledger, `${this.added}\n`);
      this.added = 0;
      const amounts = this.files.read(ledger).split('\n');
      if (amounts.reduce((sum, amount) => sum + Number(amount), 0) <= this.limit) return;
      const entries = this.files.list(this.folder).flatMap((name) => {
        const stats = name === LEDGER ? undefined : this.files.stat(`${this.folder}/${name}`);
        return stats ? [{ name, size: stats.size, used: Math.max(stats.atimeMs, stats.mtimeMs) }] : [];
      });
      let kept = 0;
      for (const { name, size } of entries.sort((a, b) => b.used - a.used)) {
        if (kept + size <= this.limit * 0.75) kept += size;
        else this.files.remove(`${this.folder}/${name}`);
      }
      this.files.replace(ledger, `${kept}\n`);
    });
  }

  private placeOf(key: Bytes): { readonly path: Bytes; readonly secret: Buffer } {
    const digest = hash('SHA512', FORMAT + key);
    return { path: `${this.folder}/${digest.slice(0, 32)}`, secret: Buffer.from(digest.slice(64), 'hex') };
  }
}
