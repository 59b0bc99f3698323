// Keeps one project's findings up with the edits.

import { elapsed } from '../host/clock';
import type { Thread } from '../host/worker/thread';
import { type Findings, type Job, MOST_MILLISECONDS, type Setup } from './findings';
import type { ListFile } from './text/list-file';

/** The pause in typing after which an evaluation starts. */
const PAUSE_MILLISECONDS = 60;
/** For so long after an edit, a question waits for findings. */
const MOST_WAIT_MILLISECONDS = 8000;

export interface Outcome {
  readonly findings: Findings;
  /** The open files as they were evaluated, by path. */
  readonly files: ReadonlyMap<string, ListFile>;
}

export interface Surroundings {
  readonly thread: Thread<Job, Findings | undefined>;
  readonly root: Job['root'];
  openFiles(): ListFile[];
  /** Called when an evaluation of the present text has ended. */
  onSettled(): void;
}

export class Evaluation {
  /** The latest, which may be of an older text. */
  outcome: Outcome | undefined;
  /** Why the latest evaluation gave no findings. */
  failure: string | undefined;
  isSettled = false;
  private patienceEndsAt = 0;
  private controller = new AbortController();
  private timer: NodeJS.Timeout | undefined;
  private readonly waiting = new Set<() => void>();

  constructor(
    public setup: Setup,
    readonly script: string | undefined,
    private readonly around: Surroundings,
  ) {}

  invalidate(): void {
    this.stop();
    this.isSettled = false;
    this.patienceEndsAt = elapsed() + MOST_WAIT_MILLISECONDS;
    this.timer = setTimeout(() => void this.run(), this.outcome ? PAUSE_MILLISECONDS : 0);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.controller.abort();
  }

  /** Waits, though not for long, until the findings are of the present text. */
  async settle(): Promise<void> {
    if (this.isSettled) return;
    if (this.timer) void this.run();
    await new Promise<void>((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        this.waiting.delete(wake);
        resolve();
      };
      const timer = setTimeout(wake, Math.max(this.patienceEndsAt - elapsed(), 1));
      this.waiting.add(wake);
    });
  }

  private async run(): Promise<void> {
    this.stop();
    this.controller = new AbortController();
    const { setup, script, around, controller } = this;
    const files = new Map(around.openFiles().map((file) => [file.path, file]));
    try {
      const documents = new Map([...files].map(([path, file]) => [path, file.runnableText]));
      const findings = await around.thread.ask(
        { setup, script, documents, root: around.root },
        controller.signal,
        MOST_MILLISECONDS,
      );
      if (!findings) return;
      [this.outcome, this.failure] = [{ findings, files }, undefined];
    } catch (error) {
      this.failure = error instanceof Error ? error.message : String(error);
    }
    this.isSettled = true;
    for (const wake of this.waiting) wake();
    around.onSettled();
  }
}
