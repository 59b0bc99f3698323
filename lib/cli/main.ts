// The entry of the programs.

import { type Bytes, fromNative } from '../base/bytes';
import { thisInstallation } from '../driver/installation';
import { Host } from '../host/host';
import type { Installation } from '../model/project';
import type { Finished } from '../record/unchanged/calls';
import { runInProcess, runTsmake } from './run';

export { generatedModuleFiles } from '../modules';

type Program = (args: readonly Bytes[], host: Host, installation: Installation) => number | Promise<number>;

const PROGRAMS: Readonly<Record<string, Program>> = {
  tsmake: runTsmake,
  tsctest: (...given) => (require('./ctest-mode') as typeof import('./ctest-mode')).runCtest(...given),
  tscpack: (...given) => (require('./cpack-mode') as typeof import('./cpack-mode')).runCpack(...given),
  ccmake: (args, ...given) => runTsmake(args[0] === '--version' ? args : ['--edit', ...args], ...given),
};

const EXIT_CODE_OF_A_FAULT = 70;

function reportFault(host: Host, error: unknown): number {
  const detail = error instanceof Error ? (host.env.has('TSMAKE_DEBUG') ? error.stack : error.message) : String(error);
  host.print(
    'stderr',
    fromNative(`tsmake has a fault of its own: ${detail}\nPlease report it. TSMAKE_DEBUG=1 shows where it is.\n`),
  );
  return EXIT_CODE_OF_A_FAULT;
}

function hostAfter(finished: Finished[]): Host {
  const host = Host.ofProcess();
  if (finished.length === 0) return host;
  const { afterFinished } = require('../record/unchanged/calls') as typeof import('../record/unchanged/calls');
  const { env, cwd, print, world } = host;
  return new Host(env, cwd, print, afterFinished(world, finished));
}

/** Gives the exit code. `launchers` is the folder of the launcher that was run, and `finished` is from the quick exit. */
export async function main(
  program: string,
  args: readonly string[],
  launchers?: string,
  finished: Finished[] = [],
): Promise<number> {
  const host = hostAfter(finished);
  const installation = thisInstallation(runInProcess, launchers && fromNative(launchers));
  try {
    // The three programs have one manual.
    return await PROGRAMS[args[0]?.startsWith('--help-') ? 'tsmake' : program](
      args.map(fromNative),
      host,
      installation,
    );
  } catch (error) {
    return reportFault(host, error);
  }
}
