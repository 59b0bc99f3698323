// The answers that configuring got from programs, servers and compilers, kept in the build folder for replays.

import type { Bytes } from '../base/bytes';
import { elapsed } from '../host/clock';
import type { Files } from '../host/files';
import type { Journal, Question } from '../host/host';

/** An answer, and the milliseconds that it took. */
export type Timed<T> = readonly [answer: T, milliseconds: number];

/** One line holds a key, a tab, and the answers in the order in which the question was asked. */
const JOURNAL_FILE = 'CMakeFiles/tsmake-journal';
/** Past this size, the answers that were needed longest ago are dropped. */
const MOST_BYTES = 8 << 20;

/** Two lanes of FNV-1a, as node:crypto is slow to load. */
function fingerprint(text: string): string {
  let [low, high] = [0x811c9dc5, 0x2f693b51];
  for (let at = 0; at < text.length; at++) {
    low = Math.imul(low ^ text.charCodeAt(at), 0x01000193);
    high = Math.imul(high ^ text.charCodeAt(at), 0x5bd1e995);
  }
  return `${(low >>> 0).toString(36)}.${(high >>> 0).toString(36)}`;
}

/** The details may hold a password, so they are not kept as they are. */
function keyOf({ subject, details }: Question): Bytes {
  return `${JSON.stringify(subject)} ${fingerprint(JSON.stringify(details))}`;
}

function readLines(files: Files, binaryDir: Bytes): [key: Bytes, answers: Bytes][] {
  const lines = files.tryRead(`${binaryDir}/${JOURNAL_FILE}`)?.split('\n') ?? [];
  return lines.map((line) => line.split('\t')).filter((fields): fields is [Bytes, Bytes] => fields.length === 2);
}

export abstract class KeyedJournal implements Journal {
  abstract readonly isReplay: boolean;
  private qualifier: Question | undefined;

  abstract answer<T>(question: Question, ask: () => T, unknown: T): T;

  /** Makes a question part of the next one. The programs that checks build all run under one name. */
  qualifyNext(question: Question): void {
    this.qualifier = question;
  }

  protected takeKey({ subject, details }: Question): Bytes {
    const key = keyOf({ subject, details: [details, this.qualifier] });
    this.qualifier = undefined;
    return key;
  }
}

export class JournalWriter extends KeyedJournal {
  readonly isReplay = false;
  private readonly answers = new Map<Bytes, Timed<unknown>[]>();

  answer<T>(question: Question, ask: () => T): T {
    const record = this.expect(question);
    const answer = ask();
    record(answer);
    return answer;
  }

  /** Returns what to call with the answer. A later call replaces it, since a check may be guessed before it is known. */
  expect(question: Question): (answer: unknown) => void {
    const key = this.takeKey(question);
    const start = elapsed();
    let turn: number | undefined;
    return (answer) => {
      const answers = this.answers.get(key) ?? [];
      turn ??= answers.length;
      answers[turn] = [answer, Math.round(elapsed() - start)];
      this.answers.set(key, answers);
    };
  }

  /** Earlier runs' answers stay: a project asks much only once. What a program prints may be private. */
  save(files: Files, binaryDir: Bytes): void {
    if (this.answers.size === 0) return;
    const fresh = [...this.answers].map(([key, answers]) => [key, JSON.stringify(answers)]);
    const earlier = readLines(files, binaryDir).filter(([key]) => !this.answers.has(key));
    let text = '';
    for (const [key, answers] of [...fresh, ...earlier]) {
      if (text.length + answers.length < MOST_BYTES) text += `${key}\t${answers}\n`;
    }
    files.replace(`${binaryDir}/${JOURNAL_FILE}`, text, 0o600);
  }
}

/** A damaged line holds no answers. */
function parseAnswers<T>(text: Bytes | undefined): Timed<T>[] {
  try {
    const answers: unknown = JSON.parse(text ?? '[]');
    return Array.isArray(answers) ? (answers.filter(Array.isArray) as unknown as Timed<T>[]) : [];
  } catch {
    return [];
  }
}

export class JournalReader extends KeyedJournal {
  readonly isReplay = true;
  /** The subjects of the questions that had no answer. */
  readonly gaps = new Set<Bytes>();
  /** Hears how long each answer once took. */
  onAnswer: ((subject: Bytes, milliseconds: number) => void) | undefined;
  private readonly lines: ReadonlyMap<Bytes, Bytes>;
  private readonly timesAsked = new Map<Bytes, number>();

  constructor(files: Files, binaryDir: Bytes) {
    super();
    this.lines = new Map(readLines(files, binaryDir));
  }

  answer<T>(question: Question, _ask: () => T, unknown: T): T {
    const answer = this.recall<T>(question);
    if (answer === undefined) this.gaps.add(question.subject);
    return answer ?? unknown;
  }

  recall<T>(question: Question): T | undefined {
    const key = this.takeKey(question);
    const answers = parseAnswers<T>(this.lines.get(key));
    const turn = this.timesAsked.get(key) ?? 0;
    this.timesAsked.set(key, turn + 1);
    const found = answers[turn] ?? answers.at(-1);
    if (found) this.onAnswer?.(question.subject, found[1]);
    return found?.[0];
  }

  /** The last answer to each question whose subject starts so, those of the latest run first. */
  about<T>(subjectStart: Bytes): Timed<T>[] {
    const start = JSON.stringify(subjectStart).slice(0, -1);
    return [...this.lines].flatMap(([key, text]) => (key.startsWith(start) ? parseAnswers<T>(text).slice(-1) : []));
  }
}
