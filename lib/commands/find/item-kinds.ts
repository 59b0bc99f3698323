// How a library, a program, a file and a folder that holds a file are each recognised.

import type { Bytes } from '../../base/bytes';
import { concatMap } from '../../base/collections';
import { normalize } from '../../base/paths';
import { fullPath } from '../../language/values/file-names';
import { splitListKeepingEmpty } from '../../language/values/lists';
import type { CacheType } from '../../model/cache';
import type { Context } from '../../model/context';
import type { Place } from '../../model/package-searches';
import { join } from './places';

export interface ItemKind {
  readonly command: string;
  readonly purpose: string;
  /** As in CMAKE_<setting>_PATH and CMAKE_FIND_ROOT_PATH_MODE_<setting>. */
  readonly setting: 'INCLUDE' | 'LIBRARY' | 'PROGRAM';
  /** The folders of an installation prefix that hold such items. */
  readonly subfolders: readonly Bytes[];
  /** Environment variables that list folders to search. */
  readonly environment: readonly Bytes[];
  readonly type: CacheType;
  readonly help: Bytes;
  readonly allowsNamesPerDirectory: boolean;
  /** The file names to try for one name, best first. */
  fileNames(cx: Context, name: Bytes): Bytes[];
  /** The result that a file name gives in a folder, if any. */
  match(cx: Context, folder: Bytes, fileName: Bytes): Bytes | undefined;
  /** The result that a name gives among the Apple frameworks in a folder, if any. */
  matchFramework?(cx: Context, folder: Bytes, name: Bytes): Bytes | undefined;
  /** Changes the final list of places. */
  adjust?(cx: Context, places: Place[]): Place[];
}

/** `Name/header.h` is in the framework of that name. Any other header may be in any framework. */
function frameworkHeader(cx: Context, folder: Bytes, name: Bytes): { file: Bytes; folder: Bytes } | undefined {
  const [first, ...rest] = name.split('/');
  const named = join(folder, `${first}.framework`);
  const file = `${named}/Headers/${rest.join('/')}`;
  if (rest.length > 0 && cx.host.known.exists(file)) return { file, folder: named };
  return cx.files
    .listIfReadable(folder)
    .filter((entry) => entry.endsWith('.framework'))
    .sort()
    .map((entry) => join(folder, `${entry}/Headers`))
    .map((headers) => ({ file: `${headers}/${name}`, folder: headers }))
    .find((each) => cx.host.known.exists(each.file));
}

const FILE: ItemKind = {
  command: 'find_file',
  purpose: 'Finds a file, such as a header.',
  setting: 'INCLUDE',
  subfolders: ['include'],
  environment: ['INCLUDE', 'PATH'],
  type: 'FILEPATH',
  help: 'Path to a file.',
  allowsNamesPerDirectory: false,
  fileNames: (_cx, name) => [name],
  match: (cx, folder, name) => (cx.host.known.exists(join(folder, name)) ? normalize(join(folder, name)) : undefined),
  matchFramework: (cx, folder, name) => frameworkHeader(cx, folder, name)?.file,
};

const PATH: ItemKind = {
  ...FILE,
  command: 'find_path',
  purpose: 'Finds the folder that holds a file.',
  type: 'PATH',
  // The slash shows to validators and under NO_CACHE, as it does in CMake; the cache drops it.
  match: (cx, folder, name) => (cx.host.known.exists(join(folder, name)) ? join(folder, '') : undefined),
  matchFramework: (cx, folder, name) => frameworkHeader(cx, folder, name)?.folder,
};

/** What follows "lib" in the names of this platform's own library folders, such as 64. */
export function libraryFolderSuffix(cx: Context): Bytes | undefined {
  const pointerSize = cx.text('CMAKE_SIZEOF_VOID_P');
  const isX32 = cx.text('CMAKE_INTERNAL_PLATFORM_ABI') === 'ELF X32';
  const suffix = isX32 ? 'x32' : pointerSize === '8' ? '64' : pointerSize === '4' ? '32' : undefined;
  return suffix && cx.project.properties.isOn(`FIND_LIBRARY_USE_LIB${suffix.toUpperCase()}_PATHS`) ? suffix : undefined;
}

/** The existing spellings of a folder with `suffix` after each "lib" and as a subfolder, suffixed ones first. */
function suffixedVariants(cx: Context, folder: Bytes, suffix: Bytes, from = 0): Bytes[] {
  const differs = (variant: Bytes, plain: Bytes): boolean =>
    cx.host.known.isDirectory(variant) && cx.host.known.realPath(variant) !== cx.host.known.realPath(plain);
  const end = `${folder}/`.indexOf('lib/', from) + 3;
  if (end < 3) return differs(join(folder, suffix), folder) ? [join(folder, suffix), folder] : [folder];
  const head = folder.slice(0, end);
  const variants = differs(head + suffix, head)
    ? suffixedVariants(cx, head + suffix + folder.slice(end), suffix, end + suffix.length)
    : [];
  return [...variants, ...suffixedVariants(cx, folder, suffix, end)];
}

function affixes(cx: Context, variable: Bytes, fallback: Bytes): Bytes[] {
  const values = splitListKeepingEmpty(cx.get(variable) ?? fallback);
  return values.length > 0 ? values : [''];
}

const LIBRARY: ItemKind = {
  command: 'find_library',
  purpose: 'Finds a library.',
  setting: 'LIBRARY',
  subfolders: ['lib'],
  environment: ['LIB', 'PATH'],
  type: 'FILEPATH',
  help: 'Path to a library.',
  allowsNamesPerDirectory: true,
  fileNames(cx, name) {
    const suffixes = affixes(cx, 'CMAKE_FIND_LIBRARY_SUFFIXES', '.so;.a');
    const isFileName = suffixes.some((suffix) => name.endsWith(suffix) || name.includes(`${suffix}.`));
    const prefixes = name.includes('/') ? [] : affixes(cx, 'CMAKE_FIND_LIBRARY_PREFIXES', 'lib');
    const decorated = prefixes.flatMap((prefix) => suffixes.map((suffix) => prefix + name + suffix));
    return isFileName ? [name, ...decorated] : decorated;
  },
  match: (cx, folder, name) => (cx.host.known.isFile(join(folder, name)) ? normalize(join(folder, name)) : undefined),
  matchFramework: (cx, folder, name) =>
    [join(folder, `${name}.framework`)].find((path) => cx.host.known.isDirectory(path)),
  adjust(cx, places) {
    const suffix = cx.get('CMAKE_FIND_LIBRARY_CUSTOM_LIB_SUFFIX') ?? libraryFolderSuffix(cx);
    if (!suffix) return places;
    return concatMap(places, ({ path, origin }) =>
      suffixedVariants(cx, path, suffix).map((each) => ({ path: each, origin })),
    );
  },
};

const PROGRAM: ItemKind = {
  command: 'find_program',
  purpose: 'Finds a program.',
  setting: 'PROGRAM',
  subfolders: ['bin', 'sbin'],
  environment: ['PATH'],
  type: 'FILEPATH',
  help: 'Path to a program.',
  allowsNamesPerDirectory: true,
  fileNames: (_cx, name) => [name],
  match(cx, folder, name) {
    const path = fullPath(name, folder, cx.host);
    if (!cx.host.known.isFile(path)) return undefined;
    const executable = cx.files.allows(path, 'execute');
    if (cx.policy('CMP0109')) return executable ? path : undefined;
    const readable = cx.files.allows(path, 'read');
    if (readable !== executable) {
      const outcome = readable ? 'is taken although it is not executable' : 'is skipped because it is not readable';
      cx.warnIfUnset('CMP0109', `"${path}" ${outcome}.`);
    }
    return readable ? path : undefined;
  },
};

export const ITEM_KINDS: readonly ItemKind[] = [FILE, PATH, LIBRARY, PROGRAM];
