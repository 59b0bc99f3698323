// Runs one program or a pipeline and waits, by the cheapest way that gives the programs what they need.

import { closeSync, openSync, readSync } from 'node:fs';
import { type Bytes, fromBuffer, toNative, toPathLike } from '../base/bytes';
import { basename } from '../base/paths';
import type { Stream } from '../diagnostics/reporter';
import type { Host } from './host';
import { DESCRIPTORS, isTerminal, printToProcess } from './output';
import { openScratchFile, readAndClose, spool } from './spools';
import { errorCode } from './system-errors';
import type { HostWorker } from './worker/client';
import type { Ending, PipelineRequest, PipelineResult } from './worker/pipeline';

export type { Ending, PipelineResult };

/** Where one output stream goes. The same object for both streams merges them in the order written. */
export interface Outlet {
  /** An open file that takes the text in place of `write`. */
  readonly descriptor?: number;
  /** Set when `write` shows the text to the user, who should see it as it comes. */
  readonly shows?: Stream;
  /** Whether `write` does nothing but show it. */
  readonly onlyShows?: boolean;
  write(text: Bytes): void;
}

export interface Pipeline {
  readonly commands: readonly (readonly Bytes[])[];
  readonly stdin: number;
  readonly stdout: Outlet;
  readonly stderr: Outlet;
  readonly timeoutSeconds: number | undefined;
}

const NAMES_A_STREAM = /\/dev\/(?:std|fd\/)|\/proc\/self\/fd/;
const SYSTEM_PROGRAM = /^(?:\/usr)?\/s?bin\//;
const RUNS_SCRIPTS = /^(?:(?:ba|da|k|z)?sh|env|xargs|g?make|[gm]?awk|busybox)$/;

function isScript(path: Bytes): boolean {
  try {
    const descriptor = openSync(toPathLike(path), 'r');
    const start = Buffer.alloc(2);
    readSync(descriptor, start, 0, 2, 0);
    closeSync(descriptor);
    return fromBuffer(start) === '#!';
  } catch {
    return false;
  }
}

/** Whether the command may open its streams by name, as `> /dev/stderr` does. Only a real pipe allows that. */
function mayReopenStreams(host: Host, command: readonly Bytes[]): boolean {
  if (RUNS_SCRIPTS.test(basename(command[0])) || command.some((word) => NAMES_A_STREAM.test(word))) return true;
  const program = host.which(command[0]);
  return program !== undefined && (!SYSTEM_PROGRAM.test(program) || isScript(program));
}

/** This process's own stream is lent only when it is no terminal, for which programs would page and colour. */
function needsRelay(host: Host, { shows, onlyShows }: Outlet): boolean {
  if (shows === undefined) return false;
  return !onlyShows || host.print !== printToProcess || isTerminal(shows);
}

/** `direct` gives the program sockets, and `spooled` real pipes. Both spare the start of the worker. */
type Way = 'direct' | 'spooled' | 'worker';

function cheapestWay(host: Host, worker: HostWorker, { commands, stdout, stderr, timeoutSeconds }: Pipeline): Way {
  if (commands.length > 1 || commands[0][0] === '' || needsRelay(host, stdout) || needsRelay(host, stderr))
    return 'worker';
  if (stdout.descriptor !== undefined && stderr.descriptor !== undefined) return 'direct';
  if (!mayReopenStreams(host, commands[0])) return 'direct';
  return stdout.shows || stderr.shows || timeoutSeconds !== undefined || worker.isWorthUsing() ? 'worker' : 'spooled';
}

function runDirectly(request: PipelineRequest, outlets: Pipeline): PipelineResult {
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  const [program, ...args] = request.commands[0];
  const merged = request.stderr === 'stdout' ? openScratchFile() : undefined;
  const stdioOf = (end: number | Stream): number | 'pipe' => (typeof end === 'number' ? end : (merged ?? 'pipe'));
  const done = spawnSync(program, args, {
    cwd: request.cwd,
    env: request.env,
    stdio: [request.stdin, stdioOf(request.stdout), stdioOf(request.stderr)],
    timeout: request.timeoutSeconds && Math.ceil(request.timeoutSeconds * 1000),
    killSignal: 'SIGKILL',
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  const stdout = merged === undefined ? done.stdout : readAndClose(merged);
  if (stdout?.length) outlets.stdout.write(fromBuffer(stdout));
  if (done.stderr?.length) outlets.stderr.write(fromBuffer(done.stderr));
  const error = errorCode(done.error);
  if (error === 'ETIMEDOUT') return 'timeout';
  return [error ? { error } : done.signal ? { signal: done.signal } : { status: done.status ?? 0 }];
}

function runSpooled(request: PipelineRequest, outlets: Pipeline): PipelineResult {
  const streams = [...new Set([request.stdout, request.stderr])].filter((end) => typeof end === 'string');
  let result: PipelineResult = [];
  const contents = spool(streams.length, (ends) => {
    const endOf = (end: number | Stream): number => (typeof end === 'number' ? end : ends[streams.indexOf(end)]);
    result = runDirectly({ ...request, stdout: endOf(request.stdout), stderr: endOf(request.stderr) }, outlets);
  });
  for (const [at, stream] of streams.entries()) outlets[stream].write(fromBuffer(contents[at]));
  return result;
}

/** The programs get the host's environment and working folder. */
export function runPipeline(host: Host, worker: HostWorker, pipeline: Pipeline): PipelineResult {
  const { commands, stdout, stderr } = pipeline;
  host.beforeEffect();
  const way = cheapestWay(host, worker, pipeline);
  const endOf = (outlet: Outlet, name: Stream): number | Stream =>
    outlet.descriptor ?? (way === 'direct' && outlet.shows ? DESCRIPTORS[outlet.shows] : name);
  const request: PipelineRequest = {
    commands: commands.map((command) => command.map((word) => toNative(word.replace(/\0.*/s, '')))),
    cwd: toNative(host.cwd),
    env: host.nativeEnv(),
    stdin: pipeline.stdin,
    stdout: endOf(stdout, 'stdout'),
    stderr: endOf(stderr, stderr === stdout ? 'stdout' : 'stderr'),
    timeoutSeconds: pipeline.timeoutSeconds,
  };
  if (way !== 'worker') return (way === 'direct' ? runDirectly : runSpooled)(request, pipeline);
  return worker.run('pipeline', request, ({ stream, text }) => pipeline[stream].write(text));
}

const SIGNAL_DESCRIPTIONS: Readonly<Record<string, string>> = {
  SIGABRT: 'Subprocess aborted',
  SIGBUS: 'Bus error',
  SIGFPE: 'Floating-point exception',
  SIGILL: 'Illegal instruction',
  SIGINT: 'User interrupt',
  SIGKILL: 'Subprocess killed',
  SIGSEGV: 'Segmentation fault',
  SIGTERM: 'Subprocess terminated',
};

/** The exit code, or the words that projects compare a result with. */
export function describeEnding(ending: Ending): Bytes {
  if ('status' in ending) return String(ending.status);
  if ('signal' in ending) return SIGNAL_DESCRIPTIONS[ending.signal] ?? ending.signal;
  const { getSystemErrorMap } = require('node:util') as typeof import('node:util');
  return [...getSystemErrorMap().values()].find(([code]) => code === ending.error)?.[1] ?? 'no such file or directory';
}
