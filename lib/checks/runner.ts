// Runs a project's checks: at once, or lazily behind a pending cache entry, and guessing ahead while it waits.

import type { Bytes } from '../base/bytes';
import type { Context } from '../model/context';
import { formatMessage } from '../model/messages';
import {
  type Attempt,
  type Check,
  type CheckRunner,
  type Conclude,
  checkRunner,
  submit,
  type Unfinished,
  verdictOf,
} from './check';
import { logEvents } from './log';
import { Lookahead } from './lookahead';
import { probesOf } from './probes';
import type { ProbeResult } from './run/probe';
import type { Ticket } from './run/queue';

class LiveRunner implements CheckRunner {
  private readonly unfinished = new Map<Bytes, Unfinished>();
  private readonly lookahead = new Lookahead(this.unfinished);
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

  meanwhile(cx: Context, awaited: Ticket): void {
    if (probesOf(cx).options.ahead) this.lookahead.guessFrom(cx, awaited, true);
  }

  private start(cx: Context, check: Check): Attempt {
    const queue = probesOf(cx);
    if (!this.latest) {
      // What a process prints must come after the status lines of the checks before it.
      cx.host.effectListeners.add(() => this.settleAnswered(cx));
    }
    this.latest = cx;
    queue.poll();
    this.settleAnswered(cx);
    return submit(cx, cx, check, false);
  }

  private settleAnswered(cx: Context): void {
    for (const [variable, { attempt }] of this.unfinished) {
      if (!attempt.ticket.result) break;
      cx.cache.entry(variable);
    }
  }

  private finish(cx: Context, attempt: Attempt): ProbeResult {
    const queue = probesOf(cx);
    queue.poll();
    if (!attempt.ticket.result && queue.options.ahead) this.lookAhead(attempt);
    const result = verdictOf(attempt, queue.wait(attempt.ticket));
    this.lookahead.forecast.learn(attempt, result.ok);
    if ((!result.ok || cx.session.debugTryCompile) && !attempt.check.unlogged) this.log(cx, attempt, result);
    return result;
  }

  private lookAhead(awaited: Attempt): void {
    let running = this.latest;
    while (running && !running.site) running = running.parent;
    if (running) this.lookahead.guessFrom(running, awaited.ticket);
  }

  private log(cx: Context, { check, backtrace }: Attempt, result: ProbeResult): void {
    cx.project.part(logEvents).push({
      kind: 'try_compile-v1',
      backtrace,
      fields: {
        description: check.title,
        sources: { ...check.build.files, ...Object.fromEntries((check.build.paths ?? []).map((path) => [path, ''])) },
        buildResult: { variable: check.variable, stdout: result.output, exitCode: result.ok ? 0 : 1 },
      },
    });
  }
}

export function checkRunnerOf(cx: Context): CheckRunner {
  const held = cx.project.part(checkRunner);
  held.current ??= new LiveRunner();
  return held.current;
}
