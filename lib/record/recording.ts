// Keeps the journal of a configure.

import type { Bytes } from '../base/bytes';
import { type Check, type CheckRunner, checkRunner } from '../checks/check';
import type { ProbeResult } from '../checks/run/probe';
import { checkRunnerOf } from '../checks/runner';
import type { Journal } from '../host/journal';
import { randomStrings } from '../language/values/random';
import { CACHE_FILE } from '../model/cache-file';
import type { Context } from '../model/context';
import type { Plan } from '../plan/step';
import { recordCommands } from './commands';
import { CHECK_PREFIX, JournalFile, type Question } from './journal';
import { JournalWriter } from './journal-writer';
import { stepOutcome, variableOutcome } from './outcome';
import { isOwnFile, type Place, placeOf } from './places';

/** What CMake's configure log would hold of a check. That leaves out its sources. */
export interface CheckRecord extends ProbeResult {
  readonly variable: Bytes;
  readonly title?: Bytes;
  readonly place?: Place;
}

export function questionOf({ variable, build }: Check): Question {
  return { subject: variable, details: build };
}

export function checkKey(file: JournalFile, check: Check): Bytes {
  return CHECK_PREFIX + file.keyOf(questionOf(check));
}

/** Returns what to call with the result. */
function expectResult(journal: JournalWriter, cx: Context, check: Check): (result: ProbeResult) => void {
  const { variable, title, build, unlogged } = check;
  const place = placeOf(cx.project, cx.backtrace());
  const record = journal.expect(checkKey(journal.file, check));
  if (unlogged || build.wants === 'binary') journal.isIrreproducible = true;
  return ({ ok, output, product }) => {
    // A replay runs no program, so it needs to know only that there was one.
    const kept = build.wants === 'binary' && product !== undefined ? '' : product;
    record({ variable, title, place, ok, output: unlogged ? '' : output, product: kept } satisfies CheckRecord);
  };
}

function recordingRunner(journal: JournalWriter, live: CheckRunner): CheckRunner {
  return {
    meanwhile: (cx, awaited) => live.meanwhile?.(cx, awaited),
    now(cx, check) {
      const record = expectResult(journal, cx, check);
      const result = live.now(cx, check);
      record(result);
      if (result.ok && check.build.wants === 'binary') journal.programKeys.builtBy = questionOf(check);
      return result;
    },
    later(cx, check, conclude) {
      const record = expectResult(journal, cx, check);
      live.later(cx, check, (result) => {
        record(result);
        return conclude(result);
      });
    },
  };
}

/** Once a project has been read: tells the journal of its list files, of the cache file on disk, and of chance. */
export function noteInputs({ runtime, project, files }: Context, journal: Journal): void {
  for (const [path, { text }] of runtime.compiled) {
    if (!isOwnFile(project, path)) journal.read(`the file ${path}`, text);
  }
  journal.read(`the file ${CACHE_FILE}`, files.tryRead(`${project.binaryDir}/${CACHE_FILE}`) ?? '');
  const { unseeded } = project.part(randomStrings);
  if (unseeded !== undefined) journal.read('the result of string(RANDOM)', unseeded, 'random');
}

export class Recording {
  private readonly journal: JournalWriter;
  private readonly ownFiles: ReturnType<typeof recordCommands>;

  /** `cx` is the top context of a project that has not been read yet. */
  constructor(private readonly cx: Context) {
    this.journal = new JournalWriter(new JournalFile(cx.files, cx.project.binaryDir));
    cx.host.journal = this.journal;
    this.ownFiles = recordCommands(cx.runtime, this.journal);
    cx.project.part(checkRunner).current = recordingRunner(this.journal, checkRunnerOf(cx));
  }

  /** Call once the checks have finished and the cache has been saved. */
  endReading(): void {
    noteInputs(this.cx, this.journal);
    this.journal.addOutcome(() => variableOutcome(this.cx.project));
  }

  /** A run that failed has no plans. */
  save(plans: readonly Plan[] | undefined): void {
    this.cx.host.journal = undefined;
    if (plans) this.journal.addOutcome(() => stepOutcome(plans));
    this.journal.noteOwnFiles(this.ownFiles(this.cx.project.configureOutputs));
    this.journal.save();
  }
}
