// Which policies exist, and an immutable record of how each is set.

import type { Bytes } from '../base/bytes';
import { compareVersions } from './values/truth';

/** Each release, and the last policy that it introduced. */
const LAST_POLICY_OF_RELEASE: readonly (readonly [release: string, last: number])[] = [
  ['3.4', 65],
  ['3.7', 66],
  ['3.8', 67],
  ['3.9', 69],
  ['3.10', 71],
  ['3.11', 72],
  ['3.12', 75],
  ['3.13', 81],
  ['3.14', 88],
  ['3.15', 94],
  ['3.16', 97],
  ['3.17', 102],
  ['3.18', 108],
  ['3.19', 114],
  ['3.20', 120],
  ['3.21', 126],
  ['3.22', 128],
  ['3.23', 129],
  ['3.24', 139],
  ['3.25', 142],
  ['3.26', 143],
  ['3.27', 151],
  ['3.28', 155],
  ['3.29', 161],
  ['3.30', 170],
  ['3.31', 180],
  ['4.0', 185],
  ['4.1', 197],
  ['4.2', 204],
  ['4.3', 210],
  ['4.4', 219],
];

export type PolicyId = `CMP${string}`;

/** UNSET behaves as OLD, and is where CMake may warn. */
export type PolicyStatus = 'OLD' | 'NEW' | 'UNSET';

/** Policies up to this one have lost their OLD behaviour. */
const LAST_REMOVED = LAST_POLICY_OF_RELEASE[0][1];
const LAST_DEPRECATED = 155;
const LAST = LAST_POLICY_OF_RELEASE[LAST_POLICY_OF_RELEASE.length - 1][1];

export const POLICY_IDS: readonly PolicyId[] = Array.from(
  { length: LAST + 1 },
  (_, number): PolicyId => `CMP${String(number).padStart(4, '0')}`,
);

function numberOf(id: PolicyId): number {
  return (id.charCodeAt(4) - 48) * 100 + (id.charCodeAt(5) - 48) * 10 + (id.charCodeAt(6) - 48);
}

export function isPolicy(name: Bytes): name is PolicyId {
  return /^CMP0\d{3}$/.test(name) && numberOf(name as PolicyId) <= LAST;
}

export function hasOldBehavior(id: PolicyId): boolean {
  return numberOf(id) > LAST_REMOVED;
}

/** The release that introduced a policy that still has an OLD behaviour. */
export function releaseOf(id: PolicyId): string | undefined {
  return LAST_POLICY_OF_RELEASE.find(([, last]) => numberOf(id) <= last)?.[0];
}

/** Whether choosing OLD is warned of. */
export function isOldDeprecated(id: PolicyId): boolean {
  return numberOf(id) <= LAST_DEPRECATED;
}

export class Policies {
  private constructor(private readonly statuses: readonly PolicyStatus[]) {}

  /** NEW for all that `version` knows; `fallback` decides the later ones. */
  static ofVersion(version: Bytes, fallback?: (id: PolicyId) => PolicyStatus): Policies {
    const known = LAST_POLICY_OF_RELEASE.findLast(([release]) => compareVersions(release, version) <= 0);
    const last = known?.[1] ?? LAST_REMOVED;
    const statuses = new Array<PolicyStatus>(LAST + 1).fill('UNSET').fill('NEW', 0, last + 1);
    if (fallback) for (let number = last + 1; number <= LAST; number++) statuses[number] = fallback(POLICY_IDS[number]);
    return new Policies(statuses);
  }

  status(id: PolicyId): PolicyStatus {
    return this.statuses[numberOf(id)];
  }

  isNew(id: PolicyId): boolean {
    return this.statuses[numberOf(id)] === 'NEW';
  }

  with(id: PolicyId, status: PolicyStatus): Policies {
    return new Policies(this.statuses.with(numberOf(id), status));
  }
}
