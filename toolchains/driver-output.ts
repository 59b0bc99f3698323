// Reads what a compiler driver says with -v or -###.

import type { Bytes } from '../lib/base/bytes';
import { basename } from '../lib/base/paths';
import { splitShellWords } from '../lib/base/shell';

/** The folders searched for headers, in order and as the driver spelled them. */
export function includeSearchPath(output: Bytes): Bytes[] {
  const section = /^#include "\.\.\." search starts here:\n([\s\S]*?)^End of search list\./m.exec(output)?.[1] ?? '';
  return Array.from(section.matchAll(/^ (.+?)(?: \(framework directory\))?$/gm), (match) => match[1]);
}

/** Folders that would be searched for headers if they existed. */
export function missingIncludeFolders(output: Bytes): Bytes[] {
  return Array.from(output.matchAll(/^ignoring nonexistent directory "(.+)"$/gm), (match) => match[1]);
}

/** The commands that the driver ran or would run, as words. */
export function subcommands(output: Bytes): Bytes[][] {
  return (output.match(/^ ?(?:"?[^ \n"=]*\/[^ \n=]+ .+| ?as .+)$/gm) ?? []).map(splitShellWords);
}

const LINKER = /^(?:.+-)?(?:ld(?:64)?(?:\.\w+)?|mold|collect2)(?:-[\d.]+)?$/;

/** With -Wl,-v, GCC's collect2 is followed by the linker that it starts. */
export function linkCommands(output: Bytes): Bytes[][] {
  return subcommands(output).filter(([program]) => LINKER.test(basename(program)));
}

/** The values of an option that may be joined to its value or stand before it. */
export function optionValues(words: readonly Bytes[], option: Bytes): Bytes[] {
  const values: Bytes[] = [];
  words.forEach((word, at) => {
    if (word === option) values.push(...words.slice(at + 1, at + 2));
    else if (word.startsWith(option)) values.push(word.slice(option.length));
  });
  return values;
}

/** Runtime support that each driver adds for itself, and that another language's link must not be given. */
const PRIVATE_RUNTIME = /^(?:crt.*\.o|gcc_eh.*|.*libgcc_eh.*|.*libclang_rt.*|System.*|msvcrt.*)$/;

/** The libraries on a linker's command line, in order. */
export function linkedLibraries(words: readonly Bytes[]): Bytes[] {
  return words
    .slice(1)
    .filter((word) => /^-l[^:]|^\/.*\.a$/.test(word))
    .map((word) => (word[0] === '-' ? word.slice(2) : word))
    .filter((library) => !PRIVATE_RUNTIME.test(library));
}

export function withoutColour(output: Bytes): Bytes {
  return output
    .split('\x1b')
    .map((part) => part.replace(/^\[[\d;]*[mK]/, ''))
    .join('');
}

const REFUSAL =
  /^(?!cc1)[^ :]+: error: (?:unrecognized command.line option '([^']+)'|(\/\S+): (?:linker input file not found|No such file)|no such file or directory: '(\/[^']+)').*/gm;

/** The options that the driver itself does not know and the files that it misses, each with its complaint. */
export function refusedWords(output: Bytes): Map<Bytes, Bytes> {
  return new Map(Array.from(withoutColour(output).matchAll(REFUSAL), ([line, ...words]) => [words.join(''), line]));
}
