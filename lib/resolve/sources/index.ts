// A target's sources: its own, those it inherits, and the objects of the object libraries that it links to.

import type { Bytes } from '../../base/bytes';
import { concatMap } from '../../base/collections';
import { extension, normalize } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { splitList } from '../../language/values/lists';
import type { Directory } from '../../model/directory';
import { languageSetting } from '../../model/language-settings';
import { Properties } from '../../model/properties';
import type { FileSet, Target } from '../../model/target';
import { compilesSources } from '../../model/target-kinds';
import { importedProperty } from '../imported';
import { directLinks, linkClosure } from '../link/items';
import type { Item, ResolvedSource } from '../resolver';
import {
  allTargets,
  forget,
  isDeclared,
  isKnown,
  type Query,
  type ResolverState,
  remembered,
  rememberedAcyclic,
  tableOf,
} from '../state';
import { gather } from '../usage/requirements';
import { checkSharedFile, evaluateFileSet } from './file-sets';
import { ObjectNamer } from './object-names';
import { type Producers, producersIn } from './outputs';
import { isGenerated, locateSource } from './paths';
import { withUnityFiles } from './unity';

const NO_PROPERTIES = new Properties();

const languagesByExtension: Query<undefined, ReadonlyMap<Bytes, Bytes>> = remembered(({ project }) => {
  const languages = new Map<Bytes, Bytes>();
  for (const language of project.languages) {
    for (const each of splitList(languageSetting(project, language, 'SOURCE_FILE_EXTENSIONS')))
      languages.set(each, language);
  }
  return languages;
});

/** The language that a file is written in, whether or not it is compiled. */
export function languageOf(state: ResolverState, path: Bytes, properties: Properties): Bytes | undefined {
  return (
    (!properties.isEmpty && properties.get('LANGUAGE')) || languagesByExtension(state, undefined).get(extension(path))
  );
}

/** The target that compiles an object file, if `objectsOf` has handed its path out. */
export function objectOwner(state: ResolverState, path: Bytes): Target | undefined {
  const owners = tableOf<Bytes, Target>(state, objectOwner);
  return owners.size === 0 ? undefined : owners.get(normalize(path));
}

export function objectsOf(state: ResolverState, target: Target, only?: readonly Bytes[]): Bytes[] {
  let objects: Bytes[];
  if (target.imported) {
    if (only) throw new UserError(`The sources of the imported target "${target.name}" are not known.`);
    objects = (importedProperty(state, target, 'IMPORTED_OBJECTS') ?? '').split(';').filter(Boolean);
  } else {
    const compiled = sources(state, target);
    const stray = only?.find((path) => !compiled.some((source) => source.path === path && source.object));
    if (stray) throw new UserError(`Target "${target.name}" does not compile "${stray}".`);
    objects = concatMap(compiled, ({ path, object }) => (object && (!only || only.includes(path)) ? [object] : []));
  }
  const owners = tableOf<Bytes, Target>(state, objectOwner);
  for (const object of objects) owners.set(normalize(object), target);
  return objects;
}

/** Works out what each of a target's files is. */
class SourceDescriber {
  private readonly producers: Producers;
  private readonly objects: ObjectNamer;

  constructor(
    private readonly state: ResolverState,
    private readonly target: Target,
  ) {
    this.producers = producersIn(state, target.directory);
    this.objects = new ObjectNamer(state, target);
  }

  describe(path: Bytes, item: Item, fileSet: FileSet | undefined): ResolvedSource {
    const { state } = this;
    const { directory } = this.target;
    const properties = directory.findSource(path)?.properties ?? NO_PROPERTIES;
    const owner = objectOwner(state, path);
    const written = languageOf(state, path, properties);
    const kind = fileSet?.type === 'HEADERS' ? 'header' : this.kindOf(path, properties, owner, written);
    const language = kind === 'compiled' ? written : undefined;
    const object = language && this.objects.pathOf(path, language, properties);
    const generated = owner?.imported === false || isGenerated(state, directory, path);
    return { path, kind, language, object, generated, properties, fileSet, backtrace: item.backtrace };
  }

  private kindOf(
    path: Bytes,
    properties: Properties,
    owner: Target | undefined,
    language: Bytes | undefined,
  ): ResolvedSource['kind'] {
    const { byMainDependency } = this.producers;
    if (!compilesSources(this.target) || (byMainDependency.size > 0 && byMainDependency.has(path))) return 'other';
    if (!properties.isEmpty && properties.isOn('HEADER_FILE_ONLY')) return 'header';
    if (owner || (!properties.isEmpty && properties.isOn('EXTERNAL_OBJECT'))) return 'object';
    if (language) return 'compiled';
    if (/\.(?:o|obj|lo)$/.test(path)) return 'object';
    return /\.(?:h|hh|h\+\+|hm|hpp|hxx|in|txx|inl)$/.test(path) ? 'header' : 'other';
  }
}

const anySourceSets: Query<undefined, boolean> = remembered(({ project }) =>
  allTargets(project).some(
    (target) => target.fileSets.size > 0 && [...target.fileSets.values()].some((set) => set.type === 'SOURCES'),
  ),
);

function fileSetsFor(state: ResolverState, target: Target): [owner: Target, set: FileSet][] {
  const sets: [Target, FileSet][] = [];
  for (const set of target.fileSets.values()) {
    if (set.visibility !== 'INTERFACE') sets.push([target, set]);
  }
  if (!anySourceSets(state, undefined)) return sets;
  for (const owner of linkClosure(state, target, 'compile')) {
    for (const set of owner.fileSets.values()) {
      if (set.type === 'SOURCES' && set.visibility !== 'PRIVATE') sets.push([owner, set]);
    }
  }
  return sets;
}

const collectSources: Query<Target, readonly ResolvedSource[]> = rememberedAcyclic('sources', (state, target) => {
  const byPath = new Map<Bytes, ResolvedSource>();
  const describer = new SourceDescriber(state, target);
  const add = (item: Item, fileSet?: FileSet): void => {
    const path = objectOwner(state, item.value) ? normalize(item.value) : locateSource(state, target, item);
    if (fileSet || !byPath.has(path)) byPath.set(path, describer.describe(path, item, fileSet));
  };
  for (const item of gather(state, target, 'SOURCES', 'compile')) add(item);
  if (target.type !== 'OBJECT_LIBRARY') {
    for (const { target: library, backtrace } of directLinks(state, target, 'link')) {
      if (library?.type === 'OBJECT_LIBRARY') for (const value of objectsOf(state, library)) add({ value, backtrace });
    }
  }
  for (const [owner, set] of fileSetsFor(state, target)) {
    for (const item of evaluateFileSet(state, owner, set, target).files) {
      const other = byPath.get(item.value)?.fileSet;
      if (other && other !== set) checkSharedFile(state, target, item, [other, set]);
      if (!other || other.type === 'HEADERS') add(item, set);
    }
  }
  const unityFiles = state.additions.unityFiles.get(target);
  return unityFiles ? withUnityFiles(byPath, unityFiles) : [...byPath.values()];
});

export function sources(state: ResolverState, target: Target): readonly ResolvedSource[] {
  if (!isKnown(state, collectSources, target)) {
    // Links that ask for the link language need a first look at the sources, which must not seem to be a cycle.
    directLinks(state, target, 'compile');
    if (isDeclared(state, 'INTERFACE_SOURCES') || anySourceSets(state, undefined))
      linkClosure(state, target, 'compile');
  }
  return collectSources(state, target);
}

export function forgetSources(state: ResolverState, target: Target): void {
  forget(state, collectSources, target);
}

export function knowsSource(directory: Directory, path: Bytes): boolean {
  if (directory.findSource(path)) return true;
  const names = [path, path.slice(directory.sourceDir.length + 1)];
  return directory.targets.some((target) => target.properties.list('SOURCES').some((name) => names.includes(name)));
}
