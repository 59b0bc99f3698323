// The host worker's thread: runs the jobs that need an event loop.

import { workerData } from 'node:worker_threads';
import { type FarEnd, openFarEnd } from './line';
import { runPipeline } from './pipeline';
import type { Jobs, Order, Reply } from './protocol';

const JOBS: Jobs = {
  pipeline: runPipeline,
  archive: (request, print) =>
    (require('../archive/job') as typeof import('../archive/job')).runArchiveJob(request, print),
};

const end = workerData as FarEnd;
const reply = openFarEnd<Reply>(end);

process.on('uncaughtException', (error) => reply({ kind: 'fault', value: error.stack }));
end.port.on('message', async ({ job, request }: Order) => {
  const value = await JOBS[job](request as never, (event: unknown) => reply({ kind: 'event', value: event }));
  reply({ kind: 'result', value });
});
