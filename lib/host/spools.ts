// Runs one program on real pipes without the worker thread. This thread is blocked meanwhile, so a `cat` empties each pipe.

import type { SpawnSyncReturns } from 'node:child_process';
import { closeSync, openSync, unlinkSync } from 'node:fs';
import { fromBuffer, trim } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import type { Stream } from '../diagnostics/reporter';
import { jobServerStdio } from './job-server';
import { createPipes, inTemporaryFolder, toolsEnvironment } from './pipes';
import type { Ending, Outlet } from './programs';
import { partsOf } from './real-disk';
import { errorCode } from './system-errors';
import type { PipelineRequest } from './worker/pipeline';

/** An open file that has no name. */
function openScratchFile(): number {
  return inTemporaryFolder((folder) => {
    const path = `${folder}/tsmake-output-${Math.random().toString(36).slice(2)}`;
    const descriptor = openSync(path, 'ax+', 0o600);
    unlinkSync(path);
    return descriptor;
  });
}

export function endingOf({ error, signal, status }: SpawnSyncReturns<unknown>): Ending {
  return error ? { error: errorCode(error) ?? 'EINVAL' } : signal ? { signal } : { status: status ?? 0 };
}

/** Returns once all that hold the pipes have let go. An outlet that has no `relay` gets its text only then. */
export function runSpooled(request: PipelineRequest, outlets: Readonly<Record<Stream, Outlet>>): Ending {
  const { spawn, spawnSync } = require('node:child_process') as typeof import('node:child_process');
  const { commands, cwd, env, stdin, stdout, stderr } = request;
  const streams = [...new Set([stdout, stderr])].filter((end) => typeof end === 'string');
  // Every `cat` has the first for its errors, so that one ends when they all have.
  const [errors, ...pipes] = createPipes(streams.length + 1);
  const files = streams.map((stream, at) => {
    const file = outlets[stream].relay ?? openScratchFile();
    const cat = spawn('cat', { stdio: [pipes[at].read, file, errors.write], env: toolsEnvironment() });
    if (cat.on('error', () => {}).pid === undefined)
      throw new UserError('Cannot start cat, which takes in what a program prints.');
    closeSync(pipes[at].read);
    return file;
  });
  const endOf = (end: number | Stream): number => (typeof end === 'number' ? end : pipes[streams.indexOf(end)].write);
  const stdio = [stdin, endOf(stdout), endOf(stderr), ...jobServerStdio(env.MAKEFLAGS)];
  const done = spawnSync(commands[0][0], commands[0].slice(1), { cwd, env, stdio });
  for (const { write } of [errors, ...pipes]) closeSync(write);
  const complaint = Array.from(partsOf(errors.read), fromBuffer).join('');
  closeSync(errors.read);
  for (const [at, stream] of streams.entries()) {
    if (outlets[stream].relay !== undefined) continue;
    for (const part of partsOf(files[at], 0)) outlets[stream].write(fromBuffer(part));
    closeSync(files[at]);
  }
  if (complaint) throw new UserError(`Cannot keep a program's output: ${trim(complaint)}`);
  return endingOf(done);
}
