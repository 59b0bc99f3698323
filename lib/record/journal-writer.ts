// Fills the journal during a configure.

import type { Bytes } from '../base/bytes';
import { memoize } from '../base/memo';
import { elapsed } from '../host/clock';
import { fileTestSubject, type Journal, type Reading } from '../host/journal';
import type { RunOptions, RunResult } from '../host/programs';
import { type JournalFile, type Kept, OUTCOME_KEY, ProgramKeys, type Timed } from './journal';
import type { Outcome } from './outcome';

export interface KeptRun extends Pick<RunResult, 'status' | 'failure'> {
  readonly stdout: Kept;
  readonly stderr: Kept;
}

export const CLOCK_KEY = 'clock';

export class JournalWriter implements Journal {
  readonly isReplay = false;
  readonly programKeys: ProgramKeys;
  /** Whether the project was told something that a replay cannot get again. Only then is the outcome worth its digests. */
  isIrreproducible = false;
  private readonly answers = new Map<Bytes, Timed<unknown>[]>();
  /** By subject. They are digested once, at the end, as a loop may read the same thing many times. */
  private readonly readings = new Map<Bytes, Set<Bytes | undefined>>();
  private readonly outcome: [subject: Bytes, digest: Bytes][] = [];

  constructor(readonly file: JournalFile) {
    this.programKeys = new ProgramKeys(file);
  }

  read(subject: Bytes, value: Bytes | undefined, kind?: Reading): Bytes | undefined {
    if (kind === 'random') this.isIrreproducible = true;
    this.readings.set(subject, (this.readings.get(subject) ?? new Set<Bytes | undefined>()).add(value));
    return value;
  }

  time(now: number): number {
    this.expect(CLOCK_KEY)(now);
    return now;
  }

  run(command: readonly Bytes[], options: RunOptions, start: () => RunResult): RunResult {
    const record = this.expect(this.programKeys.take(command, options));
    const result = start();
    const { status, failure, stdout, stderr } = result;
    record({ status, failure, stdout: this.file.conceal(stdout), stderr: this.file.conceal(stderr) } satisfies KeptRun);
    if (!options.readOnly && (stdout || stderr)) this.isIrreproducible = true;
    return result;
  }

  /** Returns what to call with the answer. A later call replaces it, since a check may be guessed before it is known. */
  expect(key: Bytes): (answer: unknown) => void {
    const start = elapsed();
    let turn: number | undefined;
    return (answer) => {
      const answers = this.answers.get(key) ?? [];
      turn ??= answers.length;
      answers[turn] = [answer, Math.round(elapsed() - start)];
      this.answers.set(key, answers);
    };
  }

  /** The project made these. Where it had first found one missing, a replay must find the same. */
  noteOwnFiles(paths: Iterable<Bytes>): void {
    for (const path of paths) {
      for (const keyword of ['EXISTS', 'IS_DIRECTORY']) {
        const seen = this.readings.get(fileTestSubject(path, keyword));
        if (seen?.size === 1 && seen.delete('false')) seen.add(undefined);
      }
    }
  }

  addOutcome(describe: () => Outcome): void {
    if (!this.isIrreproducible) return;
    for (const [subject, text] of describe()) this.outcome.push([this.file.digest(subject), this.file.digest(text)]);
  }

  save(): void {
    const { file } = this;
    const digestOfValue = memoize((value) => file.digest(value));
    const readings = [...this.readings].map(([subject, values]): [Bytes, unknown[]] => [
      file.digest(subject),
      [...values].map((value) => (value === undefined ? null : digestOfValue(value))),
    ]);
    file.save(new Map([[OUTCOME_KEY, this.outcome], ...readings, ...this.answers]));
  }
}
