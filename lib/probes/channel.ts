// The synchronous interpreter's line to the thread that runs probes.

import type { MessagePort } from 'node:worker_threads';
import { FatalError } from '../diagnostics/errors';
import { type Bytes, fromNative, toNative } from '../host/bytes';
import type { Reply, Request, Workshop } from './probe';

/** Places in the shared counters. */
export const REPLIES = 0;
export const HEARTBEAT = 1;
export const HEARTBEAT_MS = 1000;
const MOST_MISSED_HEARTBEATS = 60;

export interface WorkerSetup {
  readonly workshop: Workshop;
  readonly port: MessagePort;
  readonly signals: Int32Array;
}

export class Channel {
  private readonly threads = require('node:worker_threads') as typeof import('node:worker_threads');
  private readonly signals = new Int32Array(new SharedArrayBuffer(8));
  private readonly port: MessagePort;
  private fault: string | undefined;

  constructor(script: Bytes, workshop: Workshop) {
    const { port1, port2 } = new this.threads.MessageChannel();
    this.port = port1;
    const workerData: WorkerSetup = { workshop, port: port2, signals: this.signals };
    new this.threads.Worker(toNative(script), { workerData, transferList: [port2], stdout: true, stderr: true }).unref();
  }

  get isBroken(): boolean {
    return this.fault !== undefined;
  }

  send(request: Request): void {
    this.port.postMessage(request);
  }

  /** A reply that has already arrived. */
  poll(): Reply | undefined {
    const reply = this.threads.receiveMessageOnPort(this.port)?.message as Reply | undefined;
    if (reply?.kind === 'fault') this.fault = fromNative(reply.message);
    if (this.fault !== undefined) throw new FatalError(`Cannot run compiler checks: ${this.fault}`);
    return reply;
  }

  receive(): Reply {
    for (let missed = 0; ; ) {
      const [replies, beats] = [Atomics.load(this.signals, REPLIES), Atomics.load(this.signals, HEARTBEAT)];
      const reply = this.poll();
      if (reply) return reply;
      Atomics.wait(this.signals, REPLIES, replies, HEARTBEAT_MS);
      missed = Atomics.load(this.signals, HEARTBEAT) === beats ? missed + 1 : 0;
      if (missed > MOST_MISSED_HEARTBEATS) this.fault = 'the thread that runs them has stopped.';
    }
  }
}
