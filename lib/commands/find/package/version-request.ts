// A requested version or range of versions, and the variables that tell a package about it.

import type { Bytes } from '../../../base/bytes';
import { UserError } from '../../../diagnostics/errors';
import { compareVersions } from '../../../language/values/truth';

export interface VersionRequest {
  /** As it was written. */
  readonly text: Bytes;
  readonly min: Bytes;
  /** Undefined unless this is a range. */
  readonly max: Bytes | undefined;
  readonly includesMax: boolean;
}

export type Variables = [name: Bytes, value: Bytes][];

export const VERSION_PATTERN = /^([0-9]+(?:\.[0-9]+)*)(?:\.\.\.(<?)([0-9]+(?:\.[0-9]+)*))?$/;

export function parseVersionRequest(text: Bytes): VersionRequest {
  const [, min = text, less, max] = VERSION_PATTERN.exec(text) ?? [];
  if (max !== undefined && compareVersions(min, max) > (less ? -1 : 0)) {
    throw new UserError(`The version range "${text}" is empty.`);
  }
  return { text, min, max, includesMax: !less };
}

export function isInRange(version: Bytes, { min, max, includesMax }: VersionRequest): boolean {
  if (compareVersions(version, min) < 0) return false;
  return max === undefined || compareVersions(version, max) < (includesMax ? 1 : 0);
}

/** `name` itself, and name_MAJOR to name_COUNT. */
export function versionParts(name: Bytes, version: Bytes): Variables {
  const numbers = /^[0-9]+(?:\.[0-9]+){0,3}/.exec(version)?.[0].split('.') ?? [];
  return [
    [name, version],
    ...['MAJOR', 'MINOR', 'PATCH', 'TWEAK'].map((part, at): Variables[0] => [
      `${name}_${part}`,
      String(Number(numbers[at] ?? 0)),
    ]),
    [`${name}_COUNT`, String(numbers.length)],
  ];
}

/** `name` is <Name>_FIND_VERSION or PACKAGE_FIND_VERSION. */
export function requestVariables(name: Bytes, { text, min, max, includesMax }: VersionRequest): Variables {
  const variables: Variables = [...versionParts(name, min), [`${name}_COMPLETE`, text]];
  if (max === undefined) return variables;
  return [
    ...variables,
    ...versionParts(`${name}_MIN`, min),
    ...versionParts(`${name}_MAX`, max),
    [`${name}_RANGE`, text],
    [`${name}_RANGE_MIN`, 'INCLUDE'],
    [`${name}_RANGE_MAX`, includesMax ? 'INCLUDE' : 'EXCLUDE'],
  ];
}
