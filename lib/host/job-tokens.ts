// Takes turns with the other jobs of an outer make, by borrowing tokens from its job server.

import { closeSync, constants, openSync, readSync, writeSync } from 'node:fs';
import { type Bytes, toPathLike } from '../base/bytes';
import { jobServerStdio } from './job-server';
import { errorCode } from './system-errors';

const MILLISECONDS_BETWEEN_TRIES = 10;

export class JobTokens {
  /** This process is a job already, so its first needs no token. */
  private jobs = 0;
  private readonly held: Buffer[] = [];

  private constructor(private readonly pipe: number) {}

  /** Undefined if the flags name no job server that this process can reach. */
  static open(makeFlags: Bytes): JobTokens | undefined {
    const inherited = jobServerStdio(makeFlags).find((each) => each !== 'ignore');
    const named = /.*--jobserver-auth=fifo:([^ ]+)/.exec(makeFlags)?.[1];
    const path = named ?? (inherited && `/proc/self/fd/${inherited}`);
    try {
      // Opened anew, so that reading without waiting does not change the pipe for make.
      return path ? new JobTokens(openSync(toPathLike(path), constants.O_RDWR | constants.O_NONBLOCK)) : undefined;
    } catch {
      return undefined;
    }
  }

  async acquire(): Promise<void> {
    while (this.jobs > 0 && !this.borrow()) await new Promise((wake) => setTimeout(wake, MILLISECONDS_BETWEEN_TRIES));
    this.jobs++;
  }

  release(): void {
    this.jobs--;
    const token = this.held.pop();
    if (token) writeSync(this.pipe, token);
  }

  close(): void {
    while (this.held.length > 0) this.release();
    closeSync(this.pipe);
  }

  private borrow(): boolean {
    const token = Buffer.alloc(1);
    try {
      return readSync(this.pipe, token) === 1 && this.held.push(token) > 0;
    } catch (error) {
      if (errorCode(error) === 'EAGAIN') return false;
      throw error;
    }
  }
}
