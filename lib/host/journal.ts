// What a configure tells of its dealings with the world outside, and what answers in that world's place in a replay.

import type { Bytes } from '../base/bytes';
import type { RunOptions, RunResult } from './programs';

/** `places` is an environment variable that only says where to search. What is `random` never comes again. `presence` is a test of a file. */
export type Reading = 'environment' | 'places' | 'presence' | 'random';

export function fileTestSubject(path: Bytes, keyword: string): Bytes {
  return `the file ${path}\0${keyword}`;
}

/** Each method returns what the run should go on with. */
export interface Journal {
  readonly isReplay: boolean;
  /** `subject` names to the user what was read. After a zero byte, it may go on to tell one reading from another. */
  read(subject: Bytes, value: Bytes | undefined, kind?: Reading): Bytes | undefined;
  time(now: number): number;
  run(command: readonly Bytes[], options: RunOptions, start: () => RunResult): RunResult;
}
