// Runs a project's checks: at once, or lazily behind a pending cache entry, and guessing ahead while it waits.

import type { Bytes } from '../base/bytes';
import type { Context } from '../model/context';
import { formatMessage } from '../model/messages';
import {
  type Check,
  type CheckRunner,
  type Conclude,
  checkRunner,
  type SubmittedCheck,
  submit,
  type Unfinished,
  verdictOf,
} from './check';
import { type LogEvent, logEvents } from './log';
import { Lookahead } from './lookahead';
import { isOverridden, overridingRunner } from './override';
import { probesOf } from './probes';
import type { Job } from './run/job';
import type { ProbeResult } from './run/probe';

class LiveRunner implements CheckRunner {
  private readonly unfinished = new Map<Bytes, Unfinished>();
  private readonly lookahead = new Lookahead(this.unfinished);
  /** Each takes its place in the log when it starts, so that the order does not depend on which ends first. */
  private readonly events = new Map<SubmittedCheck, LogEvent>();
  /** The directory that made the latest check. */
  private latest: Context | undefined;

  now(cx: Context, check: Check): ProbeResult {
    const submitted = this.start(cx, check);
    if (check.title) cx.reporter.write('stdout', formatMessage(cx, 'STATUS', check.title));
    return this.finish(cx, submitted);
  }

  later(cx: Context, check: Check, conclude: Conclude): void {
    const { variable, title } = check;
    const submitted = this.start(cx, check);
    const opening = title ? formatMessage(cx, 'STATUS', title) : '';
    if (opening) cx.reporter.write('stdout', opening);
    const place = cx.reporter.reserve();
    const settle = (): void => {
      let closing = '';
      try {
        const { value, help, word } = conclude(this.finish(cx, submitted));
        cx.cache.set(variable, value, 'INTERNAL', help, submitted.backtrace);
        closing = opening && `${opening.slice(0, -1)} - ${word}\n`;
      } finally {
        this.unfinished.delete(variable);
        place.fill('stdout', closing);
      }
    };
    cx.cache.setPending(variable, settle);
    this.unfinished.set(variable, { submitted, conclude });
    const mustWait = !probesOf(cx).options.lazy || cx.runtime.watchers?.has(variable);
    if (mustWait || submitted.job.result) cx.cache.entry(variable);
  }

  meanwhile(cx: Context, awaited: Job): void {
    if (probesOf(cx).options.ahead) this.lookahead.guessFrom(cx, awaited, true);
  }

  private start(cx: Context, check: Check): SubmittedCheck {
    const queue = probesOf(cx);
    if (!this.latest) {
      // What a process prints must come after the status lines of the checks before it.
      cx.host.effectListeners.add(() => this.settleAnswered(cx));
    }
    this.latest = cx;
    queue.poll();
    this.settleAnswered(cx);
    const submitted = submit(cx, check);
    const event: LogEvent = { kind: 'try_compile-v1', backtrace: submitted.backtrace };
    this.events.set(submitted, event);
    if (!check.unlogged) cx.project.part(logEvents).push(event);
    return submitted;
  }

  private settleAnswered(cx: Context): void {
    for (const [variable, { submitted }] of this.unfinished) {
      if (!submitted.job.result) break;
      cx.cache.entry(variable);
    }
  }

  private finish(cx: Context, submitted: SubmittedCheck): ProbeResult {
    const queue = probesOf(cx);
    queue.poll();
    if (!submitted.job.result && queue.options.ahead) this.lookAhead(submitted);
    const result = verdictOf(submitted, queue.wait(submitted.job));
    this.lookahead.forecast.learn(submitted, result.ok);
    this.log(submitted, result);
    return result;
  }

  private lookAhead(awaited: SubmittedCheck): void {
    let running = this.latest;
    while (running && !running.site) running = running.parent;
    if (running) this.lookahead.guessFrom(running, awaited.job);
  }

  private log(submitted: SubmittedCheck, result: ProbeResult): void {
    const { check } = submitted;
    (this.events.get(submitted) as LogEvent).fields = {
      description: check.title,
      sources: { ...check.build.files, ...Object.fromEntries((check.build.paths ?? []).map((path) => [path, ''])) },
      buildResult: { variable: check.variable, stdout: result.output, exitCode: result.ok ? 0 : 1 },
    };
    this.events.delete(submitted);
  }
}

/** For try_compile() and try_run() themselves. */
export function builtInRunnerOf(cx: Context): CheckRunner {
  const held = cx.project.part(checkRunner);
  held.current ??= new LiveRunner();
  return held.current;
}

/** For the check commands. */
export function checkRunnerOf(cx: Context): CheckRunner {
  return isOverridden(cx, 'try_compile') ? overridingRunner : builtInRunnerOf(cx);
}
