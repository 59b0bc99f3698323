// Keeps a half-typed project from running for ever, and from stopping early.

import type { Site } from '../../diagnostics/backtrace';
import { Stop } from '../../diagnostics/errors';
import { elapsed } from '../../host/clock';
import { Flow, type Interpreter } from '../../language/eval/interpreter';
import type { Runtime } from '../../language/eval/runtime';
import { MOST_MILLISECONDS } from '../findings';

/** A loop is left once it is past both. */
const [MOST_ROUNDS, MOST_LOOP_MILLISECONDS] = [20_000, 1500];
const STEPS_BETWEEN_LOOKS = 256;
/** An error in each round of an endless loop, or in each call of an endless recursion. */
const MOST_ERRORS = 1000;

/** Unlike Stop, it passes every command that would go on after a failure. */
export class GivenUp extends Error {}

export interface Limits {
  /** Whether something was cut short. */
  wereReached: boolean;
  /** Calls and rounds of loops so far. */
  steps: number;
}

export function limit(runtime: Runtime, isWithdrawn: () => boolean): Limits {
  const limits = { wereReached: false, steps: 0 };
  const deadline = elapsed() + MOST_MILLISECONDS;
  const loops = new Map<Site | undefined, { rounds: number; since: number; errors: number; isEndless?: boolean }>();
  const step = (cx: Interpreter): void => {
    if (++limits.steps % STEPS_BETWEEN_LOOKS !== 0) return;
    const isLate = elapsed() > deadline;
    if (isLate) cx.warn(`The editor stopped reading the project here, after ${MOST_MILLISECONDS / 1000} seconds.`);
    if (isLate || isWithdrawn() || runtime.reporter.errorCount > MOST_ERRORS) throw new GivenUp();
  };
  runtime.tracers.add({
    expand: false,
    record(call, _, cx) {
      step(cx);
      if ((call.name === 'while' || call.name === 'foreach') && !loops.get(call)?.isEndless)
        loops.set(call, { rounds: 0, since: elapsed(), errors: runtime.reporter.errorCount });
    },
  });
  runtime.roundListeners.add((cx) => {
    step(cx);
    const loop = loops.get(cx.site);
    if (!loop || cx.flow === Flow.Return) return;
    // The error may be a fatal one, which was to end the loop.
    if (runtime.reporter.errorCount > loop.errors && cx.site?.command.toLowerCase() === 'while') cx.flow = Flow.Break;
    if (++loop.rounds < MOST_ROUNDS) return;
    if (!loop.isEndless && elapsed() < loop.since + MOST_LOOP_MILLISECONDS) return;
    if (!loop.isEndless) cx.warn('This loop may never end. The editor has left it, and goes on after it.');
    loop.isEndless = true;
    limits.wereReached = true;
    cx.flow = Flow.Break;
  });
  return limits;
}

/** What follows message(FATAL_ERROR) or an unknown command still has values and targets. */
export function outlastFatalErrors(runtime: Runtime): void {
  runtime.outlastsFatalErrors = true;
  const slot = runtime.slot('message');
  const { run } = slot;
  slot.run = (args, cx) => {
    try {
      run?.(args, cx);
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
    }
  };
}
