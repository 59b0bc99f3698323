// separate_arguments().

import type { Bytes } from '../../base/bytes';
import { splitShellWords } from '../../base/shell';
import { UserError } from '../../diagnostics/errors';
import { expectArguments, MANY, parseKeywords } from '../../language/keywords';
import { locateProgram, splitProgram, splitWindowsWords } from '../../language/values/command-line';
import type { Context } from '../../model/context';

const USAGE =
  'separate_arguments(<variable> [UNIX_COMMAND|WINDOWS_COMMAND|NATIVE_COMMAND [PROGRAM [SEPARATE_ARGS]] "<line>"])';

const KEYWORDS = {
  UNIX_COMMAND: 'flag',
  WINDOWS_COMMAND: 'flag',
  NATIVE_COMMAND: 'flag',
  PROGRAM: 'flag',
  SEPARATE_ARGS: 'flag',
} as const;

function separate(args: readonly Bytes[], cx: Context): Bytes[] {
  const { UNIX_COMMAND, WINDOWS_COMMAND, NATIVE_COMMAND, PROGRAM, SEPARATE_ARGS, rest } = parseKeywords(
    KEYWORDS,
    args,
    1,
  );
  if ([UNIX_COMMAND, WINDOWS_COMMAND, NATIVE_COMMAND].filter(Boolean).length !== 1) {
    throw new UserError('Give exactly one of UNIX_COMMAND, WINDOWS_COMMAND and NATIVE_COMMAND.');
  }
  if (SEPARATE_ARGS && !PROGRAM) throw new UserError('SEPARATE_ARGS needs PROGRAM.');
  expectArguments(rest, 0, 1, USAGE);
  const [line = ''] = rest;
  if (PROGRAM && !SEPARATE_ARGS) {
    const found = splitProgram(line, cx.host);
    return found ? [found.program, found.rest] : [];
  }
  const words = WINDOWS_COMMAND ? splitWindowsWords(line) : splitShellWords(line);
  if (PROGRAM) {
    const program = locateProgram(words[0] ?? '', cx.host);
    if (program === undefined) return [];
    words[0] = program;
  }
  return words.map((word) => word.replaceAll(';', '\\;'));
}

export function separateArguments(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 1, MANY, USAGE);
  const value = args.length === 1 ? cx.get(args[0])?.replaceAll(' ', ';') : separate(args, cx).join(';');
  if (value !== undefined) cx.set(args[0], value);
}
