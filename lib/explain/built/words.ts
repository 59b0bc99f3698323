// The one command of a step that compiles or links, as words that mean the same whoever wrote them and wherever.

import type { Bytes } from '../../base/bytes';
import { absolute } from '../../base/paths';
import { splitShellWords } from '../../base/shell';
import type { BuiltCommand } from './folder';

export const OBJECT_FILE = /\.(?:o|obj|res)$/;

export interface SimpleCommand {
  readonly cwd: Bytes;
  readonly words: readonly Bytes[];
}

function simpleCommands({ command, cwd: start }: BuiltCommand): SimpleCommand[] {
  const commands: { cwd: Bytes; words: Bytes[] }[] = [{ cwd: start, words: [] }];
  for (const word of splitShellWords(command)) {
    const { cwd, words } = commands[commands.length - 1];
    if (word === '&&') commands.push({ cwd: words[0] === 'cd' ? absolute(words[1], cwd) : cwd, words: [] });
    else words.push(word);
  }
  return commands;
}

/** Around it are the commands that remove, index and name the output, linters, and the project's build events. */
function mainCommand(step: BuiltCommand): SimpleCommand {
  const commands = simpleCommands(step);
  const names = (path: Bytes, { cwd, words }: SimpleCommand): boolean =>
    words.some((word) => absolute(word.replace(/^\/(?:out:|Fo)/i, ''), cwd) === path);
  const makers = commands.filter(
    (each) => names(step.output, each) && !/^(?:rm|ln)$/.test(each.words[0]) && each.words[1] !== '-E',
  );
  const linker = makers.find(({ words }) => words.some((word) => OBJECT_FILE.test(word)));
  const { cwd, words } =
    (step.kind === 'link' ? (linker ?? makers[0]) : makers.at(-1)) ?? commands[commands.length - 1];
  if (words[1] === 'qc') {
    // CMake may fill an archive in several goes.
    const appended = makers.flatMap((each) => (each.words[1] === 'q' ? each.words.slice(3) : []));
    return { cwd, words: [...words, ...appended] };
  }
  return { cwd, words: words[2] === '__run_co_compile' ? words.slice(words.indexOf('--') + 1) : words };
}

/** How many words, from this one on, only make the tool list what it read. */
function dependencyWords(word: Bytes, next: Bytes | undefined): number {
  if (/^-M[TF]$/.test(word) || (word === '-Xlinker' && next?.startsWith('--dependency-file'))) return 2;
  return /^(?:-M?MD|-Wl,--dependency-file[=,].*)$/.test(word) ? 1 : 0;
}

const NAMES_A_FILE = /^[^-/$].*\.(?:o|obj|res|a|lib|dll|dylib|so(?:\.[\w.]+)?)$/;

/** With every file as an absolute path, and without the options for dependency files. */
export function comparableWords(step: BuiltCommand): Bytes[] {
  const { cwd, words } = mainCommand(step);
  const kept: Bytes[] = [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    const skipped = dependencyWords(word, words[at + 1]);
    if (skipped > 0) at += skipped - 1;
    // Fortran's switch for preprocessing means the same wherever it stands.
    else if (word === '-cpp') kept.splice(1, 0, word);
    else if (NAMES_A_FILE.test(word) || (at > 0 && [step.output, step.input].includes(absolute(word, cwd))))
      kept.push(absolute(word, cwd));
    // A run path is padded to the length that installing needs, which depends on the length of the folder's name.
    else kept.push(word.includes('-rpath') ? word.replace(/:+$/, '') : word);
  }
  return kept;
}

/** The words of `words` that `others` lacks, or has less often. */
export function surplus(words: readonly Bytes[], others: readonly Bytes[]): Bytes[] {
  const counts = new Map<Bytes, number>();
  for (const word of others) counts.set(word, (counts.get(word) ?? 0) + 1);
  return words.filter((word) => {
    const left = counts.get(word) ?? 0;
    counts.set(word, left - 1);
    return left <= 0;
  });
}
