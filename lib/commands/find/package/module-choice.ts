// Which Find module, if any, serves a package.

import type { Bytes } from '../../../base/bytes';
import { isWithin } from '../../../base/paths';
import type { PolicyId } from '../../../language/policies';
import type { Context } from '../../../model/context';
import { findModule } from '../../../model/module-path';

/** Standard modules that a policy takes away. */
const REMOVED_BY = new Map<Bytes, PolicyId>([
  ['Qt', 'CMP0084'],
  ['Dart', 'CMP0145'],
  ['CUDA', 'CMP0146'],
  ['PythonInterp', 'CMP0148'],
  ['PythonLibs', 'CMP0148'],
  ['Boost', 'CMP0167'],
  ['GCCXML', 'CMP0188'],
  ['CABLE', 'CMP0191'],
]);

export function chooseModule(cx: Context, name: Bytes): Bytes | undefined {
  const file = findModule(cx, `Find${name}`);
  const policy = REMOVED_BY.get(name);
  if (file === undefined || !policy || !isWithin(file, `${cx.project.installation.root}/Modules`)) return file;
  cx.warnIfUnset(policy, `the module Find${name} is used, which the policy removes.`);
  return cx.policy(policy) ? undefined : file;
}
