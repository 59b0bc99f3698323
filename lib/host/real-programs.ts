// Starts programs on this machine.

import { type Bytes, fromBuffer, toBuffer, toNative } from '../base/bytes';
import type { Stream } from '../diagnostics/reporter';
import { jobServerStdio } from './job-server';
import type { Ending, Outlet, Pipeline, Programs, Surroundings } from './programs';
import { isQuery } from './queries';
import { endingOf, runSpooled } from './spools';
import { causeOf } from './system-errors';
import { hostWorker } from './worker/client';
import type { PipelineRequest } from './worker/pipeline';

const childProcess = (): typeof import('node:child_process') => require('node:child_process');

/** The worker thread takes as long to start as this many programs lose by being spooled. */
const RUNS_WORTH_A_THREAD = 12;
let spooledRuns = 0;

/** A word ends at its first null byte, as it does in C. */
const nativeWord = (word: Bytes): string => toNative(word.includes('\0') ? word.slice(0, word.indexOf('\0')) : word);

export function nativeSurroundings(where: Surroundings): { cwd: string; env: Record<string, string> } {
  const env: Record<string, string> = {};
  for (const [name, value] of where.env) env[toNative(name)] = nativeWord(value);
  return { cwd: toNative(where.cwd), env };
}

function runQuery({ commands: [[program, ...args]], cwd, env, stdin }: PipelineRequest, outlets: Pipeline): Ending {
  const stdio = [stdin, outlets.stdout.descriptor ?? 'pipe', outlets.stderr.descriptor ?? 'pipe'] as const;
  const done = childProcess().spawnSync(program, args, {
    cwd,
    env,
    stdio: [...stdio],
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  for (const stream of ['stdout', 'stderr'] as const)
    if (done[stream]?.length) outlets[stream].write(fromBuffer(done[stream]));
  return endingOf(done);
}

export const realPrograms: Programs = {
  run(command, options, where) {
    const [program, ...args] = command.map(nativeWord);
    const env = options.env ? new Map([...where.env, ...Object.entries(options.env)]) : where.env;
    const done = childProcess().spawnSync(program, args, {
      ...nativeSurroundings({ cwd: options.cwd ?? where.cwd, env }),
      input: options.input === undefined ? undefined : toBuffer(options.input),
      stdio: options.inherit
        ? [0, 1, 2, ...jobServerStdio(env.get('MAKEFLAGS'))]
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
  },

  runPipeline(pipeline, where) {
    const { commands, stdin, stdout, stderr, timeoutSeconds } = pipeline;
    const endOf = (outlet: Outlet, name: Stream): number | Stream => outlet.descriptor ?? name;
    const request = {
      ...nativeSurroundings(where),
      commands: commands.map((command) => command.map(nativeWord)),
      stdin,
      stdout: endOf(stdout, 'stdout'),
      stderr: endOf(stderr, stderr === stdout ? 'stdout' : 'stderr'),
      timeoutSeconds,
    };
    const isSimple = commands.length === 1 && request.commands[0][0] !== '' && timeoutSeconds === undefined;
    if (isSimple && stdout !== stderr && isQuery(commands[0], where)) return [runQuery(request, pipeline)];
    const needsThread = !isSimple || [stdout, stderr].some(({ shows, relay }) => shows && relay === undefined);
    if (!needsThread && !hostWorker.isRunning && spooledRuns++ < RUNS_WORTH_A_THREAD)
      return [runSpooled(request, pipeline)];
    return hostWorker.run('pipeline', request, ({ stream, text }) => pipeline[stream].write(text));
  },

  start(command, { stdio, detached }, where) {
    const [program, ...args] = command.map(nativeWord);
    return childProcess().spawn(program, args, { ...nativeSurroundings(where), stdio: [...stdio], detached });
  },
};
