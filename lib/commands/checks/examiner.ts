// Runs a project's checks: at once, or lazily behind a pending cache entry, and guessing ahead while it waits.

import { logEvents } from '../../checks/log';
import { lowerTrial } from '../../checks/lowering';
import { probesOf } from '../../checks/probes';
import type { Trial } from '../../checks/trial';
import type { Backtrace } from '../../diagnostics/backtrace';
import type { Bytes } from '../../host/bytes';
import { extension } from '../../host/paths';
import type { Call } from '../../language/syntax';
import type { Part } from '../../model/project';
import type { ProbeResult } from '../../probes/probe';
import type { Ticket } from '../../probes/queue';
import type { Context } from '../context';
import { formatMessage } from '../core/message';
import { Rehearsal } from './rehearsal';
import { refuseUnknownSources } from './source-kinds';

/** What a finished check stores and says. */
export interface Conclusion {
  readonly value: Bytes;
  readonly help: Bytes;
  /** Ends the status line. */
  readonly word: Bytes;
}

export interface Check {
  readonly variable: Bytes;
  readonly trial: Trial;
  /** Begins the status lines. Undefined for a check that prints none. */
  readonly title: Bytes | undefined;
  /** Whether to leave a failure out of the configure log. */
  readonly unlogged?: boolean;
  /** Lets what the commands printed fail a build that succeeded. */
  readonly objects?: (output: Bytes) => boolean;
}

export type Conclude = (result: ProbeResult) => Conclusion;

/** How check commands get their answers. A rehearsal puts its own in place. */
export interface Examiner {
  /** Prints the title, and waits for the result. Its output starts with the commands. */
  now(cx: Context, check: Check): ProbeResult;
  /** Sets the check's variable in the cache by the time that it is read. */
  later(cx: Context, check: Check, conclude: Conclude): void;
}

/** A check that has been submitted. */
export interface Attempt {
  readonly check: Check;
  readonly ticket: Ticket;
  readonly site: Call;
  readonly backtrace: Backtrace | undefined;
}

export function submit(cx: Context, real: Context, check: Check, isGuess: boolean): Attempt {
  const { trial } = check;
  refuseUnknownSources(real, [...Object.keys(trial.files), ...(trial.paths ?? [])].map(extension));
  const { policies, reporter } = cx;
  const caller = { directory: real.directory, host: real.host, reporter, policies, get: (name: Bytes) => cx.get(name) };
  const ticket = probesOf(real).submit(lowerTrial(caller, trial), isGuess);
  return { check, ticket, site: cx.site as Call, backtrace: cx.backtrace() };
}

export function verdictOf({ check, ticket }: Attempt, result: ProbeResult): ProbeResult {
  const output = `${ticket.probe.steps.map((step) => `${step.line}\n`).join('')}${result.output}`;
  return { ok: result.ok && !check.objects?.(output), output, product: result.product };
}

export interface Unfinished {
  readonly attempt: Attempt;
  readonly conclude: Conclude;
}

class LiveExaminer implements Examiner {
  private readonly unfinished = new Map<Bytes, Unfinished>();
  /** Whether the last check at each place succeeded, which is the best guess for the next one there. */
  private readonly history = new Map<Call, boolean>();
  private rehearsal: Rehearsal | undefined;
  /** The directory that made the latest check. */
  private latest: Context | undefined;

  now(cx: Context, check: Check): ProbeResult {
    const attempt = this.start(cx, check);
    if (check.title) cx.reporter.write('stdout', formatMessage(cx, 'STATUS', check.title));
    return this.finish(cx, attempt);
  }

  later(cx: Context, check: Check, conclude: Conclude): void {
    const { variable, title } = check;
    const attempt = this.start(cx, check);
    const opening = title ? formatMessage(cx, 'STATUS', title) : '';
    if (opening) cx.reporter.write('stdout', opening);
    const place = cx.reporter.reserve();
    const settle = (): void => {
      let closing = '';
      try {
        const { value, help, word } = conclude(this.finish(cx, attempt));
        cx.cache.set(variable, value, 'INTERNAL', help, attempt.backtrace);
        closing = opening && `${opening.slice(0, -1)} - ${word}\n`;
      } finally {
        this.unfinished.delete(variable);
        place.fill('stdout', closing);
      }
    };
    cx.cache.setPending(variable, settle);
    this.unfinished.set(variable, { attempt, conclude });
    const mustWait = !probesOf(cx).options.lazy || cx.runtime.watchers?.has(variable);
    if (mustWait || attempt.ticket.result) cx.cache.entry(variable);
  }

  private start(cx: Context, check: Check): Attempt {
    this.latest = cx;
    probesOf(cx).poll();
    for (const [variable, { attempt }] of this.unfinished) {
      if (!attempt.ticket.result) break;
      cx.cache.entry(variable);
    }
    return submit(cx, cx, check, false);
  }

  private finish(cx: Context, attempt: Attempt): ProbeResult {
    const queue = probesOf(cx);
    queue.poll();
    if (!attempt.ticket.result && queue.options.ahead) this.lookAhead(attempt);
    const result = verdictOf(attempt, queue.wait(attempt.ticket));
    this.history.set(attempt.site, result.ok);
    if (!result.ok && !attempt.check.unlogged) this.log(cx, attempt, result);
    return result;
  }

  private lookAhead(awaited: Attempt): void {
    let running = this.latest;
    while (running && !running.site) running = running.parent;
    if (!running) return;
    this.rehearsal ??= new Rehearsal(running, this.unfinished, this.history);
    this.rehearsal.guessFrom(running, awaited.ticket);
  }

  private log(cx: Context, { check, backtrace }: Attempt, result: ProbeResult): void {
    cx.project.part(logEvents).push({
      kind: 'try_compile-v1',
      backtrace,
      fields: {
        description: check.title,
        sources: { ...check.trial.files, ...Object.fromEntries((check.trial.paths ?? []).map((path) => [path, ''])) },
        buildResult: { variable: check.variable, stdout: result.output, exitCode: 1 },
      },
    });
  }
}

export const examiner: Part<{ current: Examiner }> = () => ({ current: new LiveExaminer() });

export function examinerOf(cx: Context): Examiner {
  return cx.project.part(examiner).current;
}
