// On a terminal: colour, a live line for what is under way, and a closing summary. Piped output gets none of it.

import type { Bytes } from '../base/bytes';
import { relative } from '../base/paths';
import { quoteForShell } from '../base/shell';
import type { Reporter, Sink, Stream } from '../diagnostics/reporter';
import { elapsed } from '../host/clock';
import type { Host } from '../host/host';
import { isTerminal, printToProcess } from '../host/output';
import { configurationNames } from '../model/configurations';
import type { Plan } from '../plan/step';

type Colours = ReturnType<typeof import('picocolors').createColors>;

const CLEAR_LINE = '\r\x1b[K';

/** Whether the stream goes to a terminal that understands escape sequences. */
export function isSmartTerminal(stream: Stream, host: Host): boolean {
  return host.env.get('TERM') !== 'dumb' && isTerminal(stream);
}

function paint(text: Bytes, { bold, red, yellow, green, dim }: Colours): Bytes {
  return text
    .replace(/^CMake Error.*:$/gm, (line) => bold(red(line)))
    .replace(/^CMake Warning.*:$/gm, (line) => bold(yellow(line)))
    .replace(/(?<=^ {4,}\|[ \t]+)\^$/gm, (caret) => bold(green(caret)))
    .replace(/(?<=^-- .* - )(?:found|done|yes|Success)$/gm, green)
    .replace(/(?<=^-- .* - )(?:not found|failed|no|Failed)$/gm, dim)
    .replace(/(?<=^-- )Could NOT find/gm, yellow);
}

export class Terminal {
  private isLive = false;
  private readonly colours: Colours;

  private constructor(
    private readonly host: Host,
    private readonly paintsErrors: boolean,
  ) {
    const { createColors } = require('picocolors') as typeof import('picocolors');
    this.colours = createColors(!host.env.get('NO_COLOR'));
  }

  /** Takes over the reporter's output, if that goes to a terminal. */
  static attach(host: Host, reporter: Reporter): Terminal | undefined {
    if (host.print !== printToProcess || !isSmartTerminal('stdout', host)) return undefined;
    const terminal = new Terminal(host, isSmartTerminal('stderr', host));
    reporter.sink = terminal.print;
    reporter.showActivity = terminal.show;
    return terminal;
  }

  summary({ project, steps }: Plan, warnings: number): Bytes {
    const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
    const facts = [
      counted(project.directories.flatMap(({ targets }) => targets).length, 'target'),
      counted(steps.filter((step) => step.kind === 'compile').length, 'source'),
      ...(warnings > 0 ? [counted(warnings, 'warning')] : []),
      configurationNames(project.root).join(' and ') || 'no build type',
    ];
    return this.closingLine(facts.join(', '), project.binaryDir);
  }

  /** In place of the summary, after a run that was skipped. */
  unchanged(binaryDir: Bytes): Bytes {
    return this.closingLine('Nothing had changed', binaryDir);
  }

  private closingLine(facts: Bytes, binaryDir: Bytes): Bytes {
    const next = `tsmake --build ${quoteForShell(relative(this.host.cwd, binaryDir) || '.')}`;
    return `\n${facts}, in ${(elapsed() / 1000).toFixed(2)} s. Next: ${this.colours.bold(next)}\n`;
  }

  private readonly print: Sink = (stream, text) => {
    this.show('');
    this.host.print(stream, stream === 'stdout' || this.paintsErrors ? paint(text, this.colours) : text);
  };

  /** Replaces the live line; the next output erases it. */
  private readonly show = (text: Bytes): void => {
    if (text !== '' || this.isLive)
      this.host.print('stdout', CLEAR_LINE + (text && this.colours.dim(text.slice(0, 78))));
    this.isLive = text !== '';
  };
}
