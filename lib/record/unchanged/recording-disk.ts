// A disk that notes what it is asked and what it changes. A change that is not listed here cannot be skipped.

import { createHash, type Hash } from 'node:crypto';
import type { Bytes } from '../../base/bytes';
import { hash } from '../../base/hash';
import { isWithin } from '../../base/paths';
import type { Access, Content, Disk, FileStatus, FolderEntry, OpenFile, OpenMode, WriteMode } from '../../host/disk';
import { CHANGES } from '../../host/files';
import { REPLY_FOLDER } from '../../model/file-api';
import { JOURNAL_FILE } from '../journal';
import { askerOf, COARSE_TICK, failureOf, fieldOf, listingOf, trustedStamp } from './facts';
import type { Notes } from './notes';
import { TOUCH } from './record-file';

/** A longer text is not kept to be written again. Its file must be as it was left, and is touched. */
const LONGEST_KEPT = 16 * 1024;

const ALLOWS: Readonly<Record<Access, string>> = {
  exist: 'allows exist',
  read: 'allows read',
  write: 'allows write',
  execute: 'allows execute',
};

export interface Listener {
  readonly notes: Notes;
  /** Once true, nobody needs more notes. */
  readonly isDone: boolean;
  refuse(reason: string): void;
}

export class RecordingDisk implements Disk {
  private readonly start = Date.now();
  /** See `Disk.settle`. */
  private settling: { readonly path: Bytes; hasChanged: boolean } | undefined;

  constructor(
    private readonly disk: Disk,
    private readonly listener: Listener,
  ) {}

  readonly allows = (path: Bytes, access: Access): boolean =>
    this.ask(ALLOWS[access], path, () => this.disk.allows(path, access), String);

  readonly list = (folder: Bytes): FolderEntry[] | undefined =>
    this.ask('list', folder, () => this.disk.list(folder), listingOf);

  readonly readLink = (path: Bytes): Bytes | undefined =>
    this.ask(
      'link',
      path,
      () => this.disk.readLink(path),
      (target = '') => target,
    );

  readonly realPath = (path: Bytes): Bytes | undefined =>
    this.ask(
      'real',
      path,
      () => this.disk.realPath(path),
      (real = '') => real,
    );

  /** Only the fields that are used count, so that a file which was merely touched changes nothing. */
  readonly stat = (path: Bytes, followsLinks: boolean): FileStatus | undefined => {
    const kind = followsLinks ? 'stat' : 'lstat';
    const status = this.ask(
      `${kind} type`,
      path,
      () => this.disk.stat(path, followsLinks),
      (found) => fieldOf(found, 'type'),
    );
    if (!status || this.listener.isDone || this.isSettling(path)) return status;
    const { notes } = this.listener;
    const isInput = !notes.isOutput(path);
    return new Proxy(status, {
      get: (_, field: keyof FileStatus) => {
        const value = status[field];
        if (typeof value === 'function') return value.bind(status);
        // No project sees this time. It only tells whether a folder that has long been still needs listing again.
        if (field === 'ctimeMs' && status.isDirectory() && status.ctimeMs >= this.start - COARSE_TICK) return value;
        const isOwnTime = field.endsWith('timeMs') && (!isInput || (value ?? 0) >= this.start);
        if (isOwnTime) this.listener.refuse(`it read the time of ${path}, which it had just changed`);
        else if (isInput) notes.add(`${kind} ${field}`, path, fieldOf(status, field));
        return value;
      },
    });
  };

  readonly read = (path: Bytes, offset: number): Iterable<Buffer> =>
    this.isInput(path) ? this.readInput(path, offset) : this.disk.read(path, offset);

  readonly write = (path: Bytes, content: Content, mode: WriteMode, permissions?: number): void => {
    const { notes } = this.listener;
    if (this.isSettling(path)) (this.settling as { hasChanged: boolean }).hasChanged = true;
    else {
      const before = notes.outputs.get(path);
      const isKept = typeof content === 'string' && content.length <= LONGEST_KEPT && !notes.isRemoved(path);
      if (mode === 'append' && !before && !notes.isRemoved(path)) this.listener.refuse(`it added to ${path}`);
      if (!notes.isOutput(path) && !this.disk.allows(path, 'exist')) notes.created.push(path);
      notes.setOutput(path, isKept && mode !== 'append' ? { kind: 'write', content, mode, permissions } : TOUCH);
    }
    this.failing(() => this.disk.write(path, content, mode, permissions));
  };

  readonly open = (path: Bytes, mode: OpenMode): OpenFile => {
    this.listener.refuse(`it opened ${path} as a stream`);
    if (mode !== 'read') this.listener.notes.setOutput(path, TOUCH);
    return this.disk.open(path, mode);
  };

  readonly remove = (path: Bytes): void => {
    const { notes } = this.listener;
    if (!this.isSettling(path)) notes.remove(path);
    this.failing(() => this.disk.remove(path));
  };

  readonly change = (path: Bytes, action: () => void, verb?: string): void => {
    const { notes } = this.listener;
    const linkOf = askerOf(this.disk, 'link');
    const oldLink = verb === CHANGES.link ? linkOf(path) : undefined;
    if (verb === CHANGES.touch) {
      this.allows(path, 'exist');
      notes.setOutput(path, notes.outputs.get(path) ?? TOUCH);
    }
    this.failing(() => this.disk.change(path, action));
    const isOwn = this.isSettling(path) || notes.isRemoved(path);
    if (verb === CHANGES.link && oldLink === linkOf(path)) notes.add('link', path, oldLink);
    else if (verb !== CHANGES.touch && !(verb === CHANGES.folder && isOwn))
      this.listener.refuse(`it had to ${verb ?? 'change'} ${path}`);
  };

  readonly settle = <T>(path: Bytes, action: () => T): T => {
    if (this.settling) return action();
    const settling = { path, hasChanged: false };
    this.settling = settling;
    try {
      return action();
    } finally {
      this.settling = undefined;
      const { notes } = this.listener;
      // What a run changes twice, each run changes.
      const isRewritten = settling.hasChanged && notes.isOutput(path);
      if (path.endsWith(REPLY_FOLDER)) notes.setOutput(path, { kind: 'reply' });
      else notes.setOutput(path, isRewritten ? TOUCH : notes.outputs.get(path));
    }
  };

  private isSettling(path: Bytes): boolean {
    return this.settling !== undefined && isWithin(path, this.settling.path);
  }

  private isInput(path: Bytes): boolean {
    if (this.listener.isDone) return false;
    // The journal differs after each run, and shapes nothing else.
    return !this.isSettling(path) && !path.endsWith(JOURNAL_FILE) && !this.listener.notes.isOutput(path);
  }

  private failing(change: () => void): void {
    try {
      change();
    } catch (error) {
      this.listener.refuse('a change to a file failed');
      throw error;
    }
  }

  private ask<T>(question: string, path: Bytes, query: () => T, spell: (answer: T) => Bytes): T {
    if (!this.isInput(path)) return query();
    try {
      const answer = query();
      this.listener.notes.add(question, path, spell(answer));
      return answer;
    } catch (error) {
      this.listener.notes.add(question, path, failureOf(error));
      throw error;
    }
  }

  private *readInput(path: Bytes, offset: number): Generator<Buffer> {
    const { notes } = this.listener;
    let digest: Hash | undefined;
    // Most files are one part, which is quicker to digest at once.
    let ofOnePart: Bytes | undefined;
    let [length, stamp, answer] = [0, '', undefined as Bytes | undefined];
    try {
      const status = this.disk.stat(path, true);
      if (status?.isFile()) stamp = trustedStamp(path, status);
      else if (status) this.listener.refuse(`it read ${path}, which is not a plain file`);
      else answer = '';
      for (const part of this.disk.read(path, offset)) {
        if (length === 0 && part.length === status?.size) ofOnePart = hash('SHA1', part);
        else digest = (digest ?? createHash('sha1')).update(part);
        length += part.length;
        yield part;
      }
      length = Number.POSITIVE_INFINITY;
    } catch (error) {
      answer ??= failureOf(error);
      throw error;
    } finally {
      // A file that grew as it was read has both, and so matches nothing later.
      const whole = (ofOnePart ?? '') + (digest?.digest('hex') ?? '') || hash('SHA1', '');
      notes.add(`content ${offset} ${length}`, path, answer ?? `${whole} ${stamp}`);
    }
  }
}
