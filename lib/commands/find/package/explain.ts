// Says where a package was looked for, what was turned down, and what came close.

import { type Bytes, lower } from '../../../base/bytes';
import { nearest } from '../../../diagnostics/suggest';
import type { Context } from '../../../model/context';
import type { ItemSearch, PackageSearch } from '../../../model/package-searches';
import { describePlaces, join } from '../places';
import { settingHints } from './hints';
import { libraryFolders, listingOf } from './layouts';
import type { PackageRequest } from './request';

function section(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [title, ...lines] : [];
}

function describeRejections({ candidates }: PackageSearch): string[] {
  const lines = candidates
    .filter(({ rejection }) => rejection)
    .map(({ file, version, rejection }) => ` ${file}${version ? ` (version ${version})` : ''}: ${rejection}`);
  return section('Turned down:', lines);
}

function describeItem({ variable, names, places, result }: ItemSearch): string {
  return ` ${variable}: ${result ?? `no ${names.join(' or ')} in ${places.length} folders`}`;
}

/** The whole account of one search. */
export function describeSearch(search: PackageSearch): string[] {
  const outcome = `${search.found ? 'found' : 'not found'} (${search.mode}${search.file ? `: ${search.file}` : ''})`;
  return [
    `find_package(${search.args.join(' ')}): ${outcome}`,
    ...section('Reason:', search.reason ? [` ${search.reason}`] : []),
    ...section(`Looked for ${search.fileNames.join(' or ')} under:`, describePlaces(search.prefixes)),
    ...describeRejections(search),
    ...section('Searched for:', search.items.map(describeItem)),
  ];
}

/** Modules and package files of almost this name, and pkg-config files that could serve instead. */
function nearMisses(cx: Context, search: PackageSearch): string[] {
  const { name } = search;
  const callFor = new Map<Bytes, string>();
  const note = (folder: Bytes, pattern: RegExp): void => {
    for (const entry of listingOf(cx, folder).names) {
      const other = pattern.exec(entry)?.[1];
      if (other && other !== name && !callFor.has(other)) callFor.set(other, join(folder, entry));
    }
  };
  const misses = new Set<string>();
  const stem = (text: Bytes): Bytes => lower(text).replace(/^lib|(?:-[0-9.]+)?\.pc$/g, '');
  for (const folder of [...cx.list('CMAKE_MODULE_PATH'), `${cx.project.installation.root}/Modules`]) {
    note(cx.sourcePath(folder), /^Find(.+)\.cmake$/);
  }
  for (const library of search.prefixes.flatMap(({ path }) => libraryFolders(cx).map((each) => join(path, each)))) {
    if (cx.files.realPath(library) !== library) continue;
    for (const entry of listingOf(cx, `${library}/cmake`).names) {
      note(`${library}/cmake/${entry}`, /^(.+)(?:Config|-config)\.cmake$/);
    }
    for (const entry of listingOf(cx, `${library}/pkgconfig`).names) {
      if (stem(entry) !== stem(name)) continue;
      misses.add(` ${library}/pkgconfig/${entry}: use pkg_check_modules(${name} ${entry.slice(0, -3)})`);
    }
  }
  const similar = [...callFor.keys()].filter((other) => stem(other) === stem(name));
  const others = similar.length + misses.size > 0 ? similar : [nearest(name, callFor.keys()) ?? []].flat();
  return [...others.map((other) => ` ${callFor.get(other)}: use find_package(${other})`), ...misses];
}

export function describeFailure(cx: Context, request: PackageRequest, search: PackageSearch): string {
  const { name, version } = request;
  if (search.file !== undefined) {
    const verdict = `The package file "${search.file}" set ${name}_FOUND to false.`;
    return [verdict, ...section('It gave this reason:', search.reason ? [search.reason] : [])].join('\n');
  }
  const title = `Could not find the package "${name}"${version ? ` ${version.text}` : ''}`;
  const noModule = `there is no Find${name}.cmake in CMAKE_MODULE_PATH`;
  if (!request.allowsConfig) {
    return [`${title}: ${noModule}.`, ...section('Near misses:', nearMisses(cx, search))].join('\n');
  }
  const missing = `no ${search.candidates.length > 0 ? 'suitable ' : ''}${search.fileNames.join(' or ')}`;
  return [
    `${title}: ${request.allowsModule ? `${noModule}, and` : 'there is'} ${missing} under:`,
    ...describePlaces(search.prefixes),
    ...describeRejections(search),
    ...section('Near misses:', search.candidates.length > 0 ? [] : nearMisses(cx, search)),
    ...settingHints(cx, name),
    `Install its development files, add its prefix to CMAKE_PREFIX_PATH, or set ${name}_DIR to the folder of that file.`,
  ].join('\n');
}
