// CMakePushCheckState: a stack of the variables that steer checks. It lives in variables, so it follows their scope.

import type { Bytes } from '../../base/bytes';
import { command } from '../../language/declarations';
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

export const resetCheckState = command<Context>('[...]', 'Clears the CMAKE_REQUIRED_ variables.', (_args, cx) => {
  for (const name of STATE) cx.set(name, undefined);
});

export const pushCheckState = command<Context>(
  '[RESET] [...]',
  'Saves the CMAKE_REQUIRED_ variables.',
  { RESET: 'flag: Also clears them.' },
  (args, cx) => {
    const depth = Number(cx.text(DEPTH)) + 1;
    cx.set(DEPTH, String(depth));
    for (const name of STATE) copy(cx, name, `_${name}_SAVE_${depth}`);
    if (args[0] === 'RESET') resetCheckState(args, cx);
  },
);

export const popCheckState = command<Context>('[...]', 'Restores the CMAKE_REQUIRED_ variables.', (_args, cx) => {
  const depth = Number(cx.text(DEPTH));
  if (!(depth > 0)) return;
  for (const name of STATE) copy(cx, `_${name}_SAVE_${depth}`, name);
  cx.set(DEPTH, String(depth - 1));
});
