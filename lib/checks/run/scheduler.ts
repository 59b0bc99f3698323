// Runs orders side by side: the most urgent first, in batches where they allow it, keeping what can be validated.

import type { Bytes } from '../../base/bytes';
import { Files } from '../../host/files';
import { realDisk } from '../../host/real-disk';
import { type Testimony, Witness } from '../cache/inputs';
import { Relocation, Stamps } from '../cache/stamps';
import { Store } from '../cache/store';
import { divideBatch, jointProbe } from './batch';
import { Links } from './links';
import type { Job, Order, Probe, ProbeResult, ProbeStep, Workshop } from './probe';
import { Shells } from './shells';
import { type Outcome, Slot } from './slot';
import { readMark } from './snippets';
import { Future, type Task } from './tasks';

/** What is known of the files as they are in one era. */
interface Era {
  readonly startTime: number;
  readonly witness: Witness;
  readonly stamps: Stamps;
  readonly links: Links;
}

/** Failures that say nothing about the probe. */
const ACCIDENT =
  /No space left|quota exceeded|Killed|signal terminated|(?:with|by|due to) signal|unable to execute|internal compiler error|cannot execute|[Cc]annot allocate|memory exhausted|out of memory|temporarily unavailable|Too many open files|Input\/output error/;
const LARGEST_STORED_BINARY = 2 ** 23;

/** A mere warning can fail a check of a flag, so a batch of those must be silent. */
function passes({ status, output }: Outcome, probe: Probe, { jobs }: Order): boolean {
  return status === 0 && !(probe.triesFlags && jobs.length > 1 && output !== '');
}

function* unwitnessed(step: ProbeStep, slot: Slot): Task<Testimony> {
  return { ...(yield* slot.run(step.line)), evidence: undefined };
}

export class Scheduler {
  private readonly files = new Files(realDisk);
  private readonly shells = new Shells();
  private readonly relocation: Relocation;
  private readonly store: Store | undefined;
  private readonly idleSlots: Slot[] = [];
  private readonly eras = new Map<number, Era>();
  private readonly hurried = new Set<number>();
  private readonly dropped = new Set<number>();
  private waiting: Order[] = [];
  private slotCount = 0;
  /** Comes when the thread has nothing better to do, or a slot is needed. Undefined while nobody waits for it. */
  private lull: Future<void> | undefined;

  constructor(
    private readonly workshop: Workshop,
    private readonly report: (results: ReadonlyMap<Job, ProbeResult>) => void,
  ) {
    this.relocation = new Relocation(workshop.buildDir);
    this.store = workshop.store && new Store(workshop.store.folder);
  }

  /** `first` puts it before the others of its rank. */
  add(order: Order, first = false): void {
    if (first) this.waiting.unshift(order);
    else this.waiting.push(order);
    const isFull = this.idleSlots.length === 0 && this.slotCount === this.workshop.jobs;
    if (isFull) this.useLull();
    else Future.of(this.serve(this.idleSlots.pop() ?? this.newSlot()));
  }

  /** Takes in what has ended, and starts what can follow. */
  poll(): void {
    this.shells.poll();
  }

  /** Returns once something has been done. */
  advance(): void {
    if (!this.lull) this.shells.await();
    else if (!this.shells.poll()) this.useLull();
  }

  /** Does the work that was put off. */
  useLull(): void {
    const { lull } = this;
    this.lull = undefined;
    lull?.resolve();
  }

  /** Someone now waits for this job. */
  hurry(id: number): void {
    this.hurried.add(id);
  }

  /** Nobody wants these results any more. */
  drop(ids: readonly number[]): void {
    for (const id of ids) this.dropped.add(id);
  }

  /** Waits for what is running, and tidies up. */
  finish(): void {
    while (this.idleSlots.length < this.slotCount) this.advance();
    for (const slot of this.idleSlots) slot.close();
    if (this.workshop.store) this.store?.trim(this.workshop.store.limit);
  }

  close(): void {
    this.shells.close();
  }

  private newSlot(): Slot {
    return new Slot(`${this.workshop.scratchDir}/TryCompile-${++this.slotCount}`, this.files, this.shells);
  }

  private *serve(slot: Slot): Task<void> {
    while (this.waiting.length > 0) {
      const order =
        this.waiting.find((each) => each.jobs.some((job) => this.hurried.has(job.id))) ??
        this.waiting.find((each) => !each.isGuess) ??
        this.waiting[0];
      this.waiting = this.waiting.filter((each) => each !== order);
      const jobs = order.jobs.filter((job) => !this.dropped.has(job.id));
      if (jobs.length > 0) yield* this.runOrder({ ...order, jobs }, slot);
    }
    this.idleSlots.push(slot);
  }

  private *runOrder(order: Order, slot: Slot): Task<void> {
    const probe = jointProbe(order.jobs);
    slot.prepare(probe.files, order.env);
    const era = this.eraOf(order);
    const startTime = Date.now();
    const testimonies = yield* this.runSteps(probe, order, slot);
    if (this.isDropped(order)) return;
    const { status } = testimonies[testimonies.length - 1];
    const output = testimonies.map((each) => each.output).join('');
    const results = this.resultsOf(probe, order, { status, output }, slot);
    if (results.size === 0) return;
    // With its result in hand, the project may at once rewrite a file of its own that the evidence must describe.
    if (order.isSealed) this.report(results);
    // The project goes on first, so that evidence is gathered while its next probe runs.
    if (order.isSealed && this.waiting.length === 0) {
      this.lull ??= new Future();
      yield* this.lull;
    }
    const isRepeatable = status === 0 || (status === 1 && !ACCIDENT.test(output));
    const stamps = isRepeatable ? yield* this.stampsOf(testimonies, slot, era, startTime) : undefined;
    if (!order.isSealed) this.report(results);
    if (stamps) for (const [job, result] of results) this.keep(job, result, stamps);
  }

  /** The results that a run settles. The other jobs of a batch are queued again. */
  private resultsOf(probe: Probe, order: Order, outcome: Outcome, slot: Slot): Map<Job, ProbeResult> {
    const { jobs } = order;
    if (jobs.length > 1 && !passes(outcome, probe, order)) {
      const { failed, parts } = divideBatch(jobs, outcome.output);
      for (const part of parts.toReversed()) this.add({ ...order, jobs: part }, true);
      return new Map([...failed].map(([job, output]) => [job, { ok: false, output }]));
    }
    const ok = outcome.status === 0;
    const output = jobs.length > 1 ? '' : outcome.output;
    const made = (): Bytes | undefined =>
      slot.read(probe.steps[probe.steps.length - 1].output) ?? slot.read(probe.steps[0].output);
    const binary = ok && probe.wants !== 'nothing' ? made() : undefined;
    const productOf = (number: number): Bytes | undefined =>
      binary && probe.wants === 'mark' ? readMark(binary, number) : binary;
    return new Map(jobs.map((job, number) => [job, { ok, output, product: productOf(number) }]));
  }

  private *runSteps(probe: Probe, order: Order, slot: Slot): Task<Testimony[]> {
    const testimonies: Testimony[] = [];
    for (const step of probe.steps) {
      const testimony = yield* this.runStep(step, probe, order, slot);
      testimonies.push(testimony);
      if (!passes(testimony, probe, order) || this.isDropped(order)) break;
    }
    return testimonies;
  }

  /** One text for each step, because many probes share that of their link. */
  private *stampsOf(
    testimonies: readonly Testimony[],
    slot: Slot,
    era: Era,
    startTime: number,
  ): Task<Bytes[] | undefined> {
    const all: Bytes[] = [];
    for (const { evidence } of testimonies) {
      const paths = evidence && (yield* evidence(slot));
      const stamps = paths && era.stamps.take(new Set(paths), era.startTime, startTime);
      if (stamps === undefined) return undefined;
      all.push(stamps);
    }
    return all;
  }

  private runStep(step: ProbeStep, probe: Probe, order: Order, slot: Slot): Task<Testimony> {
    const era = this.eraOf(order);
    const run = this.store ? era.witness.run(step, slot) : unwitnessed(step, slot);
    if (step.kind !== 'link' || probe.wants === 'binary' || !this.workshop.sharesLinks) return run;
    const compiles = probe.steps.filter((each) => each !== step);
    const objects = compiles.map((each) => slot.read(each.output));
    // A mark is read from the object when there is no program. Link-time optimization leaves none there.
    if (probe.wants === 'mark' && readMark(objects[0] ?? '', 0) === undefined) return run;
    return era.links.share({ link: step, compiles, objects, revision: order.changesInBuildDir }, run);
  }

  private keep(job: Job, result: ProbeResult, stamps: readonly Bytes[]): void {
    const product = result.product ?? '';
    // The files may have changed under a dropped guess, and a binary that names this build folder serves no other.
    if (this.dropped.has(job.id) || product.length > LARGEST_STORED_BINARY || this.namesBuildFolder(product)) return;
    this.store?.keep({ key: job.key, result: { ...result, output: this.relocation.hide(result.output) }, stamps });
  }

  /** Debugging information names the scratch folder, which is gone before any program runs. */
  private namesBuildFolder(binary: Bytes): boolean {
    const { buildDir, scratchDir } = this.workshop;
    return binary.split(`${scratchDir}/`).some((text) => text.includes(buildDir));
  }

  private isDropped(order: Order): boolean {
    return order.jobs.every((job) => this.dropped.has(job.id));
  }

  private eraOf(order: Order): Era {
    const era = this.eras.get(order.era) ?? {
      startTime: Date.now(),
      witness: new Witness(this.files, order.env, this.workshop.buildDir),
      stamps: new Stamps(this.files, this.relocation),
      links: new Links(this.files),
    };
    this.eras.set(order.era, era);
    return era;
  }
}
