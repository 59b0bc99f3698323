// Looks ahead: while a result is awaited, runs the commands that follow with no effects, and starts the checks that
// they would make. A guess is used only if a real check has exactly its input, so a wrong one costs only time.

import type { Bytes } from '../../base/bytes';
import { Stop, UserError } from '../../diagnostics/errors';
import { Cache } from '../../model/cache';
import { Context } from '../../model/context';
import { Project } from '../../model/project';
import {
  type Check,
  type CheckRunner,
  type Conclude,
  checkRunner,
  type SubmittedCheck,
  submit,
  type Unfinished,
  verdictOf,
} from '../check';
import { probesOf } from '../probes';
import { batchKey } from '../run/batch';
import type { Job } from '../run/job';
import type { ProbeResult } from '../run/probe';
import { continueFrom } from './continuation';
import { Forecast } from './forecast';
import { SandboxCache, SandboxRuntime } from './sandbox';

const MOST_COMMANDS = 3000;
/** How far to look, in compiler runs for each job. */
const HORIZON = 8;
/** What a check that can join a batch counts for. */
const SHARE_OF_A_RUN = 1 / 8;
const LIKELY_SIZE = '8';

export class Lookahead {
  readonly forecast = new Forecast();
  /** What the last look-ahead took for granted. */
  private assumed = new Map<Job, { readonly submitted: SubmittedCheck; readonly ok: boolean }>();
  private reachedEnd = false;
  private cache: Cache = new Cache();
  private runtime: SandboxRuntime | undefined;

  constructor(private readonly unfinished: ReadonlyMap<Bytes, Unfinished>) {}

  /** `whileWaiting` ends it as soon as the result is in, for where there may be no checks to find. */
  guessFrom(real: Context, awaited: Job, whileWaiting = false): void {
    const queue = probesOf(real);
    if (this.stillHolds(awaited, queue.options.jobs)) return;
    for (const { result } of this.assumed.keys()) if (result) this.forecast.learnOptions(result);
    this.assumed = new Map();
    this.reachedEnd = false;
    let commands = 0;
    const mayGoOn = (): boolean => {
      queue.poll();
      return ++commands <= MOST_COMMANDS && !(whileWaiting && awaited.result);
    };
    try {
      continueFrom(real, this.sandboxFor(real, queue.options.jobs * HORIZON, mayGoOn));
      this.reachedEnd = true;
    } catch (error) {
      // Whatever goes wrong in a guess must not end the real run.
      if (real.host.env.get('TSMAKE_DEBUG') && !(error instanceof Stop || error instanceof UserError)) throw error;
    }
    queue.dropGuesses((job) => this.assumed.has(job));
  }

  private stillHolds(awaited: Job, jobs: number): boolean {
    if (!this.assumed.has(awaited)) return false;
    let open = 0;
    for (const [{ result }, { submitted, ok }] of this.assumed) {
      if (!result) open++;
      else if (verdictOf(submitted, result).ok !== ok) return false;
    }
    return this.reachedEnd || open > 2 * jobs;
  }

  /** The result if it is in, and otherwise the likely one. It never holds a program to run. */
  private predict(real: Context, submitted: SubmittedCheck): ProbeResult {
    const { job } = submitted;
    const wantsMark = job.probe.wants === 'mark';
    if (job.result) {
      return { ...verdictOf(submitted, job.result), product: wantsMark ? job.result.product : undefined };
    }
    const ok = this.forecast.passes(real, submitted);
    this.assumed.set(job, { submitted, ok });
    return { ok, output: '', product: ok && wantsMark ? LIKELY_SIZE : undefined };
  }

  private guessingRunner(real: Context, horizon: number): CheckRunner {
    let runsLeft = horizon;
    const now = (cx: Context, check: Check): ProbeResult => {
      if (runsLeft <= 0) throw new Stop();
      const submitted = submit(cx, check, real);
      const { job } = submitted;
      runsLeft -= job.result || batchKey(job) !== undefined ? SHARE_OF_A_RUN : 1;
      return this.predict(real, submitted);
    };
    const later = (cx: Context, check: Check, conclude: Conclude): void => {
      cx.cache.set(check.variable, conclude(now(cx, check)).value, 'INTERNAL', '');
    };
    return { now, later };
  }

  private sandboxFor(real: Context, horizon: number, mayGoOn: () => boolean): Context {
    this.cache = new SandboxCache(real.cache, (name) => {
      const pending = this.unfinished.get(name);
      return pending?.conclude(this.predict(real, pending.submitted)).value;
    });
    this.runtime ??= new SandboxRuntime(real, {
      ...real.runtime.environment,
      cacheValue: (name) => this.cache.get(name),
    });
    this.runtime.reset(mayGoOn);
    const { sourceDir, binaryDir, generator, installation, languages } = real.project;
    const project = new Project(sourceDir, binaryDir, this.cache, generator, installation);
    project.languages.push(...languages);
    project.part(checkRunner).current = this.guessingRunner(real, horizon);
    const cx = new Context(this.runtime, real.session, project, real.sourceDir, real.binaryDir);
    cx.policyStack.push(real.policies);
    return cx;
  }
}
