// A check has no build tool to order its Fortran sources, so they are scanned as it is lowered.

import { scanFortran, sourceForm } from '../../../toolchains/fortran-source';
import type { Bytes } from '../../base/bytes';
import { quoteForShell } from '../../base/shell';
import { stronglyConnected } from '../../resolve/order/components';
import type { ProbeStep } from '../run/probe';

/** The steps, with each that compiles one of `sources` after those whose modules it uses. They are names and texts. */
export function inUseOrder(steps: ProbeStep[], sources: readonly (readonly [Bytes, Bytes])[]): ProbeStep[] {
  const scanned = sources.flatMap(([name, text]) => {
    const step = steps.find(({ line }) => `${line} `.includes(` ${quoteForShell(name)} `));
    return step ? [{ step, ...scanFortran(text, sourceForm(name, step.line.split(' ')), () => undefined) }] : [];
  });
  const providerOf = (name: Bytes): number => scanned.findIndex(({ provides }) => provides.includes(name));
  const edges = scanned.map((scan) => [...scan.uses, ...scan.extends].map(providerOf).filter((at) => at >= 0));
  return [
    ...new Set([...stronglyConnected(edges).flatMap((members) => members.map((at) => scanned[at].step)), ...steps]),
  ];
}
