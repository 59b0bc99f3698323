// A line to a worker thread, on which the synchronous interpreter can wait without an event loop.

import type { MessagePort, WorkerOptions } from 'node:worker_threads';

const HEARTBEAT_MILLISECONDS = 1000;
/** Counted in waits and not by the clock, so that a suspended run does not take its worker for dead. */
const MOST_MISSED_HEARTBEATS = 60;

/** A worker's `workerData`. */
export interface FarEnd {
  readonly port: MessagePort;
  /** Its one cell counts replies and heartbeats. */
  readonly signal: Int32Array;
}

export class WorkerLine<Request, Reply> {
  private readonly threads = require('node:worker_threads') as typeof import('node:worker_threads');
  private readonly signal = new Int32Array(new SharedArrayBuffer(4));
  private readonly port: MessagePort;

  /** Starts the thread, which does not keep the process alive. */
  constructor(script: string, options: WorkerOptions) {
    const { port1, port2 } = new this.threads.MessageChannel();
    this.port = port1;
    const workerData: FarEnd = { port: port2, signal: this.signal };
    new this.threads.Worker(script, { ...options, workerData, transferList: [port2] }).unref();
  }

  send(request: Request): void {
    this.port.postMessage(request);
  }

  /** The next reply, if there is one already. */
  poll(): Reply | undefined {
    return this.threads.receiveMessageOnPort(this.port)?.message;
  }

  /** Waits for the next reply. Undefined if the thread has died. */
  receive(): Reply | undefined {
    for (let missed = 0; missed < MOST_MISSED_HEARTBEATS; ) {
      const seen = Atomics.load(this.signal, 0);
      const reply = this.poll();
      if (reply) return reply;
      missed = Atomics.wait(this.signal, 0, seen, HEARTBEAT_MILLISECONDS) === 'timed-out' ? missed + 1 : 0;
    }
    return undefined;
  }
}

/** In the worker: starts the heartbeat, and returns the function that sends a reply. */
export function openFarEnd<Reply>({ port, signal }: FarEnd): (reply: Reply) => void {
  const wake = (): void => {
    Atomics.add(signal, 0, 1);
    Atomics.notify(signal, 0);
  };
  setInterval(wake, HEARTBEAT_MILLISECONDS).unref();
  return (reply) => {
    port.postMessage(reply);
    wake();
  };
}
