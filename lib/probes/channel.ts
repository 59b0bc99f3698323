// The synchronous interpreter's line to the thread that runs probes.

import { FatalError } from '../diagnostics/errors';
import { fromNative } from '../host/bytes';
import type { ProbeLine } from './head-start';
import type { Reply, Request, Workshop } from './probe';

const DEATH: Reply = { kind: 'fault', message: 'the thread that runs them has stopped.' };

export class Channel {
  private fault: string | undefined;

  constructor(
    private readonly line: ProbeLine,
    workshop: Workshop,
  ) {
    this.send({ kind: 'open', workshop });
  }

  get isBroken(): boolean {
    return this.fault !== undefined;
  }

  send(request: Request): void {
    this.line.send(request);
  }

  /** A reply that has already arrived. */
  poll(): Reply | undefined {
    return this.unlessBroken(this.line.poll());
  }

  receive(): Reply {
    return this.poll() ?? this.unlessBroken(this.line.receive() ?? DEATH);
  }

  private unlessBroken<R extends Reply | undefined>(reply: R): R {
    if (reply?.kind === 'fault') this.fault = fromNative(reply.message);
    if (this.fault !== undefined) throw new FatalError(`Cannot run compiler checks: ${this.fault}`);
    return reply;
  }
}
