// The thread that runs probes while the interpreter goes on, or waits.

import { workerData } from 'node:worker_threads';
import { type FarEnd, openFarEnd } from '../host/worker/line';
import type { Reply, Request } from './probe';
import { Runner } from './runner';

const end = workerData as FarEnd;
const reply = openFarEnd<Reply>(end);

/** Made by the first request. */
let runner: Runner;

process.on('uncaughtException', (error) => reply({ kind: 'fault', message: error.message }));

end.port.on('message', async (request: Request) => {
  switch (request.kind) {
    case 'open':
      runner = new Runner(request.workshop, (answers) => reply({ kind: 'done', answers }));
      return;
    case 'run':
      return runner.add(request.order);
    case 'hurry':
      return runner.hurry(request.id);
    case 'drop':
      return runner.drop(request.ids);
    case 'close':
      await runner.close();
      reply({ kind: 'closed' });
      return end.port.close();
  }
});
