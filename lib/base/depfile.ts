// Dependency files in Make's syntax, as compilers write them.

import type { Bytes } from './bytes';

/** Undefined for one that was cut short. */
export function parseDepfile(text: Bytes): Bytes[] | undefined {
  if (!/[^\\]\n$/.test(text)) return undefined;
  const words = text.replaceAll('\\\n', ' ').match(/(?:\\[ #]|[^ \n])+/g) ?? [];
  return words.filter((word) => !word.endsWith(':')).map((word) => word.replace(/\\([ #])|\$(\$)/g, '$1$2'));
}

export function depfileText(output: Bytes, inputs: readonly Bytes[]): Bytes {
  const spell = (path: Bytes): Bytes => path.replace(/[ #]/g, '\\$&').replaceAll('$', '$$$$');
  return `${[`${spell(output)}:`, ...inputs.map(spell)].join(' \\\n ')}\n`;
}
