// What the commands of a module need in order to act as functions in the CMake language would.

import type { Bytes } from '../../base/bytes';
import { declarationOf, declaring } from '../../language/declarations';
import type { Command } from '../../language/eval/runtime';
import { inScopeWith } from '../../language/eval/temporary-variables';
import { splitList } from '../../language/values/lists';
import type { Commands, Context } from '../../model/context';

/** Defines commands that take lists apart and drop empty arguments. */
export function defineFunctions(cx: Context, commands: Commands): void {
  for (const [name, run] of Object.entries(commands)) {
    const flattening: Command<Context> = (args, caller) => run(args.flatMap(splitList), caller);
    const declaration = declarationOf(run);
    cx.runtime.define(name, declaration ? declaring(declaration, flattening) : flattening);
  }
}

/** `owner` is how get_property() names it, such as `['SOURCE', 'a.c']`. */
export function findProperty(cx: Context, owner: readonly Bytes[], property: Bytes): Bytes | undefined {
  const result = '__tsmake_property';
  return inScopeWith(cx, {}, () => {
    cx.invoke('get_property', result, ...owner, 'PROPERTY', property);
    return cx.get(result);
  });
}

/** As findProperty, but empty if the property is not set. */
export function propertyOf(cx: Context, owner: readonly Bytes[], property: Bytes): Bytes {
  return findProperty(cx, owner, property) ?? '';
}
