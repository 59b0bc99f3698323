// Spells any text as one argument of a CMake command.

import type { Bytes } from '../../base/bytes';

export function quoteArgument(text: Bytes): Bytes {
  if (!/["\\$\r]/.test(text)) return `"${text}"`;
  return `"${text.replace(/["\\$]/g, '\\$&').replaceAll('\r', '\\r')}"`;
}

export function bracketArgument(text: Bytes): Bytes {
  let equals = '=';
  while (`${text}]`.includes(`]${equals}]`)) equals += '=';
  // A line break right after the opening bracket does not count.
  return `[${equals}[${text.startsWith('\n') ? '\n' : ''}${text}]${equals}]`;
}
