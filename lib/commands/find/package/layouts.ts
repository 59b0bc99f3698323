// The folders under an installation prefix that may hold a package file, in the order of search.

import { type Bytes, compareBytes, lower } from '../../../base/bytes';
import type { Context } from '../../../model/context';
import type { Part } from '../../../model/project';
import { libraryFolderSuffix } from '../item-kinds';
import { join } from '../places';

/** `name*` starts with the package's name and `name` is it, in any case; `lib` is each library folder, and share. */
type Segment = 'name*' | 'name' | '*' | 'lib' | 'cmake' | 'cps' | AppleSegment;
type AppleSegment = 'framework' | 'app' | 'Versions' | 'Contents' | 'Resources' | 'CPS';

const LAYOUTS: readonly (readonly Segment[])[] = [
  ['name', 'cps'],
  ['name', '*', 'cps'],
  ['cps', 'name'],
  ['cps', 'name', '*'],
  ['cps'],
  [],
  ['cmake'],
  ['name*'],
  ['name*', 'cmake'],
  ['name*', 'cmake', 'name*'],
  ['lib', 'cps', 'name'],
  ['lib', 'cps', 'name', '*'],
  ['lib', 'cps'],
  ['lib', 'cmake', 'name*'],
  ['lib', 'name*'],
  ['lib', 'name*', 'cmake'],
  ['name*', 'lib', 'cmake', 'name*'],
  ['name*', 'lib', 'name*'],
  ['name*', 'lib', 'name*', 'cmake'],
];

const insideBundle = (...start: Segment[]): Segment[][] => [[...start, 'CPS'], start, [...start, 'cmake']];

/** Apple's layouts, by the variable that says whether they come FIRST or LAST. */
const BUNDLE_LAYOUTS = {
  CMAKE_FIND_FRAMEWORK: [
    ['framework', 'Versions', '*', 'Resources', 'CPS'],
    ...insideBundle('framework', 'Resources'),
    ...insideBundle('framework', 'Versions', '*', 'Resources').slice(1),
  ] as Segment[][],
  CMAKE_FIND_APPBUNDLE: insideBundle('app', 'Contents', 'Resources'),
};

/** Each group of layouts is tried in all prefixes before the next. */
export function layoutGroups(cx: Context): (typeof LAYOUTS)[] {
  const placed = (...places: string[]) =>
    Object.entries(BUNDLE_LAYOUTS).flatMap(([variable, layouts]) =>
      places.includes(cx.text(variable)) ? [layouts] : [],
    );
  return [...placed('FIRST', 'ONLY'), ...(placed('ONLY').length > 0 ? [] : [LAYOUTS]), ...placed('LAST')];
}

interface Listing {
  readonly modified: number;
  readonly names: readonly Bytes[];
  readonly lowered: readonly Bytes[];
}

const NO_LISTING: Listing = { modified: 0, names: [], lowered: [] };
/** File times are coarse: a folder changed more recently than this may change again and keep its time. */
const SETTLED_MILLISECONDS = 2000;

const listings: Part<Map<Bytes, Listing>> = () => new Map();

export function listingOf(cx: Context, folder: Bytes): Listing {
  const stat = cx.files.stat(folder);
  if (!stat?.isDirectory()) return NO_LISTING;
  const remembered = cx.project.part(listings);
  const known = remembered.get(folder);
  if (known?.modified === stat.ctimeMs) return known;
  const names = cx.files.listIfReadable(folder);
  const listing = { modified: stat.ctimeMs, names, lowered: names.map(lower) };
  if (Date.now() - stat.ctimeMs > SETTLED_MILLISECONDS) remembered.set(folder, listing);
  return listing;
}

function sortMatches(cx: Context, names: Bytes[]): Bytes[] {
  const order = cx.get('CMAKE_FIND_PACKAGE_SORT_ORDER') ?? 'NATURAL';
  if (names.length < 2 || (order !== 'NAME' && order !== 'NATURAL')) return names;
  const key = (name: Bytes): Bytes =>
    order === 'NAME' ? name : name.replace(/[0-9]+/g, (run) => run.padStart(20, '0'));
  names.sort((a, b) => compareBytes(key(a), key(b)));
  return (cx.get('CMAKE_FIND_PACKAGE_SORT_DIRECTION') ?? 'DEC') === 'DEC' ? names.reverse() : names;
}

export function libraryFolders(cx: Context): Bytes[] {
  const architecture = cx.text('CMAKE_LIBRARY_ARCHITECTURE');
  const suffix = libraryFolderSuffix(cx);
  return [...(architecture ? [`lib/${architecture}`] : []), ...(suffix ? [`lib${suffix}`] : []), 'lib', 'share'];
}

export interface PackageFolder {
  readonly path: Bytes;
  readonly holdsCps: boolean;
}

export function* packageFolders(
  cx: Context,
  prefix: Bytes,
  names: readonly Bytes[],
  layouts: typeof LAYOUTS,
): Generator<PackageFolder> {
  const wanted = names.map(lower);
  const libraries = libraryFolders(cx);
  const matching = (folder: Bytes, test: (lowered: Bytes) => boolean): Bytes[] => {
    const listing = listingOf(cx, folder);
    return listing.names.filter((_, at) => test(listing.lowered[at]));
  };
  const expansions: Record<Segment, (folder: Bytes) => readonly Bytes[]> = {
    lib: () => libraries,
    cps: () => ['cps'],
    CPS: () => ['CPS'],
    Versions: () => ['Versions'],
    Contents: () => ['Contents'],
    Resources: () => ['Resources'],
    framework: (folder) => matching(folder, (entry) => wanted.some((name) => entry === `${name}.framework`)),
    app: (folder) => matching(folder, (entry) => wanted.some((name) => entry === `${name}.app`)),
    cmake: (folder) => matching(folder, (entry) => entry === 'cmake'),
    name: (folder) => matching(folder, (entry) => wanted.includes(entry)),
    'name*': (folder) =>
      sortMatches(
        cx,
        matching(folder, (entry) => wanted.some((name) => entry.startsWith(name))),
      ),
    '*': (folder) => sortMatches(cx, [...listingOf(cx, folder).names]),
  };
  // Layouts share their beginnings, and each beginning is expanded once.
  const expanded = new Map<string, Bytes[]>([['', cx.host.known.isDirectory(prefix) ? [prefix] : []]]);
  const expand = (layout: readonly Segment[]): Bytes[] => {
    let folders = expanded.get(layout.join('/'));
    if (!folders) {
      folders = expand(layout.slice(0, -1))
        .flatMap((folder) => expansions[layout[layout.length - 1]](folder).map((entry) => join(folder, entry)))
        .filter((folder) => cx.host.known.isDirectory(folder));
      expanded.set(layout.join('/'), folders);
    }
    return folders;
  };
  for (const layout of layouts)
    for (const path of expand(layout)) yield { path, holdsCps: layout.includes('cps') || layout.includes('CPS') };
}
