// The host worker's thread: runs the jobs that need an event loop.

import { workerData } from 'node:worker_threads';
import { runTransfer } from '../net/http';
import { type FarEnd, openFarEnd } from './line';
import { runPipeline } from './pipeline';
import type { Jobs, Order, Reply } from './protocol';

const JOBS: Jobs = { pipeline: runPipeline, transfer: runTransfer };

const end = workerData as FarEnd;
const reply = openFarEnd<Reply>(end);

process.on('uncaughtException', (error) => reply({ kind: 'fault', value: error.stack }));
end.port.on('message', async ({ job, request }: Order) => {
  const value = await JOBS[job](request as never, (event: unknown) => reply({ kind: 'event', value: event }));
  reply({ kind: 'result', value });
});
