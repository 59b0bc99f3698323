// Starts a build folder over from the user's settings, as another compiler or --refresh needs.

import { BINUTILS } from '../../toolchains/binutils';
import type { Bytes } from '../base/bytes';
import type { Reporter } from '../diagnostics/reporter';
import { factsFolders } from '../enable/compiler-changed';
import type { Host } from '../host/host';
import { isNotFound, isOn } from '../language/values/truth';
import { type CacheEntry, isSetting } from '../model/cache';
import { CACHE_FILE } from '../model/cache-file';
import type { Project } from '../model/project';
import type { Origins } from '../record/origins';
import { Replay } from '../record/replay';
import { SAVED_ACTIONS } from './cache-edits';
import { entriesFromEnvironment, type Givers } from './givers';
import { openBuildFolder } from './questions';

const OLD_CACHE_FILE = `CMakeFiles/${CACHE_FILE}.old`;

/** These follow from the command line or the environment of an earlier run, and never from a compiler. */
const ALWAYS_KEPT = new Set([SAVED_ACTIONS, 'CMAKE_LIST_FILE_NAME', 'CMAKE_MAKE_PROGRAM', 'CMAKE_TOOLCHAIN_FILE']);

const COMPANION_TOOL = new RegExp(`^CMAKE_(?:\\w+_COMPILER_\\w+|${Object.keys(BINUTILS).join('|')})$`);

/** Of an entry whose origin is unknown: whether it has the look of what a search or a check leaves. */
function looksFound(name: Bytes, entry: CacheEntry): boolean {
  if (!isSetting(entry)) return true;
  // A compiler that was named with -D is a STRING.
  if (/^CMAKE_\w+_COMPILER$/.test(name)) return entry.type === 'FILEPATH';
  if (!name.startsWith('CMAKE_')) return isOn(entry.properties.get('ADVANCED'));
  return COMPANION_TOOL.test(name) && !/_(?:LAUNCHER|TARGET|EXTERNAL_TOOLCHAIN)$/.test(name);
}

/** Those entries of unknown origin that the project would not give by itself, in a replay with the old compilers. */
function likelySettings({ binaryDir, cache, installation }: Project, origins: Origins, host: Host): Set<Bytes> {
  const doubtful = new Map(
    cache
      .entries()
      .filter(([name, entry]) => origins.of(name) === 'unknown' && !ALWAYS_KEPT.has(name) && !looksFound(name, entry)),
  );
  if (doubtful.size === 0) return new Set();
  const defaults = new Replay(openBuildFolder(binaryDir, host, installation), (name) => !doubtful.has(name)).run()
    .cache;
  return new Set([...doubtful].flatMap(([name, { value }]) => ((defaults.get(name) ?? '') === value ? [] : name)));
}

/**
 * Drops all that was worked out, but for the entries that are `pinned`. Call the result once the project has been read
 * again, to say what that has changed.
 */
export function startOver(
  project: Project,
  origins: Origins,
  pinned: readonly Bytes[],
  host: Host,
  reporter: Reporter,
): () => void {
  const { cache, binaryDir } = project;
  const { files } = host;
  const likely = likelySettings(project, origins, host);
  const isGuessing = cache.entries().some(([name, entry]) => isSetting(entry) && origins.of(name) === 'unknown');
  if (isGuessing) files.replace(`${binaryDir}/${OLD_CACHE_FILE}`, files.read(`${binaryDir}/${CACHE_FILE}`), 0o600);
  for (const folder of factsFolders(project)) files.remove(folder);

  const dropped = new Map<Bytes, Bytes>();
  for (const [name, entry] of cache.entries()) {
    if (pinned.includes(name) || ALWAYS_KEPT.has(name) || likely.has(name)) continue;
    if (origins.of(name) === 'user') entry.value = origins.givenValue(name, entry);
    else {
      if (isSetting(entry)) dropped.set(name, entry.value);
      cache.remove(name);
      origins.forget(name);
    }
  }
  if (isGuessing) {
    reporter.status(
      `This folder has no record of who set each entry. The old cache is in ${OLD_CACHE_FILE}.` +
        (likely.size > 0 ? ` Kept, as they are not the defaults: ${[...likely].join(', ')}` : ''),
    );
  }
  return () => {
    const now = new Map(cache.entries());
    const different = [...dropped].flatMap(([name, value]) => (now.get(name)?.value === value ? [] : name));
    if (different.length > 0) reporter.status(`Dropped, and now different or gone: ${different.join(', ')}`);
  };
}

/** As `startOver`, for --refresh, which says for itself what has changed. What came from the environment is the user's too. */
export function refresh(
  project: Project,
  origins: Origins,
  givers: Givers,
  changedCompilers: readonly Bytes[],
  host: Host,
  reporter: Reporter,
): () => void {
  const { cache } = project;
  for (const [name, value] of givers.environment()) if (!host.env.has(name)) host.env.set(name, value);
  origins.asUser(() => {
    for (const [name, entry] of cache.entries()) {
      if (isNotFound(entry.value)) entry.value = givers.replacedValue(name) ?? entry.value;
    }
  });
  if (origins.of('CMAKE_MAKE_PROGRAM') === 'derived') cache.remove('CMAKE_MAKE_PROGRAM');
  // With no record of the first environment, whatever may have come from it stays.
  const doubtful = givers.knowsEnvironment ? [] : [...entriesFromEnvironment().keys()];
  const isSound = (name: Bytes): boolean =>
    name.endsWith('_COMPILER') ? host.which(cache.get(name) ?? '') !== undefined : !!cache.get(name);
  startOver(project, origins, [...changedCompilers, ...doubtful.filter(isSound)], host, reporter);
  return () => {};
}
