// file(LOCK).

import type { Bytes } from '../../base/bytes';
import { dirname } from '../../base/paths';
import { FatalError, UserError } from '../../diagnostics/errors';
import { lockFile } from '../../host/file-lock';
import { form } from '../../language/declarations';
import { parseStrictly } from '../../language/keywords';
import { oneOf } from '../../language/usage';
import type { Context } from '../../model/context';
import type { Part, Project } from '../../model/project';
import { withResult } from './shared';

const GUARDS = ['FUNCTION', 'FILE', 'PROCESS'];

const SCHEMA = {
  DIRECTORY: 'flag: Locks cmake.lock in that folder.',
  RELEASE: 'flag: Gives the lock up.',
  GUARD: `value ${oneOf(GUARDS)}: Whose end gives it up.`,
  RESULT_VARIABLE: 'value <out>: Gets 0, or what went wrong in place of an error.',
  TIMEOUT: 'value <seconds>: How long to wait.',
} as const;
/** Scripts compare RESULT_VARIABLE with these. */
const TIMED_OUT = 'Timeout reached';
const ALREADY_LOCKED = 'File already locked';

/** What releases each lock that the project holds. */
const heldLocks: Part<Map<Bytes, () => void>> = () => new Map();

function release(cx: Context, path: Bytes): void {
  const held = cx.project.part(heldLocks);
  held.get(path)?.();
  held.delete(path);
}

/** A process that stays must not keep others waiting once its configure is over. */
export function releaseLocks(project: Project): void {
  const held = project.part(heldLocks);
  for (const unlock of held.values()) unlock();
  held.clear();
}

function lock(args: readonly Bytes[], cx: Context): void {
  const { DIRECTORY, RELEASE, GUARD = 'PROCESS', RESULT_VARIABLE, TIMEOUT } = parseStrictly(SCHEMA, args, 2);
  if (!GUARDS.includes(GUARD)) throw new UserError(`GUARD must be one of ${GUARDS.join(', ')}, not "${GUARD}".`);
  if (TIMEOUT !== undefined && !/^\d+$/.test(TIMEOUT)) {
    throw new UserError(`TIMEOUT needs a whole number of seconds, not "${TIMEOUT}".`);
  }
  const path = cx.sourcePath(DIRECTORY ? `${args[1]}/cmake.lock` : args[1]);
  if (cx.files.isDirectory(path)) throw new FatalError(`"${path}" is a folder. Give DIRECTORY to lock one.`);
  const held = cx.project.part(heldLocks);
  withResult(cx, RESULT_VARIABLE, () => {
    if (RELEASE) {
      release(cx, path);
      return;
    }
    if (held.has(path)) throw new FatalError(ALREADY_LOCKED);
    cx.files.makeDirectory(dirname(path));
    const unlock = lockFile(cx.files, path, Number(TIMEOUT ?? Infinity));
    if (!unlock) throw new FatalError(TIMED_OUT);
    // Whoever held it may have changed anything.
    cx.host.beforeEffect();
    held.set(path, unlock);
    const releaseIfStillHeld = (): void => {
      if (held.get(path) === unlock) release(cx, path);
    };
    if (GUARD === 'PROCESS' || cx.onLeave(GUARD === 'FILE' ? 'file' : 'function', releaseIfStillHeld)) return;
    release(cx, path);
    throw new FatalError('GUARD FUNCTION is only for use inside a function.');
  });
}

export const LOCK_FORM = form('LOCK <path>', 'Keeps other runs waiting at the same call.', SCHEMA, lock);
