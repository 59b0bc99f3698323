// CMakeDependentOption: an option that is offered only while its conditions hold.

import type { Context } from '../../commands/context';
import type { Bytes } from '../../host/bytes';
import { expectArguments, MANY } from '../../language/keywords';
import { splitList } from '../../language/lists';
import { runCode } from '../../language/run-file';
import { withVariables } from './with-variables';

/** Under CMP0127 a condition is code, as in if(); before it, a row of words. */
function holds(cx: Context, condition: Bytes): boolean {
  const isCode = cx.policy('CMP0127');
  if (/[^A-Za-z0-9_ .;]/.test(condition)) cx.warnIfUnset('CMP0127', `"${condition}" is only split at its spaces.`);
  return withVariables(cx, { __words: condition.replace(/ +/g, ';') }, () => {
    runCode(cx, `if(${isCode ? condition : `\${__words}`})\nset(__holds 1)\nendif()`, 'cmake_dependent_option');
    return cx.isOn('__holds');
  });
}

function cmakeDependentOption(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 5, MANY, 'cmake_dependent_option(<variable> <help> <value> <conditions> <else-value>)');
  const [name, help, initial, conditions, otherwise] = args;
  const available = splitList(conditions).every((condition) => holds(cx, condition));
  cx.set(`${name}_AVAILABLE`, available ? '1' : '0');
  if (available) cx.invoke('option', name, help, initial);
  // A hidden entry keeps the user's choice for the day when the conditions hold again.
  const chosen = cx.get(name);
  if (chosen !== undefined) cx.setCache(name, chosen, available ? 'BOOL' : 'INTERNAL', help, true);
  if (!available) cx.set(name, otherwise || undefined);
}

export function dependentOption(cx: Context): void {
  cx.runtime.define('cmake_dependent_option', cmakeDependentOption, 'macro');
}
