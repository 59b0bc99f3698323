// tsmake -E collate: the build step that orders a target's sources by the modules which they provide and need.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import type { Host } from '../../host/host';
import type { CollateInfo } from '../../plan/collate';
import { collateCxx } from './cxx';
import { collateFortran } from './fortran';

/** By language. Each takes the info that its language's planner wrote. */
const COLLATORS: Readonly<Record<Bytes, (info: never, host: Host) => void>> = {
  CXX: collateCxx,
  Fortran: collateFortran,
};

function readInfo(path: Bytes, host: Host): CollateInfo {
  const text = host.files.read(path);
  try {
    const info = JSON.parse(text);
    if (Object.hasOwn(COLLATORS, info.language)) return info;
  } catch {
    // It is refused below.
  }
  throw new UserError(`"${path}" is not as tsmake wrote it. Configure the build folder again.`);
}

export function runCollate(path: Bytes, host: Host): number {
  const info = readInfo(path, host);
  COLLATORS[info.language](info as never, host);
  return 0;
}
