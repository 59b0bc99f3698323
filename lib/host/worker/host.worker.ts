// The host worker's thread: runs the jobs that need an event loop.

import { workerData } from 'node:worker_threads';
import { runPipeline } from './pipeline';
import { HEARTBEAT_MILLISECONDS, type Jobs, type Order, type Reply, type WorkerSetup } from './protocol';
import { runTransfer } from './transfer';

const JOBS: Jobs = { pipeline: runPipeline, transfer: runTransfer };

const { port, signal } = workerData as WorkerSetup;

function wake(): void {
  Atomics.add(signal, 0, 1);
  Atomics.notify(signal, 0);
}

function reply(kind: Reply['kind'], value: unknown): void {
  port.postMessage({ kind, value });
  wake();
}

process.on('uncaughtException', (error) => reply('fault', error.stack));
setInterval(wake, HEARTBEAT_MILLISECONDS);
port.on('message', async ({ job, request }: Order) => {
  reply('result', await JOBS[job](request as never, (event: unknown) => reply('event', event)));
});
