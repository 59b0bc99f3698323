// The -E commands that change files.

import type { Bytes } from '../../base/bytes';
import { basename, normalize } from '../../base/paths';
import { withoutTilde } from '../../commands/file/shared';
import { ignoringUserErrors, UserError } from '../../diagnostics/errors';
import {
  type CopyCondition,
  copyDirectory,
  copyFileWhen,
  createHardLink,
  createSymlink,
  removeFile,
  removeTree,
  rename,
  touch,
} from '../../host/file-changes';
import type { Files } from '../../host/files';
import type { Host } from '../../host/host';
import { expandPath } from '../../language/values/file-names';
import { forEach, pathOf, splitOptions, type Tool, type Tools, unknownOption } from './tool';

const CONDITIONS: Readonly<Record<CopyCondition, string>> = {
  always: '',
  different: ' that differ',
  newer: ' that are newer',
};

/** The destination follows -t, or comes last. */
function splitDestination(args: readonly Bytes[]): { sources: Bytes[]; destination: Bytes; isNamed: boolean } {
  const flag = args.indexOf('-t');
  if (flag < 0) return { sources: args.slice(0, -1), destination: args[args.length - 1], isNamed: false };
  if (flag === args.length - 1) throw new UserError('-t needs a folder.');
  return { sources: args.toSpliced(flag, 2), destination: args[flag + 1], isNamed: true };
}

function fileCopier(condition: CopyCondition): Tool {
  return {
    usage: '<file>... <destination>',
    summary: `copy files${CONDITIONS[condition]}; -t names the destination first`,
    arity: [2],
    run(args, host) {
      const { sources, destination, isNamed } = splitDestination(args);
      const to = pathOf(host, withoutTilde(destination));
      const isFolder = host.files.isDirectory(to);
      if (!isFolder && (isNamed || sources.length > 1 || to.endsWith('/'))) {
        throw new UserError(`The destination "${destination}" is not a folder.`);
      }
      return forEach(host, sources, (source) => {
        const from = pathOf(host, source);
        copyFileWhen(
          host.files,
          from,
          isFolder && !host.files.isDirectory(from) ? `${to}/${basename(normalize(from))}` : to,
          condition,
        );
      });
    },
  };
}

function folderCopier(condition: CopyCondition): Tool {
  return {
    usage: '<folder>... <destination>',
    summary: `copy the files in folders${CONDITIONS[condition]}`,
    arity: [2],
    run(args, host) {
      const { sources, destination } = splitDestination(args);
      return forEach(host, sources, (from) =>
        copyDirectory(host.files, pathOf(host, from), pathOf(host, withoutTilde(destination)), condition),
      );
    },
  };
}

function onEachPath(usage: string, summary: string, action: (files: Files, path: Bytes) => void): Tool {
  return {
    usage,
    summary,
    arity: [1],
    run: (args, host) => forEach(host, args, (name) => action(host.files, pathOf(host, name))),
  };
}

function onPair(usage: string, summary: string, action: (host: Host, first: Bytes, second: Bytes) => void): Tool {
  return {
    usage,
    summary,
    arity: [2, 2],
    run([first, second], host) {
      action(host, first, pathOf(host, second));
      return 0;
    },
  };
}

function rm(args: readonly Bytes[], host: Host): number {
  const { options, operands } = splitOptions(args);
  const unknown = options.find((option) => !/^-[rRf]+$/.test(option));
  if (unknown) throw unknownOption(unknown);
  const names = operands.filter((name) => name !== '');
  if (names.length === 0) throw new UserError('Name a file or folder to remove.');
  const flags = options.join('');
  return forEach(host, names, (name) => {
    const path = pathOf(host, name);
    const found = host.files.lstat(path);
    if (!found && !flags.includes('f')) throw new UserError(`"${name}" does not exist. Give -f to allow that.`);
    if (found?.isDirectory() && !/r/i.test(flags)) throw new UserError(`"${name}" is a folder. Give -r to remove it.`);
    if (found) removeTree(host.files, path);
  });
}

function remove(args: readonly Bytes[], host: Host): number {
  const isForce = (word: Bytes): boolean => word === '-f' || word === '\\-f';
  return forEach(
    host,
    args.filter((word) => !isForce(word)),
    (name) => {
      const path = pathOf(host, name);
      if (!host.files.lstat(path)) return;
      if (args.some(isForce)) ignoringUserErrors(() => removeFile(host.files, path));
      else removeFile(host.files, path);
    },
  );
}

/** Each name becomes a link to the one before it. */
function linkChain(names: readonly Bytes[], host: Host): number {
  for (let at = 1; at < names.length; at++) {
    if (names[at] !== names[at - 1]) createSymlink(host.files, basename(names[at - 1]), pathOf(host, names[at]));
  }
  return 0;
}

export const fileTools: Tools = {
  copy: fileCopier('always'),
  copy_if_different: fileCopier('different'),
  copy_if_newer: fileCopier('newer'),
  copy_directory: folderCopier('always'),
  copy_directory_if_different: folderCopier('different'),
  copy_directory_if_newer: folderCopier('newer'),
  create_hardlink: onPair('<original> <link>', 'make a hard link', (host, original, link) => {
    if (!host.files.exists(pathOf(host, original))) throw new UserError(`"${original}" does not exist.`);
    createHardLink(host.files, pathOf(host, original), link);
  }),
  create_symlink: onPair('<original> <link>', 'make a symbolic link', ({ files }, original, link) =>
    createSymlink(files, original, link),
  ),
  rename: onPair('<old> <new>', 'rename a file or folder', (host, from, to) =>
    rename(host.files, pathOf(host, from), to),
  ),
  make_directory: {
    usage: '<folder>...',
    summary: 'create folders and their parents',
    arity: [1],
    run: (args, host) => forEach(host, args, (name) => host.files.makeDirectory(pathOf(host, expandPath(name, host)))),
  },
  touch: onEachPath('<file>...', 'update the time of files, or create them', (files, path) => touch(files, path, true)),
  touch_nocreate: onEachPath('<file>...', 'update the time of files that exist', (files, path) =>
    touch(files, path, false),
  ),
  rm: { usage: '[-rRf] [--] <path>...', summary: 'remove files and folders', run: rm },
  remove: { usage: '[-f] <file>...', summary: 'remove files (deprecated: use rm)', arity: [1], run: remove },
  remove_directory: onEachPath('<folder>...', 'remove folders (deprecated: use rm)', (files, path) => {
    if (files.isDirectory(path)) removeTree(files, path);
  }),
  cmake_symlink_library: { usage: '<file> <soname> <name>', arity: [3, 3], run: linkChain },
  cmake_symlink_executable: { usage: '<file> <name>', arity: [2, 2], run: linkChain },
};
