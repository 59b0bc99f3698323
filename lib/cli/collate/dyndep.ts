// What the collators of all languages share: Ninja's dyndep format, and the search for a cycle of modules.

import { escapePath } from '../../../generators/ninja/syntax';
import type { Bytes } from '../../base/bytes';
import { relativeIfWithin } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { stronglyConnected } from '../../resolve/order/components';

/** What a step that names the dyndep file makes and reads, besides what the plan says. Paths are absolute. */
export interface Discovered {
  /** The step's first output. */
  readonly output: Bytes;
  readonly outputs: readonly Bytes[];
  readonly inputs: readonly Bytes[];
  /** Whether the step may leave one of them untouched. */
  readonly restat?: boolean;
}

/** Every step that names the file must be among `steps`. */
export function dyndepText(top: Bytes, steps: readonly Discovered[]): Bytes {
  const spell = (path: Bytes): Bytes => escapePath(relativeIfWithin(top, path));
  const implicit = (paths: readonly Bytes[]): Bytes => (paths.length > 0 ? ` | ${paths.map(spell).join(' ')}` : '');
  const statements = steps.map(
    ({ output, outputs, inputs, restat }) =>
      `build ${spell(output)}${implicit(outputs)}: dyndep${implicit(inputs)}\n${restat ? '  restat = 1\n' : ''}`,
  );
  return `ninja_dyndep_version = 1\n${statements.join('')}`;
}

/** A source, with the names of modules. */
export interface ModuleUnit {
  readonly source: Bytes;
  readonly provides: readonly Bytes[];
  readonly requires: readonly Bytes[];
}

/** The units, each after those whose modules it needs. `verb` is the language's word for that: "imports", "uses". */
export function inModuleOrder<Unit extends ModuleUnit>(units: readonly Unit[], verb: Bytes): Unit[] {
  const providers = new Map(units.flatMap(({ provides }, at) => provides.map((name) => [name, at] as const)));
  const edges = units.map(({ requires }) => requires.flatMap((name) => providers.get(name) ?? []));
  return stronglyConnected(edges).map((members) => {
    const cycle = new Set(members);
    if (cycle.size === 1 && !edges[members[0]].includes(members[0])) return units[members[0]];
    const lines = members.map((at) => {
      const names = units[at].requires.filter((name) => cycle.has(providers.get(name) ?? -1));
      return `  ${units[at].source} (${units[at].provides.join(', ')}) ${verb} ${names.join(', ')}\n`;
    });
    throw new UserError(
      `These modules form a cycle, so none can be compiled first:\n${lines.join('')}Move what they share into a module of its own.`,
    );
  });
}
