// Old commands that file() and execute_process() have replaced.

import { type Bytes, trim } from '../../base/bytes';
import { quoteForShell } from '../../base/shell';
import { FatalError } from '../../diagnostics/errors';
import { runProgram } from '../../host/process';
import { expectArguments, MANY, parseKeywords } from '../../language/keywords';
import { expandPath } from '../../language/values/file-names';
import type { Commands, Context } from '../../model/context';
import { writeText } from './change';
import { inWorkingDir, withoutTilde, writable } from './shared';

function execProgram(args: readonly Bytes[], cx: Context): void {
  if (cx.policy('CMP0153')) throw new FatalError('exec_program() is gone under policy CMP0153. Use execute_process().');
  cx.warnIfUnset('CMP0153', 'exec_program() is deprecated. Use execute_process().');
  expectArguments(args, 1, MANY, 'exec_program(<program> [<folder>] [ARGS <argument>...] [<option>...])');
  const options = parseKeywords({ ARGS: 'list', OUTPUT_VARIABLE: 'value', RETURN_VALUE: 'value' }, args, 1);
  const command = options.ARGS?.length ? [quoteForShell(args[0]), ...options.ARGS].join(' ') : args[0];
  const cwd = options.rest.length === 1 ? inWorkingDir(cx, options.rest[0]) : cx.host.cwd;
  cx.files.makeDirectory(cwd);
  const { stdout, status } = runProgram(cx.host, ['/bin/sh', '-c', `exec 2>&1\n${command}`], { cwd });
  if (options.OUTPUT_VARIABLE) cx.set(options.OUTPUT_VARIABLE, trim(stdout));
  else cx.reporter.write('stdout', stdout);
  if (options.RETURN_VALUE) cx.set(options.RETURN_VALUE, String(status ?? -1));
}

function makeDirectory(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 1, 1, 'make_directory(<folder>)');
  cx.files.makeDirectory(writable(cx, inWorkingDir(cx, expandPath(args[0], cx.host))));
}

function writeFile(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 2, MANY, 'write_file(<file> <text>... [APPEND])');
  const { rest, APPEND } = parseKeywords({ APPEND: 'flag' }, args, 1);
  writeText(cx, inWorkingDir(cx, withoutTilde(args[0])), `${rest.join('')}\n`, APPEND ? 'append' : 'write');
}

export const deprecatedFileCommands: Commands = {
  exec_program: execProgram,
  make_directory: makeDirectory,
  write_file: writeFile,
};
