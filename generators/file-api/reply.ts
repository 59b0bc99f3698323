// The reply folder: files named after their content, so that a client can tell what has changed.

import type { Bytes } from '../../lib/base/bytes';
import { hash } from '../../lib/base/hash';
import type { Files } from '../../lib/host/files';
import { newReplyIndex } from '../../lib/model/file-api';

/** Members that are undefined are left out of the file. */
export type Json = Readonly<Record<string, unknown>>;

export class ReplyFolder {
  private readonly written = new Set<Bytes>();

  constructor(
    private readonly files: Files,
    private readonly folder: Bytes,
  ) {}

  /** Returns the file's name. */
  write(stem: Bytes, content: Json): Bytes {
    const text = `${JSON.stringify(content, undefined, 1)}\n`;
    const name = `${stem.slice(0, 180).replace(/[^\w.+-]/g, '_')}-${hash('SHA1', text).slice(0, 20)}.json`;
    if (!this.files.exists(`${this.folder}/${name}`)) this.files.replace(`${this.folder}/${name}`, text);
    this.written.add(name);
    return name;
  }

  /** The index goes last, so that all it names is there. */
  finish(stem: 'index' | 'error', index: Json): void {
    const name = newReplyIndex(stem);
    this.files.replace(`${this.folder}/${name}`, `${JSON.stringify(index, undefined, 1)}\n`);
    for (const old of this.files.list(this.folder)) {
      const isStale = stem === 'index' ? !this.written.has(old) : old.startsWith('error-');
      if (old !== name && isStale) this.files.remove(`${this.folder}/${old}`);
    }
  }
}

/** An optional array member is absent rather than empty. */
export function ifAny<T>(items: readonly T[]): readonly T[] | undefined {
  return items.length > 0 ? items : undefined;
}

/** An optional boolean member is absent rather than false. */
export function ifTrue(condition: boolean): true | undefined {
  return condition || undefined;
}

export function indexesWhere<T>(items: readonly T[], test: (item: T) => boolean): readonly number[] | undefined {
  return ifAny(items.flatMap((item, index) => (test(item) ? [index] : [])));
}
