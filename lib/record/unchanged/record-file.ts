// The record of a folder's last configure, in stages: each ends with a program, and the last with the run.
//
// Paths and messages may hold values of the environment or what a program printed. So the first stage is encrypted with
// a digest of the command line and the whole environment, and each later one also with what all programs before it
// answered. A stage that does not open means that one of those has changed.

import { type Bytes, fromBuffer, toBuffer } from '../../base/bytes';
import { hash } from '../../base/hash';
import { seal, unseal } from '../../base/seal';
import type { Stream } from '../../diagnostics/reporter';
import type { WriteMode } from '../../host/disk';
import type { Files } from '../../host/files';
import type { Call } from './calls';
import type { Facts } from './facts';

/** What a run does to a file although nothing has changed. */
export type Effect =
  | { readonly kind: 'write'; readonly content: Bytes; readonly mode: WriteMode; readonly permissions?: number }
  | { readonly kind: 'touch' }
  /** The path is the folder of a File API reply, whose index gets a new name. */
  | { readonly kind: 'reply' };

export const TOUCH: Effect = { kind: 'touch' };

export interface Stage {
  readonly facts: Facts;
  readonly printed: readonly (readonly [Stream, Bytes])[];
  readonly effects: readonly (readonly [path: Bytes, Effect])[];
  readonly call?: Call;
}

export const recordPath = (binaryDir: Bytes): Bytes => `${binaryDir}/CMakeFiles/tsmake-record`;

export const nextKey = (key: Bytes, answer: Bytes): Bytes => hash('SHA256', key + answer);

/** `answers` are those of the stages' programs. The file has each stage after a line with its length. */
export function saveRecord(
  files: Files,
  binaryDir: Bytes,
  firstKey: Bytes,
  stages: readonly Stage[],
  answers: readonly Bytes[],
): void {
  let key = firstKey;
  const parts = stages.flatMap((stage, at) => {
    const sealed = seal(Buffer.from(key, 'hex'), JSON.stringify(stage));
    key = nextKey(key, answers[at] ?? '');
    return [toBuffer(`${sealed.length}\n`), sealed];
  });
  files.replace(recordPath(binaryDir), Buffer.concat(parts), 0o600);
}

export class RecordReader {
  private rest: Buffer;

  constructor(files: Files, binaryDir: Bytes) {
    this.rest = toBuffer(files.readIfReadable(recordPath(binaryDir)) ?? '');
  }

  next(key: Bytes): Stage | undefined {
    const start = this.rest.indexOf('\n') + 1;
    const end = start + Number(fromBuffer(this.rest.subarray(0, start)));
    const text = unseal(Buffer.from(key, 'hex'), this.rest.subarray(start, end));
    this.rest = this.rest.subarray(end);
    return text === undefined ? undefined : JSON.parse(text);
  }
}
