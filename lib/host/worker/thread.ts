// A worker thread that a caller with an event loop asks one thing at a time, and can stop.

import { parentPort, Worker, workerData } from 'node:worker_threads';

/** How long a thread that was asked to give up may take to do so. */
const GRACE_MILLISECONDS = 3000;

/** As much stack as the main thread has, and a heap that a runaway job fills before it fills the machine. */
const LIMITS = { stackSizeMb: 4, maxOldGenerationSizeMb: 3072 };

export class Thread<Question, Answer> {
  private worker: Worker | undefined;
  private readonly isWithdrawn = new Int32Array(new SharedArrayBuffer(4));
  private queue: Promise<unknown> = Promise.resolve();

  /** `name` is that of a `.worker.ts` file, which calls `answerQuestions`. */
  constructor(private readonly name: string) {}

  /** Undefined if the question was withdrawn. Rejects if the thread fails or takes too long; the next question gets a new one. */
  ask(question: Question, signal: AbortSignal, milliseconds: number): Promise<Answer | undefined> {
    const answer = this.queue.then(() => (signal.aborted ? undefined : this.run(question, signal, milliseconds)));
    // The queue must not keep an answer alive.
    this.queue = answer.then(
      () => {},
      () => {},
    );
    return answer;
  }

  private async run(question: Question, signal: AbortSignal, milliseconds: number): Promise<Answer | undefined> {
    this.worker ??= new Worker(`${__dirname}/${this.name}.worker.js`, {
      workerData: this.isWithdrawn,
      resourceLimits: LIMITS,
    });
    const { worker } = this;
    const timers: NodeJS.Timeout[] = [];
    Atomics.store(this.isWithdrawn, 0, 0);
    try {
      const answer = await new Promise<Answer>((resolve, reject) => {
        const failAfter = (wait: number): unknown =>
          timers.push(setTimeout(() => reject(new Error('It took too long.')), wait));
        failAfter(milliseconds + GRACE_MILLISECONDS);
        signal.onabort = () => {
          Atomics.store(this.isWithdrawn, 0, 1);
          failAfter(GRACE_MILLISECONDS);
        };
        worker.removeAllListeners('error').once('message', resolve).on('error', reject).postMessage(question);
      });
      return signal.aborted ? undefined : answer;
    } catch (error) {
      void worker.terminate();
      this.worker = undefined;
      if (signal.aborted) return undefined;
      throw error;
    } finally {
      signal.onabort = null;
      for (const timer of timers) clearTimeout(timer);
    }
  }
}

/** In the thread. `answer` should look at `isWithdrawn` often, and may then return anything. */
export function answerQuestions<Question, Answer>(
  answer: (question: Question, isWithdrawn: () => boolean) => Answer,
): void {
  const isWithdrawn = (): boolean => Atomics.load(workerData as Int32Array, 0) === 1;
  parentPort?.on('message', (question: Question) => parentPort?.postMessage(answer(question, isWithdrawn)));
}
