// The probes of one configure run: answered from the per-user cache, or handed to the scheduler and awaited on demand.

import type { Bytes } from '../../base/bytes';
import { isWithin } from '../../base/paths';
import { FatalError, UserError } from '../../diagnostics/errors';
import type { Host } from '../../host/host';
import { errorCode } from '../../host/system-errors';
import { Processors } from '../../host/system-facts';
import { Relocation, Stamps } from '../cache/stamps';
import { STORE_FORMAT, Store } from '../cache/store';
import { type CheckOptions, checkCacheFolder, checkOptions } from '../options';
import { batchKey } from './batch';
import type { Job, Order, Probe, ProbeResult, Workshop } from './probe';
import { Scheduler } from './scheduler';

export interface Ticket extends Job {
  result: ProbeResult | undefined;
  isGuess: boolean;
  /** Whether it names nothing of the project's, so that a write in the build folder cannot reach it. */
  readonly isSealed: boolean;
}

export interface Folders {
  readonly sourceDir: Bytes;
  readonly buildDir: Bytes;
}

/** The environment variables that compilers, assemblers and linkers read. */
const COMPILER_VARIABLE =
  /^(?:C?PATH|\w+_INCLUDE_PATH|(?:LIBRARY|COMPILER)_PATH|(?:GCC|CCC|CLANG|COLLECT|LD|LLD|MOLD)_\w+|GNUTARGET|LDEMULATION|SDKROOT|SOURCE_DATE_EPOCH|DEPENDENCIES_OUTPUT)$/;

const RUNS_MORE_THAN_A_COMPILER = /[`;|&>]|\$\(|-wrapper|plugin/;

interface Environment {
  /** All names, and then all values. */
  readonly listing: Bytes;
  readonly native: Readonly<Record<string, string>>;
  readonly key: Bytes;
}

export class ProbeQueue {
  readonly options: CheckOptions;
  private readonly workshop: Workshop;
  private readonly relocation: Relocation;
  private readonly store: Store | undefined;
  /** Every probe whose answer is still true, by key. */
  private readonly known = new Map<Bytes, Ticket>();
  private readonly unanswered = new Map<number, Ticket>();
  /** Orders that wait for more jobs to join them, by what the jobs must share. */
  private readonly batches = new Map<Bytes, Order & { readonly jobs: Job[] }>();
  private readonly waysIntoProject: readonly Bytes[];
  /** Those among the known probes that are not sealed, and some that are known no longer. */
  private unsealed: Ticket[] = [];
  private stamps: Stamps;
  private scheduler: Scheduler | undefined;
  /** Why the scheduler cannot go on. */
  private fault: unknown;
  private environment: Environment | undefined;
  private processorModel: Bytes | undefined;
  private lastId = 0;
  private changesOutside = 0;
  private changesInBuildDir = 0;

  constructor(
    private readonly host: Host,
    private readonly folders: Folders,
  ) {
    this.options = checkOptions(host);
    const folder = this.options.cache ? checkCacheFolder(host) : undefined;
    this.store = folder === undefined ? undefined : new Store(folder);
    const roots = [folders.sourceDir, folders.buildDir];
    this.waysIntoProject = ['../', ...roots, ...roots.flatMap((root) => host.files.realPath(root) ?? [])];
    this.relocation = new Relocation(folders.buildDir);
    const fresh = (): Stamps => new Stamps(host.files, this.relocation);
    this.stamps = fresh();
    this.workshop = {
      buildDir: folders.buildDir,
      scratchDir: `${folders.buildDir}/CMakeFiles/CMakeScratch`,
      jobs: this.options.jobs,
      sharesLinks: this.options.batch,
      store: folder === undefined ? undefined : { folder, limit: this.options.cacheLimit },
    };
  }

  get isBusy(): boolean {
    return this.unanswered.size > 0;
  }

  /** A guess is a probe that nobody has asked for yet. */
  submit(probe: Probe, isGuess = false): Ticket {
    const environment = this.currentEnvironment();
    const lines = probe.steps.map((step) => step.line).join('\n');
    const input = [
      STORE_FORMAT,
      environment.key,
      lines.includes('=native') ? this.processor() : '',
      probe.triesFlags ? 'verdict' : probe.wants,
      lines,
      ...Object.entries(probe.files).map((file) => file.join('\0')),
      ...(probe.outsideSources ?? []),
    ].join('\0');
    const key = this.relocation.hide(input);
    const earlier = this.known.get(key);
    if (earlier && (isGuess || earlier.isGuess || !earlier.result || this.options.batch)) {
      earlier.isGuess &&= isGuess;
      return earlier;
    }
    const isSealed = !this.waysIntoProject.some((way) => input.includes(way));
    const ticket = { id: ++this.lastId, key, probe, isGuess, isSealed, result: this.recall(key) };
    if (isGuess && RUNS_MORE_THAN_A_COMPILER.test(lines)) return ticket;
    this.known.set(key, ticket);
    if (!isSealed) this.unsealed.push(ticket);
    if (ticket.result) return ticket;

    this.unanswered.set(ticket.id, ticket);
    const [era, changesInBuildDir] = [this.changesOutside, isSealed ? 0 : this.changesInBuildDir];
    const order = { jobs: [ticket], env: environment.native, era, changesInBuildDir, isSealed, isGuess };
    // A guess must not take the slot of a batch that is wanted but still growing.
    const yields = isGuess && [...this.batches.values()].some((batch) => !batch.isGuess);
    const kind = (this.options.batch ? batchKey(probe) : undefined) ?? (yields ? String(ticket.id) : undefined);
    if (kind !== undefined) {
      const shared = [era, isSealed, changesInBuildDir, kind].join('\0');
      const batch = this.batches.get(shared);
      if (batch) batch.jobs.push(ticket);
      else this.batches.set(shared, order);
    } else this.withScheduler((scheduler) => scheduler.add(order));
    return ticket;
  }

  /** Takes in the results that have arrived. */
  poll(): void {
    if (this.scheduler) this.withScheduler((scheduler) => scheduler.poll());
  }

  wait(ticket: Ticket): ProbeResult {
    while (!ticket.result) {
      this.withScheduler((scheduler) => {
        scheduler.hurry(ticket.id);
        for (const order of this.batches.values()) scheduler.add(order);
        this.batches.clear();
        if (!ticket.result) scheduler.advance();
      });
    }
    return ticket.result;
  }

  /** Finishes the probes that could see a change to `path`, or to anything, and forgets what it could falsify. */
  beforeChange(path?: Bytes): void {
    const isInBuildDir = path !== undefined && isWithin(path, this.folders.buildDir);
    const exposed = [...(isInBuildDir ? this.unsealed : this.known.values())].filter(
      (ticket) => this.known.get(ticket.key) === ticket,
    );
    this.unsealed = [];
    this.drop(exposed.filter((ticket) => ticket.isGuess));
    for (const ticket of exposed) {
      if (!ticket.isGuess) this.wait(ticket);
      this.known.delete(ticket.key);
    }
    if (isInBuildDir) this.changesInBuildDir++;
    else {
      this.changesOutside++;
      this.stamps = new Stamps(this.host.files, this.relocation);
    }
  }

  /** Gives up the guesses that have not been asked for. */
  dropGuesses(isWanted: (ticket: Ticket) => boolean): void {
    this.drop([...this.unanswered.values()].filter((ticket) => ticket.isGuess && !isWanted(ticket)));
  }

  /** Finishes every probe that was asked for. Storing what they have shown may go on. */
  close(): void {
    this.store?.trim(this.options.cacheLimit);
    if (this.fault !== undefined) return;
    this.beforeChange();
    if (this.scheduler) this.withScheduler((scheduler) => scheduler.useLull());
  }

  awaitClosed(): void {
    if (this.fault !== undefined || !this.scheduler) return;
    this.withScheduler((scheduler) => scheduler.finish());
    this.scheduler.close();
    this.scheduler = undefined;
  }

  private drop(tickets: readonly Ticket[]): void {
    const open = tickets.filter((ticket) => this.unanswered.delete(ticket.id));
    for (const ticket of open) this.known.delete(ticket.key);
    if (open.length > 0) this.withScheduler((scheduler) => scheduler.drop(open.map((ticket) => ticket.id)));
  }

  private accept(results: ReadonlyMap<Job, ProbeResult>): void {
    for (const [{ id }, result] of results) {
      const ticket = this.unanswered.get(id);
      if (ticket) ticket.result = result;
      this.unanswered.delete(id);
    }
  }

  private recall(key: Bytes): ProbeResult | undefined {
    const stored = this.store?.find(key);
    if (!stored?.stamps.every((taken) => this.stamps.hold(taken))) return undefined;
    return { ...stored.result, output: this.relocation.restore(stored.result.output) };
  }

  /** One that is not known gets a name that no other run has. */
  private processor(): Bytes {
    this.processorModel ??= new Processors(this.host).capabilities || String(Math.random());
    return this.processorModel;
  }

  /** An error leaves the scheduler's work half done, so every later use fails too. */
  private withScheduler(use: (scheduler: Scheduler) => void): void {
    if (this.fault !== undefined) throw this.fault;
    try {
      this.scheduler ??= new Scheduler(this.workshop, (results) => this.accept(results));
      use(this.scheduler);
    } catch (error) {
      const isOfTheMachine = error instanceof UserError || errorCode(error) !== undefined;
      this.fault = isOfTheMachine ? new FatalError(`Cannot run compiler checks: ${(error as Error).message}`) : error;
      this.scheduler?.close();
      throw this.fault;
    }
  }

  /** A wrapper may read any variable, so a change to one begins a new era. */
  private currentEnvironment(): Environment {
    const { env } = this.host;
    const last = this.environment;
    const listing = [...env.keys(), ...env.values()].join('\0');
    if (last?.listing === listing) return last;
    this.beforeChange();
    const relevant = [...env].filter(([name]) => COMPILER_VARIABLE.test(name));
    this.environment = { listing, native: this.host.nativeEnv(), key: relevant.sort().join('\n') };
    return this.environment;
  }
}
