// Where this copy of tsmake lives. The bundle is in its root.

import { fromNative } from '../host/bytes';
import type { Installation } from '../model/project';

export function thisInstallation(): Installation {
  const root = fromNative(__dirname);
  return {
    root,
    cmakeCommand: `${root}/bin/tsmake`,
    ctestCommand: `${root}/bin/tsctest`,
    cpackCommand: `${root}/bin/tscpack`,
  };
}
