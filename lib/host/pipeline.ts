// Runs the programs that a project names, joined by pipes, and waits for them.

import type { Bytes } from '../base/bytes';
import type { Host } from './host';
import { DESCRIPTORS, isTerminal, printToProcess, streamsAreOne } from './output';
import type { Ending, Outlet, Pipeline, PipelineResult } from './programs';

export type { Ending, Outlet, Pipeline, PipelineResult };

/** On a terminal, the text must pass through `write`, which first erases the live line. */
function relayed(host: Host, outlet: Outlet): Outlet {
  const { shows, onlyShows } = outlet;
  if (!shows || !onlyShows || host.print !== printToProcess || isTerminal(shows)) return outlet;
  return { shows, relay: DESCRIPTORS[shows], write: (text) => outlet.write(text) };
}

/** The programs get the host's environment and working folder. */
export function runPipeline(host: Host, pipeline: Pipeline): PipelineResult {
  host.beforeEffect();
  const [stdout, stderr] = [relayed(host, pipeline.stdout), relayed(host, pipeline.stderr)];
  // One pipe keeps the order in which the two streams were written.
  const isMerged = pipeline.stdout === pipeline.stderr || (stdout.relay && stderr.relay && streamsAreOne());
  return host.world.programs.runPipeline({ ...pipeline, stdout, stderr: isMerged ? stdout : stderr }, host);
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
