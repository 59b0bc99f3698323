// The check of a record runs programs, and they may change what the configure had looked at before them. A full configure
// that follows must still find that as it was, until it comes to the program.

import type { Bytes } from '../../base/bytes';
import { isWithin } from '../../base/paths';
import type { Disk } from '../../host/disk';
import { type Facts, isAboutContent } from './facts';

const QUESTIONS = ['allows', 'stat', 'list', 'readLink', 'realPath'] as const;
type Question = (typeof QUESTIONS)[number];
type Asker = (path: Bytes, detail?: unknown) => unknown;

/** What one stage found. */
export interface Past {
  /** The paths that are otherwise now. */
  readonly changed: ReadonlySet<Bytes>;
  readonly answers: ReadonlyMap<Bytes, unknown>;
}

const keyOf = (question: Question | 'read', path: Bytes, detail?: unknown): Bytes => `${question} ${detail} ${path}`;

function asking(disk: Disk, wrap: (question: Question, ask: Asker) => Asker): Disk {
  return { ...disk, ...Object.fromEntries(QUESTIONS.map((each) => [each, wrap(each, disk[each] as Asker)])) };
}

export function notingAnswers(disk: Disk, answers: Map<Bytes, unknown>): Disk {
  return asking(disk, (question, ask) => (path, detail) => {
    const answer = ask(path, detail);
    answers.set(keyOf(question, path, detail), answer);
    return answer;
  });
}

/** Adds the contents that the facts are about, as far as there is `room`. Gives the room that is left or lacking. */
export function noteContents(disk: Disk, facts: Facts, answers: Map<Bytes, unknown>, room: number): number {
  let left = room;
  for (const [question, known] of facts) {
    for (const [path] of isAboutContent(question) ? known : []) {
      if (!disk.allows(path, 'read') || !disk.stat(path, true)?.isFile()) continue;
      const parts: Buffer[] = [];
      for (const part of disk.read(path, 0)) {
        left -= part.length;
        if (left < 0) return left;
        parts.push(Buffer.from(part));
      }
      answers.set(keyOf('read', path), parts);
    }
  }
  return left;
}

/** `forget` is called where the past cannot stand in, as a change would undo what a program has done since. */
export function inThePast(disk: Disk, current: () => Past | undefined, forget: () => void): Disk {
  const recall = <T>(path: Bytes, key: Bytes, old: (answer: unknown) => T, fresh: () => T): T => {
    const past = current();
    if (past?.changed.has(path)) {
      if (past.answers.has(key)) return old(past.answers.get(key));
      forget();
    }
    return fresh();
  };
  const changing =
    <Rest extends unknown[]>(change: (path: Bytes, ...rest: Rest) => void) =>
    (path: Bytes, ...rest: Rest): void => {
      if ([...(current()?.changed ?? [])].some((each) => isWithin(each, path))) forget();
      change(path, ...rest);
    };
  const recalling = (question: Question, ask: Asker): Asker => {
    return (path, detail) =>
      recall(
        path,
        keyOf(question, path, detail),
        (answer) => answer,
        () => ask(path, detail),
      );
  };
  return {
    ...asking(disk, recalling),
    read: (path, offset) =>
      recall<Iterable<Buffer>>(
        path,
        keyOf('read', path),
        (parts) => [Buffer.concat(parts as Buffer[]).subarray(offset)].filter(({ length }) => length > 0),
        () => disk.read(path, offset),
      ),
    write: changing(disk.write),
    remove: changing(disk.remove),
    change: changing(disk.change),
  };
}
