// Everything that a run says, in the order in which it was said.

import { addIfNew } from '../base/collections';
import { Listeners } from '../base/listeners';
import type { Backtrace } from './backtrace';
import { type Action, type Actions, type Category, DEFAULT_ACTIONS } from './categories';
import { Stop } from './errors';
import { formatDiagnostic } from './format';

export type Stream = 'stdout' | 'stderr';
export type Sink = (stream: Stream, text: string) => void;

/** A place in the output that is filled in later. What is said after it waits. */
export interface Placeholder {
  fill(stream: Stream, text: string): void;
}

/** An error or a warning, before it is laid out. */
export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly category?: Category;
  readonly message: string;
  readonly backtrace: Backtrace | undefined;
}

interface Queued {
  stream: Stream;
  text: string | undefined;
}

export class Reporter {
  errorCount = 0;
  warningCount = 0;
  /** Paths under this folder are shown relative to it. */
  baseDirectory = '';
  /** What the command line and the cache ask for; a project's own changes live in its interpreter. */
  actions: Actions = DEFAULT_ACTIONS;
  /** Set while the same work is done for each of several configurations, which would each say the same. */
  skipsRepeats = false;
  /** Hear of each diagnostic once it has been said. */
  readonly listeners = new Listeners<(diagnostic: Diagnostic) => void>();
  private readonly queue: Queued[] = [];
  private readonly said = new Set<string>();

  /** Says what is under way, on a line that the next output erases. Only a terminal shows it. */
  showActivity: ((text: string) => void) | undefined;

  constructor(public sink: Sink) {}

  write(stream: Stream, text: string): void {
    if (this.queue.length === 0) this.sink(stream, text);
    else this.queue.push({ stream, text });
  }

  reserve(): Placeholder {
    const item: Queued = { stream: 'stdout', text: undefined };
    this.queue.push(item);
    this.showWaiting();
    return {
      fill: (stream, text) => {
        Object.assign(item, { stream, text });
        const waiting = this.queue.findIndex((queued) => queued.text === undefined);
        for (const ready of this.queue.splice(0, waiting < 0 ? this.queue.length : waiting)) {
          if (ready.text) this.sink(ready.stream, ready.text);
        }
        this.showWaiting();
      },
    };
  }

  status(message: string): void {
    this.write('stdout', `-- ${message}\n`);
  }

  /** `showSource` is off for a project's own message(), whose source line would only repeat it. */
  error(message: string, backtrace?: Backtrace, showSource = true): void {
    this.errorCount++;
    this.tell({ severity: 'error', message, backtrace }, showSource);
  }

  warning(message: string, backtrace?: Backtrace, showSource = true): void {
    if (this.tell({ severity: 'warning', message, backtrace }, showSource)) this.warningCount++;
  }

  debugLog(message: string, backtrace?: Backtrace): void {
    this.frame('CMake Debug Log', message, backtrace, false);
  }

  /** For what many targets or calls would repeat, such as a feature that is not supported. */
  warnOnce(message: string, backtrace?: Backtrace): void {
    if (this.said.has(message)) return;
    this.said.add(message);
    this.warning(message, backtrace);
  }

  advise(
    category: Category,
    message: string,
    backtrace?: Backtrace,
    action: Action = this.actions[category],
    showSource = true,
  ): void {
    if (action === 'IGNORE') return;
    const isNew = this.tell(
      { severity: action === 'WARN' ? 'warning' : 'error', category, message, backtrace },
      showSource,
    );
    if (action !== 'WARN') this.errorCount++;
    else if (isNew) this.warningCount++;
    if (action === 'FATAL_ERROR') throw new Stop();
  }

  private showWaiting(): void {
    if (!this.showActivity) return;
    const waiting = this.queue.filter((queued) => queued.text === undefined).length;
    this.showActivity(waiting > 0 ? `Checks under way: ${waiting}` : '');
  }

  /** Returns whether it was new. */
  private tell(diagnostic: Diagnostic, showSource: boolean): boolean {
    const { severity, category, message, backtrace } = diagnostic;
    const title = `CMake ${severity === 'error' ? 'Error' : 'Warning'}${category ? ` (${category})` : ''}`;
    if (!this.frame(title, message, backtrace, showSource)) return false;
    for (const listener of this.listeners.all) listener(diagnostic);
    return true;
  }

  /** Returns whether it said anything. */
  private frame(title: string, message: string, backtrace: Backtrace | undefined, showSource: boolean): boolean {
    const text = formatDiagnostic(title, message, backtrace, { baseDirectory: this.baseDirectory, showSource });
    if (this.skipsRepeats && !addIfNew(this.said, text)) return false;
    this.write('stderr', text);
    return true;
  }
}
