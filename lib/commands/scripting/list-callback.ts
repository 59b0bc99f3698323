// Calls the functions that a project hands to list(): APPLY, PREDICATE and COMPARATOR.

import { type Bytes, lower } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import type { Comparator } from '../../language/values/list-sort';
import { isOn } from '../../language/values/truth';
import type { Context } from '../../model/context';

/** The function gets the values and then the name of a variable, which it must set in its caller's scope. */
export function callback(cx: Context, name: Bytes): (...values: Bytes[]) => Bytes {
  if (!cx.runtime.hasCommand(lower(name))) throw new UserError(`There is no function named "${name}".`);
  if (cx.runtime.slot(lower(name)).kind === 'macro') {
    throw new UserError(`"${name}" is a macro, and list() can only call a function. Define it with function().`);
  }
  // The depth keeps the name apart from that of a list() further out, which the function's scope can also see.
  const output = `_list_callback_result_${cx.runtime.depth}`;
  return (...values) => {
    cx.invoke(name, ...values, output);
    const result = cx.scope.get(output);
    if (result === undefined) {
      throw new UserError(
        `"${name}" gave no result. It must set the variable named by its last argument, with PARENT_SCOPE.`,
      );
    }
    cx.set(output, undefined);
    return result;
  };
}

export function predicate(cx: Context, name: Bytes): (...values: Bytes[]) => boolean {
  const call = callback(cx, name);
  return (...values) => isOn(call(...values));
}

export function comparator(cx: Context, name: Bytes): Comparator {
  const precedes = predicate(cx, name);
  return (left, right) => {
    const [before, after] = [precedes(left, right), precedes(right, left)];
    if (before && after) {
      throw new UserError(
        `"${name}" is not a strict ordering: it puts "${left}" before "${right}", and the reverse too.`,
      );
    }
    return Number(after) - Number(before);
  };
}
