// Variables that last for one action, as a function's own do.

import type { Context } from '../../commands/context';
import type { Bytes } from '../../host/bytes';
import { Scope } from '../../language/scope';

export function inScopeWith<T>(cx: Context, variables: Readonly<Record<string, Bytes>>, action: () => T): T {
  const outer = cx.scope;
  cx.scope = new Scope(outer);
  try {
    for (const [name, value] of Object.entries(variables)) cx.scope.set(name, value);
    return action();
  } finally {
    cx.scope = outer;
  }
}
