// Runs one program and waits for it.

import type { Bytes } from '../base/bytes';
import type { Host } from './host';
import type { RunOptions, RunResult } from './programs';

export type { RunOptions, RunResult };

export function runProgram(host: Host, command: readonly Bytes[], options: RunOptions = {}): RunResult {
  const ask = (): RunResult => {
    if (!options.readOnly) host.beforeEffect();
    return host.world.programs.run(command, options, host);
  };
  return host.journal?.run(command, options, ask) ?? ask();
}
