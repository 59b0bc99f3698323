// Real pipes. Those of Node.js are sockets, which a program cannot open as /dev/stdout.

import { constants, mkdtempSync, openSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';

/** File descriptors. Reading does not block. */
export interface Pipe {
  readonly read: number;
  readonly write: number;
}

export function createPipes(count: number): Pipe[] {
  if (count === 0) return [];
  const { execFileSync } = require('node:child_process') as typeof import('node:child_process');
  const folder = mkdtempSync(`${tmpdir()}/tsmake-pipes-`);
  try {
    const paths = Array.from({ length: count }, (_, index) => `${folder}/${index}`);
    execFileSync('mkfifo', paths, { stdio: 'ignore', env: { PATH: `${process.env.PATH}:/usr/bin:/bin` } });
    return paths.map((path) => ({
      read: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK),
      write: openSync(path, constants.O_WRONLY),
    }));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
