// Which commands a look-ahead may run. It skips all others.

import type { Bytes } from '../../base/bytes';
import type { Command } from '../../language/eval/runtime';
import type { Context } from '../../model/context';
import type { Part } from '../../model/project';

/** Commands of modules, which get their answers from the check runner and touch nothing but their context. */
export const pureCommands: Part<Set<Command<Context>>> = () => new Set();

const BUILT_INS: ReadonlySet<Bytes> = new Set([
  'break',
  'cmake_parse_arguments',
  'cmake_path',
  'cmake_policy',
  'configure_file',
  'continue',
  'get_filename_component',
  'include',
  'list',
  'math',
  'option',
  'return',
  'separate_arguments',
  'set',
  'string',
  'try_compile',
  'try_run',
  'unset',
]);

const FILE_SUBCOMMANDS: ReadonlySet<Bytes> = new Set(['APPEND', 'READ', 'WRITE']);

export function isPureBuiltIn(name: Bytes, args: readonly Bytes[]): boolean {
  if (name === '__tsmake_module') return /^(?:Check|Test|CMakePushCheckState|FindThreads$)/.test(args[0]);
  // Of the Find modules that projects commonly use, only this one builds anything.
  if (name === 'find_package') return args[0] === 'Threads';
  return name === 'file' ? FILE_SUBCOMMANDS.has(args[0]) : BUILT_INS.has(name);
}
