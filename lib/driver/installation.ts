// This copy of tsmake. The bundle is in its root.

import { fromNative } from '../base/bytes';
import type { Installation } from '../model/project';
import { configureAndGenerate, exitCodeOf } from '.';
import { parseCommandLine } from './options';

export function thisInstallation(runInProcess: Installation['runInProcess'] = () => undefined): Installation {
  const root = fromNative(__dirname);
  const installation: Installation = {
    root,
    cmakeCommand: `${root}/bin/tsmake`,
    ctestCommand: `${root}/bin/tsctest`,
    cpackCommand: `${root}/bin/tscpack`,
    runInProcess,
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
}
