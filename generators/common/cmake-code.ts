// Conditional blocks of CMake code, for install scripts, package files and test files.

import type { Bytes } from '../../lib/base/bytes';
import { quoteArgument } from '../../lib/language/syntax/quote';

export function indent(lines: readonly Bytes[]): Bytes[] {
  return lines.map((line) => `  ${line}`);
}

/** Nothing if there are no lines. */
export function when(condition: Bytes | undefined, lines: readonly Bytes[]): Bytes[] {
  if (condition === undefined || lines.length === 0) return [...lines];
  return [`if(${condition})`, ...indent(lines), 'endif()'];
}

/** The condition that `variable` holds one of the names, in any case. */
export function namesConfiguration(variable: Bytes, names: readonly Bytes[]): Bytes {
  const eitherCase = (letter: string): string => `[${letter.toUpperCase()}${letter.toLowerCase()}]`;
  const patterns = names.map((name) => name.replace(/[^\w -]/g, '\\$&').replace(/[a-z]/gi, eitherCase));
  return `${variable} MATCHES ${quoteArgument(`^(${patterns.join('|')})$`)}`;
}
