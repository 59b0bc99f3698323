// Reads a configured project again, in memory, with the journal standing in for the world outside.

import type { Bytes } from '../base/bytes';
import { type Check, type CheckRunner, checkRunner } from '../checks/check';
import type { ProbeResult } from '../checks/run/probe';
import { readDirectory } from '../commands/project/directory';
import { FatalError, Stop, UserError } from '../diagnostics/errors';
import { Reporter } from '../diagnostics/reporter';
import type { Host } from '../host/host';
import { overlayHost } from '../host/overlay-host';
import type { RunOptions, RunResult } from '../host/programs';
import { unique } from '../language/values/lists';
import { isNotFound, isOff, isOn } from '../language/values/truth';
import { Cache, type CacheEntry } from '../model/cache';
import type { Context } from '../model/context';
import type { Project } from '../model/project';
import type { Plan } from '../plan/step';
import type { Resolver } from '../resolve/resolver';
import { describeDoubts } from './caveats';
import { type Assignments, replayCommands } from './commands';
import type { JournalFile } from './journal';
import { JournalReader } from './journal-reader';
import { ALL_STEPS, ALL_VARIABLES, type Outcome, stepOutcome, variableOutcome, variableSubject } from './outcome';
import { checkKey, noteInputs, questionOf } from './recording';

/** A configured build folder. The driver wires it in. */
export interface BuildFolder {
  readonly host: Host;
  readonly binaryDir: Bytes;
  /** As it is on disk. */
  readonly cache: Cache;
  readonly journal: JournalFile;
  /** The replays so far. They share the two maps, so that nothing runs twice. */
  readonly replays: Replay[];
  readonly toolResults: Map<string, RunResult>;
  /** Undefined unless the user lets the project's own programs run. */
  readonly programOutputs: Map<Bytes, Assignments> | undefined;
  /** The top context of a project that has not been read yet. */
  open(cache: Cache, host: Host, reporter: Reporter): Context;
  plan(cx: Context): Planned;
}

/** The configuration that was asked for. */
export interface Planned {
  readonly resolver: Resolver;
  readonly plan: Plan;
  /** Those of all configurations. */
  readonly plans: readonly Plan[];
}

function refuseToRun(): never {
  throw new FatalError('This needs a program or a download that the last configure did not. Configure again first.');
}

/** A program may have made again what was removed before it ran. CMakeFiles is not for programs to fill. */
const mayBeBack = (path: Bytes, content: Bytes | null): boolean => content === null && !path.includes('/CMakeFiles/');

/** Where a program's output most often ends up: in the cache, or as the value of a definition. */
function storedValues({ cache, host, binaryDir }: BuildFolder): Bytes[] {
  const commands = host.files.tryRead(`${binaryDir}/compile_commands.json`) ?? '';
  const defined = Array.from(commands.matchAll(/ -D\w+=[\\"]*([^\s\\"]+)/g), ([, value]) => value);
  return unique([...cache.entries().map(([, { value }]) => value), ...defined]);
}

class ObservedCache extends Cache {
  onAccess: ((access: 'read' | 'write' | 'remove', name: Bytes) => void) | undefined;

  override get(name: Bytes): Bytes | undefined {
    this.onAccess?.('read', name);
    return super.get(name);
  }

  override set(...args: Parameters<Cache['set']>): CacheEntry {
    const entry = super.set(...args);
    this.onAccess?.('write', args[0]);
    return entry;
  }

  override remove(name: Bytes): void {
    super.remove(name);
    this.onAccess?.('remove', name);
  }
}

function recallingRunner({ journal, checks }: Replay, saved: Cache): CheckRunner {
  const now = (_: Context, check: Check): ProbeResult => {
    const key = checkKey(journal.file, check);
    const result = journal.recall<ProbeResult>(key);
    checks.set(key, check);
    if (result?.ok && check.build.wants === 'binary') journal.programKeys.builtBy = questionOf(check);
    if (!result) journal.doubts.missing.add(`the check ${check.variable}`);
    else if (check.unlogged) journal.doubts.unknown.add(`the check ${check.variable}`);
    // The cache may still tell how it went, but not what it built.
    return (
      result ?? { ok: isOn(saved.get(check.variable)) && !/mark|binary/.test(check.build.wants ?? ''), output: '' }
    );
  };
  return {
    now,
    later(cx, check, conclude) {
      const { value, help } = conclude(now(cx, check));
      cx.cache.set(check.variable, value, 'INTERNAL', help, cx.backtrace());
    },
  };
}

export class Replay {
  readonly cache = new ObservedCache();
  readonly journal: JournalReader;
  readonly cx: Context;
  readonly project: Project;
  /** The checks that it came to, by their keys in the journal. */
  readonly checks = new Map<Bytes, Check>();
  private readonly errors: Bytes[] = [];

  /** `keeps` chooses the cache entries that the replay starts with. Listen to `cx` and `cache`, and then `run`. */
  constructor(
    private readonly folder: BuildFolder,
    keeps: (name: Bytes, entry: CacheEntry) => boolean = () => true,
  ) {
    for (const [name, entry] of folder.cache.entries()) {
      if (!keeps(name, entry)) continue;
      const { properties } = this.cache.set(name, entry.value, entry.type, entry.help);
      for (const [property, value] of entry.properties) properties.set(property, value);
    }
    const { programs } = folder.host.world;
    const { host, disk } = overlayHost(folder.host, refuseToRun);
    if (folder.programOutputs) host.world.programs.runPipeline = (...args) => programs.runPipeline(...args);
    const runAgain = (command: readonly Bytes[], options: RunOptions): RunResult => {
      const key = JSON.stringify([command, options, [...host.env]]);
      const result = folder.toolResults.get(key) ?? programs.run(command, options, host);
      folder.toolResults.set(key, result);
      return result;
    };
    this.journal = new JournalReader(folder.journal, runAgain, () => storedValues(folder));
    host.journal = this.journal;
    const reporter = new Reporter((_, text) => text.startsWith('CMake Error') && this.errors.push(text));
    this.cx = folder.open(this.cache, host, reporter);
    this.project = this.cx.project;
    replayCommands(this.cx.runtime, this.journal, folder.programOutputs, () => disk.undo(mayBeBack));
    this.project.part(checkRunner).current = recallingRunner(this, folder.cache);
    folder.replays.push(this);
  }

  /** Reads as far as a configure would. A project with errors can still be asked about. */
  run(): this {
    const { cx } = this;
    const redirects = `${cx.binaryDir}/CMakeFiles/pkgRedirects`;
    for (const name of cx.files.list(redirects)) cx.files.remove(`${redirects}/${name}`);
    try {
      readDirectory(cx);
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
    }
    noteInputs(cx, this.journal);
    // A search that has failed is made again each time.
    for (const [name, { value }] of this.cache.entries()) {
      if (!isOff(value) && isNotFound(this.folder.cache.get(name) ?? ''))
        this.journal.doubts.changed.add(`the search for ${name}`);
    }
    return this;
  }

  get hasErrors(): boolean {
    return this.errors.length > 0;
  }

  /** Throws a UserError if the project has errors. */
  plan(): Planned {
    try {
      if (this.errors.length === 0) return this.folder.plan(this.cx);
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
    }
    const quoted = this.errors[0].trimEnd().replace(/^/gm, ' ');
    throw new UserError(`There is no answer until the project configures. Its first error is:\n${quoted}`);
  }

  /** Whether the configure is known to have ended with the same variables: those named, or all. Ask before planning. */
  confirmsVariables(names: readonly Bytes[], isAll = false): boolean {
    const { cache, folder } = this;
    const subjects = [...names.map(variableSubject), ...(isAll ? [ALL_VARIABLES] : [])];
    const isCacheSame = names.every((name) => cache.get(name) === folder.cache.get(name));
    return isCacheSame && this.confirms(variableOutcome(this.project), ALL_VARIABLES, subjects);
  }

  /** Whether the configure is known to have planned the same steps: those of the subjects, or all. */
  confirmsSteps(plans: readonly Plan[], subjects?: readonly Bytes[]): boolean {
    const outcome = stepOutcome(plans);
    return this.confirms(outcome, ALL_STEPS, subjects ?? [...outcome.keys()]);
  }

  /** Reasons to doubt an answer. There are none if it `isConfirmed`. One that is `aboutSearches` shows where they look. */
  caveats(isConfirmed: () => boolean = () => false, aboutSearches = false): Bytes[] {
    const { doubts } = this.journal;
    const searchChanged = [...doubts.changed].some((subject) => subject.startsWith('the search for'));
    const changed = new Set([...doubts.changed, ...(aboutSearches || searchChanged ? doubts.changedPlaces : [])]);
    const notes = describeDoubts({ ...doubts, changed });
    if (notes.length > 0 && !(aboutSearches && doubts.changedPlaces.size > 0) && isConfirmed()) return [];
    const broken = this.errors[0]?.replace(/^CMake Error([^\n]*):\n.*/s, 'The project has an error$1.');
    return [...notes, ...(broken ? [broken] : [])];
  }

  private confirms(outcome: Outcome, index: Bytes, subjects: readonly Bytes[]): boolean {
    const isRecorded = !this.journal.confirms(index, undefined);
    return isRecorded && subjects.every((subject) => this.journal.confirms(subject, outcome.get(subject)));
  }
}

/** That a question has no answer may itself be for want of what its replay could not know. */
export function withDoubts<T>({ replays }: BuildFolder, ask: () => T): T {
  try {
    return ask();
  } catch (error) {
    if (!(error instanceof UserError) || replays.length === 0) throw error;
    throw new UserError([error.message, ...describeDoubts(replays[0].journal.doubts)].join('\n'), error.backtrace);
  }
}
