// Where a target's object files go, and what each is called.

import { UserError } from '../diagnostics/errors';
import { evaluateText } from '../genex/evaluate';
import type { Bytes } from '../host/bytes';
import { hash } from '../host/hash';
import { isWithin, relative } from '../host/paths';
import type { Directory } from '../model/directory';
import { languageSetting } from '../model/language-settings';
import type { Properties } from '../model/properties';
import type { Target } from '../model/target';
import { directoryContext, type Query, remembered, type Session } from './session';

const DEFAULT_PATH_LIMIT = 1000;

export function objectDirectory(target: Target): Bytes {
  return `${target.directory.binaryDir}/CMakeFiles/${target.name}.dir`;
}

interface Extension {
  readonly text: Bytes;
  /** Whether it takes the place of the source's own. */
  readonly replaces: boolean;
}

const extensionsIn: Query<Directory, ReadonlyMap<Bytes, Extension>> = remembered(({ project }, directory) => {
  const extensionOf = (language: Bytes): Extension => ({
    text: languageSetting(project, language, 'OUTPUT_EXTENSION'),
    replaces: directory.isOn(`CMAKE_${language}_OUTPUT_EXTENSION_REPLACE`),
  });
  return new Map(project.languages.map((language) => [language, extensionOf(language)]));
});

/** The outermost source or build folder, among the directory's and its parents', that holds the directory's. */
function treeTop(directory: Directory, folder: 'sourceDir' | 'binaryDir'): Bytes {
  let top = directory[folder];
  for (let parent = directory.parent; parent; parent = parent.parent) {
    if (isWithin(top, parent[folder])) top = parent[folder];
  }
  return top;
}

/** Relative only where both lie in the source tree, or both in the build tree. */
function wayFrom(folder: Bytes, path: Bytes, directory: Directory): Bytes {
  const tops = [treeTop(directory, 'binaryDir'), treeTop(directory, 'sourceDir')];
  return tops.some((top) => isWithin(folder, top) && isWithin(path, top)) ? relative(folder, path) : path;
}

/** The source's path from its directory's source or build folder, whichever leads to it more directly. */
function nearestName(path: Bytes, directory: Directory): Bytes {
  if (isWithin(path, directory.sourceDir) && !isWithin(path, directory.binaryDir)) {
    const below = relative(directory.sourceDir, path);
    if (below[0] !== '.') return below;
  }
  const fromSource = wayFrom(directory.sourceDir, path, directory);
  const fromBuild = wayFrom(directory.binaryDir, path, directory);
  const detour = (way: Bytes): number => (way[0] === '/' ? 2 : way[0] === '.' ? 1 : 0);
  return (detour(fromBuild) - detour(fromSource) || fromBuild.length - fromSource.length) < 0 ? fromBuild : fromSource;
}

function chosenName(session: Session, target: Target, properties: Properties): Bytes {
  const declared = properties.get('OBJECT_NAME');
  if (!declared) return '';
  const name = evaluateText(declared, directoryContext(session, target.directory, target.backtrace));
  if (/^\/|(?:^|\/)\.\.(?:\/|$)/.test(name)) {
    throw new UserError(`The OBJECT_NAME "${name}" must be a relative path without "..".`, target.backtrace);
  }
  return name;
}

/** Replaces leading folders by their hash where the path would be too long. */
function shortened(name: Bytes, room: number): Bytes {
  const cut = name.length > room ? name.indexOf('/', name.length - room + 32) : -1;
  return cut < 0 ? name : hash('MD5', name.slice(0, cut)) + name.slice(cut);
}

export function objectPath(
  session: Session,
  target: Target,
  path: Bytes,
  language: Bytes,
  properties: Properties,
): Bytes {
  const { directory } = target;
  const folder = objectDirectory(target);
  const chosen = chosenName(session, target, properties);
  let name = chosen || nearestName(path, directory);
  if (!properties.isOn('KEEP_EXTENSION')) {
    const extension = extensionsIn(session, directory).get(language);
    if (extension?.replaces && !chosen) name = name.replace(/\.[^./]*$/, '');
    name += extension?.text || '.o';
  }
  if (/^\/|[: ]|\.\.\//.test(name)) name = name.replace(/^\/+/, '').replace(/[: ]/g, '_').replaceAll('../', '__/');
  if (folder.length + name.length > 128) {
    name = shortened(name, (Number(directory.get('CMAKE_OBJECT_PATH_MAX')) || DEFAULT_PATH_LIMIT) - folder.length - 1);
  }
  return `${folder}/${name}`;
}
