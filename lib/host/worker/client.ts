// Lets the synchronous interpreter wait for a job on the host worker, which starts on first need.

import { UserError } from '../../diagnostics/errors';
import { WorkerLine } from './line';
import type { EventOf, JobName, Order, Reply, RequestOf, ResultOf } from './protocol';

class HostWorker {
  private line: WorkerLine<Order, Reply> | undefined;

  get isRunning(): boolean {
    return this.line !== undefined;
  }

  run<N extends JobName>(job: N, request: RequestOf<N>, onEvent: (event: EventOf<N>) => void): ResultOf<N> {
    this.line ??= new WorkerLine(`${__dirname}/host.worker.js`, { trackUnmanagedFds: false });
    this.line.send({ job, request });
    for (let reply = this.line.receive(); reply; reply = this.line.receive()) {
      if (reply.kind === 'result') return reply.value as ResultOf<N>;
      if (reply.kind === 'fault') throw new Error(`The host worker failed: ${reply.value}`);
      onEvent(reply.value as EventOf<N>);
    }
    this.line = undefined;
    throw new UserError('The thread that runs programs and archives has stopped answering. Run tsmake again.');
  }
}

export const hostWorker = new HostWorker();
