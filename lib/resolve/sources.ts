// A target's sources: its own, those it inherits, and the objects of the object libraries that it links to.

import { UserError } from '../diagnostics/errors';
import type { Bytes } from '../host/bytes';
import { extension, normalize } from '../host/paths';
import { concatMap } from '../language/collections';
import { splitList } from '../language/lists';
import type { Directory } from '../model/directory';
import { languageSetting } from '../model/language-settings';
import { Properties } from '../model/properties';
import type { FileSet, Target } from '../model/target';
import { compilesSources } from '../model/target-kinds';
import { checkSharedFile, evaluateFileSet } from './file-sets';
import { importedProperty } from './imported';
import { directLinks, linkClosure } from './link-items';
import { ObjectNamer, objectDirectory } from './object-names';
import { type Producers, producersIn } from './outputs';
import { gather } from './requirements';
import type { Item, ResolvedSource } from './resolver';
import {
  allTargets,
  forget,
  isDeclared,
  isKnown,
  type Query,
  remembered,
  rememberedAcyclic,
  type Session,
  tableOf,
} from './session';
import { isGenerated, locateSource } from './source-paths';
import { groupUnitySources } from './unity';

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
export function languageOf(session: Session, path: Bytes, properties: Properties): Bytes | undefined {
  return (
    (!properties.isEmpty && properties.get('LANGUAGE')) || languagesByExtension(session, undefined).get(extension(path))
  );
}

/** The target that compiles an object file, if `objectsOf` has handed its path out. */
export function objectOwner(session: Session, path: Bytes): Target | undefined {
  const owners = tableOf<Bytes, Target>(session, objectOwner);
  return owners.size === 0 ? undefined : owners.get(normalize(path));
}

export function objectsOf(session: Session, target: Target, only?: readonly Bytes[]): Bytes[] {
  let objects: Bytes[];
  if (target.imported) {
    if (only) throw new UserError(`The sources of the imported target "${target.name}" are not known.`);
    objects = (importedProperty(session, target, 'IMPORTED_OBJECTS') ?? '').split(';').filter(Boolean);
  } else {
    const compiled = sources(session, target);
    const stray = only?.find((path) => !compiled.some((source) => source.path === path && source.object));
    if (stray) throw new UserError(`Target "${target.name}" does not compile "${stray}".`);
    objects = concatMap(compiled, ({ path, object }) => (object && (!only || only.includes(path)) ? [object] : []));
  }
  const owners = tableOf<Bytes, Target>(session, objectOwner);
  for (const object of objects) owners.set(normalize(object), target);
  return objects;
}

/** Works out what each of a target's files is. */
class SourceDescriber {
  private readonly producers: Producers;
  private readonly objects: ObjectNamer;

  constructor(
    private readonly session: Session,
    private readonly target: Target,
  ) {
    this.producers = producersIn(session, target.directory);
    this.objects = new ObjectNamer(session, target);
  }

  describe(path: Bytes, item: Item, fileSet: FileSet | undefined): ResolvedSource {
    const { session } = this;
    const { directory } = this.target;
    const properties = directory.findSource(path)?.properties ?? NO_PROPERTIES;
    const owner = objectOwner(session, path);
    const written = languageOf(session, path, properties);
    const kind = fileSet?.type === 'HEADERS' ? 'header' : this.kindOf(path, properties, owner, written);
    const language = kind === 'compiled' ? written : undefined;
    const object = language && this.objects.pathOf(path, language, properties);
    const generated = owner?.imported === false || isGenerated(session, directory, path);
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

function fileSetsFor(session: Session, target: Target): [owner: Target, set: FileSet][] {
  const sets: [Target, FileSet][] = [];
  for (const set of target.fileSets.values()) {
    if (set.visibility !== 'INTERFACE') sets.push([target, set]);
  }
  if (!anySourceSets(session, undefined)) return sets;
  for (const owner of linkClosure(session, target, 'compile')) {
    for (const set of owner.fileSets.values()) {
      if (set.type === 'SOURCES' && set.visibility !== 'PRIVATE') sets.push([owner, set]);
    }
  }
  return sets;
}

const collectSources: Query<Target, readonly ResolvedSource[]> = rememberedAcyclic('sources', (session, target) => {
  const byPath = new Map<Bytes, ResolvedSource>();
  const describer = new SourceDescriber(session, target);
  const add = (item: Item, fileSet?: FileSet): void => {
    const path = objectOwner(session, item.value) ? normalize(item.value) : locateSource(session, target, item);
    if (fileSet || !byPath.has(path)) byPath.set(path, describer.describe(path, item, fileSet));
  };
  for (const item of gather(session, target, 'SOURCES', 'compile')) add(item);
  if (target.type !== 'OBJECT_LIBRARY') {
    for (const { target: library, backtrace } of directLinks(session, target, 'compile')) {
      if (library?.type === 'OBJECT_LIBRARY')
        for (const value of objectsOf(session, library)) add({ value, backtrace });
    }
  }
  for (const [owner, set] of fileSetsFor(session, target)) {
    for (const item of evaluateFileSet(session, owner, set, target).files) {
      const other = byPath.get(item.value)?.fileSet;
      if (other && other !== set) checkSharedFile(session, target, item, [other, set]);
      if (!other || other.type === 'HEADERS') add(item, set);
    }
  }
  return groupUnitySources(
    target,
    [...byPath.values()],
    objectDirectory(target),
    (source) => source.fileSet?.properties,
  );
});

export function sources(session: Session, target: Target): readonly ResolvedSource[] {
  if (!isKnown(session, collectSources, target)) {
    // Links that ask for the link language need a first look at the sources, which must not seem to be a cycle.
    directLinks(session, target, 'compile');
    if (isDeclared(session, 'INTERFACE_SOURCES') || anySourceSets(session, undefined))
      linkClosure(session, target, 'compile');
  }
  return collectSources(session, target);
}

export function forgetSources(session: Session, target: Target): void {
  forget(session, collectSources, target);
}

export function knowsSource(directory: Directory, path: Bytes): boolean {
  if (directory.findSource(path)) return true;
  const names = [path, path.slice(directory.sourceDir.length + 1)];
  return directory.targets.some((target) => target.properties.list('SOURCES').some((name) => names.includes(name)));
}
