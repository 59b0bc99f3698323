// Where a target's object files go, and what each is called.

import { DEVICE_OUTPUTS } from '../../../toolchains/languages/cuda';
import type { Bytes } from '../../base/bytes';
import { hash } from '../../base/hash';
import { isWithin, relative } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { evaluateText } from '../../genex/evaluate';
import type { Directory } from '../../model/directory';
import { languageSetting } from '../../model/language-settings';
import type { Properties } from '../../model/properties';
import type { Target } from '../../model/target';
import type { ResolvedSource } from '../resolver';
import { directoryContext, type Query, type ResolverState, remembered } from '../state';

const DEFAULT_PATH_LIMIT = 1000;

/** For the files of a target that all configurations share. */
export function supportDirectory(target: Target): Bytes {
  return `${target.directory.binaryDir}/CMakeFiles/${target.name}.dir`;
}

export function objectDirectory({ project, config }: ResolverState, target: Target): Bytes {
  return project.traits.multiConfig ? `${supportDirectory(target)}/${config}` : supportDirectory(target);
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

function deviceExtension({ properties }: Target): Extension | undefined {
  const text = Object.entries(DEVICE_OUTPUTS).find(([kind]) => properties.isOn(`CUDA_${kind}_COMPILATION`))?.[1];
  return text && { text, replaces: true };
}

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
  const fromSource = wayFrom(directory.sourceDir, path, directory);
  const fromBuild = wayFrom(directory.binaryDir, path, directory);
  const detour = (way: Bytes): number => (way[0] === '/' ? 2 : way[0] === '.' ? 1 : 0);
  return (detour(fromBuild) - detour(fromSource) || fromBuild.length - fromSource.length) < 0 ? fromBuild : fromSource;
}

function chosenName(state: ResolverState, target: Target, properties: Properties, property = 'OBJECT_NAME'): Bytes {
  const declared = properties.get(property);
  if (!declared) return '';
  const name = evaluateText(declared, directoryContext(state, target.directory, target.backtrace));
  if (/^\/|(?:^|\/)\.\.(?:\/|$)/.test(name)) {
    throw new UserError(`The ${property} "${name}" must be a relative path without "..".`, target.backtrace);
  }
  return name;
}

/** The path of a compiled source's object file below the folder that the target's objects are installed in. */
export function installedObjectName(state: ResolverState, target: Target, source: ResolvedSource): Bytes {
  const { path, language = '', properties, object = '' } = source;
  const extension = extensionsIn(state, target.directory).get(language)?.text || '.o';
  if (target.properties.get('INSTALL_OBJECT_NAME_STRATEGY') === 'SHORT')
    return hash('SHA3_512', nearestName(path, target.directory)).slice(0, 8) + extension;
  const chosen = chosenName(state, target, properties, 'INSTALL_OBJECT_NAME');
  return chosen ? chosen + extension : relative(objectDirectory(state, target), object);
}

/** Replaces leading folders by their hash where the path would be too long. */
function shortened(name: Bytes, room: number): Bytes {
  const cut = name.length > room ? name.indexOf('/', name.length - room + 32) : -1;
  return cut < 0 ? name : hash('MD5', name.slice(0, cut)) + name.slice(cut);
}

const UNFIT_FOR_A_NAME = /^\/|[: ]|\.\.\//;

/** Names the object files of one target. */
export class ObjectNamer {
  private readonly folder: Bytes;
  private readonly extensions: ReadonlyMap<Bytes, Extension>;
  /** Whether a file in the source folder may be in the build folder too. */
  private readonly overlaps: boolean;

  constructor(
    private readonly state: ResolverState,
    private readonly target: Target,
  ) {
    const { sourceDir, binaryDir } = target.directory;
    this.folder = objectDirectory(state, target);
    this.extensions = extensionsIn(state, target.directory);
    this.overlaps = isWithin(sourceDir, binaryDir) || isWithin(binaryDir, sourceDir);
  }

  pathOf(source: Bytes, language: Bytes, properties: Properties): Bytes {
    const { folder, target } = this;
    const chosen = properties.isEmpty ? '' : chosenName(this.state, target, properties);
    let name = chosen || this.nameOf(source);
    if (properties.isEmpty || !properties.isOn('KEEP_EXTENSION')) {
      const extension = (language === 'CUDA' && deviceExtension(target)) || this.extensions.get(language);
      if (extension?.replaces && !chosen) name = name.replace(/\.[^./]*$/, '');
      name += extension?.text || '.o';
    }
    if (UNFIT_FOR_A_NAME.test(name)) name = name.replace(/^\/+/, '').replace(/[: ]/g, '_').replaceAll('../', '__/');
    if (folder.length + name.length > 128) {
      const limit = Number(target.directory.get('CMAKE_OBJECT_PATH_MAX')) || DEFAULT_PATH_LIMIT;
      name = shortened(name, limit - folder.length - 1);
    }
    return `${folder}/${name}`;
  }

  private nameOf(source: Bytes): Bytes {
    const { directory } = this.target;
    const { sourceDir, binaryDir } = directory;
    if (isWithin(source, sourceDir) && !(this.overlaps && isWithin(source, binaryDir))) {
      const below = relative(sourceDir, source);
      if (below[0] !== '.') return below;
    }
    return nearestName(source, directory);
  }
}
