// The name by which the objects of a codemodel refer to a target.

import type { Bytes } from '../../lib/base/bytes';
import { hash } from '../../lib/base/hash';
import { relative } from '../../lib/base/paths';
import type { Target } from '../../lib/model/target';

export function targetId({ name, directory }: Target): Bytes {
  return `${name}::@${hash('SHA1', relative(directory.project.binaryDir, directory.binaryDir)).slice(0, 20)}`;
}
