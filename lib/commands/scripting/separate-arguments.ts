// separate_arguments().

import type { Bytes } from '../../base/bytes';
import { splitShellWords } from '../../base/shell';
import { UserError } from '../../diagnostics/errors';
import { form, overloaded } from '../../language/declarations';
import { parseKeywords } from '../../language/keywords';
import { locateProgram, splitProgram, splitWindowsWords } from '../../language/values/command-line';
import type { Context } from '../../model/context';

const KEYWORDS = {
  UNIX_COMMAND: 'flag: Splits as the shell does.',
  WINDOWS_COMMAND: 'flag: Splits as Windows does.',
  NATIVE_COMMAND: "flag: Splits in the host's way.",
  PROGRAM: 'flag: Gives the full path of the program, and then the rest.',
  SEPARATE_ARGS: 'flag: With PROGRAM, splits the rest too.',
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
  if (rest.length > 1) throw new UserError('Only one line can be split. Put it in quotes.');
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

function run(args: readonly Bytes[], cx: Context): void {
  const value = args.length === 1 ? cx.get(args[0])?.replaceAll(' ', ';') : separate(args, cx).join(';');
  if (value !== undefined) cx.set(args[0], value);
}

export const separateArguments = overloaded(
  'Turns a command line into a list.',
  [
    form('<variable>', 'Turns the spaces of a variable into semicolons.'),
    form('<out> UNIX_COMMAND|WINDOWS_COMMAND|NATIVE_COMMAND [<line>]', 'Splits a line into words.', KEYWORDS),
  ],
  run,
);
