// The text of --help, and of each mode's own.

import type { Bytes } from '../../base/bytes';
import { type Described, describeOptions } from '../../driver/option-parser';
import { CONFIGURE_OPTIONS } from '../../driver/options';
import { DEFAULT_GENERATOR, GENERATOR_NAMES, GENERATORS } from '../../model/generators';
import { EXPLAIN_OPTIONS } from '../explain-options';
import type { Mode, Modes } from '../mode';

export function overview(modes: Modes, queries: readonly Described[]): Bytes {
  const forms = Object.entries(modes).flatMap(([name, { usage, help }]) => (help ? `${name} ${usage}`.trim() : []));
  // Other programs parse these lines.
  const generators = GENERATOR_NAMES.map(
    (name) => `${name === DEFAULT_GENERATOR ? '*' : ' '} ${name.padEnd(29)} = ${GENERATORS[name].summary}\n`,
  );
  return `Usage
  tsmake [options] <source or build folder>
  tsmake [options] -S <source> -B <build>
  tsmake -B <build> <question>
  tsmake [-D <name>=<value>]... -P <script> [arguments]

Other modes, each with its own --help
${forms.map((form) => `  tsmake ${form}\n`).join('')}
Options
${describeOptions(CONFIGURE_OPTIONS)}
Questions for a configured build folder, each with its own --help
${describeOptions(EXPLAIN_OPTIONS)}
Help and set-up
${describeOptions(queries)}
Generators
${generators.join('')}`;
}

export function helpOfMode(name: Bytes, { usage, help = '', options }: Omit<Mode, 'run'>): Bytes {
  const listed = options ? `\n${describeOptions(options())}` : '';
  return `Usage\n  ${`tsmake ${name} ${usage}`.trim()}\n\n${help}\n${listed}`;
}
