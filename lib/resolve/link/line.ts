// Spells a target's ordered libraries as a link line, and collects the folders that they are found in.

import type { Bytes } from '../../base/bytes';
import { basename, isAbsolute, normalize } from '../../base/paths';
import { quoteForShell } from '../../base/shell';
import type { Backtrace } from '../../diagnostics/backtrace';
import { readSoname } from '../../host/elf';
import { splitList, unique } from '../../language/values/lists';
import { isOn } from '../../language/values/truth';
import { parseFrameworkPath } from '../../model/bundles';
import type { Directory } from '../../model/directory';
import type { Target } from '../../model/target';
import { isLinked } from '../../model/target-kinds';
import { artifacts, soname } from '../artifacts';
import { importedProperty } from '../imported';
import { isFoundByRunPath } from '../install-names';
import type { LinkItem, LinkLine } from '../resolver';
import { closureLanguages, linkLanguage } from '../sources/languages';
import { perDirectory, type Query, type ResolverState, remembered } from '../state';
import { realPath } from '../usage/includes';
import { expandToolPrefix } from '../usage/options';
import { gather, linkPropertyUsage } from '../usage/requirements';
import { cudaRuntime } from './cuda-runtime';
import { DEFAULT_FEATURE, type FeatureSpelling, LinkFeatures } from './features';
import { frameworkOf } from './frameworks';
import type { LinkNode } from './graph';
import type { Link } from './items';
import { LibraryNames } from './library-names';
import { linkOrder } from './order';
import { runPaths } from './run-path';
import { SearchPath } from './search-path';

const sonameOnDisk: Query<Bytes, Bytes | undefined> = remembered((state, path) => readSoname(state.host.files, path));

const libraryNames: Query<Directory, LibraryNames> = remembered((_, directory) => new LibraryNames(directory));

function implicitFolderList(directory: Directory, language: Bytes): Bytes {
  const platform = directory.list('CMAKE_PLATFORM_IMPLICIT_LINK_DIRECTORIES');
  const architecture = directory.get('CMAKE_LIBRARY_ARCHITECTURE');
  const folders = [
    ...platform,
    ...(architecture ? platform.map((folder) => `${folder}/${architecture}`) : []),
    ...directory.list(`CMAKE_${language}_IMPLICIT_LINK_DIRECTORIES`),
  ];
  return folders.join(';');
}

const realFolders: Query<Bytes, ReadonlySet<Bytes>> = remembered(
  (state, list) => new Set(splitList(list).map((folder) => realPath(state, folder))),
);

const SWITCH_VARIABLES = { EXECUTABLE: 'EXE', SHARED_LIBRARY: 'SHARED_LIBRARY', MODULE_LIBRARY: 'SHARED_MODULE' };

class LineBuilder {
  private readonly items: LinkItem[] = [];
  private readonly dependencies: Bytes[] = [];
  private readonly directory: Directory;
  private readonly language: Bytes;
  private readonly features: LinkFeatures;
  private readonly linkerPath: SearchPath;
  private readonly loaderPath: SearchPath;
  /** For -rpath-link. */
  private readonly indirectPath: SearchPath;
  private readonly startsStatic: boolean;
  private readonly isApple: boolean;
  /** Whether the linker looks only for archives at this point of the line. */
  private isStatic: boolean;
  private feature: Bytes = DEFAULT_FEATURE;
  private spelling: FeatureSpelling | undefined;

  constructor(
    private readonly state: ResolverState,
    private readonly head: Target,
  ) {
    this.directory = head.directory;
    this.language = linkLanguage(state, head);
    this.features = new LinkFeatures(state, head);
    const implicit = realFolders(state, perDirectory(state, implicitFolderList, head.directory, this.language));
    this.linkerPath = new SearchPath(state, head, implicit);
    this.loaderPath = new SearchPath(state, head, implicit);
    this.indirectPath = new SearchPath(state, head, implicit);
    this.startsStatic = head.properties.isOn('LINK_SEARCH_START_STATIC');
    this.isStatic = this.startsStatic;
    this.isApple = head.directory.isOn('APPLE');
  }

  build(): LinkLine {
    const { state, head } = this;
    for (const node of linkOrder(state, head, this.features)) this.addNode(node);
    this.useFeature(DEFAULT_FEATURE);
    this.searchStatic(head.properties.isOn('LINK_SEARCH_END_STATIC') || this.startsStatic);
    const languageFolders = this.addOtherLanguages();
    const declared = gather(state, head, 'LINK_DIRECTORIES', linkPropertyUsage(head), this.language);
    const userFolders = declared.map(({ value }) => value);
    const [buildRunPath, installRunPath] = runPaths(state, head, this.loaderPath.folders(userFolders, []));
    const linkDepends = gather(state, head, 'LINK_DEPENDS', linkPropertyUsage(head), this.language).map(
      ({ value }) => value,
    );
    return {
      items: this.items,
      directories: this.linkerPath
        .folders(userFolders, languageFolders)
        .concat(this.directory.list(`CMAKE_${this.language}_STANDARD_LINK_DIRECTORIES`))
        .map((value) => declared.find((item) => item.value === value) ?? { value, backtrace: head.backtrace }),
      buildRunPath,
      installRunPath,
      linkTimeRunPath: this.indirectPath.folders([], []).join(':'),
      dependencies: unique([...this.dependencies, ...linkDepends]),
    };
  }

  private get names(): LibraryNames {
    return libraryNames(this.state, this.directory);
  }

  private addNode(node: LinkNode): void {
    if (node.kind === 'indirect') this.addIndirect(node.link);
    else if (node.kind === 'group') {
      const [before, after] = this.features.groupSpelling(node.feature);
      this.addText(before);
      for (const member of node.members) this.addNode(member);
      this.useFeature(DEFAULT_FEATURE);
      this.addText(after);
    } else {
      if (this.isApple && this.addFramework(node)) return;
      this.useFeature(node.feature);
      const { target, value, backtrace } = node.link;
      if (target) this.addTarget(target, backtrace);
      else this.addPlain(value, backtrace);
    }
  }

  /** Adds a framework that is linked by its name, and says whether the node is one. */
  private addFramework({ link, feature }: LinkNode): boolean {
    const { state } = this;
    const { target, value, backtrace } = link;
    const isOnDisk = target
      ? target.imported && target.type !== 'INTERFACE_LIBRARY' && target.type !== 'OBJECT_LIBRARY'
      : true;
    if (isOnDisk && (target ? artifacts(state, target).file : value).endsWith('.xcframework')) {
      this.features.refuse(`tsmake does not look into the XCFramework "${value}". Link to the library in it.`);
    }
    const framework = target ? frameworkOf(state, link) : parseFrameworkPath(value);
    if (!framework || !(framework.isFolder || feature.endsWith('FRAMEWORK'))) return false;
    const path = target ? artifacts(state, target).file : value;
    const library = framework.isFolder ? `${path}/${framework.name}` : path;
    this.useFeature(feature === DEFAULT_FEATURE ? 'FRAMEWORK' : feature);
    const name = quoteForShell(framework.name);
    this.addLibrary({ kind: 'text', value: name, backtrace, target }, name, name);
    if (!framework.isFolder) this.dependencies.push(path);
    if (isAbsolute(path) && target?.type !== 'STATIC_LIBRARY') this.addShared(this.loaderPath, library, target);
    return true;
  }

  /** Neighbours with the same feature share its opening and closing flags. */
  private useFeature(feature: Bytes): void {
    if (feature === this.feature) return;
    this.addText(this.spelling?.after ?? '');
    this.feature = feature;
    this.spelling = feature === DEFAULT_FEATURE ? undefined : this.features.librarySpelling(feature);
    this.addText(this.spelling?.before ?? '');
  }

  private addText(value: Bytes, backtrace?: Backtrace): void {
    if (value !== '') this.items.push({ kind: 'text', value, backtrace });
  }

  /** `library` is the item without any -l, and `given` is the item as the project wrote it. */
  private addLibrary(item: LinkItem, library: Bytes, given: Bytes): void {
    const isPath = item.kind === 'path';
    const pattern = isPath ? this.spelling?.path : this.spelling?.name;
    if (pattern === undefined || pattern === '<LINK_ITEM>') {
      this.items.push(item);
      return;
    }
    const parts: Record<string, Bytes> = { '<LIBRARY>': library, '<LIB_ITEM>': given, '<LINK_ITEM>': item.value };
    const value = pattern.replace(/<(?:LIBRARY|LIB_ITEM|LINK_ITEM)>/g, (key) =>
      isPath ? quoteForShell(parts[key]) : parts[key],
    );
    this.items.push({ ...item, kind: 'text', value });
  }

  private searchStatic(wanted: boolean): void {
    if (wanted === this.isStatic) return;
    this.isStatic = wanted;
    const kind = SWITCH_VARIABLES[this.head.type as keyof typeof SWITCH_VARIABLES];
    this.addText(this.directory.text(`CMAKE_${kind}_LINK_${wanted ? 'STATIC' : 'DYNAMIC'}_${this.language}_FLAGS`));
  }

  private addTarget(target: Target, backtrace: Backtrace | undefined): void {
    const { state } = this;
    if (target.type === 'INTERFACE_LIBRARY') {
      const name = target.imported && importedProperty(state, target, 'IMPORTED_LIBNAME');
      if (name) this.addPlain(name, backtrace);
    }
    if (target.type === 'UTILITY') this.addPlain(target.name, backtrace);
    if (target.type === 'INTERFACE_LIBRARY' || target.type === 'OBJECT_LIBRARY' || target.type === 'UTILITY') return;
    const { file, importLibrary: path = file } = artifacts(state, target);
    // A plugin gets its program's symbols when it is loaded. Only DLL platforms link to anything for them.
    if (target.type === 'EXECUTABLE' && path === file) {
      this.addLoader(file, backtrace);
      return;
    }
    const isShared = target.type === 'SHARED_LIBRARY';
    if (!isShared || !this.head.properties.isOn('LINK_DEPENDS_NO_SHARED')) this.dependencies.push(path);
    if (target.type !== 'STATIC_LIBRARY') this.searchStatic(false);
    const lacksSoname = isShared && target.imported && isOn(importedProperty(state, target, 'IMPORTED_NO_SONAME'));
    if (lacksSoname && this.directory.isOn('CMAKE_PLATFORM_USES_PATH_WHEN_NO_SONAME')) this.addByName(path, backtrace);
    else this.addLibrary({ kind: 'path', value: path, backtrace, target }, path, path);
    // A library that has only an import library is a stub, which must not be loaded at run time.
    const isStub = target.imported && !importedProperty(state, target, 'IMPORTED_LOCATION');
    if ((isShared || target.type === 'UNKNOWN_LIBRARY') && !isStub)
      this.addShared(this.loaderPath, file, isShared ? target : undefined);
  }

  /** Apple's linker checks a plugin against the program that will load it. */
  private addLoader(program: Bytes, backtrace: Backtrace | undefined): void {
    const flag = this.directory.get(`CMAKE_SHARED_MODULE_LOADER_${this.language}_FLAG`);
    if (!flag || this.head.type !== 'MODULE_LIBRARY') return;
    this.addText(flag + quoteForShell(program), backtrace);
    this.dependencies.push(program);
  }

  private addPlain(item: Bytes, backtrace: Backtrace | undefined): void {
    if (isAbsolute(item)) this.addPath(item, backtrace);
    else if (item.startsWith('LINKER:'))
      this.addPlain(expandToolPrefix(item, 'LINKER', this.directory, this.language).join(' '), backtrace);
    else if (/^[-$`]/.test(item)) {
      this.searchStatic(this.startsStatic);
      this.addText(item, backtrace);
    } else this.addName(item, backtrace);
  }

  private addPath(path: Bytes, backtrace: Backtrace | undefined): void {
    if (this.state.host.known.isDirectory(path)) {
      const problem = `Target "${this.head.name}" links to the folder "${path}", which is not a library and is left out.`;
      this.state.reporter.warnOnce(problem, backtrace);
      return;
    }
    this.dependencies.push(normalize(path));
    this.addShared(this.loaderPath, path, undefined);
    const kind = this.names.parse(basename(path))?.kind;
    const usesPath = kind === 'shared' && this.directory.isOn('CMAKE_PLATFORM_USES_PATH_WHEN_NO_SONAME');
    if (usesPath && sonameOnDisk(this.state, path) === undefined) this.addByName(path, backtrace);
    else {
      this.searchStatic(kind !== 'shared' && this.startsStatic);
      this.addLibrary({ kind: 'path', value: path, backtrace }, path, path);
    }
  }

  /** Given the path of a library without a soname, the linker would record that path in its output. */
  private addByName(path: Bytes, backtrace: Backtrace | undefined): void {
    this.addName(basename(path), backtrace);
    this.linkerPath.addLibrary(path, () => this.names.alternatives(basename(path)));
  }

  private addName(item: Bytes, backtrace: Backtrace | undefined): void {
    const parsed = this.names.parse(item);
    this.searchStatic(parsed && parsed.kind !== 'either' ? parsed.kind === 'static' : this.startsStatic);
    const name = parsed?.name ?? item;
    const setting = (part: Bytes): Bytes =>
      this.directory.get(`CMAKE_${this.language}_LINK_LIBRARY_${part}`) ??
      this.directory.text(`CMAKE_LINK_LIBRARY_${part}`);
    this.addLibrary({ kind: 'text', value: setting('FLAG') + name + setting('SUFFIX'), backtrace }, name, item);
  }

  /** Without a target, the file counts only if it is named as a shared library is. */
  private addShared(searchPath: SearchPath, path: Bytes, target: Target | undefined): void {
    const { state } = this;
    if (this.isApple) {
      const framework = parseFrameworkPath(path);
      const entry = framework ? `${framework.parent}/${framework.name}.framework` : path;
      if (target && isFoundByRunPath(state, target)) searchPath.addLibrary(entry, () => [basename(entry)]);
      return;
    }
    if (!target && this.names.parse(basename(path))?.kind !== 'shared') return;
    searchPath.addLibrary(path, () => [
      (target && soname(state, target)) || sonameOnDisk(state, path) || basename(path),
    ]);
  }

  private addIndirect({ target, value }: Link): void {
    if (target ? target.type !== 'SHARED_LIBRARY' : !isAbsolute(value)) return;
    const path = target ? artifacts(this.state, target).file : value;
    this.addShared(this.loaderPath, path, target);
    this.addShared(this.indirectPath, path, target);
  }

  /** Adds the runtime libraries of languages besides the one that links, and returns their folders. */
  private addOtherLanguages(): Bytes[] {
    const all = [...closureLanguages(this.state, this.head)].sort();
    const others = all.filter((each) => each !== this.language);
    if (others.length === 0 && !all.includes('CUDA')) return others;
    const implied = this.directory.list(`CMAKE_${this.language}_IMPLICIT_LINK_LIBRARIES`);
    const needed = all.flatMap((each) => [
      ...(each === 'CUDA' ? cudaRuntime(this.state, this.head) : []),
      ...(each === this.language ? [] : this.directory.list(`CMAKE_${each}_IMPLICIT_LINK_LIBRARIES`)),
    ]);
    for (const library of needed) {
      if (!implied.includes(library) || /^-[^l]/.test(library)) this.addPlain(library, undefined);
    }
    return others.flatMap((each) => this.directory.list(`CMAKE_${each}_IMPLICIT_LINK_DIRECTORIES`));
  }
}

const NO_LINE: LinkLine = {
  items: [],
  directories: [],
  buildRunPath: '',
  installRunPath: '',
  linkTimeRunPath: '',
  dependencies: [],
};

export function buildLinkLine(state: ResolverState, target: Target): LinkLine {
  return new LineBuilder(state, target).build();
}

export const linkLine: Query<Target, LinkLine> = remembered((state, target) =>
  isLinked(target) && !target.imported ? buildLinkLine(state, target) : NO_LINE,
);
