// The probes of one configure run: answered from the per-user cache, or handed to the scheduler and awaited on demand.

import type { Bytes } from '../../base/bytes';
import { isWithin } from '../../base/paths';
import { FatalError, UserError } from '../../diagnostics/errors';
import type { Host } from '../../host/host';
import { errorCode } from '../../host/system-errors';
import { ResultCache } from '../cache';
import { Relocation } from '../cache/stamps';
import type { Store } from '../cache/store';
import type { CheckOptions } from '../options';
import { batchKey } from './batch';
import { commandsOf } from './commands';
import { isPlain, type Job } from './job';
import { type DrivenCommand, MachineState } from './machine-state';
import type { Probe, ProbeResult } from './probe';
import { Scheduler } from './scheduler';

export interface Folders {
  readonly sourceDir: Bytes;
  readonly binaryDir: Bytes;
}

function keyOf({ files, outsideSources = [], steps, wants, triesFlags }: Probe): Bytes {
  const lines = steps.map((step) => step.line).join('\n');
  return [triesFlags ? 'verdict' : wants, lines, ...Object.entries(files).flat(), ...outsideSources].join('\0');
}

export class ProbeQueue {
  private readonly scratchDir: Bytes;
  private readonly relocation: Relocation;
  private readonly cache: ResultCache | undefined;
  private readonly projectFolders: readonly Bytes[];
  /** Every job whose answer is, or will be, still true. */
  private readonly jobs = new Set<Job>();
  /** Those of them that name something of the project's. */
  private readonly jobsInProject = new Set<Job>();
  /** Those of them that can answer for another probe with the same input. */
  private readonly byKey = new Map<Bytes, Job>();
  /** Batches that wait for more jobs to join them, by what the jobs must share. */
  private readonly growing = new Map<Bytes | Job, Job[]>();
  private state: MachineState | undefined;
  private environment = '';
  private revision = 0;
  private scheduler: Scheduler | undefined;
  /** Why the scheduler cannot go on. */
  private fault: unknown;

  constructor(
    private readonly host: Host,
    private readonly folders: Folders,
    readonly options: CheckOptions,
    store: Store | undefined,
  ) {
    const roots = [folders.sourceDir, folders.binaryDir];
    this.projectFolders = [...roots, ...roots.flatMap((root) => host.files.realPath(root) ?? [])];
    this.relocation = new Relocation(folders.binaryDir);
    this.scratchDir = `${folders.binaryDir}/CMakeFiles/CMakeScratch`;
    this.cache = store && new ResultCache(store, this.relocation, this.scratchDir);
  }

  get isBusy(): boolean {
    return [...this.jobs].some((job) => !job.result);
  }

  /** A guess is a probe that nobody has asked for yet. */
  submit(probe: Probe, isGuess = false): Job {
    const key = keyOf(probe);
    const understood = commandsOf(probe);
    // Lines that are not understood may change anything, so they run alone, and now.
    if (!understood && !isGuess) this.beforeChange();
    const state = this.currentState();
    const earlier = this.byKey.get(key);
    if (earlier && (isGuess || earlier.need === 'guess' || this.options.batch)) {
      if (!isGuess && earlier.need === 'guess') earlier.need = 'wanted';
      return earlier;
    }
    const { ahead, batch, cache } = this.options;
    const commands = ahead || batch || cache ? state.withDrivers(understood) : undefined;
    const isInProject = !commands || this.namesProject(key, state, commands);
    const revision = isInProject ? this.revision : undefined;
    const job: Job = { probe, key, state, commands, revision, need: isGuess ? 'guess' : 'wanted', result: undefined };
    job.result = this.cache?.find(job);
    if (isGuess && !job.result && !isPlain(job)) return job;

    this.jobs.add(job);
    if (isInProject) this.jobsInProject.add(job);
    if (commands) this.byKey.set(key, job);
    if (!job.result) this.enqueue(job);
    if (!understood) this.beforeChange();
    return job;
  }

  /** Takes in the results that have arrived. */
  poll(): void {
    if (this.scheduler) this.withScheduler((scheduler) => scheduler.poll());
  }

  wait(job: Job): ProbeResult {
    while (!job.result) {
      job.need = 'awaited';
      this.withScheduler((scheduler) => {
        for (const batch of this.growing.values()) scheduler.add(batch);
        this.growing.clear();
        if (!job.result) scheduler.advance();
      });
    }
    return job.result;
  }

  /** Finishes the jobs that could see a change to `path`, or to anything, and forgets what it could falsify. */
  beforeChange(path?: Bytes): void {
    const isInBuildDir = path !== undefined && isWithin(path, this.folders.binaryDir);
    const exposed = [...(isInBuildDir ? this.jobsInProject : this.jobs)];
    for (const job of exposed) this.forget(job);
    for (const job of exposed) if (job.need !== 'dropped') this.wait(job);
    this.revision++;
    if (isInBuildDir) return;
    this.scheduler?.doChores();
    this.state = undefined;
  }

  /** Gives up the guesses that have neither been answered nor asked for. */
  dropGuesses(isWanted: (job: Job) => boolean): void {
    for (const job of this.jobs) if (job.need === 'guess' && !job.result && !isWanted(job)) this.forget(job);
  }

  /** Finishes every probe that was asked for. Guesses that were dropped may still run. */
  close(): void {
    if (this.fault !== undefined) return;
    this.beforeChange();
    this.cache?.store.trim();
  }

  awaitClosed(): void {
    if (this.fault !== undefined || !this.scheduler) return;
    this.withScheduler((scheduler) => scheduler.finish());
    this.scheduler.close();
    this.scheduler = undefined;
  }

  private namesProject(key: Bytes, state: MachineState, commands: readonly DrivenCommand[]): boolean {
    const texts = [key, state.toolVariables, ...commands.map(({ driver }) => driver?.account ?? '')];
    return key.includes('../') || texts.some((text) => this.projectFolders.some((folder) => text.includes(folder)));
  }

  private enqueue(job: Job): void {
    // A guess must not take the slot of a batch that is wanted but still growing.
    const yields = job.need === 'guess' && [...this.growing.values()].some(([first]) => first.need !== 'guess');
    const kind = this.options.batch ? batchKey(job) : undefined;
    if (kind === undefined && !yields) this.withScheduler((scheduler) => scheduler.add([job]));
    else {
      const shared = kind === undefined ? job : `${job.revision} ${kind}`;
      const others = this.growing.get(shared)?.filter((other) => other.need !== 'dropped') ?? [];
      this.growing.set(shared, [...others, job]);
    }
  }

  private forget(job: Job): void {
    if (job.need === 'guess') job.need = 'dropped';
    this.jobs.delete(job);
    this.jobsInProject.delete(job);
    if (this.byKey.get(job.key) === job) this.byKey.delete(job.key);
  }

  /** An error leaves the scheduler's work half done, so every later use fails too. */
  private withScheduler(use: (scheduler: Scheduler) => void): void {
    if (this.fault !== undefined) throw this.fault;
    try {
      this.scheduler ??= new Scheduler(this.host.fork().files, this.scratchDir, this.options, this.cache);
      use(this.scheduler);
    } catch (error) {
      const isOfTheMachine = error instanceof UserError || errorCode(error) !== undefined;
      this.fault = isOfTheMachine ? new FatalError(`Cannot run compiler checks: ${(error as Error).message}`) : error;
      this.scheduler?.close();
      throw this.fault;
    }
  }

  private currentState(): MachineState {
    const { env } = this.host;
    const environment = [...env.keys(), ...env.values()].join('\0');
    if (environment !== this.environment) this.beforeChange();
    this.environment = environment;
    this.state ??= new MachineState(this.host, this.relocation);
    return this.state;
  }
}
