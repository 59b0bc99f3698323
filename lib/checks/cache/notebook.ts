// What a program has answered, kept per user for as long as the files that it reads stay as they are.

import type { Bytes } from '../../base/bytes';
import type { Stamps } from './stamps';
import type { Store } from './store';

/** A program whose answers follow from its arguments, its environment and files that can be listed. */
export interface Informant {
  /** The program, and all of its environment that matters. */
  readonly identity: Bytes;
  /** The files and folders that it may read. Undefined if they cannot be known. */
  inputs(): readonly Bytes[] | undefined;
}

interface Page {
  /** From Stamps.take. Undefined for answers that must not be kept. */
  stamps: Bytes | undefined;
  readonly answers: Map<Bytes, unknown>;
  isChanged: boolean;
}

export class Notebook {
  private readonly pages = new Map<Bytes, Page>();

  /** `current` may remember what it has seen until something changes; `fresh` has seen nothing. */
  constructor(
    private readonly store: Store,
    private readonly stamps: { current(): Stamps; fresh(): Stamps },
  ) {}

  /**
   * `ask` returns a JSON value, and `isLasting` says whether it would do so again. `alsoRead` gives the inputs that
   * only the answer tells.
   */
  answer<T>(
    informant: Informant,
    question: Bytes,
    ask: () => T,
    isLasting: (answer: T) => boolean,
    alsoRead?: (answer: T) => readonly Bytes[],
  ): T {
    const page = this.pageOf(informant);
    if (page.answers.has(question)) return page.answers.get(question) as T;
    const start = Date.now();
    const answer = ask();
    if (page.stamps !== undefined && isLasting(answer)) {
      const more = this.stamps.fresh().take(new Set(alsoRead?.(answer)), start, start);
      if (more === undefined) return answer;
      if (more) page.stamps += `\n${more}`;
      page.answers.set(question, answer);
      page.isChanged = true;
    }
    return answer;
  }

  save(): void {
    for (const [key, page] of this.pages) {
      if (!page.isChanged || page.stamps === undefined) continue;
      this.store.keep({ key, result: { ok: true, output: JSON.stringify([...page.answers]) }, stamps: [page.stamps] });
      page.isChanged = false;
    }
  }

  private pageOf(informant: Informant): Page {
    const open = this.pages.get(informant.identity);
    if (open && (open.stamps === undefined || this.stamps.current().hold(open.stamps))) return open;
    const page = this.storedPage(informant) ?? this.blankPage(informant);
    this.pages.set(informant.identity, page);
    return page;
  }

  private storedPage({ identity }: Informant): Page | undefined {
    const stored = this.store.find(identity);
    if (!stored || !this.stamps.current().hold(stored.stamps[0])) return undefined;
    return { stamps: stored.stamps[0], answers: new Map(JSON.parse(stored.result.output)), isChanged: false };
  }

  private blankPage(informant: Informant): Page {
    const now = Date.now();
    const inputs = informant.inputs();
    return { stamps: inputs && this.stamps.fresh().take(inputs, now, now), answers: new Map(), isChanged: false };
  }
}
