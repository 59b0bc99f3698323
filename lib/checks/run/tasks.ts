// Promises and async functions over again, for a thread that never returns to its event loop. `yield*` is `await`.

export type Task<T> = Generator<Future<unknown>, T, void>;

export class Future<T> {
  private outcome: { readonly value: T } | undefined;
  private readonly waiters: (() => void)[] = [];

  /** Runs the task until it has to wait. What it throws later comes out of the `resolve` that woke it. */
  static of<T>(task: Task<T>): Future<T> {
    const future = new Future<T>();
    const resume = (): void => {
      const step = task.next();
      if (step.done) future.resolve(step.value);
      else step.value.waiters.push(resume);
    };
    resume();
    return future;
  }

  /** Those that wait go on at once. */
  resolve(value: T): void {
    this.outcome = { value };
    for (const resume of this.waiters.splice(0)) resume();
  }

  *[Symbol.iterator](): Task<T> {
    while (!this.outcome) yield this;
    return this.outcome.value;
  }
}
