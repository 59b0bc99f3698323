// Lets the synchronous interpreter wait for a job on the host worker, which starts on first need.

import { UserError } from '../../diagnostics/errors';
import {
  type EventOf,
  HEARTBEAT_MILLISECONDS,
  type JobName,
  type Reply,
  type RequestOf,
  type ResultOf,
  type WorkerSetup,
} from './protocol';

/** Counted in waits and not by the clock, so that a suspended run does not take its worker for dead. */
const MOST_MISSED_HEARTBEATS = 60;

function threads(): typeof import('node:worker_threads') {
  return require('node:worker_threads');
}

function start(): WorkerSetup {
  const { MessageChannel, Worker } = threads();
  const { port1, port2 } = new MessageChannel();
  const signal = new Int32Array(new SharedArrayBuffer(4));
  const workerData: WorkerSetup = { port: port2, signal };
  new Worker(`${__dirname}/host.worker.js`, { workerData, transferList: [port2], trackUnmanagedFds: false }).unref();
  return { port: port1, signal };
}

export class HostWorker {
  private connection: WorkerSetup | undefined;

  run<N extends JobName>(job: N, request: RequestOf<N>, onEvent: (event: EventOf<N>) => void): ResultOf<N> {
    this.connection ??= start();
    this.connection.port.postMessage({ job, request });
    for (;;) {
      const { kind, value } = this.nextReply(this.connection);
      if (kind === 'result') return value as ResultOf<N>;
      if (kind === 'fault') throw new Error(`The host worker failed: ${value}`);
      onEvent(value as EventOf<N>);
    }
  }

  private nextReply({ port, signal }: WorkerSetup): Reply {
    for (let missed = 0; missed < MOST_MISSED_HEARTBEATS; ) {
      const seen = Atomics.load(signal, 0);
      const received = threads().receiveMessageOnPort(port);
      if (received) return received.message as Reply;
      missed = Atomics.wait(signal, 0, seen, HEARTBEAT_MILLISECONDS) === 'timed-out' ? missed + 1 : 0;
    }
    this.connection = undefined;
    throw new UserError('The thread that runs programs and downloads has stopped answering. Run tsmake again.');
  }
}
