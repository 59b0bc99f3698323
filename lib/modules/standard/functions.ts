// What the commands of a module need in order to act as functions in the CMake language would.

import type { Commands, Context } from '../../commands/context';
import type { Bytes } from '../../host/bytes';
import { splitList } from '../../language/lists';

/** Defines commands that take lists apart and drop empty arguments. */
export function defineFunctions(cx: Context, commands: Commands): void {
  for (const [name, run] of Object.entries(commands)) {
    cx.runtime.define<Context>(name, (args, caller) => run(args.flatMap(splitList), caller));
  }
}

/** `owner` is how get_property() names it, such as `['SOURCE', 'a.c']`. */
export function propertyOf(cx: Context, owner: readonly Bytes[], property: Bytes): Bytes {
  const result = '__tsmake_property';
  cx.invoke('get_property', result, ...owner, 'PROPERTY', property);
  const value = cx.text(result);
  cx.set(result, undefined);
  return value;
}
