// The per-user cache of probe results. An entry answers only while all that its probe read is as it was.

import type { Bytes } from '../../base/bytes';
import type { Job } from '../run/job';
import type { ProbeResult, StepResult } from '../run/probe';
import type { Relocation } from './stamps';
import type { Store } from './store';

const LARGEST_BINARY = 2 ** 23;

/** Undefined for a job that cannot be kept. */
function keyOf({ key, commands, state }: Job, relocation: Relocation): Bytes | undefined {
  const drivers = commands?.flatMap(({ driver }) => (driver ? [driver.account, ...driver.parts] : []));
  return drivers && relocation.hide([key, state.toolVariables, ...drivers].join('\0'));
}

export class ResultCache {
  constructor(
    readonly store: Store,
    private readonly relocation: Relocation,
    private readonly scratchDir: Bytes,
  ) {}

  find(job: Job): ProbeResult | undefined {
    const key = keyOf(job, this.relocation);
    const entry = key === undefined ? undefined : this.store.find(key);
    if (!entry?.stamps.every((taken) => job.state.stamps.hold(taken))) return undefined;
    return { ...entry.result, output: this.relocation.restore(entry.result.output) };
  }

  /** `results` all come from the run of `steps` that began at `start`. */
  keep(results: ReadonlyMap<Job, ProbeResult>, steps: readonly StepResult[], start: number): void {
    const [{ commands, state }] = results.keys();
    const inputs = [commands?.flatMap(({ driver }) => driver?.parts ?? []), ...steps.map((step) => step.inputs?.())];
    // One text for each step, because many probes share that of their link.
    const stamps = inputs.map((paths) => paths && state.stamps.take(paths, start));
    if (!stamps.every((taken) => taken !== undefined)) return;
    for (const [job, result] of results) {
      const key = keyOf(job, this.relocation);
      if (key === undefined || result.companions || !this.isPortable(result.product ?? '')) continue;
      this.store.keep(key, { result: { ...result, output: this.relocation.hide(result.output) }, stamps });
    }
  }

  /** One that names this build folder serves no other. The scratch folder is gone before any program runs. */
  private isPortable(binary: Bytes): boolean {
    const { buildDir } = this.relocation;
    return (
      binary.length <= LARGEST_BINARY && !binary.split(`${this.scratchDir}/`).some((text) => text.includes(buildDir))
    );
  }
}
