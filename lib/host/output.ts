// Synchronous printing to the standard streams.

import { fstatSync, writeSync } from 'node:fs';
import { type Bytes, toBuffer } from '../base/bytes';
import { Stop } from '../diagnostics/errors';
import type { Stream } from '../diagnostics/reporter';
import { errorCode } from './system-errors';

export const DESCRIPTORS: Readonly<Record<Stream, number>> = { stdout: 1, stderr: 2 };

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Repeats a read or a write while a non-blocking pipe is empty or full. */
export function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
      sleep(1);
    }
  }
}

export function writeAll(descriptor: number, content: Bytes | Buffer): void {
  const buffer = typeof content === 'string' ? toBuffer(content) : content;
  for (let written = 0; written < buffer.length; ) written += whenReady(() => writeSync(descriptor, buffer, written));
}

const EXIT_CODE_OF_SIGPIPE = 141;

export function printToProcess(stream: Stream, text: Bytes): void {
  try {
    writeAll(DESCRIPTORS[stream], text);
  } catch (error) {
    if (errorCode(error) !== 'EPIPE') throw error;
    if (stream === 'stdout') {
      printToProcess('stderr', 'tsmake: stopped because its output pipe was closed. Run it again to finish.\n');
    }
    throw new Stop(EXIT_CODE_OF_SIGPIPE);
  }
}

/** Whether the standard output and error go to the same place, as after `2>&1`. */
export function streamsAreOne(): boolean {
  const [stdout, stderr] = [fstatSync(DESCRIPTORS.stdout), fstatSync(DESCRIPTORS.stderr)];
  return stdout.dev === stderr.dev && stdout.ino === stderr.ino;
}

export function isTerminal(stream: Stream): boolean {
  const descriptor = DESCRIPTORS[stream];
  // node:tty is slow to load, and most runs are piped.
  if (!fstatSync(descriptor).isCharacterDevice()) return false;
  return (require('node:tty') as typeof import('node:tty')).isatty(descriptor);
}

/** For a mode with an event loop, which then prints nothing itself. */
export function standardStreams(): [input: NodeJS.ReadableStream, output: NodeJS.WritableStream] {
  return [process.stdin, process.stdout];
}

export function terminalColumns(): number {
  return process.stdout.columns || 80;
}
