// Routes the commands that reach outside the process, and the checks, through the journal.

import type { Bytes } from '../base/bytes';
import { type Check, type CheckRunner, checkRunner } from '../checks/check';
import type { ProbeResult } from '../checks/run/probe';
import { checkRunnerOf } from '../checks/runner';
import type { Question } from '../host/host';
import type { Interpreter } from '../language/eval/interpreter';
import type { Runtime } from '../language/eval/runtime';
import type { Context } from '../model/context';
import { JournalWriter } from './journal';
import { type Place, placeOf } from './places';

/** Of each command: a name for a call that reaches outside, and nothing for another call. */
const OUTWARD_CALLS: Readonly<Record<string, (args: readonly Bytes[]) => Bytes | undefined>> = {
  execute_process: (args) => args[args.indexOf('COMMAND') + 1],
  file: ([action]) => (/^(?:DOWNLOAD|UPLOAD|LOCK|ARCHIVE_\w+)$/.test(action) ? `file(${action})` : undefined),
};

type Assignment = readonly [name: Bytes, value: Bytes | null];

function assignmentsOf({ runtime }: Interpreter, run: () => void): Assignment[] {
  const assignments: Assignment[] = [];
  runtime.assignmentListeners.during((_, name, value) => assignments.push([name, value ?? null]), run);
  return assignments;
}

/** All that a replay needs of these commands is the variables that they set. */
export function journalCommands(runtime: Runtime): void {
  for (const [command, subjectOf] of Object.entries(OUTWARD_CALLS)) {
    const slot = runtime.slot(command);
    const { run } = slot;
    slot.run = (args, cx) => {
      const { journal } = cx.host;
      const subject = subjectOf(args);
      if (!journal || subject === undefined) return run?.(args, cx);
      const assignments = journal.answer(
        { subject, details: args },
        () => assignmentsOf(cx, () => run?.(args, cx)),
        [],
      );
      if (journal.isReplay) for (const [name, value] of assignments) cx.set(name, value ?? undefined);
    };
  }
}

export interface CheckRecord extends ProbeResult {
  readonly variable: Bytes;
  readonly title?: Bytes;
  readonly place?: Place;
  /** By name. A source that is a file of the project's has no text here. */
  readonly sources: Readonly<Record<string, Bytes>>;
}

export const CHECK_SUBJECT = 'the check ';

export function questionOf({ variable, build }: Check): Question {
  return { subject: CHECK_SUBJECT + variable, details: build };
}

/** Returns what to call with the result. */
function expectResult(recorder: JournalWriter, cx: Context, check: Check): (result: ProbeResult) => void {
  const { variable, title, build } = check;
  const place = placeOf(cx.project, cx.backtrace());
  const sources = { ...build.files, ...Object.fromEntries((build.paths ?? []).map((path) => [path, ''])) };
  const record = recorder.expect(questionOf(check));
  return ({ ok, output, product }) => {
    // A replay runs no program, so it needs to know only that there was one.
    const kept = build.wants === 'binary' && product !== undefined ? '' : product;
    record({ variable, title, place, sources, ok, output, product: kept } satisfies CheckRecord);
  };
}

function recordingRunner(recorder: JournalWriter, live: CheckRunner): CheckRunner {
  return {
    meanwhile: (cx, awaited) => live.meanwhile?.(cx, awaited),
    now(cx, check) {
      const record = expectResult(recorder, cx, check);
      const result = live.now(cx, check);
      record(result);
      if (result.ok && check.build.wants === 'binary') recorder.qualifyNext(questionOf(check));
      return result;
    },
    later(cx, check, conclude) {
      const record = expectResult(recorder, cx, check);
      live.later(cx, check, (result) => {
        record(result);
        return conclude(result);
      });
    },
  };
}

/** Starts the journal of a configure. Call the result once the checks have finished. */
export function keepJournal(cx: Context): () => void {
  const { host, project } = cx;
  const recorder = new JournalWriter();
  host.journal = recorder;
  journalCommands(cx.runtime);
  project.part(checkRunner).current = recordingRunner(recorder, checkRunnerOf(cx));
  return () => {
    host.journal = undefined;
    recorder.save(host.files, project.binaryDir);
  };
}
