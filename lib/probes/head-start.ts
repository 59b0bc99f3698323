// Starting the thread that runs probes takes longer than loading tsmake, so the launcher begins it where it can tell
// that compilers will have to run.

import { existsSync } from 'node:fs';
import { WorkerLine } from '../host/worker/line';
import { cacheFolderIn, LEDGER } from './cache-folder';
import type { Reply, Request } from './probe';

export type ProbeLine = WorkerLine<Request, Reply>;

/** Options that may mean something other than configuring. A wrong guess costs only time. */
const OTHER_MODE = /^-[EPNh]|^--(?!preset|fresh|toolchain|install-prefix|no-warn|log-level)/;

/** `programDir` holds the thread's script. */
export function startProbeThread(programDir: string): ProbeLine {
  return new WorkerLine(`${programDir}/probes.worker.js`, { stdout: true, stderr: true });
}

export function isFirstConfigure(args: readonly string[], env: NodeJS.ProcessEnv): boolean {
  if (args.length === 0 || args.some((argument) => OTHER_MODE.test(argument))) return false;
  const folder = cacheFolderIn((name) => env[name]);
  return folder !== undefined && !existsSync(`${folder}/${LEDGER}`);
}
