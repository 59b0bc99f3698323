// The debugger's thread: holds the socket to the editor, and passes messages of the Debug Adapter Protocol both ways.

import { createServer, type Socket } from 'node:net';
import { workerData } from 'node:worker_threads';
import { ProtocolServer } from '@vscode/debugadapter/lib/protocol';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { type FarEnd, openFarEnd } from './line';

export type Order =
  { readonly listen: string } | { readonly send: DebugProtocol.Response | DebugProtocol.Event } | 'close';
export type Report =
  'listening' | 'closed' | { readonly failure: string } | { readonly request: DebugProtocol.Request };

const end = workerData as FarEnd;
const report = openFarEnd<Report>(end);

class Relay extends ProtocolServer {
  protected override dispatchRequest(request: DebugProtocol.Request): void {
    report({ request });
  }
}

const relay = new Relay().on('close', () => report('closed')).on('error', () => client?.destroy());
let client: Socket | undefined;

/** There is one client. Closing the server removes the socket's file. */
function listen(path: string): void {
  const server = createServer((socket) => {
    server.close();
    client = socket;
    relay.start(socket, socket);
  });
  server.maxConnections = 1;
  server.on('error', ({ message }) => report({ failure: message })).listen(path, () => report('listening'));
}

end.port.on('message', (order: Order) => {
  if (order === 'close') client?.destroySoon();
  else if ('listen' in order) listen(order.listen);
  else if ('event' in order.send) relay.sendEvent(order.send);
  else relay.sendResponse(order.send);
});
