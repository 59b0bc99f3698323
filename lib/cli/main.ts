// The entry of the programs tsmake and tsctest.

import { type Bytes, fromNative } from '../host/bytes';
import { Host } from '../host/host';
import { thisInstallation } from './installation';
import { runTsmake } from './run';

export { generatedModuleFiles } from '../modules';

const EXIT_CODE_OF_A_FAULT = 70;

function reportFault(host: Host, error: unknown): number {
  const detail = error instanceof Error ? (host.env.has('TSMAKE_DEBUG') ? error.stack : error.message) : String(error);
  host.print('stderr', fromNative(`tsmake has a fault of its own: ${detail}\nPlease report it. TSMAKE_DEBUG=1 shows where it is.\n`));
  return EXIT_CODE_OF_A_FAULT;
}

export function main(_program: 'tsmake' | 'tsctest'): void {
  const host = Host.ofProcess();
  const args: Bytes[] = process.argv.slice(2).map(fromNative);
  try {
    process.exit(runTsmake(args, host, thisInstallation()));
  } catch (error) {
    process.exit(reportFault(host, error));
  }
}

