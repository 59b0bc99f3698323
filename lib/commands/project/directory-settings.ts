// include_directories(), add_definitions() and the other commands that apply to a whole directory.

import { type Bytes, trim } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { command } from '../../language/declarations';
import type { Command } from '../../language/eval/runtime';
import { toUnixSlashes } from '../../language/values/file-names';
import { isOff } from '../../language/values/truth';
import type { Commands, Context } from '../../model/context';
import { anchored } from './scoped-items';

/** Takes a leading BEFORE or AFTER off the arguments; `variable` decides when there is none. */
function placement(args: readonly Bytes[], variable: Bytes, cx: Context): [before: boolean, rest: readonly Bytes[]] {
  if (Object.hasOwn(ORDER, args[0])) return [args[0] === 'BEFORE', args.slice(1)];
  return [cx.isOn(variable), args];
}

/** An argument may hold several lines, as the output of a program does. */
function includeFolders(argument: Bytes, cx: Context): Bytes[] {
  if (argument === '') throw new UserError('An include directory is the empty string. Is a quoted variable unset?');
  const lines = argument.split('\n').map(trim);
  return lines
    .filter((line) => line !== '')
    .map((line) => (isOff(line) ? line : anchored(toUnixSlashes(line, cx.host), cx)));
}

function includeDirectories(args: readonly Bytes[], cx: Context): void {
  const [before, words] = placement(args, 'CMAKE_INCLUDE_DIRECTORIES_BEFORE', cx);
  const folders: Bytes[] = [];
  const systemFolders: Bytes[] = [];
  let system = false;
  for (const word of words) {
    if (word === 'SYSTEM') {
      system = true;
      continue;
    }
    const found = includeFolders(word, cx);
    folders.push(...found);
    if (system) systemFolders.push(...found);
  }
  const backtrace = cx.backtrace();
  const entry = { value: (before ? folders.reverse() : folders).join(';'), backtrace };
  for (const owner of [cx.directory, ...cx.directory.targets]) {
    owner.properties.add('INCLUDE_DIRECTORIES', entry, before);
    if (systemFolders.length > 0) owner.systemIncludes.push({ value: systemFolders.join(';'), backtrace });
  }
}

function linkDirectories(args: readonly Bytes[], cx: Context): void {
  const [before, folders] = placement(args, 'CMAKE_LINK_DIRECTORIES_BEFORE', cx);
  const value = folders.map((folder) => anchored(toUnixSlashes(folder, cx.host), cx)).join(';');
  cx.directory.properties.add('LINK_DIRECTORIES', { value, backtrace: cx.backtrace() }, before);
}

const DEFINITION_FLAG = /^[-/]D[A-Za-z_][A-Za-z0-9_]*(?:=.*)?$/s;

function addDefinitions(args: readonly Bytes[], cx: Context): void {
  const { directory } = cx;
  const backtrace = cx.backtrace();
  for (const flag of args) {
    if (DEFINITION_FLAG.test(flag)) directory.properties.append('COMPILE_DEFINITIONS', flag.slice(2), backtrace);
    else if (flag !== '') directory.definitionFlags.push({ value: flag.replace(/[\r\n]/g, ' '), backtrace });
  }
}

function withoutWord(text: Bytes, word: Bytes): Bytes {
  let padded = ` ${text} `;
  while (padded.includes(` ${word} `)) padded = padded.replace(` ${word} `, ' ');
  return trim(padded);
}

function removeDefinitions(args: readonly Bytes[], cx: Context): void {
  const { directory } = cx;
  for (const flag of args) {
    if (DEFINITION_FLAG.test(flag)) {
      const kept = directory.properties.list('COMPILE_DEFINITIONS').filter((each) => each !== flag.slice(2));
      directory.properties.set('COMPILE_DEFINITIONS', kept.join(';'), cx.backtrace());
    } else if (flag !== '') {
      directory.definitionFlags = directory.definitionFlags
        .map((entry) => ({ ...entry, value: withoutWord(entry.value, flag) }))
        .filter((entry) => entry.value !== '');
    }
  }
}

function appendingTo(property: Bytes): Command<Context> {
  return (args, cx) => {
    const value = args.filter((item) => item !== '').join(';');
    cx.directory.properties.append(property, value, cx.backtrace());
  };
}

const ORDER = {
  BEFORE: 'flag: Puts them in front of the earlier ones.',
  AFTER: 'flag: Puts them behind the earlier ones.',
} as const;

export const directorySettingCommands: Commands = {
  add_compile_definitions: command(
    '[<definition>...]',
    "Defines macros for the directory's targets.",
    appendingTo('COMPILE_DEFINITIONS'),
  ),
  add_compile_options: command(
    '[<option>...]',
    "Gives compiler options to the directory's later targets.",
    appendingTo('COMPILE_OPTIONS'),
  ),
  add_link_options: command(
    '[<option>...]',
    "Gives linker options to the directory's later targets.",
    appendingTo('LINK_OPTIONS'),
  ),
  add_definitions: command('[<flag>...]', "Gives -D and other flags to the directory's targets.", addDefinitions),
  remove_definitions: command('[<flag>...]', 'Takes back flags of add_definitions().', removeDefinitions),
  include_directories: command(
    '[BEFORE|AFTER] [SYSTEM] [<folder>...]',
    "Gives folders of headers to the directory's targets.",
    { ...ORDER, SYSTEM: "flag: Silences the warnings in those folders' headers." },
    includeDirectories,
  ),
  link_directories: command(
    '[BEFORE|AFTER] [<folder>...]',
    "Gives folders of libraries to the directory's later targets.",
    ORDER,
    linkDirectories,
  ),
  include_regular_expression: command(
    '<regex> [<complaint regex>]',
    'Sets the directory property of that name.',
    (args, cx) => cx.directory.properties.set('INCLUDE_REGULAR_EXPRESSION', args[0]),
  ),
};
