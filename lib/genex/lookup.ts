// Finds the targets that expressions name.

import type { Bytes } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import { didYouMean } from '../diagnostics/suggest';
import type { Directory } from '../model/directory';
import { isValidTargetName, type Target } from '../model/target';
import { type GenexContext, headOf } from './context';

export function checkTargetName(name: Bytes): void {
  if (name === '') throw new UserError('The target name is empty.');
  if (!isValidTargetName(name)) throw new UserError(`"${name}" is not a valid target name.`);
}

export function suggestTarget(name: Bytes, directory: Directory): string {
  return didYouMean(name, [...directory.localTargets.keys(), ...directory.project.targets.keys()]);
}

export function requireTarget(name: Bytes, directory: Directory): Target {
  checkTargetName(name);
  const target = directory.findTarget(name);
  if (!target) throw new UserError(`There is no target "${name}".${suggestTarget(name, directory)}`);
  return target;
}

export function requireHead(cx: GenexContext): Target {
  const head = headOf(cx);
  if (head) return head;
  throw new UserError('It needs a target that is being built, so it cannot be used here, as in a custom command.');
}
