// Conditional blocks of CMake code, for install scripts, package files and test files.

import { type Bytes, upper } from '../../lib/base/bytes';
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

/** Runs the lines of the configuration that `variable` names, or else the `fallback`. */
export function byConfiguration(
  variable: Bytes,
  branches: readonly (readonly [config: Bytes, lines: readonly Bytes[]])[],
  fallback: readonly Bytes[] = [],
): Bytes[] {
  if (branches.every(([, lines]) => lines.length === 0)) return [];
  return [
    ...branches.flatMap(([config, lines], at) => [
      `${at === 0 ? 'if' : 'elseif'}(${namesConfiguration(variable, [config])})`,
      ...indent(lines),
    ]),
    ...(fallback.length > 0 ? ['else()', ...indent(fallback)] : []),
    'endif()',
  ];
}

/** Whether a list of CONFIGURATIONS admits the configuration. An empty one admits all. */
export function admits(names: readonly Bytes[], config: Bytes): boolean {
  return names.length === 0 || names.some((name) => upper(name) === upper(config));
}
