// Where the driver's words go: the standard streams, a log file, and a live line on a terminal.

import type { Bytes } from '../base/bytes';
import type { Stream } from '../diagnostics/reporter';
import type { Host } from '../host/host';

const ERASE_LINE = '\r\x1b[K';

export interface Destination {
  readonly quiet: boolean;
  readonly errorsOnly?: boolean;
  readonly logFile: Bytes | undefined;
  /** The terminal's width; undefined if the output is not a terminal. */
  readonly columns: number | undefined;
}

export class Printer {
  private liveLine = '';

  constructor(
    private readonly host: Host,
    readonly destination: Destination,
  ) {}

  get isLive(): boolean {
    return this.destination.columns !== undefined && !this.destination.quiet && !this.destination.errorsOnly;
  }

  withErrorsOnly(): Printer {
    return new Printer(this.host, { ...this.destination, errorsOnly: true });
  }

  write(text: Bytes, stream: Stream = 'stdout'): void {
    const { quiet, logFile, errorsOnly } = this.destination;
    if (logFile) this.host.files.append(logFile, text);
    if (quiet || (errorsOnly && stream === 'stdout')) return;
    if (this.liveLine) this.host.print('stdout', ERASE_LINE);
    this.host.print(stream, text);
    if (this.liveLine) this.host.print('stdout', this.liveLine);
  }

  say(line: Bytes, stream: Stream = 'stdout'): void {
    this.write(`${line}\n`, stream);
  }

  sayAll(lines: readonly Bytes[]): void {
    for (const line of lines) this.say(line);
  }

  /** Replaces the line that stays below all others. The empty string removes it. */
  showLive(line: Bytes): void {
    if (!this.isLive) return;
    this.liveLine = line.slice(0, (this.destination.columns as number) - 1);
    this.host.print('stdout', ERASE_LINE + this.liveLine);
  }
}
