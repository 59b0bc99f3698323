// Taking command lines apart, beyond what lib/host/shell does for the POSIX shell.

import { type Bytes, isSpace, trim } from '../../base/bytes';
import { under } from '../../base/paths';
import { splitShellWords } from '../../base/shell';
import type { Host } from '../../host/host';

const FIRST_WORD = /^[ \t-\r]*(?:\\[\s\S]?|"(?:\\[\s\S]|[^"\\])*"?|'(?:\\[\s\S]|[^'\\])*'?|[^ \t-\r])*/;

/** As the Windows C runtime does: only double quotes group, and backslashes are special only before one. */
export function splitWindowsWords(line: Bytes): Bytes[] {
  const words: Bytes[] = [];
  let word: Bytes | undefined;
  let isQuoted = false;
  for (const [piece, backslashes] of line.matchAll(/(\\*)"|\\+|[\s\S]/g)) {
    if (backslashes !== undefined) {
      const isEscaped = backslashes.length % 2 === 1;
      word = (word ?? '') + backslashes.slice(0, backslashes.length >> 1) + (isEscaped ? '"' : '');
      if (!isEscaped) isQuoted = !isQuoted;
    } else if (isQuoted || !isSpace(piece.charCodeAt(0))) word = (word ?? '') + piece;
    else if (word !== undefined) {
      words.push(word);
      word = undefined;
    }
  }
  return word === undefined ? words : [...words, word];
}

/** The name itself if such a file exists, and otherwise the program of that name in PATH. */
export function locateProgram(name: Bytes, host: Host): Bytes | undefined {
  if (name === '') return undefined;
  return host.files.exists(under(host.cwd, name)) ? name : host.which(name);
}

/** The whole line may name the program, spaces and all; otherwise its first word does. `rest` keeps its spaces. */
export function splitProgram(line: Bytes, host: Host): { program: Bytes; rest: Bytes } | undefined {
  if (trim(line) === '') return undefined;
  const whole = host.which(line);
  if (whole !== undefined) return { program: whole, rest: '' };
  const word = FIRST_WORD.exec(line)?.[0] ?? '';
  const program = locateProgram(splitShellWords(word)[0] ?? '', host);
  return program === undefined ? undefined : { program, rest: line.slice(word.length) };
}
