// Several small checks in one program. None can reach another: each is a function that the linker must keep.

import type { OptionKind } from '../../../toolchains/gnu-options';
import type { Bytes } from '../../base/bytes';
import type { Command } from './commands';
import type { Snippet } from './probe';

/** In a snippet's body, this stands for its number. */
export const NUMBER = '\x01';
/** The parameter that a body can use. Every name of the program's own begins as it does. */
export const INDEX = 'tsmake_index';

function functionOf({ declaration = '', body }: Snippet, name: Bytes): Bytes {
  return `${declaration}static int ${name}(int ${INDEX}) {\n${body}}\n`;
}

export function joinSnippets(snippets: readonly Snippet[]): Bytes {
  const names = snippets.map((_, number) => `tsmake_check_${number}`);
  const functions = snippets.map((snippet, number) =>
    functionOf(snippet, names[number]).replaceAll(NUMBER, String(number)),
  );
  // Through a volatile table, the compiler cannot tell which is called, nor that one of them never returns.
  const table = snippets.length > 1 ? `static int (*volatile tsmake_checks[])(int) = {${names.join(', ')}};\n` : '';
  const called = table ? 'tsmake_checks[argc]' : names[0];
  const main = `int main(int argc, char **argv) {\n  (void)argv;\n  return ${called}(argc);\n}\n`;
  return `${snippets[0].head}\n${functions.join('')}${table}${main}`;
}

/** A snippet leaves a value in the binary as the text `<number>=mark[value]`. */
export function readMark(binary: Bytes, number: number): Bytes | undefined {
  return new RegExp(`<${number}>=mark\\[([^\\]]*)\\]`).exec(binary)?.[1];
}

/** With any other, what one snippet uses can hide a warning about another, or bring in code that another needs. */
const NEUTRAL: readonly OptionKind[] = [
  'warning',
  'macro',
  'code',
  'target',
  'includeFolder',
  'libraryFolder',
  'linker',
];
const PART_OF_LIBC = /^-l(?:c|m|dl|rt|pthread|util)$/;

/** Whether a batch that builds with these commands proves that each of its snippets would build alone. */
export function allowsBatch(commands: readonly Command[]): boolean {
  const others = commands.flatMap(({ options }) => options.filter(({ kind }) => !NEUTRAL.includes(kind)));
  if (others.some(({ kind }) => kind !== 'library' && kind !== 'file')) return false;
  // One snippet can make the linker keep a library that another library needs but does not name.
  const libraries = [...new Set(others.map(({ text }) => text))];
  return libraries.length <= 1 || libraries.every((library) => PART_OF_LIBC.test(library));
}

const lineCount = (text: Bytes): number => text.split('\n').length;

/** For each snippet of a joined source, the compiler's errors that lie in its body. */
export function errorsBySnippet(snippets: readonly Snippet[], complaints: Bytes): Bytes[][] {
  const errors = [...complaints.matchAll(/^([\w.]+):(\d+):\d+: error: .*/gm)].filter(
    ([, file]) => file === snippets[0].file,
  );
  let end = lineCount(snippets[0].head);
  return snippets.map((snippet) => {
    const start = end;
    end += lineCount(functionOf(snippet, '')) - 1;
    return errors.filter(([, , line]) => Number(line) > start && Number(line) <= end).map(([text]) => text);
  });
}

/** Errors which say that the headers lack a name. No other snippet can be their cause. */
const LACKING_NAME: readonly RegExp[] = [
  /'([^']+)' (?:undeclared|was not declared)/,
  /(?:undeclared identifier|no member named|'sizeof' to (?:an )?incomplete type) '([^']+)'/,
];

/** The error, among those in a snippet's body, that it would also draw alone. */
export function lackingName({ subject }: Snippet, errors: readonly Bytes[]): Bytes | undefined {
  return errors.find((error) => LACKING_NAME.some((pattern) => pattern.exec(error)?.[1] === subject));
}

/** The linker's word that a function is nowhere, if nothing can have given the snippet's call another name. */
export function lackingFunction(snippet: Snippet, compileLine: Bytes, complaints: Bytes): Bytes | undefined {
  if (snippet.kind !== 'function' || compileLine.includes(snippet.subject)) return undefined;
  return complaints
    .split('\n')
    .find((line) => line.includes(`${snippet.file}:`) && line.endsWith(`undefined reference to \`${snippet.subject}'`));
}
