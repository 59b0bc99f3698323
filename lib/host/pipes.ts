// Real pipes. Those of Node.js are sockets, which a program cannot open as /dev/stdout, nor a blocked thread read.

import { closeSync, constants, mkdtempSync, openSync, readdirSync, realpathSync, rmdirSync, unlinkSync } from 'node:fs';

/** File descriptors. Both block, until a socket of Node.js takes one over. */
export interface Pipe {
  readonly read: number;
  readonly write: number;
}

/** Whether reading an empty pipe waits, or fails with EAGAIN. */
type Kind = 'blocking' | 'polled';

/** For the system's own tools, whatever a project has done to its PATH. */
export function toolsEnvironment(): NodeJS.ProcessEnv {
  return { PATH: `${process.env.PATH}:/usr/bin:/bin` };
}

/** Tries the user's temporary folder, and then the others, as compilers do. */
export function inTemporaryFolder<T>(make: (folder: string) => T): T {
  const { tmpdir } = require('node:os') as typeof import('node:os');
  const errors: unknown[] = [];
  for (const folder of [tmpdir(), '/tmp', '/var/tmp', '/dev/shm', '.']) {
    try {
      return make(folder);
    } catch (error) {
      errors.push(error);
    }
  }
  throw errors[0];
}

/** Only its owner may enter it. */
export function createTemporaryFolder(purpose: string): string {
  return inTemporaryFolder((parent) => realpathSync(mkdtempSync(`${parent}/tsmake-${purpose}-`)));
}

function openPipe(path: string, kind: Kind): Pipe {
  // To open one end without O_NONBLOCK is to wait for the other.
  const first = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  const write = openSync(path, constants.O_WRONLY);
  if (kind === 'polled') return { read: first, write };
  const read = openSync(path, constants.O_RDONLY);
  closeSync(first);
  return { read, write };
}

function makePipes(count: number, kind: Kind): Pipe[] {
  const { execFileSync } = require('node:child_process') as typeof import('node:child_process');
  return inTemporaryFolder((parent) => {
    const folder = mkdtempSync(`${parent}/tsmake-pipes-`);
    try {
      const paths = Array.from({ length: count }, (_, index) => `${folder}/${index}`);
      execFileSync('mkfifo', paths, { stdio: 'ignore', env: toolsEnvironment() });
      return paths.map((path) => openPipe(path, kind));
    } finally {
      for (const name of readdirSync(folder)) unlinkSync(`${folder}/${name}`);
      rmdirSync(folder);
    }
  });
}

/** Making any number of pipes takes one program, so they are made ahead: the more have been used, the more. */
const spares: Record<Kind, Pipe[]> = { blocking: [], polled: [] };
const MOST_AHEAD = 48;
let ahead = 6;

export function createPipes(count: number, kind: Kind = 'blocking'): Pipe[] {
  const spare = spares[kind];
  if (spare.length < count) {
    spare.push(...makePipes(count - spare.length + ahead, kind));
    ahead = Math.min(ahead * 2, MOST_AHEAD);
  }
  return spare.splice(0, count);
}
