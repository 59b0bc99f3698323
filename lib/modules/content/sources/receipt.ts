// What is known of sources that are there: where they are from, what ran on them, and whether anyone changed them since.

import type { Bytes } from '../../../base/bytes';
import { hasCredentials, withoutCredentials } from '../../../base/credentials';
import { hash } from '../../../base/hash';
import type { Files } from '../../../host/files';
import type { Job } from './job';
import { lastChange } from './trees';

/** The receipt holds only digests of `origin`, `update` and `patch`, since any option may have a secret in it. */
export interface Facts {
  /** The options that decided the download. */
  origin?: Bytes;
  /** The commands that last succeeded on these sources, as lists. */
  update?: Bytes;
  patch?: Bytes;
  /** Set by an external project's download step that found the sources there, for its patch step. */
  wasKept?: boolean;
  /** Set while git has a login from the declared address. */
  hasLogin?: boolean;
  /** Set while the submodules have not followed an update. */
  lacksSubmodules?: boolean;
  /** The sources hold nobody's work while they have this inode, and nothing in them has changed since this time. */
  inode?: number;
  time?: number;
}

const CONCEALED = ['origin', 'update', 'patch'] as const;
type Concealed = (typeof CONCEALED)[number];
/** In hexadecimal digits: enough to notice a change, and too few to single out a long secret. */
const DIGEST_LENGTH = 12;
const DIGEST = new RegExp(`^digest [0-9a-f]{${DIGEST_LENGTH}}$`);

/** A changed credential makes no other origin. */
function conceal(fact: Concealed, text: Bytes | undefined): Bytes | undefined {
  if (typeof text !== 'string' || text === '' || DIGEST.test(text)) return text;
  const decisive =
    fact === 'origin' ? withoutCredentials(text, /^URL_(?:HASH|MD5)\n\w+=?[0-9a-f]{16}/im.test(text)) : text;
  return `digest ${hash('SHA256', decisive).slice(0, DIGEST_LENGTH)}`;
}

function readFacts(files: Files, path: Bytes): Facts | undefined {
  try {
    return { ...JSON.parse(files.tryRead(path) ?? '') };
  } catch {
    return undefined;
  }
}

export class Receipt {
  /** Undefined if this build folder has never seen the sources. */
  facts: Facts | undefined;
  private readonly files: Files;
  private readonly path: Bytes;
  /** A checkout has a copy, which outlives the build folder. */
  private readonly copy: Bytes;

  constructor(private readonly job: Job) {
    this.files = job.cx.files;
    this.path = `${job.details.text('STAMP_DIR')}/${job.name}-receipt.json`;
    this.copy = `${job.sourceDir}/.git/tsmake-receipt.json`;
    this.facts = readFacts(this.files, this.path);
    // Earlier receipts have the options in full.
    const { origin = '' } = this.facts ?? {};
    if (CONCEALED.some((fact) => conceal(fact, this.facts?.[fact]) !== this.facts?.[fact]))
      this.note({ hasLogin: hasCredentials(origin) || undefined });
  }

  holds(fact: Concealed, text: Bytes): boolean {
    return this.facts?.[fact] === conceal(fact, text);
  }

  /** What any build folder last knew of the checkout. */
  get inCheckout(): Facts | undefined {
    return readFacts(this.files, this.copy);
  }

  note(changes: Facts): void {
    this.facts = { ...this.facts, ...changes };
    for (const fact of CONCEALED) this.facts[fact] = conceal(fact, this.facts[fact]);
    const text = JSON.stringify(this.facts);
    const isNew = this.files.replaceIfDifferent(this.path, text);
    if (!isNew || !this.job.details.has('GIT_REPOSITORY') || !this.files.isDirectory(`${this.job.sourceDir}/.git`))
      return;
    const { inode, time, patch } = this.facts;
    this.files.replace(this.copy, JSON.stringify({ inode, time, patch: patch && 'yes' }));
  }

  /** Whether all that is there was put there by a download, an update or a patch. */
  isUntouched(): boolean {
    const { product } = this.job;
    const inode = this.files.lstat(product)?.ino;
    const times = [this.facts, this.inCheckout].map((facts) => (facts?.inode === inode && facts?.time) || 0);
    const time = Math.max(...times);
    return time > 0 && lastChange(this.files, product) <= time;
  }

  noteUntouched(): void {
    const { product } = this.job;
    this.note({ inode: this.files.lstat(product)?.ino, time: lastChange(this.files, product) });
  }

  /** Runs a change that is tsmake's own, and so leaves untouched sources untouched. */
  change(action: (isUntouched: boolean) => void): void {
    const isUntouched = this.isUntouched();
    try {
      action(isUntouched);
    } finally {
      if (isUntouched) this.noteUntouched();
    }
  }
}
