// The value of a constant in a Fortran module, which no preprocessor sees.

import type { Bytes } from '../../../base/bytes';
import type { Finder } from '../finder';
import { builds } from './languages';

/** Builds a program that has the number as text, and does not run it. `start` brings the module in. */
export function fortranConstant(
  finder: Finder,
  start: Bytes,
  expression: Bytes,
  options: readonly Bytes[],
): number | undefined {
  const { cx, name } = finder;
  const digits = [5, 4, 3, 2, 1, 0].map((power) => `achar(48 + mod(n / 10**${power}, 10)) // &\n`).join('');
  const program = `${start}\ninteger, parameter :: n = ${expression}\ncharacter(*), parameter :: text = 'n<' // &\n${digits}'>'\nprint *, text\nend\n`;
  const [memory, copy] = [`_${name}_CONSTANT_BUILDS`, `${cx.project.binaryDir}/CMakeFiles/${name}/constant`];
  const isBuilt = builds(finder, 'Fortran', program, memory, ...options, 'COPY_FILE', copy);
  cx.cache.remove(memory);
  const text = isBuilt ? /n<(\d{6})>/.exec(cx.files.read(copy))?.[1] : undefined;
  return text === undefined ? undefined : Number(text);
}
