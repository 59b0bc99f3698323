// The thread that runs probes while the interpreter goes on, or waits.

import { workerData } from 'node:worker_threads';
import { HEARTBEAT, HEARTBEAT_MS, REPLIES, type WorkerSetup } from './channel';
import type { Reply, Request } from './probe';
import { Runner } from './runner';

const { workshop, port, signals } = workerData as WorkerSetup;

function reply(message: Reply): void {
  port.postMessage(message);
  Atomics.add(signals, REPLIES, 1);
  Atomics.notify(signals, REPLIES);
}

const runner = new Runner(workshop, (id, result) => reply({ kind: 'done', id, result }));
const heartbeat = setInterval(() => Atomics.add(signals, HEARTBEAT, 1), HEARTBEAT_MS);

process.on('uncaughtException', (error) => reply({ kind: 'fault', message: error.message }));

port.on('message', async (request: Request) => {
  switch (request.kind) {
    case 'run':
      return runner.add(request.order);
    case 'hurry':
      return runner.hurry(request.id);
    case 'drop':
      return runner.drop(request.ids);
    case 'close':
      await runner.close();
      reply({ kind: 'closed' });
      clearInterval(heartbeat);
      return port.close();
  }
});
