// Several small checks in one program, each reachable from main().

import type { Bytes } from '../../base/bytes';
import type { Piece, ProbeStep } from './probe';

/** In a piece's body, this stands for its number. The body defines `static int check_<number>(int)`. */
export const NUMBER = '\x01';

export function joinPieces(pieces: readonly Piece[]): Bytes {
  const bodies = pieces.map((piece, number) => piece.body.replaceAll(NUMBER, String(number)));
  const calls = pieces.map((_, number) => `check_${number}(argc)`);
  return `${pieces[0].head}\n${bodies.join('\n')}\nint main(int argc, char **argv) {\n  (void)argv;\n  return ${calls.join(' + ')};\n}\n`;
}

/** A piece leaves a value in the binary as the text `<number>=mark[value]`. */
export function readMark(binary: Bytes, number: number): Bytes | undefined {
  return new RegExp(`<${number}>=mark\\[([^\\]]*)\\]`).exec(binary)?.[1];
}

/** With these, what one piece uses can hide a warning about another, or bring in code that another needs. */
const UNSOUND_OPTION =
  /(?:^|\s)["']?(?:-Werror(?:=unused\S*)?(?:\s|$)|-Wfatal|-static|-flto|-nostdlib|-nodefaultlibs|--?specs|@)|Bstatic|--fatal-warnings/;
const LIBRARY = /(?<=^|[\s,"])(?:-l\S*|\S+\.(?:a|so)(?:\.[\d.]+)?(?=[\s",]|$))/g;
const PART_OF_LIBC = /^-l(?:c|m|dl|rt|pthread|util)$/;

/** Whether a batch that builds with these commands proves that each of its pieces would build alone. */
export function allowsBatch(steps: readonly ProbeStep[]): boolean {
  if (steps.some((step) => UNSOUND_OPTION.test(step.line))) return false;
  // One piece can make the linker keep a library that another library needs but does not name.
  const libraries = [...new Set(steps.flatMap((step) => (step.kind === 'link' && step.line.match(LIBRARY)) || []))];
  return libraries.length <= 1 || libraries.every((library) => PART_OF_LIBC.test(library));
}

const lineCount = (text: Bytes): number => text.split('\n').length;

/** For each piece of a joined source, the compiler's errors that lie in its body. */
export function errorsByPiece(pieces: readonly Piece[], complaints: Bytes): Bytes[][] {
  const errors = [...complaints.matchAll(/^([\w.]+):(\d+):\d+: error: .*/gm)].filter(
    ([, file]) => file === pieces[0].file,
  );
  let end = lineCount(pieces[0].head);
  return pieces.map(({ body }) => {
    const start = end;
    end += lineCount(body);
    return errors.filter(([, , line]) => Number(line) > start && Number(line) <= end).map(([text]) => text);
  });
}

/** Errors which say that the headers lack a name. No other piece can be their cause. */
const LACKING_NAME: readonly RegExp[] = [
  /'([^']+)' (?:undeclared|was not declared)/,
  /(?:undeclared identifier|no member named|'sizeof' to (?:an )?incomplete type) '([^']+)'/,
];

/** The error, among those in a piece's body, that it would also draw alone. */
export function lackingName({ subject }: Piece, errors: readonly Bytes[]): Bytes | undefined {
  return errors.find((error) => LACKING_NAME.some((pattern) => pattern.exec(error)?.[1] === subject));
}

/** The linker's word that a function is nowhere, if nothing can have given the piece's call another name. */
export function lackingFunction(piece: Piece, compileLine: Bytes, complaints: Bytes): Bytes | undefined {
  if (piece.head !== '' || compileLine.includes(piece.subject) || /-include|-imacros/.test(compileLine))
    return undefined;
  return complaints
    .split('\n')
    .find((line) => line.includes(`${piece.file}:`) && line.endsWith(`undefined reference to \`${piece.subject}'`));
}
