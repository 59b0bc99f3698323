// Collects one stage of a record: what was asked of the disk, what was changed, and what was printed.

import type { Bytes } from '../../base/bytes';
import { hash } from '../../base/hash';
import { dirname, isWithin } from '../../base/paths';
import type { Stream } from '../../diagnostics/reporter';
import type { Disk } from '../../host/disk';
import { Files } from '../../host/files';
import type { Call } from './calls';
import { askerOf, isAboutContent, stampOf, trustedStamp, WHOLE_CONTENT } from './facts';
import { type Effect, type Stage, TOUCH } from './record-file';

/** A larger output is known by its stamp even if it was written a moment ago. */
const LARGEST_DIGESTED = 64 * 1024;

export class Notes {
  readonly facts = new Map<string, Map<Bytes, Bytes>>();
  readonly printed: [Stream, Bytes][] = [];
  /** The paths whose state the run itself has decided, in that order. What it reads there is no input. */
  readonly outputs = new Map<Bytes, Effect | undefined>();
  /** With all that is in them. */
  private readonly removed = new Set<Bytes>();
  /** What holds all of those. */
  private removedIn: Bytes | undefined;
  /** A file that this run was the first to write may have another name in the next. */
  readonly created: Bytes[] = [];

  constructor(
    private readonly disk: Disk,
    private readonly refuse: (reason: string) => void,
  ) {}

  isRemoved(path: Bytes): boolean {
    // Nearly every question is about the sources or the system, and removals are in the build folder.
    if (this.removedIn === undefined || !isWithin(path, this.removedIn)) return false;
    for (let end = path.length; end > 0; end = path.lastIndexOf('/', end - 1))
      if (this.removed.has(path.slice(0, end))) return true;
    return false;
  }

  isOutput(path: Bytes): boolean {
    return this.outputs.has(path) || this.isRemoved(path);
  }

  add(question: string, path: Bytes, answer: Bytes): void {
    const answers = this.facts.get(question) ?? new Map<Bytes, Bytes>();
    if (answers.size === 0) this.facts.set(question, answers);
    const known = answers.get(path);
    if (known === undefined) answers.set(path, answer);
    else if (known !== answer && !(isAboutContent(question) && known.split(' ')[0] === answer.split(' ')[0]))
      this.refuse(`it changed ${path} after looking at it`);
  }

  setOutput(path: Bytes, effect: Effect | undefined): void {
    this.outputs.delete(path);
    this.outputs.set(path, effect);
  }

  remove(root: Bytes): void {
    this.removed.add(root);
    this.removedIn ??= root;
    while (this.removedIn !== '/' && !isWithin(root, this.removedIn)) this.removedIn = dirname(this.removedIn) || '/';
  }

  /** Leaves some outputs for the next stage to describe. */
  handOver(next: Notes, isHanded: (path: Bytes) => boolean): void {
    for (const [path, effect] of this.outputs)
      if (isHanded(path) && this.outputs.delete(path)) next.setOutput(path, effect);
    for (const root of this.removed) if (isHanded(root) && this.removed.delete(root)) next.remove(root);
  }

  /** Adds how the outputs are now. The stage is skipped only while they are so. */
  close(call?: Call): Stage {
    for (const path of this.created) if (this.disk.allows(path, 'exist')) this.refuse(`it created ${path}`);
    for (const root of this.removed) this.describeTree(root);
    for (const [path, effect] of this.outputs) {
      // The file may since have been removed, or changed under another name.
      const isStale =
        effect?.kind === 'write' && askerOf(this.disk, WHOLE_CONTENT)(path) !== hash('SHA1', effect.content);
      if (isStale) this.outputs.set(path, TOUCH);
      this.describeOutput(path, this.outputs.get(path));
    }
    const effects = [...this.outputs].flatMap(([path, effect]) =>
      effect && this.disk.allows(path, 'exist') ? [[path, effect] as const] : [],
    );
    const facts = [...this.facts].map(([question, answers]) => [question, [...answers]] as const);
    return { facts, printed: this.printed, effects, call };
  }

  private describe(path: Bytes, ...questions: string[]): void {
    for (const question of questions) this.add(question, path, askerOf(this.disk, question)(path));
  }

  private describeTree(path: Bytes): void {
    this.describe(path, 'lstat type');
    if (!this.disk.allows(`${path}/`, 'exist')) return;
    this.describe(path, 'list');
    for (const entry of this.disk.list(path) ?? []) if (entry.isDirectory()) this.describeTree(`${path}/${entry.name}`);
  }

  private describeOutput(path: Bytes, effect: Effect | undefined): void {
    if (effect?.kind === 'reply') {
      this.describe(path, 'reply');
      return;
    }
    // A stamp saves reading the file, now and later. One that is touched gets a new stamp each time.
    const status = effect ? undefined : new Files(this.disk).stat(path);
    if (status && (status.size > LARGEST_DIGESTED || trustedStamp(path, status)))
      this.add('stamp', path, stampOf(status));
    else this.describe(path, 'lstat type', 'stat mode', ...(effect?.kind === 'write' ? [] : [WHOLE_CONTENT]));
  }
}
