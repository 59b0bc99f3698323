// The name by which the objects of a codemodel refer to a target.

import type { Bytes } from '../../lib/host/bytes';
import { hash } from '../../lib/host/hash';
import { relative } from '../../lib/host/paths';
import type { Target } from '../../lib/model/target';

export function targetId({ name, directory }: Target): Bytes {
  return `${name}::@${hash('SHA1', relative(directory.project.binaryDir, directory.binaryDir)).slice(0, 20)}`;
}
