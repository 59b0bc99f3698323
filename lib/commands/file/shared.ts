// What the subcommands of file() have in common: how paths are taken, and how results are handed back.

import type { Bytes } from '../../base/bytes';
import { isWithin, normalize, under } from '../../base/paths';
import { FatalError, UserError } from '../../diagnostics/errors';
import type { Context } from '../../model/context';

export function inSourceDir(cx: Context, path: Bytes): Bytes {
  return under(cx.sourceDir, path);
}

/** A few subcommands take a relative path as the system does. */
export function inWorkingDir(cx: Context, path: Bytes): Bytes {
  return path === '' ? path : under(cx.host.cwd, path);
}

/** For a command that creates folders and does not expand ~, so that it leaves no folder of that name. */
export function withoutTilde(path: Bytes): Bytes {
  if (!/^~(?:\/|$)/.test(path)) return path;
  throw new UserError(
    `In "${path}", ~ does not stand for the home folder. Write that out, as $ENV{HOME} does in a list file.`,
  );
}

/** Honours CMAKE_DISABLE_SOURCE_CHANGES. */
export function writable(cx: Context, path: Bytes): Bytes {
  if (!cx.isOn('CMAKE_DISABLE_SOURCE_CHANGES')) return path;
  const { sourceDir, binaryDir } = cx.project;
  const plain = normalize(path);
  const isRefused =
    sourceDir === binaryDir
      ? cx.isOn('CMAKE_DISABLE_IN_SOURCE_BUILD')
      : isWithin(plain, sourceDir) && !isWithin(plain, binaryDir);
  if (isRefused) throw new FatalError(`"${path}" is in the source tree, and CMAKE_DISABLE_SOURCE_CHANGES is on.`);
  return path;
}

export const RESULT = { RESULT: 'value <out>: Gets 0, or what went wrong in place of an error.' } as const;

/** With a result variable, a failure is stored there in place of being reported, and success is 0. */
export function withResult(cx: Context, variable: Bytes | undefined, action: () => void): void {
  try {
    action();
    if (variable) cx.set(variable, '0');
  } catch (error) {
    if (!variable || !(error instanceof UserError)) throw error;
    cx.set(variable, error.message);
  }
}
