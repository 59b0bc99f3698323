// Runs batches of jobs side by side, the most urgent first. Most batches hold one job.

import type { Bytes } from '../../base/bytes';
import type { Files } from '../../host/files';
import { Shells } from '../../host/shells';
import type { ResultCache } from '../cache';
import { runTraced } from '../cache/traced-steps';
import type { CheckOptions } from '../options';
import { divideBatch, jointProbe } from './batch';
import { commandsOf } from './commands';
import type { Job } from './job';
import type { DrivenCommand } from './machine-state';
import type { Probe, ProbeResult, ProbeStep, StepResult } from './probe';
import { Slot } from './slot';
import { readMark } from './snippets';
import { Future, type Task } from './tasks';

export type Batch = readonly Job[];

const isLive = (job: Job): boolean => job.need !== 'dropped';

/** A mere warning can fail a check of a flag, so a batch of those must be silent. */
function passes({ status, output }: StepResult, probe: Probe, batch: Batch): boolean {
  return status === 0 && !(probe.triesFlags && batch.length > 1 && output !== '');
}

export class Scheduler {
  private readonly shells = new Shells();
  private readonly idle: Slot[] = [];
  private waiting: Batch[] = [];
  private slotCount = 0;
  /** Keeping a result takes this thread's time, so it waits until the thread has nothing better to do. */
  private readonly chores: (() => void)[] = [];

  constructor(
    private readonly files: Files,
    private readonly scratchDir: Bytes,
    private readonly options: CheckOptions,
    private readonly cache: ResultCache | undefined,
  ) {}

  /** `first` puts it before the others of its rank. */
  add(batch: Batch, first = false): void {
    if (first) this.waiting.unshift(batch);
    else this.waiting.push(batch);
    if (this.idle.length > 0 || this.slotCount < this.options.jobs) Future.of(this.serve(this.freeSlot()));
  }

  /** Takes in what has ended, and starts what can follow. */
  poll(): void {
    this.shells.poll();
  }

  /** Returns once something has been done. */
  advance(): void {
    if (this.chores.length === 0) this.shells.await();
    else if (!this.shells.poll()) this.chores.shift()?.();
  }

  doChores(): void {
    for (const chore of this.chores.splice(0)) chore();
  }

  /** Waits for what is running, and tidies up. */
  finish(): void {
    while (this.idle.length < this.slotCount) this.advance();
    for (const slot of this.idle) slot.close();
  }

  close(): void {
    this.shells.close();
  }

  private freeSlot(): Slot {
    return this.idle.pop() ?? new Slot(`${this.scratchDir}/TryCompile-${++this.slotCount}`, this.files, this.shells);
  }

  private *serve(slot: Slot): Task<void> {
    while (this.waiting.length > 0) {
      const withNeed = (need: Job['need']): Batch | undefined =>
        this.waiting.find((batch) => batch.some((job) => job.need === need));
      const next = withNeed('awaited') ?? withNeed('wanted') ?? this.waiting[0];
      this.waiting = this.waiting.filter((batch) => batch !== next);
      if (next.some(isLive)) yield* this.runBatch(next.filter(isLive), slot);
    }
    this.idle.push(slot);
  }

  private *runBatch(batch: Batch, slot: Slot): Task<void> {
    const [{ state, revision }] = batch;
    const probe = jointProbe(batch);
    const commands = batch.length === 1 ? batch[0].commands : state.withDrivers(commandsOf(probe));
    slot.prepare(probe.files, state.host);
    const start = Date.now();
    const steps: StepResult[] = [];
    for (const [at, step] of probe.steps.entries()) {
      steps.push(yield* this.runStep(step, commands?.[at], probe, batch[0], slot));
      if (!batch.some(isLive)) return;
      if (!passes(steps[at], probe, batch)) break;
    }
    const results = this.resultsOf(probe, batch, steps, slot);
    // The files may have changed under a dropped guess.
    for (const job of batch) if (!isLive(job)) results.delete(job);
    const { cache } = this;
    if (cache && results.size > 0) {
      // With its result in hand, the project may at once rewrite a file of its own that the stamps must describe.
      if (revision === undefined) this.chores.push(() => cache.keep(results, steps, start));
      else cache.keep(results, steps, start);
    }
    for (const [job, result] of results) job.result = result;
  }

  /** The results that a run settles. The other jobs of a batch are queued again. */
  private resultsOf(probe: Probe, batch: Batch, steps: readonly StepResult[], slot: Slot): Map<Job, ProbeResult> {
    const { status } = steps[steps.length - 1];
    const printed = steps.map((step) => step.output).join('');
    if (batch.length > 1 && !passes({ status, output: printed }, probe, batch)) {
      const { failed, parts } = divideBatch(batch, printed);
      for (const part of parts.toReversed()) this.add(part, true);
      return new Map([...failed].map(([job, output]) => [job, { ok: false, output }]));
    }
    const ok = status === 0;
    const output = batch.length > 1 ? '' : printed;
    const program = probe.steps[probe.steps.length - 1].output;
    const made = (): Bytes | undefined => slot.read(program) ?? slot.read(probe.steps[0].output);
    const binary = ok && probe.wants !== 'nothing' ? made() : undefined;
    const companions = binary ? slot.companionsOf(program) : undefined;
    const wanted = (number: number): Partial<ProbeResult> =>
      binary && probe.wants === 'mark'
        ? { product: readMark([binary, ...Object.values(companions ?? {})].join(''), number) }
        : { product: binary, companions };
    return new Map(batch.map((job, number) => [job, { ok, output, ...wanted(number) }]));
  }

  /** Most checks of headers and flags compile to the same object, which one line need link only once. */
  private *runStep(
    step: ProbeStep,
    command: DrivenCommand | undefined,
    probe: Probe,
    job: Job,
    slot: Slot,
  ): Task<StepResult> {
    const { state, revision } = job;
    const run = command && this.cache ? runTraced(command, probe, state, slot) : slot.run(step.line);
    if (!command || step.kind !== 'link' || probe.wants === 'binary' || !this.options.batch) return yield* run;
    const objects = probe.steps.filter((each) => each !== step).map((each) => slot.read(each.output));
    // A mark is read from the object when there is no program.
    if (probe.wants === 'mark' && readMark(objects[0] ?? '', 0) === undefined) return yield* run;
    const key = JSON.stringify([step.line, revision, objects]);
    const link = state.links.get(key) ?? Future.of(run);
    state.links.set(key, link);
    return yield* link;
  }
}
