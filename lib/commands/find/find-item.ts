// find_file(), find_library(), find_path() and find_program(): the search, and keeping its result.

import type { Bytes } from '../../base/bytes';
import { absolute, normalize } from '../../base/paths';
import { FatalError } from '../../diagnostics/errors';
import { isNotFound } from '../../language/values/truth';
import type { Context } from '../../model/context';
import { failedItemSearches, type Place } from '../../model/package-searches';
import type { ItemKind } from './item-kinds';
import { type ItemRequest, parseItemRequest } from './item-request';
import { currentPackage, isDebugging, packageRoots } from './loading';
import {
  describePlaces,
  environmentPlaces,
  finishPlaces,
  givenPlaces,
  ignoredFolders,
  join,
  searchesGroup,
  systemPrefixes,
  variablePlaces,
} from './places';

function placesToSearch(cx: Context, kind: ItemKind, request: ItemRequest): Place[] {
  const architecture = kind.setting === 'PROGRAM' ? '' : cx.text('CMAKE_LIBRARY_ARCHITECTURE');
  const architectures = architecture ? [architecture.replace('-unknown-', '-'), architecture] : [];
  const subfolders = kind.subfolders.flatMap((folder) => [...architectures.map((each) => `${folder}/${each}`), folder]);
  const ignoredPrefixes = ignoredFolders(cx, 'PREFIX_PATH');
  const settings = [kind.setting, kind.matchFramework ? 'FRAMEWORK' : 'APPBUNDLE'];
  const places: Place[] = [];
  const add = (folders: readonly Place[]): void => {
    for (const place of folders) {
      for (const suffix of request.suffixes)
        places.push({ path: normalize(`${place.path}/${suffix}`), origin: place.origin });
      places.push(place);
    }
  };
  const addPrefixes = (prefixes: readonly Place[]): void => {
    for (const prefix of prefixes) {
      if (ignoredPrefixes.has(prefix.path)) continue;
      add(subfolders.map((folder) => ({ path: join(prefix.path, folder), origin: prefix.origin })));
      if (prefix.path !== '/') add([prefix]);
    }
  };

  if (searchesGroup(cx, request, 'NO_PACKAGE_ROOT_PATH')) addPrefixes(packageRoots(cx));
  if (searchesGroup(cx, request, 'NO_CMAKE_PATH')) {
    addPrefixes(variablePlaces(cx, 'CMAKE_PREFIX_PATH'));
    for (const setting of settings) add(variablePlaces(cx, `CMAKE_${setting}_PATH`));
  }
  if (searchesGroup(cx, request, 'NO_CMAKE_ENVIRONMENT_PATH')) {
    addPrefixes(environmentPlaces(cx, 'CMAKE_PREFIX_PATH'));
    for (const setting of settings) add(environmentPlaces(cx, `CMAKE_${setting}_PATH`));
  }
  add(givenPlaces(cx, request.hints, 'HINTS'));
  if (searchesGroup(cx, request, 'NO_SYSTEM_ENVIRONMENT_PATH')) {
    for (const variable of kind.environment) add(environmentPlaces(cx, variable));
  }
  if (searchesGroup(cx, request, 'NO_CMAKE_SYSTEM_PATH')) {
    addPrefixes(systemPrefixes(cx, request));
    for (const setting of settings) add(variablePlaces(cx, `CMAKE_SYSTEM_${setting}_PATH`));
  }
  add(givenPlaces(cx, request.paths, 'PATHS'));
  const finished = finishPlaces(cx, places, request, kind.setting, ignoredFolders(cx, 'PATH'));
  return kind.adjust?.(cx, finished) ?? finished;
}

function passesValidator(cx: Context, validator: Bytes, candidate: Bytes): boolean {
  const status = 'CMAKE_FIND_ITEM_VALIDATOR_STATUS';
  cx.set(status, 'TRUE');
  cx.invoke(validator, status, candidate);
  const passed = cx.isOn(status);
  cx.set(status, undefined);
  return passed;
}

function search(cx: Context, kind: ItemKind, request: ItemRequest, places: readonly Place[]): Bytes | undefined {
  const perName = request.names.filter((name) => name !== '').map((name) => kind.fileNames(cx, name));
  const together = kind.allowsNamesPerDirectory && request.switches.includes('NAMES_PER_DIR');
  const refused = new Set<Bytes>();
  // Most places do not exist. A validator may make them, and a name with a slash may lead out of them.
  const skipsAbsent = !request.validator && !request.names.some((name) => name.includes('/'));
  const { known } = cx.host;
  const present = skipsAbsent ? places.filter(({ path }) => known.exists(path)) : places;
  const tryFolder = (folder: Bytes, fileNames: readonly Bytes[]): Bytes | undefined => {
    for (const fileName of fileNames) {
      const result = kind.match(cx, folder, fileName);
      if (!result || refused.has(result)) continue;
      if (!request.validator || passesValidator(cx, request.validator, result)) return result;
      refused.add(result);
    }
    return undefined;
  };
  for (const fileNames of together ? [perName.flat()] : perName) {
    // As in a shell, a program's name that has a slash is first taken as a path.
    const asPaths = kind.setting === 'PROGRAM' ? fileNames.filter((name) => name.includes('/')) : [];
    let result = tryFolder(cx.host.cwd, asPaths);
    for (let at = 0; !result && at < present.length; at++) result = tryFolder(present[at].path, fileNames);
    if (result) return result;
  }
  return undefined;
}

/** CMAKE_FIND_FRAMEWORK says whether frameworks come FIRST, LAST, or are the ONLY thing to look for. */
function searchWithFrameworks(
  cx: Context,
  kind: ItemKind,
  request: ItemRequest,
  places: readonly Place[],
): Bytes | undefined {
  const { matchFramework: match } = kind;
  const plain = (): Bytes | undefined => search(cx, kind, request, places);
  if (!match) return plain();
  const framework = (): Bytes | undefined =>
    search(cx, { ...kind, fileNames: (_, name) => [name], match }, request, places);
  const order = cx.get('CMAKE_FIND_FRAMEWORK');
  if (order === 'ONLY') return framework();
  if (order === 'FIRST') return framework() ?? plain();
  return plain() ?? (order === 'LAST' ? framework() : undefined);
}

function store(cx: Context, kind: ItemKind, request: ItemRequest, value: Bytes, force: boolean): void {
  const { variable } = request;
  if (request.switches.includes('NO_CACHE')) {
    cx.set(variable, value);
    return;
  }
  const entry = cx.cache.entry(variable);
  if (entry && entry.type !== 'UNINITIALIZED') cx.setCache(variable, value, entry.type, entry.help, true);
  else cx.setCache(variable, value, kind.type, request.help || kind.help, force);
  if (cx.scope.get(variable) !== undefined) cx.set(variable, cx.cache.get(variable));
}

/** A value that was there already stands, though it may gain a type and become absolute. */
function keep(cx: Context, kind: ItemKind, request: ItemRequest, value: Bytes): void {
  const normalizes = cx.policy('CMP0125');
  const full = normalizes && value !== '' ? absolute(value, cx.host.cwd) : value;
  const kept = full !== value && cx.files.exists(full) ? full : value;
  const untyped = cx.cache.entry(request.variable)?.type === 'UNINITIALIZED';
  if (kept !== value || untyped || request.switches.includes('NO_CACHE')) store(cx, kind, request, kept, normalizes);
}

export function findItem(kind: ItemKind, args: readonly Bytes[], cx: Context): void {
  const request = parseItemRequest(args, cx);
  const { variable, names } = request;
  const known = cx.get(variable);
  if (known !== undefined && !isNotFound(known)) {
    keep(cx, kind, request, known);
    return;
  }
  const places = placesToSearch(cx, kind, request);
  const result = searchWithFrameworks(cx, kind, request, places);
  const done = { command: kind.command, variable, names, places, result };
  currentPackage(cx)?.search.items.push(done);
  if (result === undefined) cx.project.part(failedItemSearches).push(done);
  const tidy = result && !request.switches.includes('NO_CACHE') ? normalize(result) : result;
  store(cx, kind, request, tidy ?? `${variable}-NOTFOUND`, cx.policy('CMP0125'));

  const account = (): string => [`It looked for ${names.join(', ')} in:`, ...describePlaces(places)].join('\n');
  if (isDebugging(cx) || cx.session.debugFind.variables.includes(variable)) {
    cx.reporter.write('stderr', `${kind.command}(${variable}) found ${result ?? 'nothing'}. ${account()}\n`);
  }
  if (result === undefined && request.required) {
    throw new FatalError(
      `Could not find ${variable}. Install it, or give its path with -D${variable}=<path>.\n${account()}`,
    );
  }
}
