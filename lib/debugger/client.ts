// The line to the editor. The interpreter has no event loop, so a thread holds the socket.

import type { DebugProtocol } from '@vscode/debugprotocol';
import { type Bytes, fromNative, toNative } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import type { OpenFile } from '../host/disk';
import type { Order, Report } from '../host/worker/debug-adapter.worker';
import { WorkerLine } from '../host/worker/line';

/** A longer path would be cut short, and the editor would look for the socket in vain. */
const LONGEST_PATH = 107;

export class Client {
  isConnected = true;
  private readonly line: WorkerLine<Order, Report>;

  /** Returns once the editor can connect. */
  constructor(
    pipe: Bytes,
    private readonly log: OpenFile | undefined,
  ) {
    if (pipe.length > LONGEST_PATH)
      throw new UserError(`The path of --debugger-pipe may have at most ${LONGEST_PATH} bytes:\n ${pipe}`);
    this.line = new WorkerLine(`${__dirname}/debug-adapter.worker.js`, {});
    // A bare number would be taken for a port.
    this.line.send({ listen: toNative(pipe.includes('/') ? pipe : `./${pipe}`) });
    const report = this.line.receive();
    if (report === 'listening') return;
    const reason =
      typeof report === 'object' && 'failure' in report ? fromNative(report.failure) : 'Its thread did not start.';
    throw new UserError(`The debugger cannot open its pipe.\n ${reason}`);
  }

  /** Undefined once the editor has gone, or if it has asked nothing and `waits` is off. */
  nextRequest(waits: boolean): DebugProtocol.Request | undefined {
    if (!this.isConnected) return undefined;
    const report = waits ? this.line.receive() : this.line.poll();
    if (typeof report === 'object' && 'request' in report) {
      this.log?.write(`->${fromNative(JSON.stringify(report.request))}\n`);
      return report.request;
    }
    if (waits || report) this.isConnected = false;
    return undefined;
  }

  respond({ seq, command }: DebugProtocol.Request, body?: object, failure?: string): void {
    this.send({ seq: 0, type: 'response', request_seq: seq, command, success: !failure, message: failure, body });
  }

  tell(event: string, body: object = {}): void {
    this.send({ seq: 0, type: 'event', event, body });
  }

  /** Waits until all has been sent. */
  close(): void {
    this.line.send('close');
    while (this.nextRequest(true));
  }

  private send(message: DebugProtocol.Response | DebugProtocol.Event): void {
    if (!this.isConnected) return;
    this.log?.write(`<-${fromNative(JSON.stringify(message))}\n`);
    this.line.send({ send: message });
  }
}
