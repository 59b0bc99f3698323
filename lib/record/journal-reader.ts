// Stands in for the world outside during a replay, and notes where it may differ from what the configure saw.

import type { Bytes } from '../base/bytes';
import { basename } from '../base/paths';
import type { Journal, Reading } from '../host/journal';
import type { RunOptions, RunResult } from '../host/programs';
import { type JournalFile, type Kept, OUTCOME_KEY, ProgramKeys, type Timed } from './journal';
import { CLOCK_KEY, type KeptRun } from './journal-writer';

/** Each is a set of subjects. */
export class Doubts {
  /** Seen to be otherwise than the configure saw it. */
  readonly changed = new Set<Bytes>();
  /** The same, of what only says where to search. */
  readonly changedPlaces = new Set<Bytes>();
  /** Programs that the configure ran, of whose output there is only the digest. */
  readonly unknown = new Set<Bytes>();
  /** What the journal does not have. */
  readonly missing = new Set<Bytes>();
}

/** Starts the text that stands for an unknown one. It is not empty, as the real one was not. */
export const STAND_IN = 'output-of-';

const NOT_RUN: RunResult = { status: undefined, failure: 'it was not run', stdout: '', stderr: '' };

export class JournalReader implements Journal {
  readonly isReplay = true;
  readonly doubts = new Doubts();
  readonly programKeys: ProgramKeys;
  /** Hears how long each answer once took. */
  onAnswer: ((milliseconds: number) => void) | undefined;
  /** For a replay of the next configure, which will find the files that the last one made. */
  isOfNextRun = false;
  private readonly timesAsked = new Map<Bytes, number>();
  private known: ReadonlyMap<Bytes, Bytes> | undefined;
  private outcome: ReadonlyMap<Bytes, Bytes> | undefined;

  /** `runAgain` runs a program that changes nothing. `stored` lists texts that a program's output may turn out to be. */
  constructor(
    readonly file: JournalFile,
    private readonly runAgain: (command: readonly Bytes[], options: RunOptions) => RunResult,
    private readonly stored: () => Bytes[],
  ) {
    this.programKeys = new ProgramKeys(file);
  }

  read(subject: Bytes, value: Bytes | undefined, kind?: Reading): Bytes | undefined {
    const { file, doubts } = this;
    const seen = file.get<Bytes | null>(file.digest(subject));
    if (seen.length === 0) {
      if (!file.exists && kind === 'environment') doubts.missing.add(subject);
      return value;
    }
    if (seen.includes(value === undefined ? null : file.digest(value))) return value;
    // The journal does hold that a variable was not set, or that the project had not yet made a file of its own.
    if (seen.length === 1 && seen[0] === null) return kind === 'presence' && this.isOfNextRun ? value : undefined;
    (kind === 'places' ? doubts.changedPlaces : doubts.changed).add(subject.split('\0', 1)[0]);
    return value;
  }

  time(now: number): number {
    return this.recall<number>(CLOCK_KEY) ?? now;
  }

  run(command: readonly Bytes[], options: RunOptions): RunResult {
    const kept = this.recall<KeptRun>(this.programKeys.take(command, options));
    // Where a shell only passes its arguments on, it is their program that the user knows.
    const program = (command[0] === '/bin/sh' && command[4]) || command[0];
    if (options.readOnly) {
      const result = this.runAgain(command, options);
      const isSame = kept?.status === result.status && this.matches(kept?.stdout, result.stdout);
      if (kept && !isSame) this.doubts.changed.add(`the output of ${basename(program)}`);
      return result;
    }
    if (!kept) this.doubts.missing.add(`the output of ${basename(program)}`);
    const reveal = (text: Kept): Bytes => this.reveal(text, program) ?? '';
    return kept ? { ...kept, stdout: reveal(kept.stdout), stderr: reveal(kept.stderr) } : NOT_RUN;
  }

  /** The answers to one question come in the order in which they were given. */
  recall<T>(key: Bytes): T | undefined {
    const answers = this.file.get<Timed<T>>(key);
    const turn = this.timesAsked.get(key) ?? 0;
    this.timesAsked.set(key, turn + 1);
    const found = answers[turn] ?? answers.at(-1);
    if (!Array.isArray(found)) return undefined;
    this.onAnswer?.(found[1]);
    return found[0];
  }

  matches(kept: Kept | undefined, text: Bytes | undefined): boolean {
    return kept && typeof kept === 'object' ? kept.digest === this.file.digest(text ?? '') : kept === (text ?? null);
  }

  /** Whether only running the program again could give the text. */
  isUnknown(kept: Kept): boolean {
    return kept !== null && typeof kept === 'object' && this.lookUp(kept.digest) === undefined;
  }

  reveal(kept: Kept, program: Bytes): Bytes | undefined {
    if (kept === null || typeof kept !== 'object') return kept ?? undefined;
    if (this.isUnknown(kept)) this.doubts.unknown.add(basename(program));
    return this.lookUp(kept.digest) ?? STAND_IN + basename(program);
  }

  /** Whether the configure is known to have come to this. Undefined is for a subject that has no text. */
  confirms(subject: Bytes, text: Bytes | undefined): boolean {
    const { file } = this;
    this.outcome ??= new Map(file.get<[Bytes, Bytes]>(OUTCOME_KEY).filter(Array.isArray));
    return this.outcome.get(file.digest(subject)) === (text === undefined ? undefined : file.digest(text));
  }

  private lookUp(digest: Bytes): Bytes | undefined {
    this.known ??= new Map(
      this.stored()
        .flatMap((text) => [text, `${text}\n`])
        .map((text) => [this.file.digest(text), text]),
    );
    return this.known.get(digest);
  }
}
