// The story of one package: where each find_package() looked, and why it turned candidates down.

import { type Bytes, lower } from '../../base/bytes';
import { groupBy } from '../../base/collections';
import { normalize } from '../../base/paths';
import { loadingPackages } from '../../commands/find/loading';
import { settingHints } from '../../commands/find/package/hints';
import {
  type Place as Folder,
  type ItemSearch,
  type PackageSearch,
  packageSearches,
} from '../../model/package-searches';
import { type Place, placeOf, spellPlace } from '../../record/places';
import { Replay } from '../../record/replay';
import { firstOf, table } from '../answer';
import type { Inquiry } from './inquiry';

export type PackageStory = Omit<PackageSearch, 'backtrace'> & {
  readonly place: Place | undefined;
  /** The user's settings that bear on the search, and what may be wrong with them. */
  readonly settings: readonly Bytes[];
};

const FOLDERS_PER_LINE = 6;

function searchesFor({ project }: Replay, name: Bytes): PackageSearch[] {
  return project.part(packageSearches).filter((search) => lower(search.name) === lower(name));
}

function settingsFor(
  { folder, choices, replay }: Inquiry,
  { name, found }: Pick<PackageSearch, 'name' | 'found'>,
): Bytes[] {
  const given = folder.cache.entries().flatMap(([entry, { value }]) => {
    const giver =
      lower(entry).startsWith(`${lower(name)}_`) || entry === 'CMAKE_PREFIX_PATH' ? choices.giverOf(entry) : undefined;
    const replaced = choices.givers.replacedValue(entry);
    if (!giver) return [];
    return replaced === undefined
      ? `${entry} is "${value}", ${giver}.`
      : `${entry} was "${replaced}", ${giver}, and the search found nothing there that it could use.`;
  });
  return [...given, ...(found ? [] : settingHints(replay.cx, name))];
}

/** Listens to a replay that has not run yet, for the cache entries that spare a package its search. */
export function followPackage(inquiry: Inquiry, name: Bytes): () => PackageStory[] {
  const { folder, replay } = inquiry;
  const remembered = new Set<Bytes>();
  replay.cache.onAccess = (access, entry) => {
    const isLoading = replay.project.part(loadingPackages).some(({ search }) => lower(search.name) === lower(name));
    if (access === 'read' && isLoading && /PATH$/.test(folder.cache.entry(entry)?.type ?? '')) remembered.add(entry);
  };
  return () => {
    let searches = searchesFor(replay, name);
    if (searches.length === 0) return [];
    // The cache holds only the result of a search. The search tells more, provided that it still has that result.
    const isResult = (entry: Bytes): boolean =>
      !entry.startsWith('CMAKE_') && (remembered.has(entry) || entry === `${searches[0].name}_DIR`);
    const afresh = new Replay(folder, (entry) => !isResult(entry)).run();
    const agrees = folder.cache
      .entries()
      .every(([entry]) => !isResult(entry) || afresh.cache.get(entry) === replay.cache.get(entry));
    if (agrees) searches = searchesFor(afresh, name);
    return searches.map(({ backtrace, ...search }) => ({
      ...search,
      place: placeOf(replay.project, backtrace),
      settings: settingsFor(inquiry, search),
    }));
  };
}

function folderLines(folders: readonly Folder[], limit: number): Bytes[] {
  const most = Number.isFinite(limit) ? FOLDERS_PER_LINE : limit;
  const rows = [...groupBy(folders, ({ origin }) => origin)].map(([origin, places]) => {
    const paths = places
      .slice(0, most)
      .map(({ path }) => path)
      .join(' ');
    return [origin, places.length > most ? `${paths} and ${places.length - most} more` : paths];
  });
  return table(rows, '    ');
}

const OUTCOMES: Readonly<Record<PackageSearch['mode'], string>> = {
  module: 'by the module',
  config: 'by the package file',
  provider: 'by the dependency provider',
  disabled: 'because CMAKE_DISABLE_FIND_PACKAGE_<name> is set',
};

function describeSearch(story: PackageStory, limit: number): Bytes[] {
  const { args, place, found, mode, file, reason, fileNames, prefixes, candidates, items } = story;
  const how =
    file === undefined && mode === 'config'
      ? ''
      : ` ${OUTCOMES[mode].replace('<name>', story.name)}${file ? ` ${file}` : ''}`;
  return [
    `find_package(${args.join(' ')}) at ${spellPlace(place)}: ${found ? 'found' : 'not found'}${how}`,
    ...(reason ? [`  ${reason.trimEnd().replaceAll('\n', '\n  ')}`] : []),
    ...story.settings.map((setting) => `  ${setting}`),
    ...(prefixes.length > 0 ? [`  Looked for ${fileNames.join(' or ')} under:`, ...folderLines(prefixes, limit)] : []),
    ...candidates.map(({ file, version, rejection }) => {
      const candidate = `${file}${version ? ` (version ${version})` : ''}`;
      return rejection ? `  Turned down ${candidate}: ${rejection}` : `  Took ${candidate}`;
    }),
    ...firstOf(items, limit, (shown) =>
      shown.flatMap(({ variable, names, places, result }) => {
        if (result !== undefined) return [`  ${variable}: ${normalize(result)}`];
        const missing = `  ${variable}: no ${names.join(' or ')}`;
        return found && Number.isFinite(limit) ? [missing] : [`${missing} in:`, ...folderLines(places, limit)];
      }),
    ),
  ];
}

export function describeFailedSearch({ command, names, places }: ItemSearch, limit: number): Bytes[] {
  return [`${command}() finds no ${names.join(' or ')} in:`, ...folderLines(places, limit)];
}

/** Of the calls that ask the same and fare the same, only the first is told. */
export function describePackage(stories: readonly PackageStory[], limit: number): Bytes[] {
  const groups = [...groupBy(stories, ({ args, found, file }) => [args, found, file].join()).values()];
  return firstOf(groups, limit, (shown) =>
    shown.flatMap(([first, ...repeats]) => [
      ...describeSearch(first, limit),
      ...(repeats.length > 0
        ? [
            `  The same again at ${spellPlace(repeats[0].place)}${repeats.length > 1 ? ` and ${repeats.length - 1} more` : ''}`,
          ]
        : []),
    ]),
  );
}
