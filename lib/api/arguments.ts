// Checks what a caller without types has passed.

import { UserError } from '../diagnostics/errors';

const isText = (value: unknown): boolean => typeof value === 'string';

const KINDS = {
  'a string': isText,
  'an object': (value: unknown) => typeof value === 'object' && value !== null && !Array.isArray(value),
  'an array of strings': (value: unknown) => Array.isArray(value) && value.every(isText),
  'a function': (value: unknown) => typeof value === 'function',
};

type Kind = keyof typeof KINDS;

const OPTIONS: Readonly<Record<string, Kind>> = {
  source: 'a string',
  build: 'a string',
  preset: 'a string',
  generator: 'a string',
  definitions: 'an object',
  args: 'an array of strings',
  env: 'an object',
  cwd: 'a string',
  onOutput: 'a function',
  target: 'a string',
  configuration: 'a string',
};

/** `what` names the value to the caller. */
export function expect<T>(value: T, kind: Kind, what: string): T {
  if (!KINDS[kind](value)) throw new UserError(`${what} must be ${kind}.`);
  return value;
}

export function checkOptions(options: object, call: string): void {
  for (const [name, value] of Object.entries(expect(options, 'an object', `The options of ${call}`))) {
    if (value !== undefined && Object.hasOwn(OPTIONS, name))
      expect(value, OPTIONS[name], `The option ${name} of ${call}`);
  }
}
