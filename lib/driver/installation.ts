// This copy of tsmake. The bundle is in its root.

import { type Bytes, fromNative } from '../base/bytes';
import type { Host } from '../host/host';
import { isInBuildFolder, launchersOf, pinInstallation, writeLaunchers } from '../host/launchers';
import type { Installation } from '../model/project';
import { configureAndGenerate, exitCodeOf } from '.';
import { parseCommandLine } from './options';

type InProcess = (args: readonly Bytes[], host: Host, installation: Installation) => number | undefined;

/** `started` is the folder of the launcher that started this process. A script that a build runs calls the same one. */
export function thisInstallation(runInProcess: InProcess = () => undefined, started: Bytes = ''): Installation {
  const root = fromNative(__dirname);
  const isPinned = pinInstallation(root);

  /** A build folder that has its own launchers keeps them, so that its commands stay the same. */
  const launchersFor = (binaryDir: Bytes, { files }: Host): Bytes => {
    const own = launchersOf(binaryDir);
    return (!isPinned || files.exists(own)) && writeLaunchers(root, own) ? own : `${root}/bin`;
  };

  const calledThrough = (launchers: Bytes): Installation => {
    const installation: Installation = {
      root,
      cmakeCommand: `${launchers}/tsmake`,
      ctestCommand: `${launchers}/tsctest`,
      cpackCommand: `${launchers}/tscpack`,
      forBuildFolder: (binaryDir, host) => calledThrough(launchersFor(binaryDir, host)),
      runInProcess: (args, host) => runInProcess(args, host, installation),
      configureNested: (sourceDir, binaryDir, args, host) =>
        exitCodeOf(host, (reporter): undefined => {
          const { request } = parseCommandLine(['-S', sourceDir, '-B', binaryDir, ...args], host);
          configureAndGenerate(
            { ...request, inTryCompile: true },
            request.binaryDir ?? binaryDir,
            host,
            installation,
            reporter,
          );
        }) === 0,
    };
    return installation;
  };
  return calledThrough(isInBuildFolder(started) ? started : `${root}/bin`);
}
