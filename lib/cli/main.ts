// The entry of the programs.

import { UserError } from '../diagnostics/errors';
import { type Bytes, fromNative } from '../host/bytes';
import { Host } from '../host/host';
import type { Installation } from '../model/project';
import { thisInstallation } from './installation';
import { exitCodeOf, runTsmake } from './run';

export { generatedModuleFiles } from '../modules';

type Program = (args: readonly Bytes[], host: Host, installation: Installation) => number | Promise<number>;

const PROGRAMS: Readonly<Record<string, Program>> = {
  tsmake: runTsmake,
  tsctest: (...given) => (require('./ctest-mode') as typeof import('./ctest-mode')).runCtest(...given),
  // What CMAKE_CPACK_COMMAND names.
  tscpack: (_, host) =>
    exitCodeOf(host, () => {
      throw new UserError('tsmake does not make packages. Run cpack in the build folder.');
    }),
};

/**
 * A large project runs much code a few thousand times each. By default V8 spends more on optimizing that code, and on
 * collecting a small young generation, than it gains. Not set at the start, since new flags void Node.js's own code cache.
 */
function tuneEngine(): void {
  const { setFlagsFromString } = require('node:v8') as typeof import('node:v8');
  // Most large projects need these later, when they would be several times as slow to load.
  require('node:child_process');
  require('node:crypto');
  const flags = ['--no-turbo-inlining', '--semi-space-growth-factor=16'];
  // Later versions of V8 do not have this one, and would print a complaint.
  if (process.versions.node.startsWith('20.')) flags.push('--interrupt-budget=200000');
  for (const flag of flags) setFlagsFromString(flag);
}

const EXIT_CODE_OF_A_FAULT = 70;

function reportFault(host: Host, error: unknown): number {
  const detail = error instanceof Error ? (host.env.has('TSMAKE_DEBUG') ? error.stack : error.message) : String(error);
  host.print(
    'stderr',
    fromNative(`tsmake has a fault of its own: ${detail}\nPlease report it. TSMAKE_DEBUG=1 shows where it is.\n`),
  );
  return EXIT_CODE_OF_A_FAULT;
}

export async function main(program: string): Promise<void> {
  const host = Host.ofProcess();
  host.onLargeProject = () => {
    host.onLargeProject = undefined;
    tuneEngine();
  };
  try {
    process.exit(await PROGRAMS[program](process.argv.slice(2).map(fromNative), host, thisInstallation()));
  } catch (error) {
    process.exit(reportFault(host, error));
  }
}
