// Several small checks in one program, each reachable from main().

import type { Bytes } from '../../base/bytes';
import type { ProbeStep, Snippet } from './probe';

/** In a snippet's body, this stands for its number. The body defines `static int check_<number>(int)`. */
export const NUMBER = '\x01';

export function joinSnippets(snippets: readonly Snippet[]): Bytes {
  const bodies = snippets.map((snippet, number) => snippet.body.replaceAll(NUMBER, String(number)));
  const calls = snippets.map((_, number) => `check_${number}(argc)`);
  return `${snippets[0].head}\n${bodies.join('\n')}\nint main(int argc, char **argv) {\n  (void)argv;\n  return ${calls.join(' + ')};\n}\n`;
}

/** A snippet leaves a value in the binary as the text `<number>=mark[value]`. */
export function readMark(binary: Bytes, number: number): Bytes | undefined {
  return new RegExp(`<${number}>=mark\\[([^\\]]*)\\]`).exec(binary)?.[1];
}

/** With these, what one snippet uses can hide a warning about another, or bring in code that another needs. */
const UNSOUND_OPTION =
  /(?:^|\s)["']?(?:-Werror(?:=unused\S*)?(?:\s|$)|-Wfatal|-static|-flto|-nostdlib|-nodefaultlibs|--?specs|@)|Bstatic|--fatal-warnings/;
const LIBRARY = /(?<=^|[\s,"])(?:-l\S*|\S+\.(?:a|so)(?:\.[\d.]+)?(?=[\s",]|$))/g;
const PART_OF_LIBC = /^-l(?:c|m|dl|rt|pthread|util)$/;

/** Whether a batch that builds with these commands proves that each of its snippets would build alone. */
export function allowsBatch(steps: readonly ProbeStep[]): boolean {
  if (steps.some((step) => UNSOUND_OPTION.test(step.line))) return false;
  // One snippet can make the linker keep a library that another library needs but does not name.
  const libraries = [...new Set(steps.flatMap((step) => (step.kind === 'link' && step.line.match(LIBRARY)) || []))];
  return libraries.length <= 1 || libraries.every((library) => PART_OF_LIBC.test(library));
}

const lineCount = (text: Bytes): number => text.split('\n').length;

/** For each snippet of a joined source, the compiler's errors that lie in its body. */
export function errorsBySnippet(snippets: readonly Snippet[], complaints: Bytes): Bytes[][] {
  const errors = [...complaints.matchAll(/^([\w.]+):(\d+):\d+: error: .*/gm)].filter(
    ([, file]) => file === snippets[0].file,
  );
  let end = lineCount(snippets[0].head);
  return snippets.map(({ body }) => {
    const start = end;
    end += lineCount(body);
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
  if (snippet.head !== '' || compileLine.includes(snippet.subject) || /-include|-imacros/.test(compileLine))
    return undefined;
  return complaints
    .split('\n')
    .find((line) => line.includes(`${snippet.file}:`) && line.endsWith(`undefined reference to \`${snippet.subject}'`));
}
