// Which commands a rehearsal may run. It skips all others.

import type { Bytes } from '../../host/bytes';
import type { Command } from '../../language/runtime';
import type { Part } from '../../model/project';
import type { Context } from '../context';

/** Commands of modules, which get their answers from the examiner and touch nothing but their context. */
export const rehearsable: Part<Set<Command<Context>>> = () => new Set();

export const REHEARSED_BUILT_INS: ReadonlySet<Bytes> = new Set([
  'break',
  'cmake_parse_arguments',
  'cmake_path',
  'cmake_policy',
  'continue',
  'get_filename_component',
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
