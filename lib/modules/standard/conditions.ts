// Conditions that a module's command takes as one argument.

import type { Bytes } from '../../base/bytes';
import { runCode } from '../../language/eval/run-file';
import { inScopeWith } from '../../language/eval/temporary-variables';
import type { PolicyId } from '../../language/policies';
import { splitList } from '../../language/values/lists';
import type { Context } from '../../model/context';

function holds(cx: Context, condition: Bytes, isCode: boolean): boolean {
  return inScopeWith(cx, { __words: condition.replace(/ +/g, ';') }, () => {
    runCode(cx, `if(${isCode ? condition : `\${__words}`})\nset(__holds 1)\nendif()`, '<condition>');
    return cx.isOn('__holds');
  });
}

/** Under the policy, each condition in the list is code, as in if(); before it, a row of words. */
export function allHold(cx: Context, conditions: Bytes, policy: PolicyId): boolean {
  if (/[^A-Za-z0-9_. ;]/.test(conditions)) cx.warnIfUnset(policy, `"${conditions}" is only split at its spaces.`);
  return splitList(conditions).every((condition) => holds(cx, condition, cx.policy(policy)));
}
