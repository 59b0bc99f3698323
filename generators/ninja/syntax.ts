// Ninja's escapes.

import type { Bytes } from '../../lib/base/bytes';
import { UserError } from '../../lib/diagnostics/errors';

/** For the right side of a binding. */
export function escapeValue(text: Bytes): Bytes {
  return text.includes('$') ? text.replaceAll('$', '$$$$') : text;
}

/** Ninja drops the spaces that open a value. */
export function binding(name: string, escaped: Bytes): Bytes {
  return `${name} = ${escaped.startsWith(' ') ? '$' : ''}${escaped}\n`;
}

const SPECIAL_IN_PATH = /[$ :|\n\r]/;

/** For a path in a build line. `pipe` is a variable that the file must define as "|". */
export function escapePath(path: Bytes): Bytes {
  if (!SPECIAL_IN_PATH.test(path)) return path;
  if (/[\n\r]/.test(path))
    throw new UserError(`Ninja cannot name a file that has a line break in its path:\n ${JSON.stringify(path)}`);
  return path.replace(/[$ :]/g, '$$$&').replaceAll('|', '${pipe}');
}
