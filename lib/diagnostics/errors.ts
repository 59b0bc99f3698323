// The errors that users see. Anything else that is thrown is a fault of tsmake's own.

import type { Backtrace } from './backtrace';

/**
 * Bad input. Thrown by a command, it is reported at that command unless it has a backtrace of its own;
 * a script then stops, while a project is read to its end and nothing is generated.
 */
export class UserError extends Error {
  constructor(
    message: string,
    readonly backtrace?: Backtrace,
  ) {
    super(message);
  }
}

/** Bad input that stops a project too, as `message(FATAL_ERROR)` does. */
export class FatalError extends UserError {}

/** Unwinds to the top of a run. Whatever had to be said has been reported. */
export class Stop extends Error {
  constructor(readonly exitCode: number = 1) {
    super('stopped');
  }
}

/** For an action whose failure does not matter. tsmake's own faults still pass. */
export function ignoringUserErrors<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}
