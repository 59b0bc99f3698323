// source_group() and aux_source_directory().

import type { Bytes } from '../../base/bytes';
import { absolute, dirname, extension, isWithin, relative } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { hasGenex } from '../../genex/parse';
import { command, form, overloaded } from '../../language/declarations';
import { parseKeywords, unknownArgument } from '../../language/keywords';
import type { Commands, Context } from '../../model/context';
import { GUESSED_EXTENSIONS } from '../../model/source-file';
import { type SourceGroup, sourceGroupNamed } from '../../model/source-groups';

const FILES = { FILES: 'list <file>: The files to put in it.' } as const;
const NAMED = { ...FILES, REGULAR_EXPRESSION: 'value <regex>: Also takes the files that match.' } as const;
const BY_FOLDER = {
  TREE: 'value <folder>: Where the groups start.',
  PREFIX: 'value <name>: A group around them all.',
  ...FILES,
} as const;
const SOURCE_GROUP = { ...NAMED, ...BY_FOLDER };

function groupNamed(name: Bytes, cx: Context): SourceGroup {
  return sourceGroupNamed(cx.directory, name, cx.get('SOURCE_GROUP_DELIMITER'));
}

function groupTree(root: Bytes, prefix: Bytes, files: readonly Bytes[], cx: Context): void {
  for (const path of files.map((file) => cx.sourcePath(file))) {
    if (cx.files.isDirectory(path)) continue;
    if (!isWithin(path, root)) throw new UserError(`"${path}" is not under the TREE "${root}".`);
    groupNamed(`${prefix}/${dirname(relative(root, path))}`, cx).files.add(path);
  }
}

function sourceGroup(args: readonly Bytes[], cx: Context): void {
  const { TREE, PREFIX = '', FILES, REGULAR_EXPRESSION, rest, missing } = parseKeywords(SOURCE_GROUP, args);
  const bare = missing.find((keyword) => keyword === 'TREE' || keyword === 'PREFIX');
  if (bare) throw new UserError(`${bare} needs a value.`);
  if (TREE !== undefined) {
    if (rest.length > 0) throw unknownArgument(rest[0], Object.keys(SOURCE_GROUP));
    const all = (): Bytes[] => cx.directory.targets.flatMap((target) => target.properties.list('SOURCES'));
    groupTree(cx.sourcePath(TREE), PREFIX, FILES ?? all().filter((name) => !hasGenex(name)), cx);
    return;
  }
  const hasBarePattern = args.length === 2 && rest.length === 2;
  if (rest.length > 1 && !hasBarePattern) cx.advise('author', `"${rest[1]}" is ignored. Is FILES missing before it?`);
  const group = groupNamed(args[0], cx);
  group.pattern = hasBarePattern ? rest[1] : (REGULAR_EXPRESSION ?? group.pattern);
  for (const file of FILES ?? []) group.files.add(cx.sourcePath(file));
}

const HEADER_EXTENSION = /^(?:h.*|in|txx)$/;

function auxSourceDirectory(args: readonly Bytes[], cx: Context): void {
  const [folder, variable] = args;
  const sources = cx.files.list(absolute(folder, cx.sourceDir)).filter((name) => {
    const suffix = extension(name);
    return name !== `.${suffix}` && GUESSED_EXTENSIONS.has(suffix) && !HEADER_EXTENSION.test(suffix);
  });
  const before = cx.text(variable);
  cx.set(variable, [...(before === '' ? [] : [before]), ...sources.map((name) => `${folder}/${name}`)].join(';'));
}

export const sourceListCommands: Commands = {
  source_group: overloaded(
    'Says how editors group source files.',
    [form('<name>', 'Fills one group.', NAMED), form('TREE <folder>', 'Makes a group of each folder.', BY_FOLDER)],
    sourceGroup,
  ),
  aux_source_directory: command('<folder> <list>', "Appends a folder's source files to a list.", auxSourceDirectory),
};
