// Variables that last for one action.

import type { Bytes } from '../../base/bytes';
import type { Interpreter } from './interpreter';
import { Scope } from './scope';

type Assignment = readonly [name: Bytes, value: Bytes | undefined];

/** Runs `action` in the current scope, so that whatever else it sets stays. These variables get their old values back. */
export function withVariables<T>(cx: Interpreter, variables: readonly Assignment[], action: () => T): T {
  const saved = variables.map(([name]): Assignment => [name, cx.scope.get(name)]);
  for (const [name, value] of variables) cx.set(name, value);
  try {
    return action();
  } finally {
    for (const [name, value] of saved) cx.set(name, value);
  }
}

/** Runs `action` in a scope of its own, as a function runs. */
export function inScopeWith<T>(cx: Interpreter, variables: Readonly<Record<string, Bytes>>, action: () => T): T {
  const outer = cx.scope;
  cx.scope = new Scope(outer);
  try {
    for (const [name, value] of Object.entries(variables)) cx.scope.set(name, value);
    return action();
  } finally {
    cx.scope = outer;
  }
}
