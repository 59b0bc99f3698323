// Which failures are kept: those with a reason that lies in the files read. Any other may be an accident, or
// something that the user is about to mend.

import { withoutColour } from '../../../toolchains/driver-output';
import type { Bytes } from '../../base/bytes';

const IN_A_SOURCE = [
  // A name, a member or a type is not there.
  /undeclared|was not declared|has not been declared|implicit declaration|unknown type name|does not name a/,
  /no member named|is not a member of|has no member|incomplete (?:definition of )?type|storage size of/,
  // It is there, and is something else than the source takes it for.
  /conflicting types|incompatible|invalid conversion|too (?:few|many) arguments|no matching function|expected /,
  // The source gives up by itself, or draws a warning that counts as an error.
  /#error|static.assert|size of (?:unnamed )?array|array with a negative size|\[-W[\w=,+-]+\]$/,
];

const COMPILER_ERROR = /^[^\n:]+:\d+:\d+: error: (.*)/gm;
const MISSING_HEADER =
  /^([^\n:]+):(\d+):\d+: fatal error: (?:(\S+): No such file or directory|'(\S+)' file not found)$/m;
const REFUSED_OPTION =
  /^(?:[^ :]+: )?error: (?:unrecognized command.line option|unknown (?:warning option|argument)|'?-Werror=\S+: no option|invalid value '[^']*' in '-std=|\/\S+: linker input file not found|no such file or directory: '\/)/m;
const UNDEFINED_SYMBOL = /: undefined reference to `/;
/** The linker has not read all that it was to. */
const MISSING_INPUT = /cannot (?:find|open|read)|not found|No such file/;

export function isRefusedOption(output: Bytes): boolean {
  return REFUSED_OPTION.test(withoutColour(output));
}

export interface MissingHeader {
  readonly file: Bytes;
  readonly line: number;
  readonly header: Bytes;
}

export function missingHeaderIn(output: Bytes): MissingHeader | undefined {
  const match = MISSING_HEADER.exec(withoutColour(output));
  return match ? { file: match[1], line: Number(match[2]), header: match[3] ?? match[4] } : undefined;
}

export function isErrorInSource(output: Bytes): boolean {
  const text = withoutColour(output);
  const errors = Array.from(text.matchAll(COMPILER_ERROR), ([, message]) => message);
  return !text.includes('fatal error') && errors.some((error) => IN_A_SOURCE.some((reason) => reason.test(error)));
}

export function hasReadAllLibraries(output: Bytes): boolean {
  return !MISSING_INPUT.test(output);
}

export function isUndefinedSymbol(output: Bytes): boolean {
  return UNDEFINED_SYMBOL.test(output);
}
