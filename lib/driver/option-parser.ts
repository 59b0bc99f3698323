// Reads command-line options from a table, which also gives the help text and shell completion.

import type { Bytes } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import { didYouMean } from '../diagnostics/suggest';
import { explainLookalike } from '../language/syntax/source-text';

export interface Described {
  readonly names: readonly string[];
  /** How help shows the value. In square brackets, it is optional and must be joined to the name. */
  readonly value?: string;
  /** Left out for an option that help does not list. */
  readonly help?: string;
}

export interface Option<T> extends Described {
  /** `rest` is what follows on the command line; an option may take more from it. */
  readonly apply: (target: T, value: Bytes, rest: Bytes[]) => void;
}

function joinedValue(argument: Bytes, name: string): Bytes | undefined {
  if (!argument.startsWith(name)) return undefined;
  const tail = argument.slice(name.length);
  if (tail.startsWith('=')) return tail.slice(1);
  return name.startsWith('--') ? undefined : tail;
}

/** Applies the options to `target`, and returns the arguments that are not options. `others` are only for suggestions. */
export function parseOptions<T>(
  options: readonly Option<T>[],
  args: readonly Bytes[],
  target: T,
  others: readonly string[] = [],
): Bytes[] {
  const rest = [...args];
  const positional: Bytes[] = [];
  const named = options.flatMap((option) => option.names.map((name) => ({ name, option })));
  for (let argument = rest.shift(); argument !== undefined; argument = rest.shift()) {
    const exact = named.find(({ name }) => name === argument)?.option;
    const joined = named.find(({ name, option }) => option.value && joinedValue(argument, name) !== undefined);
    if (exact?.value && !exact.value.startsWith('[')) {
      const value = rest.shift();
      if (value === undefined) throw new UserError(`${argument} needs a value: ${argument} ${exact.value}`);
      exact.apply(target, value, rest);
    } else if (exact) exact.apply(target, '', rest);
    else if (joined) joined.option.apply(target, joinedValue(argument, joined.name) ?? '', rest);
    else if (argument.startsWith('-') || explainLookalike(argument.slice(0, 3))) {
      const [word] = argument.split('=');
      if (others.includes(word))
        throw new UserError(
          `"${argument}" cannot be used here. A mode, such as --build, is the first argument. See --help.`,
        );
      const hint = explainLookalike(argument) || didYouMean(word, [...named.map(({ name }) => name), ...others]);
      throw new UserError(`Unknown option "${argument}".${hint} See --help.`);
    } else positional.push(argument);
  }
  return positional;
}

export function describeOptions(options: readonly Described[]): string {
  const COLUMN = 32;
  const describe = ({ names, value, help }: Described): string => {
    const form = `  ${names.join(', ')}${value ? `${value.startsWith('[') && names[0].startsWith('-') ? '' : ' '}${value}` : ''}`;
    return `${form.length < COLUMN ? form.padEnd(COLUMN) : `${form}\n${' '.repeat(COLUMN)}`}${help}\n`;
  };
  return options
    .filter((option) => option.help)
    .map(describe)
    .join('');
}
