// Reads what a program prints. A socket costs as much as a short program does, so one is made only for a longer one.

import { closeSync, readSync } from 'node:fs';
import type { Socket } from 'node:net';
import type { Bytes } from '../base/bytes';
import { errorCode } from './system-errors';

/** Until then, the output waits in the pipe. */
const SHORT_MILLISECONDS = 10;
/** A program's children may go on printing for ever. */
const MOST_READS = 4;

const space = Buffer.allocUnsafe(64 * 1024);

export class PipeReader {
  /** Is there once `finish` has returned false. */
  drained: Promise<unknown> | undefined;
  private socket: Socket | undefined;
  private readonly timer = setTimeout(() => this.listen(), SHORT_MILLISECONDS);

  /** Takes over the descriptor, which must not block. */
  constructor(
    private readonly descriptor: number,
    private readonly receive: (text: Bytes) => void,
  ) {}

  /** Call when the program has ended. Returns whether all has been read, and the pipe is closed. */
  finish(): boolean {
    clearTimeout(this.timer);
    if (!this.socket && this.readsToEnd()) {
      closeSync(this.descriptor);
      return true;
    }
    this.listen();
    return false;
  }

  destroy(): void {
    this.socket?.destroy();
  }

  private readsToEnd(): boolean {
    try {
      for (let reads = 0; reads < MOST_READS; reads++) {
        const length = readSync(this.descriptor, space);
        if (length === 0) return true;
        this.receive(space.toString('latin1', 0, length));
      }
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
    }
    return false;
  }

  private listen(): void {
    if (this.socket) return;
    const net = require('node:net') as typeof import('node:net');
    const socket = new net.Socket({ fd: this.descriptor, readable: true, writable: false }).setEncoding('latin1');
    this.socket = socket.on('data', this.receive);
    this.drained = new Promise((resolve) => socket.on('close', resolve));
  }
}
