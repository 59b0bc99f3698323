// Which step makes which file.

import type { Bytes } from '../../lib/base/bytes';
import { UserError } from '../../lib/diagnostics/errors';
import type { Step } from '../../lib/plan/step';

function claim(producers: Map<Bytes, Step>, step: Step, files: readonly Bytes[]): void {
  for (let at = 0; at < files.length; at++) {
    const other = producers.get(files[at]);
    if (other && other !== step) {
      const owners = other.target && step.target ? ` (of "${other.target.name}" and "${step.target.name}")` : '';
      throw new UserError(`Two build steps${owners} make the same file:\n ${files[at]}`, step.backtrace);
    }
    producers.set(files[at], step);
  }
}

/** Adds to `producers`, and returns it. */
export function producersOf(steps: readonly Step[], producers = new Map<Bytes, Step>()): Map<Bytes, Step> {
  for (const step of steps) {
    claim(producers, step, step.outputs);
    claim(producers, step, step.byproducts);
  }
  return producers;
}
