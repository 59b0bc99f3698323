// Dependencies that the build finds. Make cannot add to its rules while it runs, so the steps that name a dyndep file
// are in a makefile of their own, which is read once that file is up to date.

import type { Bytes } from '../../lib/base/bytes';
import { relativeIfWithin } from '../../lib/base/paths';
import { quoteForShell } from '../../lib/base/shell';
import type { TextFile } from '../../lib/model/additions';
import { escapePrerequisite, escapeRecipe, escapeTarget, wildcard } from './syntax';

/** A file that a step makes besides its output. */
export interface MadeFile {
  readonly file: Bytes;
  /** Changes only when the step changes the file's content. Other targets may write a file of the same name. */
  readonly copy: Bytes;
}

/** After this recipe Make looks at the file's time again, even in a dry run. */
export const LOOK_AGAIN = '; +';

/** What `clean` removes besides what the plan names. */
export function cleanListOf(dyndep: Bytes): Bytes {
  return `${dyndep}.clean`;
}

/** The dyndep file in Make's syntax, and its list for `clean`. */
export function makeDyndepFiles(
  top: Bytes,
  dyndep: Bytes,
  steps: readonly { readonly output: Bytes; readonly made: readonly MadeFile[]; readonly inputs: readonly Bytes[] }[],
): TextFile[] {
  const short = (path: Bytes): Bytes => relativeIfWithin(top, path).replace(/^-/, './-');
  const target = (path: Bytes): Bytes => escapeTarget(short(path));
  const list = (paths: readonly Bytes[]): Bytes => paths.map((path) => ` ${escapePrerequisite(short(path))}`).join('');
  const quoted = (path: Bytes): Bytes => escapeRecipe(quoteForShell(short(path)));
  let text = '';
  for (const { output, made, inputs } of steps) {
    if (inputs.length > 0) text += `${target(output)}:${list(inputs)}\n`;
    if (made.length === 0) continue;
    const copied = `${output}.copied`;
    const isWhole = made.flatMap(({ file, copy }) => [file, copy]).map((path) => wildcard(short(path)));
    const copies = made.map(({ file, copy }) => {
      const [from, to] = [quoted(file), quoted(copy)];
      return `\t@{ cmp -s ${from} ${to} || cp ${from} ${to}; } 2>/dev/null || touch ${to}\n`;
    });
    text += `${target(output)}: $(if $(and ${isWhole.join(',')}),,.always)
all:${list([copied])}
${target(copied)}:${list([output])}
${copies.join('')}\t@touch ${quoted(copied)}
${made.map(({ copy }) => target(copy)).join(' ')}:${list([copied])} ${LOOK_AGAIN}
`;
  }
  // With a rule of its own, a file that has been deleted does not stop Make.
  for (const input of new Set(steps.flatMap(({ inputs }) => inputs))) text += `${target(input)}:\n`;
  const products = steps.flatMap(({ made }) => made.map(({ file }) => `${file}\0`));
  return [
    { path: dyndep, content: text },
    { path: cleanListOf(dyndep), content: products.join('') },
  ];
}
