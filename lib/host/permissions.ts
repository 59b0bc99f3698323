// File permissions by their CMake names.

import type { Bytes } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import { didYouMean } from '../diagnostics/suggest';

const BITS: Readonly<Record<string, number>> = {
  OWNER_READ: 0o400,
  OWNER_WRITE: 0o200,
  OWNER_EXECUTE: 0o100,
  GROUP_READ: 0o040,
  GROUP_WRITE: 0o020,
  GROUP_EXECUTE: 0o010,
  WORLD_READ: 0o004,
  WORLD_WRITE: 0o002,
  WORLD_EXECUTE: 0o001,
  SETUID: 0o4000,
  SETGID: 0o2000,
};

export const OWNER_WRITE = BITS.OWNER_WRITE;
export const PERMISSION_NAMES: readonly string[] = Object.keys(BITS);

export const PLAIN_FILE_MODE = 0o644;
export const PROGRAM_MODE = 0o755;
/** The part of a file's mode that is not its type. */
export const PERMISSION_BITS = 0o7777;

export function isPermission(name: Bytes): boolean {
  return Object.hasOwn(BITS, name);
}

export function permissionMode(names: readonly Bytes[]): number {
  const unknown = names.find((name) => !isPermission(name));
  if (unknown !== undefined) {
    throw new UserError(`"${unknown}" is not a permission.${didYouMean(unknown, Object.keys(BITS))}`);
  }
  return names.reduce((mode, name) => mode | BITS[name], 0);
}
