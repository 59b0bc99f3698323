// Old commands that file() and execute_process() have replaced.

import { type Bytes, trim } from '../../base/bytes';
import { quoteForShell } from '../../base/shell';
import { FatalError } from '../../diagnostics/errors';
import { runProgram } from '../../host/process';
import { command } from '../../language/declarations';
import { parseKeywords } from '../../language/keywords';
import { expandPath } from '../../language/values/file-names';
import type { Commands, Context } from '../../model/context';
import { writeText } from './change';
import { inWorkingDir, withoutTilde, writable } from './shared';

const EXEC_PROGRAM = {
  ARGS: 'list <argument>: Shell text that follows the program.',
  OUTPUT_VARIABLE: 'value <out>: Gets what it printed.',
  RETURN_VALUE: 'value <out>: Gets its exit code.',
} as const;

function execProgram(args: readonly Bytes[], cx: Context): void {
  if (cx.policy('CMP0153')) throw new FatalError('exec_program() is gone under policy CMP0153. Use execute_process().');
  cx.warnIfUnset('CMP0153', 'exec_program() is deprecated. Use execute_process().');
  const options = parseKeywords(EXEC_PROGRAM, args, 1);
  const line = options.ARGS?.length ? [quoteForShell(args[0]), ...options.ARGS].join(' ') : args[0];
  const cwd = options.rest.length === 1 ? inWorkingDir(cx, options.rest[0]) : cx.host.cwd;
  cx.files.makeDirectory(cwd);
  const { stdout, status } = runProgram(cx.host, ['/bin/sh', '-c', `exec 2>&1\n${line}`], { cwd });
  if (options.OUTPUT_VARIABLE) cx.set(options.OUTPUT_VARIABLE, trim(stdout));
  else cx.reporter.write('stdout', stdout);
  if (options.RETURN_VALUE) cx.set(options.RETURN_VALUE, String(status ?? -1));
}

function makeDirectory(args: readonly Bytes[], cx: Context): void {
  cx.files.makeDirectory(writable(cx, inWorkingDir(cx, expandPath(args[0], cx.host))));
}

const WRITE_FILE = { APPEND: 'flag: Adds to the end.' } as const;

function writeFile(args: readonly Bytes[], cx: Context): void {
  const { rest, APPEND } = parseKeywords(WRITE_FILE, args, 1);
  writeText(cx, inWorkingDir(cx, withoutTilde(args[0])), `${rest.join('')}\n`, APPEND ? 'append' : 'write');
}

export const deprecatedFileCommands: Commands = {
  exec_program: command('<file> [<folder>]', 'The old execute_process().', EXEC_PROGRAM, execProgram),
  make_directory: command('<folder>', 'The old file(MAKE_DIRECTORY).', makeDirectory),
  write_file: command('<file> <text>...', 'The old file(WRITE), which ends the line.', WRITE_FILE, writeFile),
};
