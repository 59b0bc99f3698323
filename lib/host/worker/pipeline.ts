// Runs programs joined by real pipes.

import { type ChildProcess, spawn } from 'node:child_process';
import { closeSync } from 'node:fs';
import { Socket } from 'node:net';
import type { Bytes } from '../../base/bytes';
import type { Stream } from '../../diagnostics/reporter';
import { jobServerStdio } from '../job-server';
import { createPipes } from '../pipes';
import type { Ending, PipelineResult } from '../programs';

export interface PipelineRequest {
  readonly commands: readonly (readonly string[])[];
  readonly cwd: string;
  readonly env: Record<string, string>;
  readonly stdin: number;
  /** A descriptor, or the name under which the text is reported. The same name twice means one pipe. */
  readonly stdout: number | Stream;
  readonly stderr: number | Stream;
  readonly timeoutSeconds: number | undefined;
}

export interface Output {
  readonly stream: Stream;
  readonly text: Bytes;
}

export async function runPipeline(request: PipelineRequest, report: (output: Output) => void): Promise<PipelineResult> {
  const { commands, cwd, env, timeoutSeconds } = request;
  const streams = [...new Set([request.stdout, request.stderr])].filter((end) => typeof end === 'string');
  const joints = createPipes(commands.length - 1 + streams.length);
  const outlets = joints.splice(commands.length - 1);
  const descriptorOf = (end: number | Stream): number =>
    typeof end === 'number' ? end : outlets[streams.indexOf(end)].write;

  const children: ChildProcess[] = [];
  const endings = commands.map(([program, ...args], index) => {
    const stdin = joints[index - 1]?.read ?? request.stdin;
    const stdout = joints[index]?.write ?? descriptorOf(request.stdout);
    return new Promise<Ending>((resolve) => {
      const fail = (error: unknown): void => resolve({ error: (error as NodeJS.ErrnoException).code ?? 'EINVAL' });
      try {
        const child = spawn(program, args, {
          cwd,
          env,
          stdio: [stdin, stdout, descriptorOf(request.stderr), ...jobServerStdio(env.MAKEFLAGS)],
        });
        child.on('error', fail).on('exit', (status, signal) => resolve(signal ? { signal } : { status: status ?? 0 }));
        children.push(child);
      } catch (error) {
        fail(error);
      }
    });
  });
  for (const { read } of joints) closeSync(read);
  for (const { write } of [...joints, ...outlets]) closeSync(write);

  const readers = outlets.map(({ read }, index) =>
    new Socket({ fd: read, readable: true, writable: false }).on('data', (chunk) =>
      report({ stream: streams[index], text: chunk.toString('latin1') }),
    ),
  );
  let timedOut = false;
  const stop = (): void => {
    timedOut = true;
    for (const child of children) if (child.pid) child.kill('SIGKILL');
    for (const reader of readers) reader.destroy();
  };
  const timer = timeoutSeconds ? setTimeout(stop, Math.min(timeoutSeconds * 1000, 2 ** 31 - 1)) : undefined;
  await Promise.all(readers.map((reader) => new Promise((resolve) => reader.on('close', resolve))));
  const result = await Promise.all(endings);
  clearTimeout(timer);
  return timedOut ? 'timeout' : result;
}
