// What passes between the interpreter's thread and the host worker.

import type { runArchiveJob } from '../archive/job';
import type { runPipeline } from './pipeline';

/** A job reports events while it runs. Requests, events and results are plain data. */
export interface Jobs {
  pipeline: typeof runPipeline;
  archive: typeof runArchiveJob;
}

export type JobName = keyof Jobs;
export type RequestOf<N extends JobName> = Parameters<Jobs[N]>[0];
export type EventOf<N extends JobName> = Parameters<Parameters<Jobs[N]>[1]>[0];
export type ResultOf<N extends JobName> = Awaited<ReturnType<Jobs[N]>>;

export interface Order {
  readonly job: JobName;
  readonly request: unknown;
}

export interface Reply {
  readonly kind: 'event' | 'result' | 'fault';
  readonly value: unknown;
}
