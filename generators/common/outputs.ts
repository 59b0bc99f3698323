// Which step makes which file.

import { UserError } from '../../lib/diagnostics/errors';
import type { Bytes } from '../../lib/host/bytes';
import type { Step } from '../../lib/plan/step';

export function producersOf(steps: readonly Step[]): Map<Bytes, Step> {
  const producers = new Map<Bytes, Step>();
  for (const step of steps) {
    for (const output of step.byproducts.length > 0 ? [...step.outputs, ...step.byproducts] : step.outputs) {
      const other = producers.get(output);
      if (other && other !== step) {
        const owners = other.target && step.target ? ` (of "${other.target.name}" and "${step.target.name}")` : '';
        throw new UserError(`Two build steps${owners} make the same file:\n ${output}`, step.backtrace);
      }
      producers.set(output, step);
    }
  }
  return producers;
}
