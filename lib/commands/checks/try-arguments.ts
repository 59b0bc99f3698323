// The arguments that try_compile() and try_run() share.

import { languagesWith } from '../../../toolchains/languages';
import type { Bytes } from '../../base/bytes';
import { basename, isWithin } from '../../base/paths';
import { STANDARD_PROPERTIES, type TestBuild } from '../../checks/lower/test-build';
import { UserError } from '../../diagnostics/errors';
import type { Parsed } from '../../language/keywords';
import type { Context } from '../../model/context';

type StandardKeyword = `${string}_${(typeof STANDARD_PROPERTIES)[number]}`;

const STANDARD_KEYWORDS = languagesWith('standards').flatMap((language) =>
  STANDARD_PROPERTIES.map((ending): StandardKeyword => `${language}_${ending}`),
);

const TARGET_PROPERTIES = ['LINKER_LANGUAGE', ...STANDARD_KEYWORDS] as const;

export const COMMON_SCHEMA = {
  CMAKE_FLAGS: 'list <option>: -D options for the test project.',
  OUTPUT_VARIABLE: 'value <out>: Gets what was printed.',
  NO_CACHE: 'flag: Sets a normal variable.',
  NO_LOG: 'flag: Leaves it out of the configure log.',
  LOG_DESCRIPTION: 'value <text>: Describes it in the configure log.',
} as const;

export const SOURCE_SCHEMA = {
  SOURCES: 'lists <source file>: Files to build.',
  SOURCES_TYPE: 'lists NORMAL|CXX_MODULE: What the sources after it are.',
  SOURCE_FROM_CONTENT: 'lists <name> <text>: A source with this text.',
  SOURCE_FROM_VAR: "lists <name> <variable>: A source with a variable's text.",
  SOURCE_FROM_FILE: 'lists <name> <file>: A copy of a file.',
  ...COMMON_SCHEMA,
  COMPILE_DEFINITIONS: 'list <flag>: As add_definitions() takes them.',
  LINK_OPTIONS: 'list <option>: For the linker or the archiver.',
  LINK_LIBRARIES: 'list <target or file>: Libraries to link.',
  LINKER_LANGUAGE: 'value <language>: Whose compiler links.',
  COPY_FILE: 'value <file>: Gets what was built.',
  COPY_FILE_ERROR: 'value <out>: Gets why that could not be copied.',
  ...Object.fromEntries(
    STANDARD_KEYWORDS.map((keyword) => [keyword, 'value <value>: Sets that property of the test target.'] as const),
  ),
} as const;

export type SourceOptions = Omit<Parsed<typeof SOURCE_SCHEMA>, 'missing' | 'seen'> & {
  readonly seen: readonly string[];
  readonly missing: readonly string[];
  readonly [keyword: StandardKeyword]: Bytes | undefined;
};

const MAY_BE_EMPTY = /^(?:CMAKE_FLAGS|COMPILE_DEFINITIONS|LINK_OPTIONS|LINK_LIBRARIES|ARGS)$/;

export function refuseMissingValues(missing: readonly string[]): void {
  const bare = missing.find((keyword) => !MAY_BE_EMPTY.test(keyword));
  if (bare) throw new UserError(`${bare} needs a value.`);
}

export function warnOfStrays(cx: Context, strays: readonly Bytes[]): void {
  const words = strays.filter((word) => word !== '');
  if (words.length > 0) cx.advise('author', `These arguments are unknown, and ignored: ${words.join(' ')}`);
}

/** The -D options among CMAKE_FLAGS. */
function definedVariables(flags: readonly Bytes[]): Record<string, Bytes> {
  const variables: Record<string, Bytes> = {};
  for (const [at, flag] of flags.entries()) {
    const definition = flags[at - 1] === '-D' ? flag : flag.startsWith('-D') ? flag.slice(2) : '';
    if (definition === '') continue;
    const [, name, value] = /^([^:=]+)(?::[^=]*)?=(.*?)[ \t]*$/s.exec(definition) ?? [];
    if (name === undefined) throw new UserError(`"${flag}" in CMAKE_FLAGS must have the form -D<name>=<value>.`);
    variables[name] = value.replace(/^'(.*)'$/s, '$1');
  }
  return variables;
}

function ownFiles(cx: Context, options: SourceOptions): Record<string, Bytes> {
  const readers = {
    SOURCE_FROM_CONTENT: (content: Bytes): Bytes => content,
    SOURCE_FROM_VAR: (variable: Bytes): Bytes => cx.text(variable),
    SOURCE_FROM_FILE: (path: Bytes): Bytes => cx.files.read(cx.sourcePath(path)),
  };
  const files: Record<string, Bytes> = {};
  for (const keyword of Object.keys(readers) as (keyof typeof readers)[]) {
    const words = options[keyword]?.flat() ?? [];
    if (words.length % 2 !== 0) throw new UserError(`${keyword} takes exactly two arguments.`);
    for (let at = 0; at < words.length; at += 2) {
      if (/\/|^\.{0,2}$/.test(words[at]))
        throw new UserError(`${keyword} needs a plain file name, not "${words[at]}".`);
      files[words[at]] = readers[keyword](words[at + 1]);
    }
  }
  return files;
}

/** The names and paths of the sources that follow SOURCES_TYPE CXX_MODULE. */
function moduleSources(cx: Context, options: SourceOptions): Bytes[] {
  const modules: Bytes[] = [];
  const uses = new Map<string, number>();
  let type = 'NORMAL';
  for (const keyword of options.seen.filter((each) => each.startsWith('SOURCE'))) {
    const at = uses.get(keyword) ?? 0;
    uses.set(keyword, at + 1);
    const words = options[keyword as 'SOURCES']?.[at] ?? [];
    if (keyword === 'SOURCES_TYPE') type = words.join(' ');
    else if (type === 'CXX_MODULE' && keyword === 'SOURCES') modules.push(...words.map((path) => cx.sourcePath(path)));
    else if (type === 'CXX_MODULE') modules.push(...words.filter((_, at) => at % 2 === 0));
    if (type !== 'NORMAL' && type !== 'CXX_MODULE')
      throw new UserError(`SOURCES_TYPE is "${type}". It must be NORMAL or CXX_MODULE.`);
  }
  return modules;
}

/** What makes a source mean something else in another folder. */
const KNOWS_ITS_PLACE =
  /#[ \t]*(?:include|include_next|import|embed)\b[ \t]*[^< \t]|__has_include\w*[ \t(]*"|__FILE__|\.incbin/;

/** `positional` holds the old signature's build folder and source; `showsPath` says whether messages or a run could show where it is. */
export function testBuildOf(
  cx: Context,
  options: SourceOptions,
  positional: readonly Bytes[],
  showsPath: boolean,
): TestBuild {
  refuseMissingValues(options.missing);
  if (options.COPY_FILE_ERROR !== undefined && options.COPY_FILE === undefined) {
    throw new UserError('COPY_FILE_ERROR needs COPY_FILE.');
  }
  const [binaryDir, source] = positional;
  if (binaryDir !== undefined && !binaryDir.startsWith('/')) {
    throw new UserError(`The build folder "${binaryDir}" must be an absolute path.`);
  }
  const files = ownFiles(cx, options);
  let paths = (options.SOURCES?.flat() ?? (source === undefined ? [] : [source])).map((path) => cx.sourcePath(path));
  if (paths.length === 0 && Object.keys(files).length === 0) throw new UserError('There is no source to build.');
  const absent = paths.find((path) => !cx.files.isFile(path));
  if (absent) throw new UserError(`Cannot find the source file "${absent}".`);
  for (const path of paths) if (!isWithin(path, cx.project.binaryDir)) cx.project.configureInputs.add(path);
  const modules = moduleSources(cx, options);
  if (
    paths.length === 1 &&
    modules.length === 0 &&
    !showsPath &&
    options.COPY_FILE === undefined &&
    !(basename(paths[0]) in files)
  ) {
    // A copy lets the project write its next source to the same path while this one is still being built.
    const text = cx.files.read(paths[0]);
    if (!KNOWS_ITS_PLACE.test(text)) [files[basename(paths[0])], paths] = [text, []];
  }
  return {
    files,
    paths,
    modules: modules.length > 0 ? modules : undefined,
    definitions: options.COMPILE_DEFINITIONS,
    linkOptions: options.LINK_OPTIONS,
    linkLibraries: options.LINK_LIBRARIES,
    variables: definedVariables(options.CMAKE_FLAGS ?? []),
    properties: Object.fromEntries(TARGET_PROPERTIES.flatMap((name) => (options[name] ? [[name, options[name]]] : []))),
    wants: options.COPY_FILE === undefined ? 'nothing' : 'binary',
  };
}

/** Splits off the words that stand before the first keyword. */
export function splitPositional(args: readonly Bytes[], schema: object, most: number): [Bytes[], Bytes[]] {
  const firstKeyword = args.findIndex((word) => Object.hasOwn(schema, word));
  const count = Math.min(firstKeyword < 0 ? args.length : firstKeyword, most);
  return [args.slice(0, count), args.slice(count)];
}

export const COMPILE_HELP = 'Result of TRY_COMPILE';

export function storeResult(cx: Context, variable: Bytes, value: Bytes, help: Bytes, noCache: boolean): void {
  if (noCache) cx.set(variable, value);
  else cx.setCache(variable, value, 'INTERNAL', help);
}

export function copyProduct(cx: Context, options: SourceOptions, binary: Bytes | undefined): void {
  if (options.COPY_FILE === undefined) return;
  let problem = '';
  try {
    if (binary !== undefined) cx.files.replace(cx.binaryPath(options.COPY_FILE), binary, 0o755);
  } catch (error) {
    if (!(error instanceof UserError) || options.COPY_FILE_ERROR === undefined) throw error;
    problem = error.message;
  }
  if (options.COPY_FILE_ERROR !== undefined) cx.set(options.COPY_FILE_ERROR, problem);
}
