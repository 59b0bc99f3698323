// Words for the POSIX shell, both ways.

import { type Bytes, isSpace } from './bytes';

const NEEDS_QUOTES = /[^A-Za-z0-9_@%+=:,./\x80-\xff-]/;

/** Whether the shell hands it on unchanged as it stands. */
export function isPlainWord(word: Bytes): boolean {
  return word !== '' && !NEEDS_QUOTES.test(word);
}

const NOT_BARE = /[^\w+./-]/;

/** Whether it needs no quotes or escapes in any shell, build file or JSON. */
export function isBarePath(path: Bytes): boolean {
  return !NOT_BARE.test(path);
}

/** Spells one argument so that the shell hands it on unchanged, in a form that clangd also reads. */
export function quoteForShell(word: Bytes): Bytes {
  if (isPlainWord(word)) return word;
  if (/^[A-Za-z0-9_@%+=:,./"-]+$/.test(word)) return word.replaceAll('"', '\\"');
  return `"${word.replace(/["\\$`]/g, '\\$&')}"`;
}

/** Arguments as shell text. */
export function joinShellWords(words: readonly Bytes[]): Bytes {
  return words.map(quoteForShell).join(' ');
}

/** Splits a command line at white space, honouring quotes and backslashes. Nothing is expanded. */
export function splitShellWords(line: Bytes): Bytes[] {
  if (!/["'\\]/.test(line)) return line.match(/[^ \t-\r]+/g) ?? [];
  const words: Bytes[] = [];
  let word: Bytes | undefined;
  let quote = '';
  for (let at = 0; at < line.length; at++) {
    const char = line[at];
    if (char === '\\') {
      if (++at < line.length) word = (word ?? '') + line[at];
    } else if (char === quote) quote = '';
    else if (quote === '' && (char === '"' || char === "'")) {
      quote = char;
      word ??= '';
    } else if (quote === '' && isSpace(line.charCodeAt(at))) {
      if (word !== undefined) words.push(word);
      word = undefined;
    } else word = (word ?? '') + char;
  }
  if (word !== undefined) words.push(word);
  return words;
}

const SHELL_OPERATORS = new Set(['<', '>', '<<', '>>', '|', '||', '&&', '&>', '1>', '2>', '2>&1', '1>&2']);

/** Whether a word of a custom command redirects or chains, and so reaches the shell without quotes. */
export function isShellOperator(word: Bytes): boolean {
  return SHELL_OPERATORS.has(word);
}
