// The prerequisites of a step's rule.

import type { Bytes } from '../../lib/base/bytes';
import type { Step } from '../../lib/plan/step';
import { SYSTEM_FOLDERS } from '../common/depfiles';
import type { Gates } from './gates';
import { digest } from './records';
import { escapePrerequisite } from './syntax';

export class Inputs {
  constructor(
    private readonly producers: ReadonlyMap<Bytes, Step>,
    private readonly gates: Gates,
    private readonly shorten: (path: Bytes) => Bytes,
  ) {}

  /** Each with a space before it. With `step`, those that are behind its gate are named that way. */
  text(paths: Iterable<Bytes>, step?: Step): Bytes {
    let text = '';
    for (const path of paths)
      text += ` ${escapePrerequisite(step && this.isGated(step, path) ? this.gateOf(step) + path : this.shorten(path))}`;
    return text;
  }

  of(step: Step): { readonly inputs: Bytes; readonly orderOnly: Bytes } {
    const { inputs, orderOnly } = this.withoutGroups(step);
    return { inputs: this.text(inputs, step), orderOnly: orderOnly.size > 0 ? ` |${this.text(orderOnly)}` : '' };
  }

  /** A phony input would rerun the step every time, so a group stands for its own inputs. */
  withoutGroups(step: Step): { readonly inputs: Set<Bytes>; readonly orderOnly: Set<Bytes> } {
    const inputs = new Set(step.inputs);
    const orderOnly = new Set(step.orderOnly);
    for (const input of inputs) {
      const group = this.producers.get(input);
      if (group?.commands.length !== 0) continue;
      inputs.delete(input);
      orderOnly.add(input);
      for (const member of group.inputs)
        if (!orderOnly.has(member) || this.producers.get(member)?.commands.length !== 0) inputs.add(member);
    }
    return { inputs, orderOnly };
  }

  /** The prefix of the gate behind which the step's undeclared inputs are; empty if it waits for nothing. */
  gateOf({ orderOnly }: Step): Bytes {
    const prerequisites = this.text(orderOnly);
    return prerequisites && this.gates.prefix(digest(prerequisites), prerequisites);
  }

  /** Whether the step names an input through its gate. A compiler's depfile does that for the source. */
  isGated({ orderOnly, compilation }: Step, input: Bytes): boolean {
    return (
      orderOnly.length > 0 && !this.producers.has(input) && !SYSTEM_FOLDERS.test(input) && input !== compilation?.source
    );
  }
}
