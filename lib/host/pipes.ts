// Real pipes. Those of Node.js are sockets, which a program cannot open as /dev/stdout.

import { constants, mkdtempSync, openSync, rmSync } from 'node:fs';

/** File descriptors. Reading does not block. */
export interface Pipe {
  readonly read: number;
  readonly write: number;
}

/** For the system's own tools, whatever a project has done to its PATH. */
export function toolsEnvironment(): NodeJS.ProcessEnv {
  return { PATH: `${process.env.PATH}:/usr/bin:/bin` };
}

export function createPipes(count: number): Pipe[] {
  if (count === 0) return [];
  const { execFileSync } = require('node:child_process') as typeof import('node:child_process');
  const { tmpdir } = require('node:os') as typeof import('node:os');
  const folder = mkdtempSync(`${tmpdir()}/tsmake-pipes-`);
  try {
    const paths = Array.from({ length: count }, (_, index) => `${folder}/${index}`);
    execFileSync('mkfifo', paths, { stdio: 'ignore', env: toolsEnvironment() });
    return paths.map((path) => ({
      read: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK),
      write: openSync(path, constants.O_WRONLY),
    }));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
