// CMakeDependentOption: an option that is offered only while its conditions hold.

import type { Bytes } from '../../base/bytes';
import { expectArguments, MANY } from '../../language/keywords';
import type { Context } from '../../model/context';
import { allHold } from './conditions';

function cmakeDependentOption(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 5, MANY, 'cmake_dependent_option(<variable> <help> <value> <conditions> <else-value>)');
  const [name, help, initial, conditions, otherwise] = args;
  const available = allHold(cx, conditions, 'CMP0127');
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
