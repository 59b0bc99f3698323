// A check as a command describes it, and as it is once it has been handed to the queue.

import type { Bytes } from '../base/bytes';
import type { Backtrace, Site } from '../diagnostics/backtrace';
import type { Context } from '../model/context';
import type { Part } from '../model/project';
import { lowerToProbe } from './lower';
import { baselines } from './lower/baseline';
import type { Caller, TestBuild } from './lower/test-build';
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

/** Hands a test build to the queue. With `real`, it is a guess that `cx` makes while it looks ahead for that context. */
export function submitBuild(cx: Context, build: TestBuild, real: Context = cx): Job {
  const caller: Caller = {
    directory: real.directory,
    host: real.host,
    reporter: cx.reporter,
    policies: cx.policies,
    get: (name) => cx.get(name),
    backtrace: () => cx.backtrace(),
    baseline: (given) => real.project.part(baselines).get(real, given, real !== cx),
    generate: real === cx ? (project) => cx.session.generateTestProject(project, cx.host, cx.reporter) : undefined,
  };
  const probe = lowerToProbe(caller, build);
  const job = probesOf(real).submit(probe, real !== cx);
  if (probe.folder) {
    probesOf(real).wait(job);
    real.files.remove(probe.folder);
  }
  return job;
}

export function submit(cx: Context, check: Check, real: Context = cx): SubmittedCheck {
  return { check, job: submitBuild(cx, check.build, real), site: cx.site, backtrace: cx.backtrace() };
}

export function verdictOf({ check, job }: SubmittedCheck, result: ProbeResult): ProbeResult {
  const output = `${job.probe.steps.map((step) => `${step.line}\n`).join('')}${result.output}`;
  return { ...result, ok: result.ok && !check.objects?.(output), output };
}

export interface Unfinished {
  readonly submitted: SubmittedCheck;
  readonly conclude: Conclude;
}

export const checkRunner: Part<{ current?: CheckRunner }> = () => ({});
