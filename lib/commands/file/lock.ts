// file(LOCK). Node.js cannot lock a file, so the flock program locks a descriptor that this process keeps open.

import { closeSync, openSync } from 'node:fs';
import type { Bytes } from '../../base/bytes';
import { dirname } from '../../base/paths';
import { FatalError, UserError } from '../../diagnostics/errors';
import { form } from '../../language/declarations';
import { parseStrictly } from '../../language/keywords';
import { oneOf } from '../../language/usage';
import type { Context } from '../../model/context';
import type { Part } from '../../model/project';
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
const EXIT_CODE_OF_A_TIMEOUT = 1;

/** The descriptor that holds each lock. The system releases them when the process ends, however it does. */
const heldLocks: Part<Map<Bytes, number>> = () => new Map();

function acquire(cx: Context, path: Bytes, timeout: Bytes | undefined): number {
  let descriptor = -1;
  cx.files.makeDirectory(dirname(path));
  cx.files.change('lock', path, (native) => {
    descriptor = openSync(native, 'a');
  });
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  const { status } = spawnSync('flock', [...(timeout === undefined ? [] : ['-w', timeout]), '3'], {
    stdio: ['ignore', 'ignore', 'ignore', descriptor],
    env: { PATH: `/usr/bin:/bin:${cx.host.nativeEnv().PATH}` },
  });
  if (status === 0) return descriptor;
  closeSync(descriptor);
  if (status === EXIT_CODE_OF_A_TIMEOUT) throw new FatalError(TIMED_OUT);
  throw new FatalError(`Cannot lock "${path}". That needs the program flock, and a file system with locks.`);
}

function release(cx: Context, path: Bytes): void {
  const held = cx.project.part(heldLocks);
  const descriptor = held.get(path);
  if (descriptor !== undefined) closeSync(descriptor);
  held.delete(path);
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
    const descriptor = acquire(cx, path, TIMEOUT);
    held.set(path, descriptor);
    const releaseIfStillHeld = (): void => {
      if (held.get(path) === descriptor) release(cx, path);
    };
    if (GUARD === 'PROCESS' || cx.onLeave(GUARD === 'FILE' ? 'file' : 'function', releaseIfStillHeld)) return;
    release(cx, path);
    throw new FatalError('GUARD FUNCTION is only for use inside a function.');
  });
}

export const LOCK_FORM = form('LOCK <path>', 'Keeps other runs waiting at the same call.', SCHEMA, lock);
