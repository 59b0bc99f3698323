// A build folder's options and lines, spelled so that those of another folder can be held against them.

import { type Bytes, compareBytes } from '../../base/bytes';
import { memoize } from '../../base/memo';
import { unique } from '../../language/values/lists';
import { type Cache, type CacheEntry, isSetting } from '../../model/cache';
import { CACHE_FILE, isOwnCacheFile } from '../../model/cache-file';
import { type BuiltFolder, builtCommands, chosenConfiguration } from '../built/folder';
import { comparableWords } from '../built/words';

export interface Line {
  readonly kind: 'compile' | 'link';
  /** The source, or the file that is linked. */
  readonly file: Bytes;
  /** Empty for a link line. */
  readonly target: Bytes;
  readonly output: Bytes;
  readonly words: readonly Bytes[];
  /** The same words, with the folder's own paths. */
  readonly originals: readonly Bytes[];
}

export interface Snapshot {
  readonly isByCMake: boolean;
  readonly options: ReadonlyMap<Bytes, CacheEntry>;
  readonly lines: ReadonlyMap<Bytes, Line>;
}

const DEVICE_LINK = '/cmake_device_link.o';

const NAMED_PATHS = {
  CMAKE_HOME_DIRECTORY: '<source>',
  CMAKE_COMMAND: '<cmake>',
  CMAKE_CTEST_COMMAND: '<ctest>',
  CMAKE_CPACK_COMMAND: '<cpack>',
};

/** Writes `<build>` and `<source>` for the folders, and such names for the paths of tsmake or CMake itself. */
function neutralizer(builds: readonly Bytes[], cache: Cache): (text: Bytes) => Bytes {
  const names = new Map([
    ...Object.entries(NAMED_PATHS).map(([entry, name]): [Bytes, Bytes] => [cache.get(entry) ?? '', name]),
    ...builds.map((path): [Bytes, Bytes] => [path, '<build>']),
  ]);
  const paths = [...names.keys()].filter((path) => path.length > 1).sort((a, b) => b.length - a.length);
  const pattern = new RegExp(
    `(?:${paths.map((path) => path.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|')})(?![\\w.+-])`,
    'g',
  );
  return memoize((text) => text.replace(pattern, (path) => names.get(path) ?? path));
}

const shown = (path: Bytes): Bytes => path.replace(/^<source>\//, '');

/** `aliases` are other build folders, or other names of this one, into which its paths may lead. */
export function takeSnapshot(folder: BuiltFolder, config: Bytes | undefined, aliases: readonly Bytes[] = []): Snapshot {
  const { cache, binaryDir, host } = folder;
  const builds = unique([binaryDir, cache.get('CMAKE_CACHEFILE_DIR') ?? binaryDir, ...aliases]);
  const neutral = neutralizer(builds, cache);
  const lines = new Map<Bytes, Line>();
  const own = chosenConfiguration(folder, config);
  // A device link is a custom step to tsmake, and CMake has those of all configurations in each build file.
  const commands = builtCommands(folder, config).filter(({ kind, output }) =>
    output.endsWith(DEVICE_LINK) ? output.endsWith(`.dir${own ? `/${own}` : ''}${DEVICE_LINK}`) : kind !== 'custom',
  );
  const targetOf = (object: Bytes): Bytes => /CMakeFiles\/(.+?)\.dir\//.exec(neutral(object))?.[1] ?? '';
  // The name of an object file may hold the path of its folder, or a hash of that.
  const objects = new Map(
    commands.flatMap(({ kind, output, input }) =>
      kind === 'compile' ? [[output, `${targetOf(output)}:${shown(neutral(input))}.o`]] : [],
    ),
  );
  for (const command of commands) {
    const { output, input } = command;
    const kind = command.kind === 'compile' ? 'compile' : 'link';
    const originals = comparableWords(command).filter((word) => word !== output && (kind === 'link' || word !== input));
    const [target, file] =
      kind === 'compile' ? [targetOf(output), shown(neutral(input))] : ['', neutral(output).replace('<build>/', '')];
    const words = originals.map((word) => objects.get(word) ?? neutral(word));
    lines.set(`${target}:${file}${kind === 'compile' ? '.o' : ''}`, { kind, file, target, output, words, originals });
  }
  const settings = cache.entries().filter(([, entry]) => isSetting(entry));
  return {
    isByCMake: !isOwnCacheFile(host.files.read(`${binaryDir}/${CACHE_FILE}`)),
    options: new Map(settings.map(([name, entry]) => [name, { ...entry, value: neutral(entry.value) }])),
    // The order of a Makefile's rules depends on where the folder is.
    lines: new Map(
      [...lines].sort(
        ([, left], [, right]) => compareBytes(left.file, right.file) || compareBytes(left.target, right.target),
      ),
    ),
  };
}
