// Properties on which a target and everything that it links to must agree.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { evaluateText } from '../../genex/evaluate';
import { isOn } from '../../language/values/truth';
import type { Target } from '../../model/target';
import { linkClosure } from '../link/items';
import { isDeclared, propertyContext, type Query, type ResolverState, remembered, tableOf } from '../state';

const KINDS = ['BOOL', 'STRING', 'NUMBER_MIN', 'NUMBER_MAX'] as const;
export type CompatibleKind = (typeof KINDS)[number];

export const COMPATIBLE_LISTS = KINDS.map((kind) => `COMPATIBLE_INTERFACE_${kind}`);

export function declaresCompatibility(state: ResolverState): boolean {
  return COMPATIBLE_LISTS.some((list) => isDeclared(state, list));
}

/** The properties that the link closure declares compatible. */
export const compatibleProperties: Query<Target, ReadonlyMap<Bytes, CompatibleKind>> = remembered((state, target) => {
  const kinds = new Map<Bytes, CompatibleKind>();
  for (const kind of KINDS) {
    if (!isDeclared(state, `COMPATIBLE_INTERFACE_${kind}`)) continue;
    for (const dependency of linkClosure(state, target, 'compile')) {
      for (const property of dependency.properties.list(`COMPATIBLE_INTERFACE_${kind}`)) {
        const other = kinds.get(property) ?? kind;
        if (other !== kind) {
          const lists = `COMPATIBLE_INTERFACE_${other} and COMPATIBLE_INTERFACE_${kind}`;
          throw new UserError(`The dependencies of "${target.name}" list ${property} in both ${lists}.`);
        }
        kinds.set(property, kind);
      }
    }
  }
  return kinds;
});

const ALWAYS_COMPATIBLE = new Map<Bytes, CompatibleKind>([
  ['POSITION_INDEPENDENT_CODE', 'BOOL'],
  ['AUTOUIC_OPTIONS', 'STRING'],
]);

export function compatibleKind(state: ResolverState, target: Target, property: Bytes): CompatibleKind | undefined {
  return ALWAYS_COMPATIBLE.get(property) ?? compatibleProperties(state, target).get(property);
}

/** Records that a target's link libraries were chosen on the strength of the property being unset. */
export function noteReadWhileUnset(state: ResolverState, target: Target, property: Bytes): void {
  tableOf(state, noteReadWhileUnset).set(`${property};${target.name}`, true);
}

function numberOf(text: Bytes): number {
  return /^[+-]?(?:\d+|0[xX][0-9a-fA-F]+)$/.test(text) ? Number(text.replace(/^0(?=[0-7]+$)/, '0o')) : Number.NaN;
}

function extreme(prefersLeft: (left: number, right: number) => boolean): (a: Bytes, b: Bytes) => Bytes | undefined {
  return (a, b) =>
    Number.isNaN(numberOf(a) + numberOf(b)) ? undefined : prefersLeft(numberOf(a), numberOf(b)) ? a : b;
}

/** The value that satisfies both; undefined if there is none. */
const COMBINE: Readonly<Record<CompatibleKind, (a: Bytes, b: Bytes) => Bytes | undefined>> = {
  BOOL: (a, b) => (isOn(a) === isOn(b) ? a : undefined),
  STRING: (a, b) => (a === b ? a : undefined),
  NUMBER_MIN: extreme((a, b) => a <= b),
  NUMBER_MAX: extreme((a, b) => a >= b),
};

/** The target's value, combined with the INTERFACE_ values of its link closure; undefined if nothing sets it. */
export function agreedValue(
  state: ResolverState,
  target: Target,
  property: Bytes,
  kind: CompatibleKind,
): Bytes | undefined {
  let value = target.properties.get(property);
  const required = `INTERFACE_${property}`;
  if (!isDeclared(state, required)) return value;
  const closure = linkClosure(state, target, 'compile');
  let origin = `it has "${value}"`;
  if (value === undefined && tableOf(state, noteReadWhileUnset).has(`${property};${target.name}`)) {
    value = '';
    origin = 'its link libraries were chosen while it was unset';
  }
  for (const dependency of closure) {
    const declared = dependency.properties.get(required);
    if (declared === undefined) continue;
    const cx = propertyContext(state, target, { target: dependency, property: required, parent: undefined });
    const wanted = property === 'POSITION_INDEPENDENT_CODE' ? evaluateText(declared, cx) : declared;
    const combined: Bytes | undefined = value === undefined ? wanted : COMBINE[kind](value, wanted);
    const demand = `"${dependency.name}" requires "${wanted}"`;
    if (combined === undefined) {
      throw new UserError(`Target "${target.name}" cannot agree on ${property}: ${origin}, but ${demand}.`);
    }
    if (combined !== value) origin = demand;
    value = combined;
  }
  return value;
}

export function positionIndependent(state: ResolverState, target: Target): boolean | undefined {
  const value = agreedValue(state, target, 'POSITION_INDEPENDENT_CODE', 'BOOL');
  return value === undefined ? undefined : isOn(value);
}
