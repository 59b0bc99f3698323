// Runs one program and waits for it.

import { type Bytes, fromBuffer, toBuffer, toNative } from '../base/bytes';
import type { Host } from './host';
import { causeOf } from './system-errors';

export interface RunOptions {
  readonly cwd?: Bytes;
  /** Added to the host's environment. */
  readonly env?: Readonly<Record<string, Bytes>>;
  readonly input?: Bytes;
  readonly timeoutSeconds?: number;
  /** Lets the program use this process's standard streams; nothing is captured. */
  readonly inherit?: boolean;
  /** With `inherit`: other open descriptors that the program gets under the same numbers. */
  readonly descriptors?: readonly number[];
  /** Promises that the program changes nothing that a compiler could see, so waiting checks need not finish. */
  readonly readOnly?: boolean;
}

export interface RunResult {
  /** Undefined when the program did not start or did not exit by itself; `failure` then says why. */
  readonly status: number | undefined;
  readonly failure: string | undefined;
  readonly stdout: Bytes;
  readonly stderr: Bytes;
}

function inherited(extra: readonly number[]): (number | 'ignore')[] {
  const kept = [0, 1, 2, ...extra];
  return Array.from({ length: Math.max(...kept) + 1 }, (_, descriptor) =>
    kept.includes(descriptor) ? descriptor : 'ignore',
  );
}

function runUnrecorded(host: Host, [program, ...args]: readonly Bytes[], options: RunOptions): RunResult {
  if (!options.readOnly) host.beforeEffect();
  const env = host.nativeEnv();
  for (const [name, value] of Object.entries(options.env ?? {})) env[name] = toNative(value);
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  const done = spawnSync(toNative(program), args.map(toNative), {
    cwd: toNative(options.cwd ?? host.cwd),
    env,
    input: options.input === undefined ? undefined : toBuffer(options.input),
    stdio: options.inherit
      ? inherited(options.descriptors ?? [])
      : [options.input === undefined ? 'ignore' : 'pipe', 'pipe', 'pipe'],
    timeout: options.timeoutSeconds && Math.ceil(options.timeoutSeconds * 1000),
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  return {
    status: done.status ?? undefined,
    failure: done.error ? causeOf(done.error) : done.signal ? `ended by ${done.signal}` : undefined,
    stdout: done.stdout ? fromBuffer(done.stdout) : '',
    stderr: done.stderr ? fromBuffer(done.stderr) : '',
  };
}

const NOT_RUN: RunResult = { status: undefined, failure: 'it was not run', stdout: '', stderr: '' };

export function runProgram(host: Host, command: readonly Bytes[], options: RunOptions = {}): RunResult {
  const ask = (): RunResult => runUnrecorded(host, command, options);
  return host.journal?.answer({ subject: command[0], details: [command, options] }, ask, NOT_RUN) ?? ask();
}
