// Runs one program and waits for it.

import type { Bytes } from '../base/bytes';
import type { Host } from './host';
import type { RunOptions, RunResult } from './programs';

export type { RunOptions, RunResult };

const NOT_RUN: RunResult = { status: undefined, failure: 'it was not run', stdout: '', stderr: '' };

export function runProgram(host: Host, command: readonly Bytes[], options: RunOptions = {}): RunResult {
  const ask = (): RunResult => {
    if (!options.readOnly) host.beforeEffect();
    return host.world.programs.run(command, options, host);
  };
  return host.journal?.answer({ subject: command[0], details: [command, options] }, ask, NOT_RUN) ?? ask();
}
