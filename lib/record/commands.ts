// The commands that reach outside the process. All that a replay needs of them is the variables that they set.

import type { Bytes } from '../base/bytes';
import { absolute, basename } from '../base/paths';
import type { Interpreter } from '../language/eval/interpreter';
import type { Runtime } from '../language/eval/runtime';
import type { Context } from '../model/context';
import { lastProcess } from '../model/processes';
import type { Kept } from './journal';
import { type JournalReader, STAND_IN } from './journal-reader';
import type { JournalWriter } from './journal-writer';

type Args = readonly Bytes[];
export type Assignments = Map<Bytes, Bytes | undefined>;
type KeptAssignments = [name: Bytes, value: Kept][];

/** Kept among the assignments of an execute_process() that failed, under a name that no variable has. */
const RESULTS = '';

/** Of each command: a name for the calls that count, and nothing for the others. */
type Calls = Readonly<Record<string, (args: Args) => Bytes | undefined>>;

/** A replay must not make these. */
const OUTWARD_CALLS: Calls = {
  execute_process: (args) => valueAfter('COMMAND', args),
  file: ([action]) => (/^(?:DOWNLOAD|UPLOAD|LOCK|ARCHIVE_\w+)$/.test(action) ? `file(${action})` : undefined),
};

const CHANGING_CALLS: Calls = {
  file: ([action]) => (/^(?:WRITE|TOUCH|MAKE_DIRECTORY|RENAME|REMOVE(?:_RECURSE)?)$/.test(action) ? action : undefined),
};

const uncachedSearch = (args: Args): Bytes | undefined =>
  args.includes('NO_CACHE') ? `the search for ${args[0]}` : undefined;

/** A replay makes these again, and compares. */
const READING_CALLS: Calls = {
  file(args) {
    if (/^GLOB(?:_RECURSE)?$/.test(args[0])) return `the files that match ${args.at(-1)}`;
    return /^(?:READ|READ_SYMLINK|STRINGS|SIZE|TIMESTAMP|MD5|SHA\w+)$/.test(args[0])
      ? `the file ${args[1]}`
      : undefined;
  },
  find_file: uncachedSearch,
  find_library: uncachedSearch,
  find_path: uncachedSearch,
  find_program: uncachedSearch,
};

function valueAfter(keyword: Bytes, args: Args): Bytes | undefined {
  return args.includes(keyword) ? args[args.indexOf(keyword) + 1] : undefined;
}

/** `run` makes the call, and gives what it assigned. */
type Handler = (subject: Bytes, args: Args, cx: Context, run: (args: Args) => Assignments) => void;

function intercept(runtime: Runtime, calls: Calls, handle: Handler): void {
  for (const [command, subjectOf] of Object.entries(calls)) {
    const slot = runtime.slot(command);
    const { run } = slot;
    slot.run = (args, cx: Interpreter) => {
      const subject = cx.host.journal && subjectOf(args);
      if (subject === undefined) return run?.(args, cx);
      handle(subject, args, cx as Context, (given) => {
        const assignments: Assignments = new Map();
        runtime.assignmentListeners.during(
          (_, name, value) => assignments.set(name, value),
          () => run?.(given, cx),
        );
        return assignments;
      });
    };
  }
}

function followReading(runtime: Runtime, journal: JournalWriter | JournalReader): void {
  intercept(runtime, READING_CALLS, (subject, args, cx, run) => {
    const digest = journal.file.digest([...run(args).values()].join('\0'));
    journal.read([subject, cx.sourceDir, ...args].join('\0'), digest);
  });
}

/** An exit status is no output. A transfer's failure may quote its address, so only its success is kept. */
function isStatus(name: Bytes, value: Bytes | undefined, args: Args): boolean {
  if (name === valueAfter('STATUS', args)) return value?.startsWith('0;') ?? false;
  return name === valueAfter('RESULT_VARIABLE', args) || name === valueAfter('RESULTS_VARIABLE', args);
}

/** The result tells, at the end, which files the project has made in a way that a replay can follow. */
export function recordCommands(runtime: Runtime, journal: JournalWriter): (outputs: Iterable<Bytes>) => Bytes[] {
  const made: Bytes[] = [];
  let [hasGoneOutward, mayHaveLostFiles] = [false, false];
  followReading(runtime, journal);
  intercept(runtime, CHANGING_CALLS, (action, args, cx, run) => {
    const paths = action === 'WRITE' ? args.slice(1, 2) : args.slice(1);
    if (action.startsWith('RE')) mayHaveLostFiles ||= hasGoneOutward;
    else made.push(...paths.map((path) => absolute(path, cx.sourceDir)));
    run(args);
  });
  intercept(runtime, OUTWARD_CALLS, (subject, args, cx, run) => {
    hasGoneOutward = true;
    const record = journal.expect(journal.file.keyOf({ subject, details: args }));
    const kept: KeptAssignments = [...run(args)].map(([name, value]) => {
      if (isStatus(name, value, args)) return [name, value ?? null];
      if (value) journal.isIrreproducible = true;
      return [name, journal.file.conceal(value)];
    });
    const { results } = cx.project.part(lastProcess);
    const hasFailed = args.includes('COMMAND') && results?.some((result) => result !== '0');
    record(hasFailed ? [...kept, [RESULTS, results?.join(';')]] : kept);
  });
  // What a program made, and the project then moved or deleted, is not there for a replay to go the same way.
  return (outputs) => (mayHaveLostFiles ? [] : [...made, ...outputs]);
}

/** Undefined for a call that is not a program's, or that has files for streams, which a replay keeps in memory. */
function silenced(args: Args): Args | undefined {
  const sides = ['OUTPUT', 'ERROR'].filter((side) => args.includes(`${side}_VARIABLE`));
  if (sides.length === 0 || args.some((arg) => /^(?:INPUT|OUTPUT|ERROR)_FILE$/.test(arg))) return undefined;
  const quiet = ['OUTPUT', 'ERROR'].flatMap((side) => (sides.includes(side) ? [] : `${side}_QUIET`));
  return [...args.filter((arg) => !/^ECHO_(?:OUTPUT|ERROR)_VARIABLE$/.test(arg)), ...quiet];
}

/** What a program that has never run is taken to have done: succeed, and print something. */
function guessed(subject: Bytes, args: Args): KeptAssignments {
  const values = { OUTPUT_VARIABLE: STAND_IN + basename(subject), RESULT_VARIABLE: '0', RESULTS_VARIABLE: '0' };
  return Object.entries(values).flatMap(([keyword, value]): KeptAssignments => {
    const name = valueAfter(keyword, args);
    return name ? [[name, value]] : [];
  });
}

/** With `outputs`, a program whose output is needed runs again, and once for all the replays that share the map. */
export function replayCommands(
  runtime: Runtime,
  journal: JournalReader,
  outputs: Map<Bytes, Assignments> | undefined,
  afterEffect: () => void,
): void {
  followReading(runtime, journal);
  const turns = new Map<Bytes, number>();
  intercept(runtime, OUTWARD_CALLS, (subject, args, cx, run) => {
    const key = journal.file.keyOf({ subject, details: args });
    const recalled = journal.recall<KeptAssignments>(key);
    const kept = recalled?.filter(([name]) => name !== RESULTS);
    cx.project.part(lastProcess).results = (
      recalled?.find(([name]) => name === RESULTS)?.[1] as Bytes | undefined
    )?.split(';');
    const again = outputs && (!kept || kept.some(([, value]) => journal.isUnknown(value))) && silenced(args);
    afterEffect();
    if (!again) {
      if (!kept) journal.doubts.missing.add(`the result of ${basename(subject)}`);
      for (const [name, value] of kept ?? guessed(subject, args)) cx.set(name, journal.reveal(value, subject));
      return;
    }
    turns.set(key, (turns.get(key) ?? 0) + 1);
    const call = `${key} ${turns.get(key)}`;
    const assignments = outputs.get(call) ?? run(again);
    outputs.set(call, assignments);
    for (const [name, value] of assignments) cx.set(name, value);
    if (kept?.some(([name, value]) => !journal.matches(value, assignments.get(name))))
      journal.doubts.changed.add(`the output of ${basename(subject)}`);
  });
}
