// Dependency files in Make's syntax, as compilers write them.

import type { Bytes } from './bytes';

/** Undefined for one that was cut short. */
export function parseDepfile(text: Bytes): Bytes[] | undefined {
  if (!/[^\\]\n$/.test(text)) return undefined;
  const words = text.replaceAll('\\\n', ' ').match(/(?:\\[ #]|[^ \n])+/g) ?? [];
  return words.filter((word) => !word.endsWith(':')).map((word) => word.replace(/\\([ #])|\$(\$)/g, '$1$2'));
}

/** In tsmake's own depfiles, the rest of a line that opens so is a name as it is. Make's syntax cannot spell them all. */
export const INPUT_LINE = '#input ';

export function depfileText(inputs: readonly Bytes[]): Bytes {
  return inputs.map((path) => `${INPUT_LINE}${path}\n`).join('');
}
