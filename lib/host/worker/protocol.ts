// What passes between the interpreter's thread and the host worker.

import type { MessagePort } from 'node:worker_threads';
import type { runPipeline } from './pipeline';
import type { runTransfer } from './transfer';

/** A job reports events while it runs. Requests, events and results are plain data. */
export interface Jobs {
  pipeline: typeof runPipeline;
  transfer: typeof runTransfer;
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

export interface WorkerSetup {
  readonly port: MessagePort;
  /** Its one cell counts replies and heartbeats. */
  readonly signal: Int32Array;
}

export const HEARTBEAT_MILLISECONDS = 1000;
