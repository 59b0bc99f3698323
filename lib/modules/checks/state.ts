// CMakePushCheckState: a stack of the variables that steer checks. It lives in variables, so it follows their scope.

import type { Bytes } from '../../base/bytes';
import type { Context } from '../../model/context';

const STATE = [
  'CMAKE_EXTRA_INCLUDE_FILES',
  'CMAKE_REQUIRED_DEFINITIONS',
  'CMAKE_REQUIRED_FLAGS',
  'CMAKE_REQUIRED_INCLUDES',
  'CMAKE_REQUIRED_LIBRARIES',
  'CMAKE_REQUIRED_LINK_DIRECTORIES',
  'CMAKE_REQUIRED_LINK_OPTIONS',
  'CMAKE_REQUIRED_QUIET',
];
const DEPTH = '_CMAKE_PUSH_CHECK_STATE_COUNTER';

function copy(cx: Context, from: Bytes, to: Bytes): void {
  cx.set(to, cx.list(from).join(';') || undefined);
}

export function resetCheckState(_args: readonly Bytes[], cx: Context): void {
  for (const name of STATE) cx.set(name, undefined);
}

export function pushCheckState(args: readonly Bytes[], cx: Context): void {
  const depth = Number(cx.text(DEPTH)) + 1;
  cx.set(DEPTH, String(depth));
  for (const name of STATE) copy(cx, name, `_${name}_SAVE_${depth}`);
  if (args[0] === 'RESET') resetCheckState(args, cx);
}

export function popCheckState(_args: readonly Bytes[], cx: Context): void {
  const depth = Number(cx.text(DEPTH));
  if (!(depth > 0)) return;
  for (const name of STATE) copy(cx, `_${name}_SAVE_${depth}`, name);
  cx.set(DEPTH, String(depth - 1));
}
