// The journal of a build folder: what its configures saw of the world outside. A program's output, a file's content
// and the value of an environment variable may be secret, so it holds only their digests, as it does of its keys.

import type { Bytes } from '../base/bytes';
import { hash } from '../base/hash';
import type { Files } from '../host/files';
import type { RunOptions } from '../host/programs';

/** Something that only the world outside can tell, such as what a program prints. */
export interface Question {
  /** Names it to the user. */
  readonly subject: Bytes;
  /** Everything else that tells it from other questions, as JSON values. */
  readonly details: unknown;
}

/** An answer, and the milliseconds that it took. */
export type Timed<T> = readonly [answer: T, milliseconds: number];

/** A text as the journal holds it: in full if it cannot be secret, else its digest. Null is no text at all. */
export type Kept = Bytes | { readonly digest: Bytes } | null;

/** After the header and the salt, each line holds a key, a tab, and a JSON array. */
export const JOURNAL_FILE = 'CMakeFiles/tsmake-journal';
const HEADER = 'tsmake journal, salt ';
/** Past this size, the lines that were needed longest ago are dropped. */
const MOST_BYTES = 8 << 20;
/** In hexadecimal digits: enough to notice a change, and too few to single out a long secret. */
const DIGEST_LENGTH = 12;

/** Lines of these kinds are looked for without their keys. */
export const CHECK_PREFIX = 'check ';
export const OUTCOME_KEY = 'outcome';

/** A damaged line holds nothing. */
function parseList(text: Bytes = '[]'): unknown[] {
  try {
    const list: unknown = JSON.parse(text);
    return Array.isArray(list) ? list : [];
  } catch {
    return [];
  }
}

export class JournalFile {
  /** False if no configure has left a journal in this format. One in another is not read, and is lost on saving. */
  readonly exists: boolean;
  private readonly path: Bytes;
  private readonly salt: Bytes;
  private readonly lines = new Map<Bytes, Bytes>();
  private readonly parsed = new Map<Bytes, unknown[]>();

  constructor(
    private readonly files: Files,
    binaryDir: Bytes,
  ) {
    this.path = `${binaryDir}/${JOURNAL_FILE}`;
    const [header = '', ...lines] = files.readIfReadable(this.path)?.split('\n') ?? [];
    this.exists = header.startsWith(HEADER);
    this.salt = this.exists ? header.slice(HEADER.length) : Math.random().toString(36).slice(2);
    for (const line of this.exists ? lines : []) {
      const [key, list] = line.split('\t');
      if (list) this.lines.set(key, list);
    }
  }

  /** The salt keeps a short secret from being looked up in a table, or recognised in another folder. */
  digest(text: Bytes): Bytes {
    return hash('SHA256', this.salt + text).slice(0, DIGEST_LENGTH);
  }

  keyOf({ subject, details }: Question): Bytes {
    return this.digest(subject + JSON.stringify(details));
  }

  /** Only that a text is empty is no secret. */
  conceal(text: Bytes | undefined): Kept {
    return text ? { digest: this.digest(text) } : (text ?? null);
  }

  get<T>(key: Bytes): T[] {
    if (!this.parsed.has(key)) this.parsed.set(key, parseList(this.lines.get(key)));
    return this.parsed.get(key) as T[];
  }

  /** Those of the latest run first. */
  keys(): Bytes[] {
    return [...this.lines.keys()];
  }

  /** The other lines stay: a project asks much only once. */
  save(fresh: ReadonlyMap<Bytes, readonly unknown[]>): void {
    const written = [...fresh].map(([key, list]) => [key, JSON.stringify(list)]);
    let text = `${HEADER}${this.salt}\n`;
    for (const [key, list] of [...written, ...[...this.lines].filter(([key]) => !fresh.has(key))]) {
      if (text.length + list.length < MOST_BYTES) text += `${key}\t${list}\n`;
    }
    this.files.replace(this.path, text, 0o600);
  }
}

/** The programs that checks build all run under one name, so the check before a program is part of its key. */
export class ProgramKeys {
  builtBy: Question | undefined;

  constructor(private readonly file: JournalFile) {}

  /** The environment is left out, as it is no part of what the project asks. */
  take(command: readonly Bytes[], { cwd, input }: RunOptions): Bytes {
    const key = this.file.keyOf({ subject: command[0], details: [command, cwd, input, this.builtBy] });
    this.builtBy = undefined;
    return key;
  }
}
