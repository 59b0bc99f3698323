// Reading a directory: the top one, and those of add_subdirectory() and subdirs().

import type { Bytes } from '../../base/bytes';
import { addTo } from '../../base/collections';
import { absolute, basename, isWithin, relative } from '../../base/paths';
import type { Backtrace } from '../../diagnostics/backtrace';
import { UserError } from '../../diagnostics/errors';
import { command } from '../../language/declarations';
import { loadFile, refuseIfDeferred, runDirectoryFile } from '../../language/eval/run-file';
import { compileBlock } from '../../language/eval/statements';
import { parseKeywords, unknownArgument } from '../../language/keywords';
import type { Node } from '../../language/syntax/structure';
import { type Commands, Context } from '../../model/context';
import type { Directory } from '../../model/directory';
import { BUILD_SETTINGS } from '../../model/directory-properties';
import type { Part } from '../../model/project';

const LIST_FILE = 'CMakeLists.txt';

const INHERITED = [
  ...BUILD_SETTINGS,
  'IMPLICIT_DEPENDS_INCLUDE_TRANSFORM',
  'INCLUDE_REGULAR_EXPRESSION',
  'LABELS',
  'LINK_LIBRARIES',
];

interface Subdirectory {
  readonly sourceDir: Bytes;
  readonly binaryDir: Bytes;
  /** The directory properties that start out true. */
  readonly flags: readonly Bytes[];
}

/** From subdirs(), which reads them once the calling directory has ended. */
const postponed: Part<Map<Directory, Subdirectory[]>> = () => new Map();
const usedBinaryDirs: Part<Map<Bytes, Bytes>> = (project) => new Map([[project.binaryDir, project.sourceDir]]);

/** A name from --project-file counts in the folders that have such a file. */
function listFileOf(sourceDir: Bytes, cx: Context): Bytes {
  const name = cx.cache.get('CMAKE_LIST_FILE_NAME') ?? LIST_FILE;
  const preferred = absolute(name, sourceDir);
  return name === LIST_FILE || cx.files.exists(preferred) ? preferred : absolute(LIST_FILE, sourceDir);
}

function commandNames(nodes: readonly Node[], names: Bytes[] = []): Bytes[] {
  for (const { call, branches } of nodes) {
    names.push(call.name);
    if (branches) for (const { body } of branches) commandNames(body, names);
  }
  return names;
}

/** A short file of only these commands may leave out cmake_minimum_required(). */
const BASIC_COMMANDS = new Set(
  'project set if else elseif endif add_executable add_library target_link_libraries option message'.split(' '),
);
const MOST_BASIC_COMMANDS = 29;

function readTopFile(cx: Context, path: Bytes): void {
  let body = loadFile(cx, path);
  const names = commandNames(body.nodes);
  const site = { source: { path, text: '' }, line: 0, offset: 0, command: '' };
  const wholeFile: Backtrace = { site, parent: undefined };
  if (!names.includes('project')) {
    const advice = 'The top CMakeLists.txt has no project() call of its own, so it starts with project(Project).';
    cx.reporter.advise('author', advice, wholeFile);
    const args = [{ text: 'Project', quoting: 'unquoted', line: 0 } as const];
    const call = { ...site, command: 'project', name: 'project', args, endLine: 0 };
    body = compileBlock([{ call, branches: undefined }, ...body.nodes]);
  }
  runDirectoryFile(cx, path, body);
  const isBasic = names.length <= MOST_BASIC_COMMANDS && names.every((name) => BASIC_COMMANDS.has(name));
  if (!isBasic && !names.includes('cmake_minimum_required') && !cx.scope.get('CMAKE_MINIMUM_REQUIRED_VERSION')) {
    cx.error('The project names no version of CMake. Start it with:\n cmake_minimum_required(VERSION 3.10)', wholeFile);
  }
}

/** Sets up the directory's properties and runs its CMakeLists.txt. */
export function readDirectory(cx: Context): void {
  const { directory } = cx;
  const path = listFileOf(cx.sourceDir, cx);
  cx.files.makeDirectory(`${cx.binaryDir}/CMakeFiles`);
  if (directory.parent) {
    for (const name of INHERITED) directory.properties.copy(name, directory.parent.properties);
    runDirectoryFile(cx, path);
  } else {
    directory.properties.set('INCLUDE_REGULAR_EXPRESSION', '^.*$');
    readTopFile(cx, path);
  }
  directory.policies = cx.policies;
  for (const subdirectory of cx.project.part(postponed).get(directory) ?? []) enter(subdirectory, cx);
}

function enter({ sourceDir, binaryDir, flags }: Subdirectory, cx: Context): void {
  const child = new Context(cx.runtime, cx.session, cx.project, sourceDir, binaryDir, cx);
  for (const flag of flags) child.directory.properties.set(flag, 'TRUE');
  readDirectory(child);
}

function checkSubdirectory({ sourceDir, binaryDir }: Subdirectory, cx: Context): void {
  refuseIfDeferred(cx, 'A subdirectory cannot be added');
  if (!cx.files.isDirectory(sourceDir)) throw new UserError(`The folder "${sourceDir}" does not exist.`);
  const used = cx.project.part(usedBinaryDirs);
  if (used.has(binaryDir)) {
    throw new UserError(
      `The build folder "${binaryDir}" is already in use for "${used.get(binaryDir)}". Give another as the second argument.`,
    );
  }
  used.set(binaryDir, sourceDir);
  if (!cx.files.exists(listFileOf(sourceDir, cx))) {
    const hint =
      cx.files.list(sourceDir).length === 0 ? ' It is empty: is it a submodule that is not checked out?' : '';
    throw new UserError(`The folder "${sourceDir}" has no CMakeLists.txt.${hint}`);
  }
}

const SUBDIRECTORY = {
  EXCLUDE_FROM_ALL: 'flag: Builds its targets only when they are asked for or needed.',
  SYSTEM: "flag: Silences the warnings in its targets' headers, for their users.",
} as const;

function addSubdirectory(args: readonly Bytes[], cx: Context): void {
  const { rest, seen: flags } = parseKeywords(SUBDIRECTORY, args, 1);
  const [binary, extra] = rest.filter((word) => word !== '');
  if (extra !== undefined) throw unknownArgument(extra, Object.keys(SUBDIRECTORY));
  const sourceDir = absolute(args[0], cx.sourceDir);
  if (!binary && !isWithin(sourceDir, cx.sourceDir) && cx.files.isDirectory(sourceDir)) {
    throw new UserError(`"${sourceDir}" is outside the current source folder, so give a build folder for it too.`);
  }
  if (cx.directory.properties.isOn('SYSTEM')) flags.push('SYSTEM');
  const subdirectory = { sourceDir, binaryDir: cx.binaryPath(binary ?? relative(cx.sourceDir, sourceDir)), flags };
  checkSubdirectory(subdirectory, cx);
  enter(subdirectory, cx);
}

const SUBDIRS = {
  EXCLUDE_FROM_ALL: 'list <folder>: These are built only when they are asked for.',
  PREORDER: 'flag: Has no effect.',
} as const;

function subdirs(args: readonly Bytes[], cx: Context): void {
  const byDirectory = cx.project.part(postponed);
  let flags: Bytes[] = [];
  for (const word of args) {
    if (word === 'EXCLUDE_FROM_ALL') flags = [word];
    if (Object.hasOwn(SUBDIRS, word)) continue;
    const binaryDir = cx.binaryPath(word.startsWith('/') ? basename(word) : word);
    const subdirectory = { sourceDir: absolute(word, cx.sourceDir), binaryDir, flags };
    checkSubdirectory(subdirectory, cx);
    addTo(byDirectory, cx.directory, subdirectory);
  }
}

export const subdirectoryCommands: Commands = {
  add_subdirectory: command(
    '<source folder> [<build folder>]',
    "Reads another folder's CMakeLists.txt.",
    SUBDIRECTORY,
    addSubdirectory,
  ),
  subdirs: command(
    '<folder>...',
    'The old add_subdirectory(), which reads the folders after this one.',
    SUBDIRS,
    subdirs,
  ),
};
