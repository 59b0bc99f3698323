// Starts each test as soon as its dependencies, its locks, its resources and the free processors allow.

import pLimit from 'p-limit';
import type { Bytes } from '../../base/bytes';
import { loadOs } from '../../host/system-facts';
import { isFailure, type Result, type TestCase } from '../tests/test-case';
import type { Allocation, Resources } from './resources';

export interface Worker {
  /** `env` is added to the test's environment. */
  run(test: TestCase, env: ReadonlyMap<Bytes, Bytes>): Promise<Result>;
  /** Records that a test cannot run. */
  refuse(test: TestCase, reason: Bytes): Result;
  /** Whether no more tests may start. */
  readonly stopped: boolean;
  readonly resources: Resources | undefined;
}

/** A test that has started. */
interface Job {
  readonly ended: Promise<void>;
}

const NOTHING: Allocation = { env: new Map(), release: () => {} };

export class Scheduler {
  private readonly waiting: Set<TestCase>;
  private readonly running = new Set<Promise<void>>();
  private readonly locks = new Set<Bytes>();
  private readonly results = new Map<TestCase, Result>();
  private readonly level: number;
  private busyProcessors = 0;

  /** `tests` are in order of priority, each after those that it waits for. */
  constructor(
    tests: readonly TestCase[],
    private readonly worker: Worker,
    level: number,
    private readonly maxLoad: number | undefined,
  ) {
    this.waiting = new Set(tests);
    this.level = Math.min(
      level,
      tests.reduce((sum, test) => sum + test.processors, 1),
    );
  }

  /** The results by test number. Which test gets a slot is decided only once the slot is free. */
  async run(): Promise<Result[]> {
    const oneAtATime = pLimit(1);
    await pLimit(this.level).map([...this.waiting], async () => (await oneAtATime(() => this.startNext()))?.ended);
    return [...this.results.values()].sort((a, b) => a.test.number - b.test.number);
  }

  /** Waits until a test may start. Undefined if none will. */
  private async startNext(): Promise<Job | undefined> {
    while (!this.worker.stopped && this.waiting.size > 0) {
      const job = this.busyProcessors < this.level ? this.startFirstThatFits() : undefined;
      if (job || this.running.size === 0) return job;
      await Promise.race(this.running);
    }
    return undefined;
  }

  private processorsFor(test: TestCase): number {
    return test.isOn('RUN_SERIAL') ? this.level : Math.min(test.processors, this.level);
  }

  private mayStart(test: TestCase): boolean {
    if (this.busyProcessors + this.processorsFor(test) > this.level) return false;
    for (const earlier of test.after) if (!this.results.has(earlier)) return false;
    if (test.list('RESOURCE_LOCK').some((lock) => this.locks.has(lock))) return false;
    return !this.maxLoad || this.running.size === 0 || loadOs().loadavg()[0] + test.processors <= this.maxLoad;
  }

  private startFirstThatFits(): Job | undefined {
    for (const test of this.waiting) {
      if (!this.mayStart(test)) continue;
      if (test.isOn('DISABLED')) return this.start(test, NOTHING);
      const failed = [...test.setups].filter((setup) => isFailure(this.results.get(setup) as Result));
      if (failed.length > 0)
        return this.refuse(test, `Failed test dependencies: ${failed.map(({ name }) => name).join(' ')}`);
      const allocation = this.worker.resources ? this.worker.resources.allocate(test) : NOTHING;
      if (allocation) return this.start(test, allocation);
      if (this.running.size === 0) return this.refuse(test, 'Insufficient resources for its RESOURCE_GROUPS');
    }
    return undefined;
  }

  private refuse(test: TestCase, reason: Bytes): Job {
    this.waiting.delete(test);
    this.results.set(test, this.worker.refuse(test, reason));
    return { ended: Promise.resolve() };
  }

  private start(test: TestCase, allocation: Allocation): Job {
    const [locks, processors] = [test.list('RESOURCE_LOCK'), this.processorsFor(test)];
    for (const lock of locks) this.locks.add(lock);
    this.busyProcessors += processors;
    this.waiting.delete(test);
    const ended: Promise<void> = this.worker.run(test, allocation.env).then((result) => {
      for (const lock of locks) this.locks.delete(lock);
      this.busyProcessors -= processors;
      allocation.release();
      this.results.set(test, result);
      this.running.delete(ended);
    });
    this.running.add(ended);
    return { ended };
  }
}
