// Runs the programs that a project names, joined by pipes, and waits for them.

import type { Bytes } from '../base/bytes';
import type { Host } from './host';
import type { Ending, Outlet, Pipeline, PipelineResult } from './programs';

export type { Ending, Outlet, Pipeline, PipelineResult };

/** The programs get the host's environment and working folder. */
export function runPipeline(host: Host, pipeline: Pipeline): PipelineResult {
  host.beforeEffect();
  return host.world.programs.runPipeline(pipeline, host);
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
