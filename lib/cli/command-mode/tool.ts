// What one -E command is.

import { type Bytes, fromBuffer } from '../../base/bytes';
import { under } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import type { Host } from '../../host/host';
import { standardInput } from '../../host/real-disk';

export interface Tool {
  /** The arguments, as the help shows them. */
  readonly usage: string;
  /** Commands that only generated files call have none, and the help leaves them out. */
  readonly summary?: string;
  /** The least and the most arguments; any number if this is absent. */
  readonly arity?: readonly [least: number, most?: number];
  /** Whether it runs a program on this process's own standard streams. */
  readonly lendsStreams?: boolean;
  /** Returns the exit code. A UserError is printed, and gives 1. */
  run(args: readonly Bytes[], host: Host): number;
}

export type Tools = Readonly<Record<string, Tool>>;

export function pathOf(host: Host, name: Bytes): Bytes {
  return name === '' ? name : under(host.cwd, name);
}

/** The name `-` stands for the standard input. */
export function inputParts(host: Host, name: Bytes): Generator<Buffer> {
  return name === '-' ? standardInput() : host.files.parts(pathOf(host, name));
}

export function readInput(host: Host, name: Bytes): Bytes {
  return Array.from(inputParts(host, name), fromBuffer).join('');
}

/** Runs the action and returns its exit code, or prints its error and returns 1. */
export function attempt(host: Host, action: () => number): number {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    host.print('stderr', `CMake Error: ${error.message}\n`);
    return 1;
  }
}

/** Goes on after an item fails, and then returns 1. */
export function forEach(host: Host, names: readonly Bytes[], action: (name: Bytes) => void): number {
  const run = (name: Bytes): number => {
    action(name);
    return 0;
  };
  return names.reduce((code, name) => attempt(host, () => run(name)) || code, 0);
}

/** Splits off the options, which start with a dash and end at `--`. */
export function splitOptions(args: readonly Bytes[]): { options: Bytes[]; operands: Bytes[] } {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const isOption = (word: Bytes): boolean => word.length > 1 && word.startsWith('-');
  const mixed = args.slice(0, end);
  return {
    options: mixed.filter(isOption),
    operands: [...mixed.filter((word) => !isOption(word)), ...args.slice(end + 1)],
  };
}

export function unknownOption(option: Bytes): UserError {
  return new UserError(`Unknown option "${option}". Put "--" before a name that starts with a dash.`);
}
