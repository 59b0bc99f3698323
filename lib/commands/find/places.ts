// What all find commands share: which groups of places are searched, ignoring, and re-rooting.

import type { Bytes } from '../../base/bytes';
import { addIfNew, groupBy } from '../../base/collections';
import { isWithin, normalize } from '../../base/paths';
import { oneOf } from '../../language/usage';
import { expandPath, fullPath } from '../../language/values/file-names';
import { isOn } from '../../language/values/truth';
import type { Context } from '../../model/context';
import type { Place } from '../../model/package-searches';

/** Each keyword that turns a group of places off, and the variable that does the same. */
const GROUP_SWITCHES = {
  NO_PACKAGE_ROOT_PATH: 'CMAKE_FIND_USE_PACKAGE_ROOT_PATH',
  NO_CMAKE_PATH: 'CMAKE_FIND_USE_CMAKE_PATH',
  NO_CMAKE_ENVIRONMENT_PATH: 'CMAKE_FIND_USE_CMAKE_ENVIRONMENT_PATH',
  NO_SYSTEM_ENVIRONMENT_PATH: 'CMAKE_FIND_USE_SYSTEM_ENVIRONMENT_PATH',
  NO_CMAKE_SYSTEM_PATH: 'CMAKE_FIND_USE_CMAKE_SYSTEM_PATH',
  NO_CMAKE_INSTALL_PREFIX: 'CMAKE_FIND_USE_INSTALL_PREFIX',
} as const;

const ROOT_MODES: Readonly<Record<string, string>> = {
  CMAKE_FIND_ROOT_PATH_BOTH: 'BOTH',
  ONLY_CMAKE_FIND_ROOT_PATH: 'ONLY',
  NO_CMAKE_FIND_ROOT_PATH: 'NEVER',
};

export const REGISTRY_VIEWS: readonly string[] = ['64', '32', '64_32', '32_64', 'HOST', 'TARGET', 'BOTH'];

export const PLACE_KEYWORDS = {
  HINTS: "list <folder>: Searched before the system's places.",
  PATHS: 'list <folder>: Searched last.',
  PATH_SUFFIXES: 'list <folder>: Also searched under each place.',
  NO_DEFAULT_PATH: 'flag: Searches only HINTS and PATHS.',
  NO_PACKAGE_ROOT_PATH: 'flag: Skips the <package>_ROOT variables.',
  NO_CMAKE_PATH: 'flag: Skips CMAKE_PREFIX_PATH and its kin.',
  NO_CMAKE_ENVIRONMENT_PATH: 'flag: Skips the environment variables of those names.',
  NO_SYSTEM_ENVIRONMENT_PATH: 'flag: Skips PATH.',
  NO_CMAKE_SYSTEM_PATH: "flag: Skips the system's standard places.",
  NO_CMAKE_INSTALL_PREFIX: 'flag: Skips the install prefix.',
  CMAKE_FIND_ROOT_PATH_BOTH: 'flag: Searches under CMAKE_FIND_ROOT_PATH, then the host.',
  ONLY_CMAKE_FIND_ROOT_PATH: 'flag: Searches only under CMAKE_FIND_ROOT_PATH.',
  NO_CMAKE_FIND_ROOT_PATH: 'flag: Searches only the host.',
} as const;

export const REGISTRY_VIEW = {
  REGISTRY_VIEW: `value ${oneOf(REGISTRY_VIEWS)}: Which Windows registry is read.`,
} as const;

export interface PlaceOptions {
  readonly hints: readonly Bytes[];
  readonly paths: readonly Bytes[];
  readonly suffixes: readonly Bytes[];
  /** The keywords without values that the call had, in order. */
  readonly switches: readonly string[];
}

export function searchesGroup(cx: Context, options: PlaceOptions, keyword: keyof typeof GROUP_SWITCHES): boolean {
  if (options.switches.includes('NO_DEFAULT_PATH') || options.switches.includes(keyword)) return false;
  return isOn(cx.get(GROUP_SWITCHES[keyword]) ?? 'ON');
}

export function placesOf(cx: Context, paths: readonly Bytes[], origin: string, base = cx.sourceDir): Place[] {
  return paths
    .filter((path) => path !== '' && !path.startsWith('[HKEY_'))
    .map((path) => ({ path: fullPath(path, base, cx.host), origin }));
}

/** A component that is a lone `*` stands for every folder at that level. */
function expandStars(cx: Context, path: Bytes): Bytes[] {
  const star = path.search(/\/\*(?:\/|$)/);
  if (star < 0) return [path];
  const [parent, rest] = [path.slice(0, star) || '/', path.slice(star + 2)];
  return cx.files
    .list(parent)
    .map((name) => join(parent, name))
    .filter((folder) => cx.files.isDirectory(folder))
    .flatMap((folder) => expandStars(cx, folder + rest));
}

/** The places that the call itself names. Unlike those from variables, they may hold a `*`. */
export function givenPlaces(cx: Context, paths: readonly Bytes[], keyword: 'HINTS' | 'PATHS'): Place[] {
  return placesOf(cx, paths, keyword).flatMap((place) =>
    expandStars(cx, place.path).map((path) => ({ ...place, path })),
  );
}

export function variablePlaces(cx: Context, variable: Bytes): Place[] {
  return placesOf(cx, cx.list(variable), variable);
}

export function environmentPaths(cx: Context, variable: Bytes): Bytes[] {
  return (cx.host.variable(variable, 'places') ?? '').split(':').filter((path) => path !== '');
}

export function environmentPlaces(cx: Context, variable: Bytes): Place[] {
  return placesOf(cx, environmentPaths(cx, variable), `ENV{${variable}}`, cx.host.cwd);
}

/** CMAKE_SYSTEM_PREFIX_PATH, with the install and staging prefixes put in or taken out as the call asks. */
export function systemPrefixes(cx: Context, options: PlaceOptions): Place[] {
  const prefixes = variablePlaces(cx, 'CMAKE_SYSTEM_PREFIX_PATH');
  const listed = !cx.isOn('CMAKE_FIND_NO_INSTALL_PREFIX');
  const wanted = searchesGroup(cx, options, 'NO_CMAKE_INSTALL_PREFIX');
  if (listed === wanted || (wanted && cx.get('CMAKE_FIND_USE_INSTALL_PREFIX') === undefined)) return prefixes;
  const own = [...variablePlaces(cx, 'CMAKE_INSTALL_PREFIX'), ...variablePlaces(cx, 'CMAKE_STAGING_PREFIX')];
  if (wanted) return [...own, ...prefixes];
  for (const { path } of own) {
    // The platform may list the same folder for its own sake, and that entry stays.
    const at = prefixes.findLastIndex((prefix) => prefix.path === path);
    if (at >= 0) prefixes.splice(at, 1);
  }
  return prefixes;
}

export function join(folder: Bytes, name: Bytes): Bytes {
  return folder === '/' ? `/${name}` : `${folder}/${name}`;
}

/** `kind` is PATH or PREFIX_PATH. */
export function ignoredFolders(cx: Context, kind: string): Set<Bytes> {
  return new Set(
    [...cx.list(`CMAKE_SYSTEM_IGNORE_${kind}`), ...cx.list(`CMAKE_IGNORE_${kind}`)].map((path) =>
      normalize(expandPath(path, cx.host)),
    ),
  );
}

function reroot(cx: Context, places: readonly Place[], mode: Bytes): readonly Place[] {
  const roots = ['CMAKE_FIND_ROOT_PATH', 'CMAKE_SYSROOT_COMPILE', 'CMAKE_SYSROOT_LINK', 'CMAKE_SYSROOT'].flatMap(
    (variable) => variablePlaces(cx, variable),
  );
  if (mode === 'NEVER' || roots.length === 0) return places;
  const real = (path: Bytes): Bytes => cx.host.known.realPath(path) ?? path;
  const isUnder = (path: Bytes, folder: Bytes): boolean => isWithin(path, folder) || isWithin(real(path), real(folder));
  const staging = normalize(cx.text('CMAKE_STAGING_PREFIX'));
  const rooted = roots.flatMap((root) =>
    places.map((place) =>
      isUnder(place.path, root.path) || (staging !== '' && isUnder(place.path, staging))
        ? place
        : { path: normalize(root.path + place.path), origin: `${place.origin} under ${root.origin}` },
    ),
  );
  return mode === 'ONLY' ? rooted : [...rooted, ...places];
}

/** The final order of search. `kind` completes CMAKE_FIND_ROOT_PATH_MODE_. */
export function finishPlaces(
  cx: Context,
  places: readonly Place[],
  options: PlaceOptions,
  kind: string,
  ignored: ReadonlySet<Bytes>,
): Place[] {
  const keyword = options.switches.findLast((each) => each in ROOT_MODES);
  const mode = keyword ? ROOT_MODES[keyword] : cx.text(`CMAKE_FIND_ROOT_PATH_MODE_${kind}`);
  const skipped = new Set(ignored);
  const wanted = places.filter((place) => !ignored.has(place.path));
  return reroot(cx, wanted, mode).filter((place) => addIfNew(skipped, place.path));
}

/** Indented lines that list places under the settings that named them. */
export function describePlaces(places: readonly Place[]): string[] {
  const byOrigin = groupBy(places, ({ origin }) => origin);
  return [...byOrigin].map(([origin, named]) => ` ${origin}: ${named.map(({ path }) => path).join(' ')}`);
}
