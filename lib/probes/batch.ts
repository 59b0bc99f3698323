// Several small checks in one program, each reachable from main().

import { withoutColour } from '../../toolchains/driver-output';
import type { Bytes } from '../host/bytes';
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

/** How to try a failed batch again: those that its errors name go alone, and failing that it is halved. */
export function splitBatch<T>(members: readonly T[], subjectOf: (member: T) => Bytes, output: Bytes): T[][] {
  // A compiler's suggestions and quoted source lines name things that are not at fault.
  const complaints = (withoutColour(output).match(/(?:error|undefined).*/g) ?? []).map((line) =>
    line.replace(/did you mean.*/, ''),
  );
  const named = new Set(complaints.flatMap((line) => line.match(/(?<=['`]|symbol: )[\w :]+(?='|$)/g) ?? []));
  const suspects = members.filter((member) => named.has(subjectOf(member)));
  if (suspects.length === 0) {
    const half = members.length >> 1;
    return [members.slice(0, half), members.slice(half)];
  }
  const others = members.filter((member) => !suspects.includes(member));
  return [...(others.length > 0 ? [others] : []), ...suspects.map((member) => [member])];
}
