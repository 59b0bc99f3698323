// Starts each test as soon as its dependencies, its locks, its resources and the free slots allow.

import pLimit, { type LimitFunction } from 'p-limit';
import type { Bytes } from '../base/bytes';
import { loadOs } from '../host/system-facts';
import type { Allocation, Resources } from './resources';
import { isFailure, type Result, type TestCase } from './test-case';

export interface Worker {
  /** `env` is added to the test's environment. */
  run(test: TestCase, env: ReadonlyMap<Bytes, Bytes>): Promise<Result>;
  /** Records that a test cannot run. */
  refuse(test: TestCase, reason: Bytes): Result;
  /** Whether no more tests may start. */
  readonly stopped: boolean;
  readonly resources: Resources | undefined;
}

const NOTHING: Allocation = { env: new Map(), release: () => {} };

export class Scheduler {
  private readonly slots: LimitFunction;
  private readonly waiting: Set<TestCase>;
  private readonly running = new Set<Promise<void>>();
  private readonly locks = new Set<Bytes>();
  private readonly results = new Map<TestCase, Result>();

  /** `tests` are in order of priority, each after those that it waits for. */
  constructor(
    tests: readonly TestCase[],
    private readonly worker: Worker,
    level: number,
    private readonly maxLoad: number | undefined,
  ) {
    this.waiting = new Set(tests);
    this.slots = pLimit(
      Math.min(
        level,
        tests.reduce((sum, test) => sum + test.processors, 1),
      ),
    );
  }

  /** The results by test number. */
  async run(): Promise<Result[]> {
    for (this.startWhatFits(); this.running.size > 0; this.startWhatFits()) await Promise.race(this.running);
    return [...this.results.values()].sort((a, b) => a.test.number - b.test.number);
  }

  private get freeSlots(): number {
    return this.slots.concurrency - this.slots.activeCount - this.slots.pendingCount;
  }

  private slotsFor(test: TestCase): number {
    const all = this.slots.concurrency;
    return test.isOn('RUN_SERIAL') ? all : Math.min(test.processors, all);
  }

  private mayStart(test: TestCase): boolean {
    if (this.slotsFor(test) > this.freeSlots) return false;
    for (const earlier of test.after) if (!this.results.has(earlier)) return false;
    if (test.list('RESOURCE_LOCK').some((lock) => this.locks.has(lock))) return false;
    return !this.maxLoad || this.running.size === 0 || loadOs().loadavg()[0] + test.processors <= this.maxLoad;
  }

  private startWhatFits(): void {
    for (const test of this.waiting) {
      if (this.freeSlots === 0 || this.worker.stopped) return;
      if (!this.mayStart(test)) continue;
      if (test.isOn('DISABLED')) {
        this.start(test, NOTHING);
        continue;
      }
      const failed = [...test.setups].filter((setup) => isFailure(this.results.get(setup) as Result));
      if (failed.length > 0) {
        this.refuse(test, `Failed test dependencies: ${failed.map(({ name }) => name).join(' ')}`);
        continue;
      }
      const allocation = this.worker.resources ? this.worker.resources.allocate(test) : NOTHING;
      if (allocation) this.start(test, allocation);
      else if (this.running.size === 0) this.refuse(test, 'Insufficient resources for its RESOURCE_GROUPS');
    }
  }

  private refuse(test: TestCase, reason: Bytes): void {
    this.waiting.delete(test);
    this.results.set(test, this.worker.refuse(test, reason));
  }

  private start(test: TestCase, allocation: Allocation): void {
    const locks = test.list('RESOURCE_LOCK');
    for (const lock of locks) this.locks.add(lock);
    this.waiting.delete(test);
    const outcome = this.slots(() => this.worker.run(test, allocation.env));
    const otherSlots = Array.from({ length: this.slotsFor(test) - 1 }, () => this.slots(() => outcome));
    const finished: Promise<void> = Promise.all([outcome, ...otherSlots]).then(([result]) => {
      for (const lock of locks) this.locks.delete(lock);
      allocation.release();
      this.results.set(test, result);
      this.running.delete(finished);
    });
    this.running.add(finished);
  }
}
