// A check as a command describes it, and as it is once it has been handed to the queue.

import type { Bytes } from '../base/bytes';
import { extension } from '../base/paths';
import type { Backtrace, Site } from '../diagnostics/backtrace';
import type { Context } from '../model/context';
import type { Part } from '../model/project';
import { lowerToProbe } from './lower';
import { refuseUnknownSources } from './lower/source-kinds';
import type { TestBuild } from './lower/test-build';
import { probesOf } from './probes';
import type { Job } from './run/job';
import type { ProbeResult } from './run/probe';

/** What a finished check stores and says. */
export interface Conclusion {
  readonly value: Bytes;
  readonly help: Bytes;
  /** Ends the status line. */
  readonly word: Bytes;
}

export interface Check {
  readonly variable: Bytes;
  readonly build: TestBuild;
  /** Begins the status lines. Undefined for a check that prints none. */
  readonly title: Bytes | undefined;
  /** Whether to leave a failure out of the configure log. */
  readonly unlogged?: boolean;
  /** Lets what the commands printed fail a build that succeeded. */
  readonly objects?: (output: Bytes) => boolean;
}

export type Conclude = (result: ProbeResult) => Conclusion;

/** How check commands get their answers. A look-ahead puts its own in place. */
export interface CheckRunner {
  /** Prints the title, and waits for the result. Its output starts with the commands. */
  now(cx: Context, check: Check): ProbeResult;
  /** Sets the check's variable in the cache by the time that it is read. */
  later(cx: Context, check: Check, conclude: Conclude): void;
  /** Puts to use the wait for a probe that is not a check. */
  meanwhile?(cx: Context, awaited: Job): void;
}

/** A check that has been submitted. */
export interface SubmittedCheck {
  readonly check: Check;
  readonly job: Job;
  readonly site: Site | undefined;
  readonly backtrace: Backtrace | undefined;
}

/** `real` is `cx` itself, or the context that `cx` looks ahead for. */
export function submit(cx: Context, real: Context, check: Check, isGuess: boolean): SubmittedCheck {
  const { build } = check;
  refuseUnknownSources(real, [...Object.keys(build.files), ...(build.paths ?? [])].map(extension));
  const { policies, reporter } = cx;
  const caller = {
    directory: real.directory,
    host: real.host,
    reporter,
    policies,
    get: (name: Bytes) => cx.get(name),
    backtrace: () => cx.backtrace(),
  };
  const job = probesOf(real).submit(lowerToProbe(caller, build), isGuess);
  return { check, job, site: cx.site, backtrace: cx.backtrace() };
}

export function verdictOf({ check, job }: SubmittedCheck, result: ProbeResult): ProbeResult {
  const output = `${job.probe.steps.map((step) => `${step.line}\n`).join('')}${result.output}`;
  return { ok: result.ok && !check.objects?.(output), output, product: result.product };
}

export interface Unfinished {
  readonly submitted: SubmittedCheck;
  readonly conclude: Conclude;
}

export const checkRunner: Part<{ current?: CheckRunner }> = () => ({});
