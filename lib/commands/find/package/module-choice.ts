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

/** The policy that has taken the module in that file away, if one has. */
export function removingPolicy(cx: Context, file: Bytes): PolicyId | undefined {
  const name = /\/Find(\w+)\.cmake$/.exec(file)?.[1] ?? '';
  const policy = REMOVED_BY.get(name);
  if (!policy || !isWithin(file, `${cx.project.installation.root}/Modules`)) return undefined;
  cx.warnIfUnset(policy, `the module Find${name} is used, which the policy removes.`);
  return cx.policy(policy) ? policy : undefined;
}

export function chooseModule(cx: Context, name: Bytes): Bytes | undefined {
  const file = findModule(cx, `Find${name}`);
  return file === undefined || removingPolicy(cx, file) ? undefined : file;
}
